/** Generated code grows in proportion to the text, however its parts are nested. */
import { describe, expect, test } from "vitest";
import { SECTIONS } from "../../src/api/catalogue.js";
import { compile, FiresteelError } from "../../src/index.js";
import { parse } from "../../src/language/syntax/parser.js";
import { printSql } from "../../src/language/syntax/print.js";
import { outcomeOf } from "./calls.js";

const schema = "n INT, xs ARRAY<INT>, ys ARRAY<INT>, m MAP<STRING, INT>";
const DEPTH = 6;

function nested(form: string, depth: number) {
  return Array.from({ length: depth }).reduce((inner) => form.replace("INNER", () => `(${inner})`), "n");
}

/** Linear growth doubles the code, and a part that is written twice at each level makes it 64 times as long. */
function growthOf(form: string, options = {}) {
  const lengthAt = (depth) => compile(nested(form, depth), { schema, ...options }).source.length;
  return lengthAt(2 * DEPTH) / lengthAt(DEPTH);
}

const MOST_GROWTH = 4;

describe.each([{}, { limits: "untrusted" }])("with the options %j", (options) => {
  test.each([
    "int(exists(xs, x -> x = INNER))",
    "int(exists(ys, y -> exists(xs, x -> x = y + INNER)))",
    "int(exists(ys, y -> exists(array(INNER, n), x -> x = y)))",
    "int(exists(ys, y -> array_contains(slice(xs, INNER, 2), y)))",
    "int(forall(xs, x -> INNER != x))",
    "zip_with(xs, xs, (a, b) -> INNER)[0]",
    "zip_with(xs, ys, (a, b) -> a + b + INNER)[0]",
    "zip_with(transform(xs, x -> x + INNER), ys, (a, b) -> a + b)[0]",
    "transform_values(m, (k, v) -> INNER)['a']",
    "map_zip_with(m, m, (k, a, b) -> INNER)['a']",
    "size(map_filter(m, (k, v) -> v > INNER))",
    "array_sort(xs, (a, b) -> a - b + INNER)[0]",
    "CASE INNER WHEN 1 THEN 2 WHEN n THEN 3 END",
    "int((INNER, n) IN ((1, 2), (n, 3)))",
    "int(INNER IN (n, n + 1))",
    "int(INNER IS DISTINCT FROM n)",
    "CAST(if(n > 0, struct(INNER AS a, n AS b), NULL) AS STRUCT<a: INT, b: STRING>).a",
  ])("%s", (form) => expect(growthOf(form, options)).toBeLessThan(MOST_GROWTH));
});

/** The function's example, with the inner expression in each of its arguments in turn, and within a loop or not. */
function formsOf({ example, names }) {
  const call = parse(example[0]);
  if (call.kind !== "call" || !names.includes(call.name.toLowerCase())) return [];
  const holding = (arg) =>
    arg.kind === "lambda" ? { ...arg, body: holding(arg.body) } : parse(`if(INNER > 0, ${printSql(arg)}, NULL)`);
  return call.args.flatMap((arg, i) => {
    const sql = outcomeOf(() => printSql({ ...call, args: call.args.with(i, holding(arg)) }));
    const form = `nvl2(${sql}, 1, n)`;
    const compiles = !(outcomeOf(() => compile(nested(form, 1), { schema })) instanceof FiresteelError);
    return compiles ? [form, `transform(xs, item -> item + ${form})[0]`] : [];
  });
}

test.each(Object.keys(SECTIONS).filter((family) => family !== "Generators"))("every function of %s", (family) => {
  const forms = SECTIONS[family].flatMap(formsOf);
  expect(forms.filter((form) => growthOf(form) >= MOST_GROWTH)).toEqual([]);
});

test("the copy of a caller's nested maps grows in proportion to their type", () => {
  const lengthAt = (depth) =>
    compile("m", { schema: `m ${"MAP<STRING, ".repeat(depth)}INT${">".repeat(depth)}` }).source.length;
  expect(lengthAt(2 * DEPTH) / lengthAt(DEPTH)).toBeLessThan(MOST_GROWTH);
});

test("generated code counts towards maxSteps", () => {
  const [text, limits] = [Array(4000).fill("n").join(" + "), { maxSteps: 100_000 }];
  expect(compile(text, { schema, limits, backend: "interpreter" })({ n: 1 })).toBe(4000);
  expect(() => compile(text, { schema, limits })).toThrow(/maxSteps/);
  expect(compile("transform(xs, x -> x + n)", { schema, limits: { maxSteps: 400 } })({ xs: [1], n: 1 })).toEqual([2]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { check, compile, FiresteelError } from "../../../src/index.js";
import { cases } from "../../differential/generator.js";
import { VARIES } from "../../differential/values.js";
import { outcome } from "../../support/table.js";

const schema = `User STRUCT<age: INT, Name: STRING, home: STRUCT<city: STRING, zip: INT>>, n INT, \`a.b\` INT,
  items ARRAY<STRUCT<qty: INT, price: DOUBLE, parts: ARRAY<STRUCT<kg: DOUBLE, id: INT>>>>, m MAP<STRING, STRUCT<v: INT>>`;

test("it gives the type, the columns and the functions", () => {
  const { type, references: _, ...facts } = check("exists(items, it -> it.qty > user.age)", { schema });
  expect([String(type), facts]).toEqual([
    "BOOLEAN",
    {
      nullable: true,
      columns: [
        ["User", "age"],
        ["items", "qty"],
      ],
      functions: ["exists"],
      warnings: [],
    },
  ]);
});

test.each([
  ["1", ""],
  ["n + N + `a.b`", "a.b n"],
  ["user.name || user['home'].CITY", "User/Name User/home/city"],
  ["struct(user.age, user)", "User"],
  ["to_json(user.home)", "User/home"],
  ["struct(user.home.*)", "User/home/city User/home/zip"],
  ["user IS NULL", "User"],
  ["user IS NOT NULL AND user.age > 1", "User/age"],
  ["size(items)", "items"],
  ["items.qty", "items/qty"],
  ["items[n].parts[0].kg + element_at(items, -1).price", "items/parts/kg items/price n"],
  ["filter(items, it -> it.qty > 1)", "items"],
  ["size(filter(items, it -> it.qty > 1))", "items/qty"],
  ["filter(items, it -> it.qty > 1).price", "items/price items/qty"],
  ["flatten(transform(items, it -> it.parts)).kg", "items/parts/kg"],
  ["aggregate(items, 0D, (sum, it) -> sum + it.qty * it.price)", "items/price items/qty"],
  ["array_sort(items, (a, b) -> a.qty - b.parts[0].id)[0].price", "items/parts/id items/price items/qty"],
  ["zip_with(items, items.parts, (a, b) -> a.qty + b[0].id)", "items/parts/id items/qty"],
  ["array_distinct(items).qty", "items"],
  ["transform(array(1), n -> n + 1)", ""],
  ["named_struct('u', user, 'n', n).u.age", "User/age n"],
  ["IF(n > 0, items[0], coalesce(items[1], items[2])).qty", "items/qty n"],
  ["m['a'].v", "m"],
  ["typeof(user.age)", "User/age"],
  ["false AND n > 0", "n"],
])("%s reads %j", (expression, paths) => {
  expect(
    check(expression, { schema })
      .columns.map((path) => path.join("/"))
      .join(" "),
  ).toBe(paths);
});

/** The value with only what is on the paths. */
function keeping(value, paths) {
  if (value === null || value === undefined || paths.some((path) => path.length === 0)) return value;
  if (Array.isArray(value)) return value.map((element) => keeping(element, paths));
  const names = new Set(paths.map(([name]) => name));
  const under = (name) => paths.filter((path) => path[0] === name).map((path) => path.slice(1));
  return Object.fromEntries([...names].map((name) => [name, keeping(value[name], under(name))]));
}

test("a random expression needs nothing but its columns and its functions", () => {
  let compared = 0;
  const property = fc.property(cases(), ({ expr, schema, options, rows }) => {
    const { error, type, nullable, columns, functions } = check(expr, { ...options, schema });
    if (error || VARIES.test(functions.join())) return;
    const f = compile(expr, { ...options, schema, allowFunctions: functions });
    expect([f.type, f.nullable]).toEqual([type, nullable]);
    for (const row of rows) expect(outcome(() => f(keeping(row, columns)))).toEqual(outcome(() => f(row)));
    compared++;
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 1000) });
  expect(compared).toBeGreaterThan(500);
});

test.each([
  ["UPPER(ucase(lower('a'))) || upper('b')", ["lower", "ucase", "upper"]],
  ["NOT n IN (1) AND 'a' LIKE 'b' AND -n BETWEEN 1 AND 2 AND (n, n) IS NULL AND n div 2 = try_cast(n AS INT)", []],
  ["like('a', 'b') AND div(div(n, 2), 2) + 1 > int('1')", ["div", "int", "like"]],
  ["trim(LEADING 'a' FROM 'b') || date_add(DAY, 1, current_timestamp)", ["current_timestamp", "date_add", "trim"]],
  [":list[0].a + Twice(1)", ["twice"]],
])("%s calls %j", (expression, names) => {
  const functions = { twice: { params: ["INT"], returns: "INT", call: () => expect.fail("check runs nothing") } };
  expect(check(expression, { schema, functions, params: { list: [{ a: 1 }] } }).functions).toEqual(names);
});

test.each([
  ["1 +", {}, "PARSE_SYNTAX_ERROR"],
  ["nope", {}, "UNRESOLVED_COLUMN.WITH_SUGGESTION"],
  ["explode(items)", {}, "UNSUPPORTED"],
  ["n", { returns: "BOOLEAN" }, "DATATYPE_MISMATCH"],
  ["abs(n)", { allowFunctions: [] }, "UNRESOLVED_ROUTINE"],
  ["n + 1", { limits: { maxLength: 3 } }, "LIMIT_EXCEEDED"],
  [`${"(".repeat(300)}1${")".repeat(300)}`, {}, "LIMIT_EXCEEDED"],
  [`${"abs(".repeat(50_000)}1${")".repeat(50_000)}`, { limits: { maxDepth: Infinity } }, "LIMIT_EXCEEDED"],
  ["from_json('', string(size(sequence(1, 9000000))))", { limits: "untrusted" }, "LIMIT_EXCEEDED"],
])("fault %# is returned, as compile would throw it", (expression, options, code) => {
  const checked = check(expression, { schema, ...options });
  expect(checked).toEqual({ error: expect.any(FiresteelError) });
  expect(checked.error.code).toBe(code);
  expect(() => compile(expression, { schema, ...options })).toThrow(checked.error.reason);
});

test.each([{ schema: "a NOPE" }, { returns: "NOPE" }, { allowFunctions: "abs" }, { params: { f() {} } }, { nope: 1 }])(
  "a fault in the options %j is thrown",
  (options) => expect(() => check("1", options)).toThrow(FiresteelError),
);

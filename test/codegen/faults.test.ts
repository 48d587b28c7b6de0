/** Kinds of fault that generated code is prone to, and the interpreter is not. */

import { expect, test } from "vitest";
import * as runtime from "../../runtime/index.js";
import { SECTIONS } from "../../src/api/catalogue.js";
import { buildModule, compile, dataFrame } from "../../src/index.js";
import { exampleArguments } from "../differential/generator.js";
import { loadModule } from "../support/built-modules.mjs";
import { BACKENDS, fails, outcome, rule } from "../support/table.js";

rule(
  "a cast of VOID is NULL in any type, once its operand has been evaluated",
  [
    ["transform(array(NULL), x -> CAST(x AS STRUCT<a:INT>).a)", [null]],
    ["CAST(assert_true(b) AS STRUCT<a:INT>).a", null, { b: true }],
    ["CAST(assert_true(b) AS ARRAY<INT>)[0]", null, { b: true }],
    ["map_keys(CAST(assert_true(b) AS MAP<STRING, INT>))", null, { b: true }],
    ["aggregate(array(1), struct(1), (all, x) -> assert_true(b))", null, { b: true }],
    ["CAST(assert_true(b) AS STRUCT<a:INT>).a", fails("USER_RAISED_EXCEPTION"), { b: false }],
    ["size(CAST(raise_error('no') AS ARRAY<INT>))", fails("USER_RAISED_EXCEPTION")],
  ],
  { schema: "b BOOLEAN" },
);

const FAILING = "transform(xs, x -> 10 div x)";

test.each([
  `transform(${FAILING}, y -> DRAW)`,
  `filter(${FAILING}, y -> DRAW >= 0)`,
  `exists(${FAILING}, y -> DRAW < 0)`,
  `aggregate(${FAILING}, DRAW, (sum, y) -> sum + y)`,
  `zip_with(xs, ${FAILING}, (x, y) -> DRAW)`,
  `zip_with(${FAILING}, array(DRAW), (y, z) -> z)`,
  `transform(filter(xs, x -> 10 div x > 0), y -> DRAW)`,
  `transform_values(transform_values(map_from_arrays(xs, xs), (k, v) -> 10 div v), (k, v) -> DRAW)`,
])("a row that fails in the inner loop of %s draws nothing and calls nothing", (template) => {
  const drawing = () => compile(template.replace("DRAW", "rand(1)"), { schema: "xs ARRAY<INT>" });
  const f = drawing();
  expect(outcome(() => f({ xs: [1, 0] }))).toEqual(fails("DIVIDE_BY_ZERO"));
  expect(f({ xs: [1] })).toEqual(drawing()({ xs: [1] }));

  let calls = 0;
  const functions = { count: { params: [], returns: "DOUBLE", call: () => calls++ } };
  const g = compile(template.replace("DRAW", "count()"), { schema: "xs ARRAY<INT>", functions });
  expect([outcome(() => g({ xs: [1, 0] })), calls]).toEqual([fails("DIVIDE_BY_ZERO"), 0]);
});

const LONG = "length(concat(repeat('x', n), repeat('y', n)))";

test.each(BACKENDS)("what a getter calls has its own limits, within a function on %s", (backend) => {
  const schema = "n INT";
  const inner = [
    ...BACKENDS.map((own) => compile(LONG, { schema, backend: own })),
    loadModule(buildModule(LONG, { schema }).code, runtime),
    (row) => compile(`struct(${LONG} AS size, current_date()).size`, { schema, timeZone: "Asia/Baku" })(row),
    (row) =>
      dataFrame([{ ...row, deep: [[[[1]]]] }])
        .selectExpr(`${LONG} AS size`, "current_date()")
        .collect()[0].size,
  ];
  const outer = compile("length(repeat('z', m))", {
    schema: "m INT",
    backend,
    limits: { maxElements: 9, maxSteps: 400, maxDepth: 3 },
  });
  const rowThatCalls = (f, m: number) => ({
    get m() {
      expect(f({ n: 500 })).toBe(1000);
      return m;
    },
  });
  for (const f of inner) {
    expect(outer(rowThatCalls(f, 9))).toBe(9);
    expect(outcome(() => outer(rowThatCalls(f, 10)))).toEqual(fails("LIMIT_EXCEEDED"));
  }
});

test("a getter's function does not gain the raised limits of the one around it", () => {
  const inner = compile(LONG, { schema: "n INT" });
  const outer = compile("m", { schema: "m INT", limits: { maxElements: Infinity } });
  const row = Object.defineProperty({}, "m", { get: () => inner({ n: 6_000_000 }) });
  expect(outcome(() => outer(row))).toEqual(fails("LIMIT_EXCEEDED"));
});

const many = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i)).join();

test.each([
  ["one column", () => "xs", () => 7],
  ["loops", (i) => `transform(xs, x -> x + ${i})`, (i) => 7 + i],
  ["slices", (i) => `slice(xs, 1, ${i + 1})`, () => 7],
])("arrays_zip takes 2,000 arrays that are %s", (_, make, first) => {
  const f = compile(`arrays_zip(${many(2000, make)})`, { schema: "xs ARRAY<INT>", backend: "cross-check" });
  expect(Object.values(f({ xs: [7] })[0])).toEqual(Array.from({ length: 2000 }, (_, i) => first(i)));
  expect(f({})).toBe(null);
});

const VARIADIC = Object.values(SECTIONS)
  .flat()
  .filter(
    ({ generates, names, signatures }) =>
      !generates && !["drop_fields", ":"].includes(names[0]) && signatures.at(-1).params.at(-1)?.isRest,
  );

test.each(VARIADIC.map((entry) => [entry.names[0], entry]))(
  "%s takes 2,000 arguments that may be NULL",
  (name, entry) => {
    const given = { decode: ["1", "1", "2"], struct: ["1"] }[name] ?? exampleArguments.get(entry);
    const repeated = { named_struct: ["'a'", "if(b, 1, NULL)"], map: ["1", "if(b, 1, NULL)"] }[name];
    const args = [...given, many(2000, (i) => repeated?.[i % 2] ?? `if(b, ${given.at(-1)}, NULL)`)];
    const expression = name === "map" ? `map(${args.at(-1)})` : `${name}(${args})`;
    const f = compile(expression, { schema: "b BOOLEAN", backend: "cross-check", mapKeyDedupPolicy: "LAST_WIN" });
    expect(f({ b: true })).not.toBe(null);
  },
);

test("generators take 2,000 columns", () => {
  const frame = dataFrame([{ s: '{"k1999": 1}' }], { backend: "cross-check" });
  expect(frame.selectExpr(`stack(1, ${many(2000, () => "s")})`).collect()[0].col1999).toBe('{"k1999": 1}');
  expect(frame.selectExpr(`json_tuple(s, ${many(2000, (i) => `'k${i}'`)})`).collect()[0].c1999).toBe("1");
});

import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { crossCheck } from "../../../codegen/cross-check.js";
import { compile, compileRow } from "../../../src/index.js";
import { BACKENDS, fails, rule } from "../../support/table.js";

const schema = `xs ARRAY<INT>, ds ARRAY<DOUBLE>, n INT, id BIGINT, price DECIMAL(5,2), day DATE, at TIMESTAMP, m MAP<INT, STRING>,
  w MAP<STRING, INT>, items ARRAY<STRUCT<sku: STRING, qty: INT NOT NULL>>`;

rule(
  "each accepted form of a value reads as that value",
  [
    ["transform(ds, x -> x)", [1.5], { ds: Float64Array.of(1.5) }],
    ["xs", [1, null, null, 0], { xs: [1n, undefined, null, -0] }],
    ["id + 0", 5, { id: 5n }],
    ["id + 1", 9007199254740992n, { id: Number.MAX_SAFE_INTEGER }],
    ["price", "1.01", { price: 1.005 }],
    ["price", "-12.00", { price: -12n }],
    ["price", "150.00", { price: "1.5e2" }],
    ["day", "2024-02-29", { day: new Date("2024-02-29T23:00:00Z") }],
    ["at", "2024-02-29T10:00:00.500000Z", { at: "2024-02-29T12:00:00.5+02:00" }],
    ["m", new Map([[7, "a"]]), { m: { 7: "a" } }],
    ["items", [{ sku: null, qty: 1 }], { items: [{ extra: true, qty: 1 }] }],
    ["n", 1, { n: 1, xs: "not read" }],
  ],
  { schema },
);

rule("the two Velox forms are accepted", [
  ["ARRAY [1, 2]", [1, 2]],
  ["in(2, array(1, 2))", true],
  ["in(3, ARRAY [1, NULL])", null],
  ["in(array(1), array(1))", true],
]);

rule("what Spark has and Firesteel has not is UNSUPPORTED", [
  ["sum(1)", fails("UNSUPPORTED")],
  ["count(DISTINCT x)", fails("UNSUPPORTED")],
  ["rank() OVER (ORDER BY x)", fails("UNSUPPORTED")],
  ["CAST(1 AS GEOMETRY)", fails("UNSUPPORTED")],
  ["theta_sketch_estimate(NULL)", fails("UNSUPPORTED")],
  ["current_user()", fails("UNSUPPORTED")],
]);

rule("a quoted unit and VARCHAR in a schema are taken, though Spark refuses them", [
  ["timestampdiff('DAY', DATE '2020-01-01', timestampadd('DAY', 2, DATE '2020-01-01'))", 2],
  [`from_json('{"a": "x"}', 'a VARCHAR(3)')`, { a: "x" }],
]);

describe.each(BACKENDS)("on %s", (backend) => {
  test.each([
    ["transform(items, it -> it.qty)", { items: [{ qty: 1 }, { qty: "7" }] }, 'items[1].qty: expected INT, got "7"'],
    ["items", { items: [{ sku: "a" }] }, "items[0].qty: expected INT NOT NULL, got null"],
    ["n", { n: 1.5 }, "n: expected INT, got 1.5"],
    ["id", { id: 2 ** 53 }, "id: expected BIGINT, got 9007199254740992"],
    ["price", { price: 1000 }, "price: expected DECIMAL(5,2), got 1000"],
    ["day", { day: "2023-02-29" }, 'day: expected DATE, got "2023-02-29"'],
    ["size(xs)", { xs: "abc" }, 'xs: expected ARRAY<INT>, got "abc"'],
    ["w['a']", { w: { a: true } }, 'w["a"]: expected INT, got true'],
    ["map_keys(w)", { w: new Map([[1, 1]]) }, "a key of w: expected STRING, got 1"],
    ["m", { m: { 1: "a", "01": "b" } }, "m: expected MAP<INT, STRING>, got an object"],
    ["size(w)", { w: new Set() }, "w: expected MAP<STRING, INT>, got a Set"],
    ["n", null, "Expected a row as an object, got null"],
  ])("bad input to %s is named by its path", (expression, row, message) => {
    expect(() => compile(expression, { schema, backend })(row)).toThrow(
      expect.objectContaining({ code: "INVALID_INPUT", message }),
    );
  });

  test("a failure on a row underlines its part, and the next row is right", () => {
    const f = compile("transform(xs, x -> 1 + 6 div x)", { schema, backend });
    expect(() => f({ xs: [1, 0] })).toThrow(`\n  transform(xs, x -> 1 + 6 div x)\n${" ".repeat(25)}^^^^^^^`);
    expect(f({ xs: [2] })).toEqual([4]);
  });

  test("a row is an object of its columns, or null where the condition does not hold", () => {
    const f = compileRow(["id", "size(xs) AS n"], { schema, backend, where: "id > 0" });
    expect([f({ id: 1, xs: [5] }), f({ id: 0 }), f({})]).toEqual([{ id: 1, n: 1 }, null, null]);
  });
});

test("a mistyped name gets the near one, and a missing schema gets advice", () => {
  expect(() => compile("1 + pirce", { schema })).toThrow("Did you mean price?\n  1 + pirce\n      ^^^^^");
  expect(() => compile("trasnform(xs, x -> x)", { schema })).toThrow("Did you mean transform?");
  expect(() => compile("items[0].qyt", { schema })).toThrow("Did you mean qty?");
  expect(() => compile("xs")).toThrow("give a schema");
  expect(() => compile("1", { timezone: "UTC" })).toThrow("Did you mean timeZone?");
});

test("an array's containsNull is its lambda's nullability", () => {
  const containsNull = (body) => compile(`transform(xs, (x, i) -> ${body})`, { schema }).type.containsNull;
  expect(["x", "i", "coalesce(x, 0)", "x IS NULL", "i + n"].map(containsNull)).toEqual([
    true,
    false,
    false,
    false,
    true,
  ]);
});

test("a schema may be Spark's JSON", () => {
  const json = {
    type: "struct",
    fields: [{ name: "a", type: { type: "array", elementType: "long", containsNull: false }, nullable: false }],
  };
  for (const form of [json, JSON.stringify(json)]) {
    const f = compile("a", { schema: form });
    expect([String(f.type), f.type.containsNull, f.nullable]).toEqual(["ARRAY<BIGINT>", false, false]);
  }
});

test("the interpreter stands in where the host forbids new Function", () => {
  const script = 'const f = (await import("firesteel")).compile("1 + 1"); console.log(f.backend, f())';
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "-e", script];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("interpreter 2\n");
});

test("the cross-check reports where the back ends differ, and lets volatile values through", () => {
  const differing = crossCheck(
    { kind: "literal" },
    () => () => [1, 0],
    () => () => [1, -0],
  );
  expect(differing).toThrow(
    expect.objectContaining({ code: "BACKEND_MISMATCH", message: expect.stringContaining('result["1"]') }),
  );
  const f = compile("struct(transform(xs, x -> rand()) AS r, uuid() AS u, now() = now() AS same)", {
    schema,
    backend: "cross-check",
  });
  const { r, same } = f({ xs: [1, 2] });
  expect([r[0] === r[1], same]).toEqual([false, true]);
});

import { expect, test } from "vitest";
import { compile, compileRow } from "../../../src/index.js";
import { fails, outcome, rule } from "../../support/table.js";

const instant = new Date("2024-02-29T12:00:00.123Z");

test("a param has the type that PySpark gives its value", () => {
  const cases: [unknown, string, unknown?][] = [
    [1, "INT"],
    [2 ** 31, "BIGINT"],
    [5n, "BIGINT", 5],
    [0.5, "DOUBLE"],
    [1e300, "DOUBLE"],
    [true, "BOOLEAN"],
    [null, "VOID"],
    [instant, "TIMESTAMP", "2024-02-29T12:00:00.123000Z"],
    [new Uint8Array([1]), "BINARY"],
    [[1, 0.5, null], "ARRAY<DOUBLE>"],
    [new Map([["a", [1]]]), "MAP<STRING, ARRAY<INT>>"],
    [{ a: 1, b: "x" }, "STRUCT<a: INT, b: STRING>"],
  ];
  for (const [p, type, expected = p] of cases) {
    const f = compile(":p", { params: { p }, backend: "cross-check" });
    expect([String(f.type), f()]).toEqual([type, expected]);
  }
});

rule(
  "a param is a constant, and never text",
  [
    [":text", "1' OR '1"],
    ["named_struct(:name, 1).n", 1],
    [":constructor", fails("UNBOUND_SQL_PARAMETER")],
  ],
  { params: { text: "1' OR '1", name: "n" } },
);

test("a param with no SQL value is refused", () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  for (const p of [() => 1, new WeakMap(), new Date(Number.NaN), 2n ** 64n])
    expect(() => compile(":p", { params: { p } })).toThrow(/^options\.params\.p: expected/);
  expect(outcome(() => compile(":p", { params: { p: cycle } }))).toEqual(fails("LIMIT_EXCEEDED"));
});

const functions = {
  Twice: { params: ["INT"], returns: "INT", call: (n: number) => n * 2 },
  same_day: { params: ["DATE"], returns: "DATE", call: (day: string) => new Date(day) },
  kind: { params: ["DECIMAL(5,2)"], returns: "STRING", call: (value: unknown) => `${typeof value} ${value}` },
  popped: { params: ["ARRAY<INT>"], returns: "INT", call: (xs: number[]) => xs.pop() },
  wrong: { params: [], returns: "ARRAY<INT>", call: () => [1, "2"] },
  abs: { params: ["INT"], returns: "STRING", call: () => "mine" },
};

rule(
  "a caller's function takes and gives the caller's forms, and is not called with NULL",
  [
    ["transform(array(1, NULL), x -> twice(x))", [2, null]],
    ["twice('4')", 8],
    ["same_day(DATE '2024-02-29')", "2024-02-29"],
    ["kind(1.5)", "string 1.50"],
    ["popped(array())", null],
    ["abs(1)", "mine"],
    ["twice(2000000000)", fails("INVALID_INPUT")],
    ["twice(1, 2)", fails("WRONG_NUM_ARGS")],
    ["twice(array(1))", fails("DATATYPE_MISMATCH")],
  ],
  { functions },
);

rule("a caller's function may change its arguments", [["popped(xs) + popped(xs)", 4, { xs: Object.freeze([1, 2]) }]], {
  functions,
  schema: "xs ARRAY<INT>",
});

test("a wrong result is named, and what a function throws is the cause", () => {
  expect(() => compile("wrong()", { functions })()).toThrow('The result of wrong[1]: expected INT, got "2"');
  const cause = new RangeError("no");
  const call = () => {
    throw cause;
  };
  expect(compile("1 + f()", { functions: { f: { params: [], returns: "INT", call } } })).toThrow(
    expect.objectContaining({ name: "FiresteelError", code: "FAILED_EXECUTE_UDF", cause }),
  );
});

test("a caller's function is called once for each time that it is reached, under cross-check too", () => {
  let calls = 0;
  const next = { params: [], returns: "INT", call: () => ++calls };
  const f = compile("transform(array(1, 2), x -> next() + next())", { functions: { next }, backend: "cross-check" });
  expect([calls, f()]).toEqual([0, [3, 7]]);
});

test("a compiled function called from a caller's function keeps its own limits", () => {
  const inner = compile<number>("size(array_repeat(0, n))", { schema: "n INT" });
  const count = { params: ["INT"], returns: "INT", call: (n: number) => inner({ n }) };
  expect(compile("count(100)", { functions: { count }, limits: { maxElements: 10 } })()).toBe(100);
});

test("a bad definition is refused by its path", () => {
  for (const f of [
    null,
    () => 1,
    { params: "INT" },
    { params: [1], returns: "INT", call() {} },
    { params: [], call() {} },
  ])
    expect(() => compile("1", { functions: { f: f as never } })).toThrow(/^options\.functions\.f/);
});

rule(
  "output changes the forms of results, at every depth",
  [
    ["array(1L, NULL)", [1n, null]],
    ["named_struct('d', 1.25, 'i', 1)", { d: 1.25, i: 1 }],
    ["TIMESTAMP '2024-02-29 12:00:00.123999'", instant],
    ["TIMESTAMP '1969-12-31 23:59:59.999999'", new Date(-1)],
    ["map(DATE '2024-02-29', map(1, 2L))", { "2024-02-29": { 1: 2n } }],
    ["map(TIMESTAMP '2024-02-29 12:00:00', 1)", { "2024-02-29T12:00:00.000000Z": 1 }],
    ["map('__proto__', 1)", JSON.parse('{"__proto__": 1}')],
    ["map(array(1), 2L)", new Map([[[1], 2n]])],
  ],
  { output: { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" } },
);

test("an unknown option or value is refused", () => {
  expect(() => compile("1", { timezone: "UTC" } as never)).toThrow(/Did you mean timeZone/);
  for (const options of [
    null,
    { output: { map: "Map" } },
    { output: "JSON" },
    { params: [] },
    { limits: { maxSteps: -1 } },
  ])
    expect(outcome(() => compileRow(["1"], options as never))).toEqual(fails("INVALID_INPUT"));
});

test("a low maxLength bounds the expression, and not the host's schema", () => {
  const options = { schema: `a INT, ${"b".repeat(100)} INT`, limits: { maxLength: 20 } };
  expect(compile("a + 1", options)({ a: 1 })).toBe(2);
  expect(outcome(() => compile("a + 1 + 1 + 1 + 1 + 1 + 1", options))).toEqual(fails("LIMIT_EXCEEDED"));
});

rule(
  "a TIMESTAMP that no Date can hold is refused",
  [
    ["timestamp_seconds(8640000000000)", new Date(8.64e15)],
    ["array(timestamp_seconds(8640000000001))", fails("DATETIME_OVERFLOW")],
  ],
  { output: { timestamp: "date" } },
);

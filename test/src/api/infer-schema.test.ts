import { expect, test } from "vitest";
import { inferSchema } from "../../../src/api/infer-schema.js";
import { compile } from "../../../src/index.js";
import { fails, outcome } from "../../support/table.js";

const column = (values: unknown[]) => values.map((a) => ({ a }));

test.each<[string, unknown[]]>([
  ["BIGINT", [1, null, 2n ** 62n]],
  ["DOUBLE", [1, 2.5, NaN, 2 ** 60]],
  ["DECIMAL(20,0)", [1, 12345678901234567890n]],
  ["DECIMAL(5,2)", [100n, 0.25]],
  ["STRING", [null, undefined]],
  ["STRING", ["2024-02-29"]],
  ["TIMESTAMP", ["2024-02-29T12:00:00Z", new Date(0)]],
  ["BINARY", [new Uint8Array(1)]],
  ["ARRAY<DOUBLE>", [new Float64Array(2), []]],
  ["ARRAY<BIGINT>", [new BigInt64Array(1), new Int32Array(1), [null]]],
  ["MAP<BIGINT, BOOLEAN>", [new Map(), new Map([[1, true]])]],
  ["STRUCT<b: BOOLEAN, toString: BIGINT>", [{ toString: 1 }, { b: true }]],
  ["STRUCT<>", [{}]],
])("rows are valid input under the %s inferred for them", (type, values) => {
  const rows = column(values);
  const read = compile("a", { schema: inferSchema(rows.values()) });
  expect(String(read.type)).toBe(type);
  expect(rows.map((row) => read(row) === null)).toEqual(values.map((value) => value === null || value === undefined));
});

test.each<[string, unknown[]]>([
  ['row 2, a[0].b: got "x" where earlier values are BIGINT', [[{ b: 1 }], [{ b: "x" }]]],
  ["row 2, a: got an array where earlier values are STRUCT", [{}, []]],
  ["row 1, a: no SQL type holds a function", [() => 1]],
  ["row 1, a: no SQL type holds an invalid Date", [new Date(NaN)]],
  ["row 1, a: a map's key cannot be NULL", [new Map([[null, 1]])]],
])("it fails with: %s", (message, values) => expect(() => inferSchema(column(values))).toThrow(message));

test("what is not rows is refused", () => {
  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;
  expect(outcome(() => inferSchema([cycle]))).toEqual(fails("LIMIT_EXCEEDED"));
  for (const rows of [null, {}, [1], [null]]) {
    expect(outcome(() => inferSchema(rows as object[]))).toEqual(fails("INVALID_INPUT"));
  }
});

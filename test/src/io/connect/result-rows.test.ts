/** Results whose Arrow says less than their type. test/spark/connect.test.ts shows that Spark sends them so. */
import * as arrow from "@uwdata/flechette";
import { expect, test } from "vitest";
import type { WireType } from "../../../../src/io/connect/protocol.js";
import { batchOf, COMPLETE, mockSpark, sending } from "../../../support/mock-spark.js";

const INT = { int: {} } as WireType;

function structOf(...fields: [name: string, type: WireType][]): WireType {
  return { struct: { fields: fields.map(([name, type]) => ({ name, type, nullable: true })) } };
}

function mockResult(type: WireType, ...batches: object[]) {
  return mockSpark({
    AnalyzePlan: (_, reply) => reply(null, { schema: { type } }),
    ExecutePlan: sending(...batches.map((batch) => ({ batch })), COMPLETE),
  });
}

/** A result of one value, in the column `x`. */
function mockValue(type: WireType, stored: arrow.DataType, value: unknown) {
  const table = arrow.tableFromArrays({ x: [value] }, { types: { x: stored } });
  return mockResult(structOf(["x", type]), { rowCount: 1, data: arrow.tableToIPC(table, { format: "stream" }) });
}

const TWINS = structOf(["a", INT], ["a", INT]);
const RENAMED = arrow.struct({ a_0: arrow.int32(), a_1: arrow.int32() });
const PAIR = { a_0: 1, a_1: 2 };
const JSON_PAIR = '{"a":1,"a":2}';

test.for([
  ["alone", TWINS, RENAMED, PAIR, JSON_PAIR, "{1, 2}"],
  ["in an array", { array: { element: TWINS } }, arrow.list(RENAMED), [PAIR], `[${JSON_PAIR}]`, "[{1, 2}]"],
  ["in a struct", structOf(["s", TWINS]), arrow.struct({ s: RENAMED }), { s: PAIR }, `{"s":${JSON_PAIR}}`, "{{1, 2}}"],
  [
    "as a map's key and value",
    { mapOf: { key: TWINS, value: TWINS } },
    arrow.map(RENAMED, RENAMED),
    [[PAIR, PAIR]],
    `[{"key":${JSON_PAIR},"value":${JSON_PAIR}}]`,
    "{{1, 2} -> {1, 2}}",
  ],
] as const)("two fields of one name keep their values: %s", async ([, type, stored, value, json, shown]) => {
  const quoted = `"${json.replaceAll('"', '""')}"`;
  for (const [format, expected] of [
    ["jsonl", json],
    ["json", json],
    ["csv", quoted],
    ["tsv", quoted],
    ["table", shown],
  ] as const) {
    const { run, printed } = await mockValue(type, stored, value);
    await run({ format });
    expect(printed.text, format).toContain(expected);
  }
});

test("times keep their nanoseconds, in fields of one name too", async () => {
  const time = { time: { precision: 9 } };
  const stored = arrow.struct({ a_0: arrow.timeNanosecond(), a_1: arrow.timeNanosecond() });
  const { run, printed } = await mockValue(structOf(["a", time], ["a", time]), stored, { a_0: 1n, a_1: 2n });
  await run();
  expect(printed.text).toBe('{"x":{"a":"00:00:00.000000001","a":"00:00:00.000000002"}}\n');
});

test("a struct whose fields Spark would mix up is refused before it is computed", async () => {
  const element = structOf(["a", INT], ["a", INT], ["a_1", INT]);
  const { run, requestsTo } = await mockResult(structOf(["x", { array: { element } }]));
  await expect(run()).rejects.toThrow(/cannot send STRUCT<a: INT, a: INT, a_1: INT>.* to a_1,/);
  expect(requestsTo("ExecutePlan")).toEqual([]);
});

test("a result with no columns has the rows that its batches count", async () => {
  const data = arrow.tableToIPC(arrow.tableFromColumns([]), { format: "stream" });
  const batches = [2, 0, 1].map((rowCount) => ({ rowCount, data }));
  const { run, printed } = await mockResult(structOf(), ...batches);
  await run();
  expect(printed.text).toBe("{}\n{}\n{}\n");
});

test("a batch that does not fit the result's type fails the run", async () => {
  const { run } = await mockResult(structOf(["id", { string: {} }]), batchOf(1).batch);
  await expect(run()).rejects.toThrow("It sent INT, where STRING was due");
});

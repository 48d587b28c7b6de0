import { Metadata, status } from "@grpc/grpc-js";
import protobuf from "protobufjs";
import { expect, test } from "vitest";
import { pauseAfter } from "../../../../src/io/connect/retries.js";
import { batchOf, COMPLETE, inTurn, mockSpark, sending } from "../../../support/mock-spark.js";

const ALL_ROWS = '{"id":1}\n{"id":2}\n{"id":3}\n';

/** A field of a message. These are written by hand, so that the tests do not share the client's own numbers. */
function field(id: number, value: number | Uint8Array): Buffer {
  const writer = protobuf.Writer.create();
  if (typeof value === "number") writer.uint32(id << 3).int64(value);
  else writer.uint32((id << 3) | 2).bytes(value);
  return Buffer.from(writer.finish());
}

function detail(name: string, ...content: Buffer[]): Buffer {
  const typeUrl = Buffer.from(`type.googleapis.com/google.rpc.${name}`);
  return field(3, Buffer.concat([field(1, typeUrl), ...content.map((bytes) => field(2, bytes))]));
}

function retryInfo(seconds: number, nanos = 0): Buffer {
  return detail("RetryInfo", field(1, Buffer.concat([field(1, seconds), field(2, nanos)])));
}

function busy(...details: Buffer[]) {
  const metadata = new Metadata();
  metadata.set("grpc-status-details-bin", Buffer.concat(details));
  return { code: status.RESOURCE_EXHAUSTED, details: "Too busy", metadata };
}

test.for([
  ["the server's", busy(retryInfo(30, 500_000_000)), 0, 30_500],
  ["the server's, among other details", busy(detail("ErrorInfo"), retryInfo(7)), 0, 7000],
  ["at most ten minutes", busy(retryInfo(2 ** 40)), 0, 600_000],
  ["our own, if that is longer", busy(retryInfo(1)), 12, 4000],
  ["our own, if the server's is negative", busy(retryInfo(-5)), 0, 50],
  ["our own, if the server names none", busy(detail("RetryInfo")), 1, 100],
] as const)("the pause before a retry is %s", ([, error, retries, expected]) => {
  expect(pauseAfter(error, retries)).toBe(expected);
});

test.for([
  ["a delay", retryInfo(0, 1)],
  ["no delay", detail("RetryInfo")],
] as const)("a call is tried again if its error has RetryInfo, with %s", async ([, info]) => {
  const Config = inTurn(
    (_, reply) => reply(busy(info)),
    (_, reply) => reply(null, {}),
  );
  const { run, printed } = await mockSpark({ Config });
  await run();
  expect(printed.text).toBe(ALL_ROWS);
});

test("a result goes on from its last response after an error with RetryInfo", async () => {
  const { run, printed, requestsTo } = await mockSpark({
    ExecutePlan: sending(batchOf(1), busy(retryInfo(0))),
    ReattachExecute: sending(batchOf(2, 3), COMPLETE),
  });
  await run();
  expect([printed.text, requestsTo("ExecutePlan").length]).toEqual([ALL_ROWS, 1]);
});

test("a plan that was turned away with RetryInfo is sent again", async () => {
  const { run, printed } = await mockSpark({
    ExecutePlan: inTurn(sending(busy(retryInfo(0))), sending(batchOf(1, 2, 3), COMPLETE)),
    ReattachExecute: sending({ code: status.INTERNAL, details: "[INVALID_HANDLE.OPERATION_NOT_FOUND] No such." }),
  });
  await run();
  expect(printed.text).toBe(ALL_ROWS);
});

test.for([
  ["other details", detail("ErrorInfo")],
  ["damaged details", retryInfo(1).subarray(0, -3)],
] as const)("an error with %s is reported at once", async ([, details]) => {
  const { run, requestsTo } = await mockSpark({ Config: (_, reply) => reply(busy(details)) });
  await expect(run()).rejects.toThrow("failed: Too busy.");
  expect(requestsTo("Config")).toHaveLength(1);
});

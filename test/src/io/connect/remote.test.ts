/** The client against a mock server on loopback. test/spark/connect.test.ts has the real one. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { inspect } from "node:util";
import { status } from "@grpc/grpc-js";
import { describe, expect, test, vi } from "vitest";
import { BadCall } from "../../../../src/io/files/failures.js";
import { transformRemotely } from "../../../../src/node.js";
import { firesteel, MAIN } from "../../../support/command-line.js";
import { batchOf, COMPLETE, inTurn, mockSpark, sending } from "../../../support/mock-spark.js";

// The pauses between retries are cut to a hundredth.
vi.mock("node:timers/promises", async (original) => {
  const timers = await original<typeof import("node:timers/promises")>();
  return { ...timers, setTimeout: (ms: number) => timers.setTimeout(ms / 100) };
});

const TOKEN = "a-secret-token";
const SESSION_ID = "550e8400-e29b-41d4-a716-446655440000";
const ALL_ROWS = '{"id":1}\n{"id":2}\n{"id":3}\n';
const UNAVAILABLE = { code: status.UNAVAILABLE, details: "Try later" };
const invalidHandle = (what: string) => ({
  code: status.INTERNAL,
  details: `[INVALID_HANDLE.${what}] No such handle.`,
});

function failureOf(work: Promise<void>): Promise<Error & { code: string }> {
  return work.then(
    () => expect.unreachable(),
    (error) => error,
  );
}

test("batches are printed in order, and the responses and the session are released", async () => {
  const { run, printed, calls, requestsTo } = await mockSpark();
  await run({ format: "csv" });
  expect(printed.text).toBe("id\n1\n2\n3\n");
  const [{ operationId }] = requestsTo("ExecutePlan");
  expect(requestsTo("ReleaseExecute").at(0)).toMatchObject({ operationId, until: { responseId: "schema" } });
  expect(requestsTo("ReleaseExecute").at(-1)).toMatchObject({ operationId, all: {} });
  expect(calls.at(-1)?.name).toBe("ReleaseSession");
});

test("paths, expressions and settings are sent as data", async () => {
  const { run, requestsTo } = await mockSpark();
  await run({ select: ["id + 1 AS id"], where: "id > 0", ansi: false });
  const input = { read: { source: { format: "parquet", paths: ["/data/it's.parquet"] } } };
  const filter = { input, condition: { text: { sql: "id > 0" } } };
  const project = { input: { filter }, expressions: [{ text: { sql: "id + 1 AS id" } }] };
  expect(requestsTo("ExecutePlan")).toMatchObject([{ plan: { root: { project } } }]);
  const pairs = expect.arrayContaining([{ key: "spark.sql.ansi.enabled", value: "false" }]);
  expect(requestsTo("Config")).toMatchObject([{ operation: { set: { pairs } } }]);
});

test("any source of the server can be named, and is sent no schema that it might refuse", async () => {
  const { address, printed, requestsTo } = await mockSpark();
  await transformRemotely(address, "db.orders", printed, { inputFormat: "iceberg" });
  const [{ plan }] = requestsTo("ExecutePlan");
  expect(plan.root.project.input.read.source).toEqual({ format: "iceberg", paths: ["db.orders"] });
});

test("a session that was joined is left open", async () => {
  const { run, address, requestsTo } = await mockSpark();
  await run({}, `${address}/;session_id=${SESSION_ID}`);
  expect(requestsTo("ExecutePlan")).toMatchObject([{ sessionId: SESSION_ID }]);
  expect(requestsTo("ReleaseSession")).toEqual([]);
});

test("a server that is down is named", async () => {
  const { run, server, port } = await mockSpark();
  server.forceShutdown();
  await expect(run()).rejects.toThrow(`Cannot reach the Spark Connect server at 127.0.0.1:${port}`);
});

test("a server that dies midway fails the run", async () => {
  const { run, server, printed } = await mockSpark({ ExecutePlan: (call) => call.write(batchOf(1)) });
  const failure = failureOf(run());
  await once(printed, "printed");
  server.forceShutdown();
  expect((await failure).message).toContain("was lost midway");
  expect(printed.text).toBe('{"id":1}\n');
});

describe("a result that is interrupted", () => {
  test("goes on from the last response, however often its stream ends", async () => {
    const ReattachExecute = inTurn(sending(UNAVAILABLE), sending(), sending(batchOf(2)), sending(batchOf(3), COMPLETE));
    const { run, printed, requestsTo } = await mockSpark({ ExecutePlan: sending(batchOf(1)), ReattachExecute });
    await run();
    expect(printed.text).toBe(ALL_ROWS);
    expect(requestsTo("ExecutePlan")).toMatchObject([
      { options: [{ reattach: { isOn: true } }], serverSessionId: "first" },
    ]);
    expect(requestsTo("ReattachExecute").map(({ after }) => after)).toEqual(["from 1", "from 1", "from 1", "from 2"]);
  });

  test.for([
    [[UNAVAILABLE], "was lost midway"],
    [[], "ended the result early"],
  ] as const)("is given up after a bounded number of tries: %#", async ([responses, message]) => {
    const { run, requestsTo } = await mockSpark({
      ExecutePlan: sending(batchOf(1)),
      ReattachExecute: sending(...responses),
    });
    await expect(run()).rejects.toThrow(message);
    expect(requestsTo("ReattachExecute")).toHaveLength(14);
  });

  test("is asked for again, under the same name, only if the server never had the plan", async () => {
    const { run, printed, requestsTo } = await mockSpark({
      ExecutePlan: inTurn(sending(UNAVAILABLE), sending(batchOf(1, 2, 3), COMPLETE)),
      ReattachExecute: sending(invalidHandle("OPERATION_NOT_FOUND")),
    });
    await run();
    const [first, ...others] = requestsTo("ExecutePlan");
    expect([printed.text, others]).toEqual([ALL_ROWS, [first]]);
  });

  test.for([
    ["the operation is lost after a response", batchOf(1), "OPERATION_NOT_FOUND"],
    ["the session is lost", UNAVAILABLE, "SESSION_NOT_FOUND"],
  ] as const)("is not asked for again if %s", async ([, response, what]) => {
    const { run, requestsTo } = await mockSpark({
      ExecutePlan: sending(response),
      ReattachExecute: sending(invalidHandle(what)),
    });
    await expect(run()).rejects.toMatchObject({ code: `INVALID_HANDLE.${what}` });
    expect(requestsTo("ExecutePlan")).toHaveLength(1);
  });
});

test("a server that gives its responses no ids ends a result by ending its stream", async () => {
  const { run, printed } = await mockSpark({ ExecutePlan: sending({ batch: batchOf(1, 2, 3).batch }) });
  await run();
  expect(printed.text).toBe(ALL_ROWS);
});

test("a call that finds the server unavailable is tried again", async () => {
  const Config = inTurn(
    (_, reply) => reply(UNAVAILABLE),
    (_, reply) => reply(null, {}),
  );
  const { run, printed } = await mockSpark({ Config });
  await run();
  expect(printed.text).toBe(ALL_ROWS);
});

test.for([
  ["a gap", batchOf(3), /offset 2, where 1 was due/],
  ["a repeat", batchOf(1), /offset 0, where 1 was due/],
  ["another session of the server", { ...batchOf(2), serverSessionId: "second" }, /session .* changed midway/],
  ["another session of ours", { ...batchOf(2), sessionId: SESSION_ID }, /session .* changed midway/],
  ["too few rows", { batch: { ...batchOf(2).batch, rowCount: 2 } }, /2 rows holds 1/],
  ["bytes that are not Arrow", { batch: { rowCount: 2, data: Buffer.from("not Arrow at all") } }, /failed/],
] as const)("a response with %s fails the run", async ([, response, message]) => {
  const { run, printed } = await mockSpark({ ExecutePlan: sending(batchOf(1), response, COMPLETE) });
  await expect(run()).rejects.toMatchObject({ name: "FiresteelError", message: expect.stringMatching(message) });
  expect(printed.text).toBe('{"id":1}\n');
});

test("an error on a row keeps Spark's class, without the stack", async () => {
  const details = "Job aborted: [DIVIDE_BY_ZERO] By zero. SQLSTATE: 22012\n\tat org.apache";
  const { run } = await mockSpark({ ExecutePlan: sending({ code: status.INTERNAL, details }) });
  const error = await failureOf(run());
  expect(error).toMatchObject({ code: "DIVIDE_BY_ZERO", message: expect.stringMatching(/By zero\.$/) });
  expect(error).not.toBeInstanceOf(BadCall);
});

test("an error in analysis is the caller's", async () => {
  const details = "[UNRESOLVED_COLUMN.X] No such.";
  const { run } = await mockSpark({ AnalyzePlan: (_, reply) => reply({ code: status.INTERNAL, details }) });
  const error = await failureOf(run());
  expect(error.code).toBe("UNRESOLVED_COLUMN.X");
  expect(error).toBeInstanceOf(BadCall);
});

test("the token is sent, and is not shown even if the server repeats it", async () => {
  const details = `Bad token ${TOKEN}`;
  const { run, port, calls } = await mockSpark({
    Config: (_, reply) => reply({ code: status.UNAUTHENTICATED, details }),
  });
  const error = await failureOf(run({}, `sc://localhost:${port}/;token=${TOKEN}`));
  expect(calls[0].metadata.get("authorization")).toEqual([`Bearer ${TOKEN}`]);
  expect(error.message).toContain("refused access");
  expect(inspect(error, { depth: null })).not.toContain(TOKEN);
});

test("a token is not sent in the clear to any host but localhost", async () => {
  const { run, address, calls } = await mockSpark();
  expect((await failureOf(run({}, `${address}/;token=${TOKEN}`))).message).toContain("over TLS");
  expect(calls).toEqual([]);
});

test("an option that a cluster cannot honour is refused before any call", async () => {
  const { run, calls } = await mockSpark();
  await expect(run({ limits: "untrusted" })).rejects.toThrow("cannot honour the option limits");
  await expect(run({ allowFunctions: [] })).rejects.toThrow("cannot honour the option allowFunctions");
  await expect(run({ returns: "a INT" })).rejects.toThrow("cannot honour the option returns");
  expect(calls).toEqual([]);
});

describe("the command line", () => {
  /** A run whose result never ends, once it has printed a row. */
  async function started(parameters = "") {
    const spark = await mockSpark({
      ExecutePlan(call) {
        let id = 0;
        const timer = setInterval(() => call.write(batchOf(++id)), 10);
        call.on("cancelled", () => clearInterval(timer));
      },
    });
    const child = spawn(process.execPath, [MAIN, "run", "/a.parquet", "--remote", spark.address + parameters]);
    const complaints = child.stderr.toArray();
    await once(child.stdout, "data");
    return { ...spark, child, complaints };
  }

  test.for(["SIGINT", "SIGTERM"] as const)("releases the session at %s, and dies of it", async (signal) => {
    const { child, calls, complaints } = await started();
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([calls.at(-1)?.name, await complaints]).toEqual(["ReleaseSession", []]);
  });

  test("stops only its own work in a session that was joined", async () => {
    const { child, requestsTo } = await started(`/;session_id=${SESSION_ID}`);
    child.kill("SIGINT");
    await once(child, "exit");
    expect(requestsTo("ReleaseExecute")).toContainEqual(expect.objectContaining({ all: {} }));
    expect(requestsTo("ReleaseSession")).toEqual([]);
  });

  test("releases the session when its output is closed", async () => {
    const { child, calls } = await started();
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(calls.at(-1)?.name).toBe("ReleaseSession");
  });

  test("names a certificate that is missing", async () => {
    const { address } = await mockSpark();
    const env = { ...process.env, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: "missing.pem" };
    const { status, stderr } = firesteel(["run", "/a.parquet", "--remote", `${address}/;use_ssl=true`], { env });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^.*the certificate missing\.pem.*no such file.*\n$/)]);
  });
});

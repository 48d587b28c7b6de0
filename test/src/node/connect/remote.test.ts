/** The client against a mock server on loopback. test/spark/connect.test.ts has the real one. */
import { once } from "node:events";
import { inspect } from "node:util";
import {
  type Metadata,
  Server,
  ServerCredentials,
  type ServerWritableStream,
  status,
  type UntypedServiceImplementation,
} from "@grpc/grpc-js";
import { int32, tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { methodOf } from "../../../../src/node/connect/protocol.js";
import { BadCall } from "../../../../src/node/failures.js";
import { type TransformOptions, transformRemotely } from "../../../../src/node.js";
import { Printed } from "../../../support/printed.js";

type Stream = ServerWritableStream<object, object>;
type Reply = (error: object | null, response?: object) => void;

const TOKEN = "a-secret-token";
const METHODS = ["Config", "AnalyzePlan", "ExecutePlan", "ReleaseSession"] as const;
const TYPE = { struct: { fields: [{ name: "id", type: { int: {} }, nullable: true }] } };

function batchOf(...id: number[]): object {
  return { batch: { data: tableToIPC(tableFromArrays({ id }, { types: { id: int32() } }), { format: "stream" }) } };
}

let server: Server;
let port: number;
let printed: Printed;
let calls: { name: string; request: object; metadata: Metadata }[];
let handlers: Record<(typeof METHODS)[number], (call: Stream, reply: Reply) => void>;

beforeEach(async () => {
  vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", "");
  [server, printed, calls] = [new Server(), new Printed(), []];
  handlers = {
    Config: (_, reply) => reply(null, {}),
    AnalyzePlan: (_, reply) => reply(null, { schema: { type: TYPE } }),
    ExecutePlan(call) {
      for (const response of [{}, batchOf(1, 2), batchOf(3)]) call.write(response);
      call.end();
    },
    ReleaseSession: (_, reply) => reply(null, {}),
  };
  for (const name of METHODS) {
    const handle = (call: Stream, reply: Reply) => {
      calls.push({ name, request: call.request, metadata: call.metadata });
      handlers[name](call, reply);
    };
    server.addService({ [name]: methodOf(name) }, { [name]: handle } as UntypedServiceImplementation);
  }
  port = await new Promise((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    ),
  );
});

afterEach(() => {
  server.forceShutdown();
  vi.unstubAllEnvs();
});

function run(options: TransformOptions = {}, connection = `sc://127.0.0.1:${port}`): Promise<void> {
  return transformRemotely(connection, "/data/it's.parquet", printed, options);
}

function failureOf(work: Promise<void>): Promise<Error & { code: string }> {
  return work.then(
    () => expect.unreachable(),
    (error) => error,
  );
}

function requestTo(name: string): object | undefined {
  return calls.find((call) => call.name === name)?.request;
}

test("batches are printed in order, and the session is released", async () => {
  await run({ format: "csv" });
  expect(printed.text).toBe("id\n1\n2\n3\n");
  expect(calls.at(-1)?.name).toBe("ReleaseSession");
});

test("paths, expressions and settings are sent as data", async () => {
  await run({ select: ["id + 1 AS id"], where: "id > 0", ansi: false });
  const input = { read: { source: { format: "parquet", paths: ["/data/it's.parquet"] } } };
  const filter = { input, condition: { text: { sql: "id > 0" } } };
  const project = { input: { filter }, expressions: [{ text: { sql: "id + 1 AS id" } }] };
  expect(requestTo("ExecutePlan")).toMatchObject({ plan: { root: { project } } });
  const pairs = expect.arrayContaining([{ key: "spark.sql.ansi.enabled", value: "false" }]);
  expect(requestTo("Config")).toMatchObject({ operation: { set: { pairs } } });
});

test("a session that was joined is left open", async () => {
  const sessionId = "550e8400-e29b-41d4-a716-446655440000";
  await run({}, `sc://127.0.0.1:${port}/;session_id=${sessionId}`);
  expect(calls.at(-1)).toMatchObject({ name: "ExecutePlan", request: { sessionId } });
});

test("a server that is down is named", async () => {
  server.forceShutdown();
  await expect(run()).rejects.toThrow(`Cannot reach the Spark Connect server at 127.0.0.1:${port}`);
});

test("a server that dies midway fails the run", async () => {
  handlers.ExecutePlan = (call) => call.write(batchOf(1));
  const failure = failureOf(run());
  await once(printed, "printed");
  server.forceShutdown();
  expect((await failure).message).toContain("was lost midway");
  expect(printed.text).toBe('{"id":1}\n');
});

test("an error on a row keeps Spark's class, without the stack", async () => {
  const details = "Job aborted: [DIVIDE_BY_ZERO] By zero. SQLSTATE: 22012\n\tat org.apache";
  handlers.ExecutePlan = (call) => call.emit("error", { code: status.INTERNAL, details });
  const error = await failureOf(run());
  expect(error).toMatchObject({ code: "DIVIDE_BY_ZERO", message: expect.stringMatching(/By zero\.$/) });
  expect(error).not.toBeInstanceOf(BadCall);
});

test("an error in analysis is the caller's", async () => {
  handlers.AnalyzePlan = (_, reply) => reply({ code: status.INTERNAL, details: "[UNRESOLVED_COLUMN.X] No such." });
  const error = await failureOf(run());
  expect(error.code).toBe("UNRESOLVED_COLUMN.X");
  expect(error).toBeInstanceOf(BadCall);
});

test("a batch that is not Arrow fails the run, and drops no rows silently", async () => {
  handlers.ExecutePlan = (call) => call.write({ batch: { rowCount: 2, data: Buffer.from("not Arrow at all") } });
  await expect(run()).rejects.toMatchObject({ name: "FiresteelError", code: "INVALID_INPUT" });
});

test("the token is sent, and is not shown even if the server repeats it", async () => {
  handlers.Config = (_, reply) => reply({ code: status.UNAUTHENTICATED, details: `Bad token ${TOKEN}` });
  const error = await failureOf(run({}, `sc://localhost:${port}/;token=${TOKEN}`));
  expect(calls[0].metadata.get("authorization")).toEqual([`Bearer ${TOKEN}`]);
  expect(error.message).toContain("refused access");
  expect(inspect(error, { depth: null })).not.toContain(TOKEN);
});

test("a token is not sent in the clear to any host but localhost", async () => {
  const error = await failureOf(run({}, `sc://127.0.0.1:${port}/;token=${TOKEN}`));
  expect(error.message).toContain("over TLS");
  expect(calls).toEqual([]);
});

test("an option that a cluster cannot honour is refused before any call", async () => {
  await expect(run({ limits: "untrusted" })).rejects.toThrow("cannot honour the option limits");
  expect(calls).toEqual([]);
});

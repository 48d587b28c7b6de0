/** A mock of a Spark Connect server on loopback, whose answers a test may replace. */
import {
  type Metadata,
  Server,
  ServerCredentials,
  type ServerWritableStream,
  type UntypedServiceImplementation,
} from "@grpc/grpc-js";
import { int32, tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { onTestFinished, vi } from "vitest";
import { methodOf, type Responses } from "../../src/io/connect/protocol.js";
import { type TransformOptions, transformRemotely } from "../../src/node.js";
import { Printed } from "./printed.js";

type Handler = (
  call: ServerWritableStream<object, object>,
  reply: (error: object | null, response?: object) => void,
) => void;

const TYPE = { struct: { fields: [{ name: "id", type: { int: {} }, nullable: true }] } };

/** The response with these ids, which count from 1. */
export function batchOf(...id: number[]) {
  const data = tableToIPC(tableFromArrays({ id }, { types: { id: int32() } }), { format: "stream" });
  return { responseId: `from ${id[0]}`, batch: { data, rowCount: id.length, startOffset: id[0] - 1 } };
}

export const COMPLETE = { responseId: "last", complete: {} };

/** Sends the responses, and ends the stream. One with a `code` is an error. */
export function sending(...responses: object[]): Handler {
  return (call) => {
    for (const response of responses) "code" in response ? call.emit("error", response) : call.write(response);
    call.end();
  };
}

/** Each call has the next handler, and the last serves for the rest. */
export function inTurn(...handlers: Handler[]): Handler {
  return (call, reply) => (handlers.length > 1 ? handlers.shift() : handlers[0])(call, reply);
}

export async function mockSpark(replaced: Partial<Record<keyof Responses, Handler>> = {}) {
  vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", "");
  const acknowledge: Handler = (_, reply) => reply(null, {});
  const handlers: Record<keyof Responses, Handler> = {
    Config: (_, reply) => reply(null, { serverSessionId: "first" }),
    AnalyzePlan: (_, reply) => reply(null, { schema: { type: TYPE } }),
    ExecutePlan: sending({ responseId: "schema" }, batchOf(1, 2), batchOf(3), COMPLETE),
    ReattachExecute: sending(),
    ReleaseExecute: acknowledge,
    ReleaseSession: acknowledge,
    FetchErrorDetails: acknowledge,
    ...replaced,
  };
  const [server, printed] = [new Server(), new Printed()];
  const calls: { name: string; request; metadata: Metadata }[] = [];
  for (const [name, handler] of Object.entries(handlers)) {
    const handle: Handler = (call, reply) => {
      calls.push({ name, request: call.request, metadata: call.metadata });
      handler(call, reply);
    };
    server.addService({ [name]: methodOf(name as keyof Responses) }, {
      [name]: handle,
    } as UntypedServiceImplementation);
  }
  const port = await new Promise<number>((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    ),
  );
  onTestFinished(() => {
    server.forceShutdown();
    vi.unstubAllEnvs();
  });
  const address = `sc://127.0.0.1:${port}`;
  return {
    server,
    port,
    address,
    printed,
    calls,
    requestsTo: (name: keyof Responses) => calls.filter((call) => call.name === name).map(({ request }) => request),
    run: (options: TransformOptions = {}, connection = address) =>
      transformRemotely(connection, "/data/it's.parquet", printed, options),
  };
}

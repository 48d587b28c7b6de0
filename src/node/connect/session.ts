/** A session on a Spark Connect server. Whatever goes wrong comes out as a `FiresteelError` that holds no secret. */
import { randomUUID } from "node:crypto";
import { Client, credentials, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import type { Table } from "@uwdata/flechette";
import { FiresteelError } from "../../../runtime/errors.js";
import { decodeArrow } from "../../arrow/ipc.js";
import { BadCall } from "../failures.js";
import type { Connection } from "./connection-string.js";
import { methodOf, type Options, type Relation, type Responses, type WirePlan, type WireType } from "./protocol.js";

const CONNECT_MS = 30_000;
const RELEASE_MS = 2000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
/** Spark starts a message with its class, and ends it with a standard code and then the plan or the stack. */
const SPARK_ERROR = /\[([A-Z][A-Z\d_.]+)\] (.*?)(?:\s*SQLSTATE: |\n\s*at |$)/s;
/** The classes that blame the data, though the server may meet them as it analyses a plan. */
const DATA_ERROR = /^(MALFORMED_|FAILED_READ_FILE|INVALID_JSON_|CANNOT_MERGE_|CANNOT_READ_FILE)/;

export class Session {
  private readonly client: Client;
  private readonly address: string;
  private readonly metadata = new Metadata();
  /** What every request starts with. */
  private readonly identity: object;
  private hasAnswered = false;

  constructor(private readonly connection: Connection) {
    const { host, port, usesTls, headers, sessionId = randomUUID(), userId = "firesteel", userAgent } = connection;
    this.address = `${host}:${port}`;
    this.identity = { sessionId, user: { userId }, client: userAgent };
    for (const [name, value] of headers) this.metadata.set(name, value);
    // With its scheme spelled out, a host named "unix" is still a host.
    this.client = new Client(`dns:${this.address}`, usesTls ? credentials.createSsl() : credentials.createInsecure(), {
      "grpc.max_receive_message_length": -1,
      "grpc.service_config_disable_resolution": 1,
      "grpc.enable_http_proxy": Number(!LOOPBACK.test(host)),
      // Only a ping tells a server that has vanished from one that is busy.
      "grpc.keepalive_time_ms": 60_000,
      "grpc.keepalive_timeout_ms": 20_000,
    });
  }

  async configure(settings: Options): Promise<void> {
    const pairs = Object.entries(settings).map(([key, value]) => ({ key, value }));
    await this.ask("Config", { operation: { set: { pairs } } }, CONNECT_MS);
    this.hasAnswered = true;
  }

  async typeOf(root: Relation): Promise<WireType> {
    const { schema } = await this.ask("AnalyzePlan", { schema: { plan: { root } } });
    if (!schema?.type?.struct) throw this.failure(new Error("It gave no schema"));
    return schema.type;
  }

  /** The batches of the result, as fast as they are taken. Leaving early stops the server's work. */
  async *execute(plan: WirePlan): AsyncGenerator<Table> {
    const { path, requestSerialize, responseDeserialize } = methodOf("ExecutePlan");
    const request = { ...this.identity, plan };
    const call = this.client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.metadata,
    );
    try {
      for await (const { batch } of call as AsyncIterable<Responses["ExecutePlan"]>) {
        if (!batch) continue;
        const table = decodeArrow(batch.data ?? new Uint8Array());
        const { rowCount = 0 } = batch;
        if (table.numRows < rowCount) throw new Error(`A batch of ${rowCount} rows holds ${table.numRows}`);
        yield table;
      }
    } catch (error) {
      throw this.failure(error as Error);
    } finally {
      call.on("error", () => {}).cancel();
    }
  }

  async close(): Promise<void> {
    // A session that cannot be released expires.
    if (this.hasAnswered && !this.connection.sessionId)
      await this.ask("ReleaseSession", {}, RELEASE_MS).catch(() => {});
    this.client.close();
  }

  private ask<Name extends keyof Responses>(name: Name, body: object, patience = Infinity): Promise<Responses[Name]> {
    const { path, requestSerialize, responseDeserialize } = methodOf(name);
    const [request, options] = [{ ...this.identity, ...body }, { deadline: Date.now() + patience }];
    return new Promise((resolve, reject) => {
      this.client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.metadata,
        options,
        (error, response) => (error ? reject(this.failure(error, true)) : resolve(response as Responses[Name])),
      );
    });
  }

  /** The original is not kept as the cause, since it may hold the token. */
  private failure({ code, details, message }: Error & Partial<ServiceError>, isBeforeRun = false): FiresteelError {
    const text = this.connection.secrets.reduce((shown, secret) => shown.replaceAll(secret, "***"), details ?? message);
    const [, errorClass, reason] = SPARK_ERROR.exec(text) ?? [];
    if (errorClass) {
      const Failure = isBeforeRun && !DATA_ERROR.test(errorClass) ? BadCall : FiresteelError;
      return new Failure(errorClass, `Spark at ${this.address} says: ${reason}`);
    }
    const detail = text.split("\n")[0].replace(/[.\s]*Resolution note:.*|[.\s]+$/, "");
    return new FiresteelError("INVALID_INPUT", `${this.describe(code)}${detail && `: ${detail}`}.`);
  }

  private describe(code: status | undefined): string {
    const server = `Spark Connect server at ${this.address}`;
    if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) return `The ${server} refused access`;
    if (code !== status.UNAVAILABLE && code !== status.CANCELLED && code !== status.DEADLINE_EXCEEDED)
      return `The ${server} failed`;
    if (this.hasAnswered) return `The ${server} was lost midway, so any results are incomplete`;
    return `Cannot reach the ${server}${this.connection.usesTls ? " over TLS" : ""}`;
  }
}

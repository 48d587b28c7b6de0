/** The calls of one session on a Spark Connect server. Each is made once, and fails with gRPC's own error. */
import { randomUUID } from "node:crypto";
import { type ChannelOptions, Client, Metadata } from "@grpc/grpc-js";
import { fail } from "../../../runtime/errors.js";
import type { Connection } from "./connection-string.js";
import { credentialsOf } from "./credentials.js";
import { methodOf, type Responses, type SessionIds } from "./protocol.js";

/** How long to wait for a call that the run can do without. */
export const BRIEF_MS = 2000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Only a ping tells a server that has vanished from one that is busy. */
export function keepaliveOptions({ keepalive }: Connection): ChannelOptions {
  if (!keepalive.isEnabled) return {};
  return {
    "grpc.keepalive_time_ms": keepalive.timeMs,
    "grpc.keepalive_timeout_ms": keepalive.timeoutMs,
    "grpc.keepalive_permit_without_calls": Number(keepalive.withoutCalls),
  };
}

export class Channel {
  readonly address: string;
  hasAnswered = false;
  private readonly client: Client;
  private readonly metadata = new Metadata();
  private readonly sessionId: string;
  /** The server's own name for the session. It changes if the server has started again, or has let the session expire. */
  private serverSessionId: string | undefined;

  constructor(readonly connection: Connection) {
    const { host, port, headers, sessionId = randomUUID() } = connection;
    this.address = `${host}:${port}`;
    this.sessionId = sessionId;
    for (const [name, value] of headers) this.metadata.set(name, value);
    // With its scheme spelled out, a host named "unix" is still a host.
    this.client = new Client(`dns:${this.address}`, credentialsOf(connection), {
      "grpc.max_receive_message_length": -1,
      "grpc.service_config_disable_resolution": 1,
      "grpc.enable_http_proxy": Number(!LOOPBACK.test(host)),
      ...keepaliveOptions(connection),
      // A retry fails at once unless gRPC has connected again, so it must try about as often as we do.
      "grpc.initial_reconnect_backoff_ms": 100,
      "grpc.max_reconnect_backoff_ms": 2000,
    });
  }

  async ask<Name extends keyof Responses>(name: Name, body: object, patience = Infinity): Promise<Responses[Name]> {
    const { path, requestSerialize, responseDeserialize } = methodOf(name);
    const response = await new Promise<Responses[Name]>((resolve, reject) => {
      this.client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        this.requestOf(body),
        this.metadata,
        { deadline: Date.now() + patience },
        (error, response) => (error ? reject(error) : resolve(response as Responses[Name])),
      );
    });
    this.checkSession(response);
    return response;
  }

  async *stream(name: "ExecutePlan" | "ReattachExecute", body: object): AsyncGenerator<Responses["ExecutePlan"]> {
    const { path, requestSerialize, responseDeserialize } = methodOf(name);
    const request = this.requestOf(body);
    const call = this.client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.metadata,
    );
    try {
      for await (const response of call) {
        this.checkSession(response);
        yield response;
      }
    } finally {
      call.on("error", () => {}).cancel();
    }
  }

  close(): void {
    this.client.close();
  }

  /** Each request carries the server's own name for the session, so that the server refuses it if that session is gone. */
  private requestOf(body: object): object {
    const { sessionId, serverSessionId } = this;
    const { userId = "firesteel", userAgent } = this.connection;
    return { sessionId, serverSessionId, user: { userId }, client: userAgent, ...body };
  }

  private checkSession({ sessionId, serverSessionId }: SessionIds): void {
    this.hasAnswered = true;
    this.serverSessionId ||= serverSessionId;
    const isOtherSession = sessionId && sessionId !== this.sessionId;
    const hasRestarted = serverSessionId && serverSessionId !== this.serverSessionId;
    if (isOtherSession || hasRestarted) {
      const reason = `The session on Spark at ${this.address} changed midway, so any results are incomplete.`;
      fail("INVALID_HANDLE.SESSION_CHANGED", reason);
    }
  }
}

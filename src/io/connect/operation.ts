/**
 * One execution of a plan, which outlives a cut connection. The server keeps each response until it is released, so a new
 * stream can go on from the last one that was received.
 */
import { randomUUID } from "node:crypto";
import type { ServiceError } from "@grpc/grpc-js";
import { BRIEF_MS, type Channel } from "./channel.js";
import type { Responses, WirePlan } from "./protocol.js";
import { Backoff, isRetriable } from "./retries.js";

type Response = Responses["ExecutePlan"];

/** A stream that ends sooner than this, with no response, is at fault. Spark ends an idle one after two minutes. */
const SHORTEST_IDLE_STREAM_MS = 500;

function says(error: unknown, errorClass: string): boolean {
  return (error as Partial<ServiceError>).details?.includes(`[INVALID_HANDLE.${errorClass}]`) === true;
}

export class RemoteOperation {
  /** A server runs a plan only once under one name, however often it is sent. */
  private readonly operationId = randomUUID();
  private last: Response | undefined;
  private isReleasing = false;
  private ending: Promise<unknown> | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly plan: WirePlan,
  ) {}

  /** Each response, once and in order. */
  async *responses(): AsyncGenerator<Response> {
    const backoff = new Backoff(this.channel);
    // Whether the server may have the plan already, so that the next stream must reattach.
    let mayHaveArrived = false;
    while (!this.ending) {
      const before = this.last;
      const start = performance.now();
      try {
        for await (const response of mayHaveArrived ? this.reattach() : this.start()) {
          this.last = response;
          if (response.complete) return;
          backoff.reset();
          this.releaseReceived();
          yield response;
        }
        if (!this.canResume) return;
        mayHaveArrived = true;
        const isBroken = this.last === before && performance.now() - start < SHORTEST_IDLE_STREAM_MS;
        if (isBroken) await backoff.after(new Error("It ended the result early"));
      } catch (error) {
        // Only the server can say whether the plan reached it before the connection was cut.
        const neverArrived = !this.last && says(error, "OPERATION_NOT_FOUND");
        const triesAgain = neverArrived || isRetriable(error) || says(error, "OPERATION_ALREADY_EXISTS");
        if (!triesAgain || !this.canResume) throw error;
        mayHaveArrived = !neverArrived;
        await backoff.after(error);
      }
    }
    throw new Error("The run was stopped");
  }

  /** Stops the server's work, and frees what it has kept. If that fails, the server does so itself in time. */
  end(): Promise<unknown> {
    this.ending ??= this.release({ all: {} });
    return this.ending;
  }

  /** Spark 3.4 gives its responses no ids, and ends a result by ending its stream. */
  private get canResume(): boolean {
    return this.last === undefined || this.last.responseId !== undefined;
  }

  private start(): AsyncIterable<Response> {
    const { operationId, plan } = this;
    return this.channel.stream("ExecutePlan", { operationId, plan, options: [{ reattach: { isOn: true } }] });
  }

  private reattach(): AsyncIterable<Response> {
    return this.channel.stream("ReattachExecute", { operationId: this.operationId, after: this.last?.responseId });
  }

  /** One such call is made at a time, since each covers all the responses before it. */
  private releaseReceived(): void {
    if (this.isReleasing || this.ending || !this.canResume) return;
    this.isReleasing = true;
    void this.release({ until: { responseId: this.last?.responseId } }).then(() => {
      this.isReleasing = false;
    });
  }

  private release(extent: object): Promise<unknown> {
    return this.channel.ask("ReleaseExecute", { operationId: this.operationId, ...extent }, BRIEF_MS).catch(() => {});
  }
}

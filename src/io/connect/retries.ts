/** Which failures of a call are worth a retry, and how long to wait before one. */
import { setTimeout } from "node:timers/promises";
import { type ServiceError, status } from "@grpc/grpc-js";
import type { Channel } from "./channel.js";
import { detailOf } from "./protocol.js";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 4000;
/** A server may ask for a longer pause, up to the ten minutes that Spark's own clients grant. */
const LONGEST_ASKED_PAUSE_MS = 600_000;
/** The pauses add up to about 3 seconds for a server that has never answered, since its address may be wrong. */
const RETRIES_AT_FIRST = 6;
/** These add up to about 30 seconds. */
const RETRIES_MIDWAY = 13;

/** Whether it is the connection that failed, and not the server's work. */
export function isTransient(error: unknown): boolean {
  const { code, details = "" } = error as Partial<ServiceError>;
  // A proxy may reset a stream, and Spark drops one when it thinks that another has taken its place.
  const isDropped = code === status.INTERNAL && /^Received RST_STREAM|\[INVALID_CURSOR\.DISCONNECTED\]/.test(details);
  return code === status.UNAVAILABLE || code === status.CANCELLED || isDropped;
}

/** The pause that the server asks for, if it says that the call should be tried again. */
function askedPauseOf(error: unknown): number | undefined {
  const info = detailOf(error, "RetryInfo");
  if (!info) return undefined;
  const { seconds = 0, nanos = 0 } = info.delay ?? {};
  return Math.min(1000 * seconds + Math.ceil(nanos / 1e6), LONGEST_ASKED_PAUSE_MS);
}

export function isRetriable(error: unknown): boolean {
  return isTransient(error) || askedPauseOf(error) !== undefined;
}

/** Each pause is twice as long as the last, unless the server asks for more. */
export function pauseAfter(error: unknown, retries: number): number {
  const doubled = Math.min(FIRST_PAUSE_MS * 2 ** retries, LONGEST_PAUSE_MS);
  return Math.max(doubled, askedPauseOf(error) ?? 0);
}

/** The pauses between the attempts at one call. */
export class Backoff {
  private retries = 0;

  constructor(private readonly channel: Channel) {}

  /** Waits until the next attempt is due. If there is to be none, it throws the error of the last. */
  async after(error: unknown): Promise<void> {
    const hasAnswered = this.channel.hasAnswered || askedPauseOf(error) !== undefined;
    const mostRetries = hasAnswered ? RETRIES_MIDWAY : RETRIES_AT_FIRST;
    if (this.retries >= mostRetries) throw error;
    const pause = pauseAfter(error, this.retries);
    this.retries++;
    await setTimeout(pause);
  }

  reset(): void {
    this.retries = 0;
  }
}

/** Makes a call that does no harm if it is repeated. */
export async function withRetries<T>(channel: Channel, call: () => Promise<T>): Promise<T> {
  for (const backoff = new Backoff(channel); ; ) {
    try {
      return await call();
    } catch (error) {
      if (!isRetriable(error)) throw error;
      await backoff.after(error);
    }
  }
}

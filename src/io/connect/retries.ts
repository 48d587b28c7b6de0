/** Which failures of a call are worth a retry, and how long to wait before one. */
import { setTimeout } from "node:timers/promises";
import { type ServiceError, status } from "@grpc/grpc-js";
import type { Channel } from "./channel.js";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 4000;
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

/** The pauses between the attempts at one call. Each is twice as long as the last. */
export class Backoff {
  private retries = 0;

  constructor(private readonly channel: Channel) {}

  /** Waits until the next attempt is due. If there is to be none, it throws the error of the last. */
  async after(error: unknown): Promise<void> {
    if (this.retries >= (this.channel.hasAnswered ? RETRIES_MIDWAY : RETRIES_AT_FIRST)) throw error;
    await setTimeout(Math.min(FIRST_PAUSE_MS * 2 ** this.retries++, LONGEST_PAUSE_MS));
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
      if (!isTransient(error)) throw error;
      await backoff.after(error);
    }
  }
}

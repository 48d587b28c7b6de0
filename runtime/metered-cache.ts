import { remember } from "./cache.js";
import { currentCall, DEFAULT_LIMITS, spend, stepsLeft } from "./limits.js";

interface MeteredEntry<T> {
  readonly value: T;
  /** What it took to make the value. */
  readonly steps: number;
  /** The id of the last call that paid for it. */
  paidBy: number;
}

function limitedKey(key: string): string {
  const { maxDepth, maxElements, maxSteps } = currentCall().limits;
  return `${maxDepth} ${maxElements} ${maxSteps} ${key}`;
}

/**
 * A cache for what may exceed a limit as it is made, such as a pattern. A call's outcome must not depend on the calls
 * before it. So each set of limits has entries of its own, and each call pays once for an entry, as if it had made it.
 */
export class MeteredCache<T> {
  private readonly unlimited = new Map<string, T>();
  private readonly limited = new Map<string, MeteredEntry<T>>();

  constructor(private readonly make: (key: string) => T) {}

  get(key: string): T {
    const { limits, callId } = currentCall();
    if (limits === DEFAULT_LIMITS) return remember(this.unlimited, key, this.make);
    const entry = remember(this.limited, limitedKey(key), () => {
      const before = stepsLeft();
      const value = this.make(key);
      return { value, steps: before === Infinity ? 0 : before - stepsLeft(), paidBy: callId };
    });
    if (entry.paidBy !== callId) spend(entry.steps);
    entry.paidBy = callId;
    return entry.value;
  }

  forget(key: string): void {
    this.unlimited.delete(key);
    this.limited.delete(limitedKey(key));
  }
}

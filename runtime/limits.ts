import { fail } from "./errors.js";
import type { StructValue, Value } from "./values.js";

export interface Limits {
  /** Characters in the text of an expression or a schema. */
  readonly maxLength: number;
  /** Nesting of expressions, of types, and of the JSON that functions parse. */
  readonly maxDepth: number;
  /** Elements of any array, map, string or binary that an expression builds. */
  readonly maxElements: number;
  /** Work and allocation for one row. Any finite value also makes regular expressions run in linear time. */
  readonly maxSteps: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxLength: 10_000_000,
  maxDepth: 256,
  maxElements: 10_000_000,
  maxSteps: Infinity,
};

export const UNTRUSTED_LIMITS: Limits = {
  maxLength: 20_000,
  maxDepth: 256,
  maxElements: 1_000_000,
  maxSteps: 5_000_000,
};

/** The limits of the call in progress, and the steps that it has left. */
export interface Meter {
  limits: Limits;
  steps: number;
}

const AT_REST: Readonly<Meter> = { limits: DEFAULT_LIMITS, steps: Infinity };

// Held here and not passed to each kernel, so that a function with the default limits pays nothing to set them.
const meter: Meter = { limits: DEFAULT_LIMITS, steps: Infinity };

/** Puts the limits in force, and returns what to give to `leaveLimits` afterwards. */
export function enterLimits(limits: Limits): Readonly<Meter> {
  const outer = meter.limits === DEFAULT_LIMITS ? AT_REST : { ...meter };
  meter.limits = limits;
  meter.steps = limits.maxSteps;
  return outer;
}

export function leaveLimits(outer: Readonly<Meter>): void {
  meter.limits = outer.limits;
  meter.steps = outer.steps;
}

export function withLimits<T>(limits: Limits, work: () => T): T {
  const outer = enterLimits(limits);
  try {
    return work();
  } finally {
    leaveLimits(outer);
  }
}

function exceeded(limit: keyof Limits, what: string): never {
  fail("LIMIT_EXCEEDED", `${what}: ${limit} is ${meter.limits[limit]}. Raise it with the option limits: { ${limit} }.`);
}

/**
 * Counts work, at about 50 ns a step. Every call of a kernel is already charged for the size of its arguments, so a
 * kernel spends only for work that grows faster than they do, or that is slow on small ones.
 */
export function spend(steps: number): void {
  meter.steps -= steps;
  if (meter.steps < 0) exceeded("maxSteps", "The expression takes too much work");
}

export function checkSize(count: number): void {
  if (count > meter.limits.maxElements) exceeded("maxElements", `A value would have ${count} elements`);
}

/** Call before building a value that can be much larger than the arguments. */
export function reserve(count: number): void {
  checkSize(count);
  spend(count);
}

export function checkDepth(depth: number, what: string): void {
  if (depth > meter.limits.maxDepth) exceeded("maxDepth", `${what} is nested too deeply`);
}

export function checkLength(length: number, what: string): void {
  if (length > meter.limits.maxLength) exceeded("maxLength", `${what} is too long`);
}

/** For an entry of a `Map` or a `Set`. */
export const STEPS_PER_ENTRY = 4;

export function weighText(text: string): string {
  spend(text.length);
  return text;
}

/** For arrays nested so deep around values of a fixed size, which need not be looked at. */
export function weighArrays(array: readonly Value[], depth: number): Value {
  spend(1 + array.length);
  for (let i = 0; depth > 1 && i < array.length; i++)
    if (array[i] !== null) weighArrays(array[i] as Value[], depth - 1);
  return array;
}

/** Spends a step for each part of the value, as often as the part occurs in it, and returns the value. */
export function weigh(value: Value): Value {
  if (typeof value === "string" || value instanceof Uint8Array) spend(value.length);
  else if (value instanceof Map) {
    spend(value.size * STEPS_PER_ENTRY);
    for (const key of value.keys()) weigh(key);
    for (const part of value.values()) weigh(part);
  } else if (Array.isArray(value)) {
    spend(1 + value.length);
    for (let i = 0; i < value.length; i++) weigh(value[i]);
  } else if (typeof value === "object" && value !== null) {
    spend(1);
    for (const key in value) {
      spend(1);
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 removes only this spelling from a for-in loop.
      if (Object.prototype.hasOwnProperty.call(value, key)) weigh((value as StructValue)[key]);
    }
  }
  return value;
}

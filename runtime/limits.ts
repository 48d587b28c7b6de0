import { fail, NO_CLASSES, recovery, type Span } from "./errors.js";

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

/** All that a call within another sets aside, and puts back. */
interface OuterCall extends Readonly<Meter> {
  readonly callId: number;
  readonly recoveredClasses: readonly string[];
}

const AT_REST: OuterCall = { limits: DEFAULT_LIMITS, steps: Infinity, callId: 0, recoveredClasses: NO_CLASSES };

// Held here and not passed to each kernel, so that a function with the default limits pays nothing to set them.
const meter = { limits: DEFAULT_LIMITS, steps: Infinity, callId: 0, lastCallId: 0 };

/** Puts the limits in force, and returns what to give to `leaveLimits` afterwards. */
export function enterLimits(limits: Limits): Readonly<Meter> {
  const outer: OuterCall = isLimited()
    ? { limits: meter.limits, steps: meter.steps, callId: meter.callId, recoveredClasses: recovery.classes }
    : AT_REST;
  meter.limits = limits;
  meter.steps = limits.maxSteps;
  meter.callId = ++meter.lastCallId;
  recovery.classes = NO_CLASSES;
  return outer;
}

export function leaveLimits(outer: Readonly<Meter>): void {
  meter.limits = outer.limits;
  meter.steps = outer.steps;
  meter.callId = (outer as OuterCall).callId;
  recovery.classes = (outer as OuterCall).recoveredClasses;
}

/** The limits in force, and an id that tells the call in progress from every other. */
export function currentCall(): { readonly limits: Limits; readonly callId: number } {
  return meter;
}

export function withLimits<T>(limits: Limits, work: () => T): T {
  const outer = enterLimits(limits);
  try {
    return work();
  } finally {
    leaveLimits(outer);
  }
}

/**
 * Whether a call is in progress that has other limits, or that is within an `attempt`. A getter of its row may have
 * called a function that must take on neither.
 */
export function isLimited(): boolean {
  return meter.limits !== DEFAULT_LIMITS || recovery.classes !== NO_CLASSES;
}

export function withDefaultLimits<Args extends unknown[], T>(work: (...args: Args) => T, ...args: Args): T {
  return withLimits(DEFAULT_LIMITS, () => work(...args));
}

function exceeded(limit: keyof Limits, what: string, span?: Span): never {
  fail(
    "LIMIT_EXCEEDED",
    `${what}: ${limit} is ${meter.limits[limit]}. Raise it with the option limits: { ${limit} }.`,
    span,
  );
}

/**
 * Counts work, at about 50 ns a step. Every call of a kernel is already charged for the size of its arguments, so a
 * kernel spends only for work that grows faster than they do, or that is slow on small ones.
 */
export function spend(steps: number): void {
  meter.steps -= steps;
  if (meter.steps < 0) exceeded("maxSteps", "The expression takes too much work");
}

export function stepsLeft(): number {
  return meter.steps;
}

export function checkSize(count: number): void {
  if (count > meter.limits.maxElements) exceeded("maxElements", `A value would have ${count} elements`);
}

export function checkRows(count: number, span?: Span): void {
  if (count > meter.limits.maxElements) exceeded("maxElements", "Too many rows are made", span);
}

/** For each limit, the lower of the two. */
export function tighter(a: Limits, b: Limits): Limits {
  if (a === b) return a;
  return {
    maxLength: Math.min(a.maxLength, b.maxLength),
    maxDepth: Math.min(a.maxDepth, b.maxDepth),
    maxElements: Math.min(a.maxElements, b.maxElements),
    maxSteps: Math.min(a.maxSteps, b.maxSteps),
  };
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

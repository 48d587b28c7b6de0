import type { Expression } from "estree";
import { attempt } from "../../runtime/attempt.js";
import type { Range } from "../../runtime/numbers/integers.js";
import type { Data, Kernel } from "../../runtime/prepared.js";
import type { Value } from "../../runtime/values.js";

export type OperatorSymbol = "+" | "-" | "*" | "/" | "=" | "<" | "<=" | ">" | ">=";

/** What a call does, and all that the optimiser and the back ends know of it. */
export interface Operation {
  /** For `explain`. */
  readonly name: string;
  readonly kernel: Kernel;
  /** The kernel is given NULL arguments. Otherwise the first NULL makes the result NULL, and the rest are not evaluated. */
  readonly acceptsNull?: boolean;
  /** The kernel may return NULL. */
  readonly returnsNull?: boolean;
  /** The kernel takes all its arguments as one array. */
  readonly variadic?: boolean;
  /** The kernel never fails, not even on a limit, but for `maxSteps`, which any call counts towards. */
  readonly neverFails?: boolean;
  /** Two calls with the same arguments may differ, so that a call is never folded, shared, moved or dropped. */
  readonly volatile?: boolean;
  /** For a volatile call whose values Spark's own run would not repeat: what they come from. */
  readonly varies?: "clock" | "random";
  /** It is volatile, and what it gives depends on its calls for the earlier rows, so one function must see all the rows. */
  readonly hasState?: boolean;
  /** The result is an object of the caller's own, such as a Date, so a call is never folded or shared. */
  readonly fresh?: boolean;
  /** Error classes that make the result NULL instead. */
  readonly nullOn?: readonly string[];
  /** Of its two operands the second is evaluated first, as in Spark's division. */
  readonly rightToLeft?: boolean;
  /** The result is no SQL value, but a static argument for another kernel. */
  readonly prepares?: boolean;
  /** The place of an argument, an array, that the kernel only searches, and takes as an `ArrayIndex` too. */
  readonly searches?: number;
  /** Another value for a constant argument, with which the call does less but is right in these fields or at these indexes. */
  readonly prune?: (used: readonly number[]) => readonly [place: number, constant: Data];
  /** Code for a count whose only use is to tell whether it is below this bound. It need be right in nothing else. */
  readonly nearEnough?: (bound: number) => Inline;
  /** What gives the same result by changing the first argument, which nothing else can see. */
  readonly inPlace?: Pick<Operation, "kernel" | "inline">;
  readonly inline?: Inline;
  /** What the kernel does to two numbers that are not NaN, wherever that gives a boolean or a number of its type's range. */
  readonly operator?: OperatorSymbol;
  /** As its first argument rises, the result never turns: it only rises, or only falls. Any other argument is static. */
  readonly isMonotonic?: boolean;
  /** The result is whether the argument is one of these values. */
  readonly among?: readonly Value[];
  /** The range of an integer result, from those of the arguments, if nothing overflows. */
  readonly bounds?: (...ranges: Range[]) => Range;
}

/**
 * Code that stands in for a kernel that takes constant time. It is used where `when` holds of the arguments and
 * the result `fits`; the kernel is called for the rest.
 */
export interface Inline {
  /** Each argument is evaluated once, however often the code mentions it. */
  readonly code: (...args: Expression[]) => Expression;
  readonly when?: (...args: Expression[]) => Expression;
  /** The code computes on plain numbers, and is right where its result is an integer in this range. */
  readonly fits?: Range;
}

/** An operation that never fails, and whose code always stands in for its kernel. */
export function inlined(name: string, kernel: Kernel, code: Inline["code"]): Operation {
  return { name, kernel, neverFails: true, inline: { code } };
}

/** Whether the result may be NULL though no argument is. */
export function givesNull({ returnsNull, nullOn }: Operation): boolean {
  return returnsNull === true || nullOn !== undefined;
}

function invoke(kernel: Kernel, args: readonly unknown[]): unknown {
  return (kernel as (...args: unknown[]) => unknown)(...args);
}

/** Calls the operation's kernel on arguments that have been evaluated. */
export function apply({ kernel, variadic, nullOn }: Operation, args: readonly unknown[]): Value {
  const given = variadic ? [args] : args;
  return (nullOn ? attempt(nullOn, invoke, kernel, given) : invoke(kernel, given)) as Value;
}

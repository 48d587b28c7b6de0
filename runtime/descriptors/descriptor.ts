import type { Reader } from "../boundary/read-nested.js";
import type { OutputChoice } from "../boundary/write.js";
import type { Hasher } from "../hashes/values.js";
import type { KeyFunction } from "../keys.js";
import type { Range } from "../numbers/integers.js";
import type { Ordering } from "../ordering.js";
import type { Method } from "../prepared.js";
import type { Display, DisplayStyle } from "../text/display.js";
import type { ValueFunction } from "../values.js";

/**
 * How a type's values are read, returned, compared, hashed, weighed and shown. No part is optional, so a kind that lacks
 * one does not compile. Behaviour is given as methods, which name kernels, so that a built module imports only the
 * methods that it calls and no descriptor. Only a reader is ever given NULL.
 */
export interface Descriptor {
  /** The name in Spark's schema JSON and in `printSchema`. `formatType` gives the SQL. */
  readonly name: string;
  /** What holds a value in kernels. "number" includes the bigint of a large `Long`. */
  readonly form: "null" | "boolean" | "number" | "string" | "object";
  /** For an exact number: an integer, an unscaled decimal, or a count of days, months or microseconds. */
  readonly range: Range | undefined;

  /** Checks a caller's value, and gives it in the form that kernels use. */
  readonly read: (timeZone: string) => Method<Reader>;
  /** Whether a caller's usual value is in that form already, so that generated code need only test it. */
  readonly isReadInPlace: boolean;
  /**
   * Converts a result to the form that a caller gets, if that differs. The parts of a nested value are converted first.
   * `isKey` says that the value is to be the key of an object.
   */
  readonly write: (output: OutputChoice, isKey?: boolean) => Method<ValueFunction<unknown>> | undefined;
  /** The TypeScript types of what is read and of what is written. */
  readonly inputType: () => string;
  readonly resultType: (output: OutputChoice) => string;

  /** Undefined if values cannot be compared. Two values are equal where this gives zero. */
  readonly order: Method<Ordering> | undefined;
  /** Gives one key to values that are equal. Undefined if `Map` and `Set` tell them apart rightly as they are. */
  readonly key: Method<KeyFunction> | undefined;
  /** Undefined if Spark does not hash the type. */
  readonly hash: Method<Hasher> | undefined;
  /** Spends steps for the value's size, and returns the value. Undefined if all values have one size. */
  readonly weigh: Method<ValueFunction<unknown>> | undefined;

  readonly display: (style: DisplayStyle) => Method<Display>;
}

/** Mathematical functions that need more than an operator. */
import type { Long } from "../values.js";
import { doubleToInteger } from "./casts.js";
import { type Bits, modulus, wrap } from "./integers.js";
import { add, multiply, remainder } from "./long.js";

/** A function of JavaScript's `Math` that takes one number, and gives what Java's does but for the last digit. */
export type MathName =
  | `${"a" | ""}${"sin" | "cos" | "tan"}${"h" | ""}`
  | `log${"" | "10" | "1p"}`
  | "exp"
  | "expm1"
  | "sqrt"
  | "cbrt"
  | "sign";

export function applyMath(value: number, name: MathName): number {
  return Math[name](value);
}

/** A quotient that is infinite or NaN where the divisor is zero. */
export function ratio(a: number, b: number): number {
  return a / b;
}

export function hypotenuse(a: number, b: number): number {
  // `Math.hypot` is slow, and is needed only where a square overflows or underflows.
  const plain = Math.sqrt(a * a + b * b);
  return plain > 1e-150 && plain < 1e150 ? plain : Math.hypot(a, b);
}

export function angleOf(y: number, x: number): number {
  // Spark makes no difference here between -0.0 and 0.0.
  return Math.atan2(y + 0, x + 0);
}

export function isNotANumber(value: number): boolean {
  return Number.isNaN(value);
}

export function factorial(n: number): Long | null {
  if (n < 0 || n > 20) return null;
  let product: Long = 1;
  for (let factor = 2; factor <= n; factor++) product = multiply(product, factor);
  return product;
}

/** The sum of two negative integers wraps around at `bits`, even in ANSI mode. Decimals have no `bits`. */
export function positiveRemainder(a: Long, b: Long, bits?: Bits): Long {
  const rest = remainder(a, modulus(b));
  if (rest >= 0) return rest;
  const sum = add(rest, b);
  return remainder(bits ? wrap(sum, bits) : sum, b);
}

export function positiveFloatingRemainder(a: number, b: number, single: boolean): number {
  const rest = a % modulus(b);
  const sum = single ? Math.fround(rest + b) : rest + b;
  return rest < 0 ? sum % b : rest;
}

export function widthBucket(given: Long, from: Long, to: Long, count: Long): Long | null {
  const value = Number(given);
  const start = Number(from);
  const end = Number(to);
  if (count <= 0 || count === 2n ** 63n - 1n || Number.isNaN(value)) return null;
  if (start === end || !Number.isFinite(start) || !Number.isFinite(end)) return null;
  if (start < end ? value < start : value > start) return 0;
  if (start < end ? value >= end : value <= end) return add(count, 1);
  const position = (Number(count) * (value - start)) / (end - start);
  const bucketsBefore = doubleToInteger(position, "bigint", false);
  return wrap(add(bucketsBefore, 1), 64);
}

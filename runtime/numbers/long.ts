/** Exact arithmetic of any size, on plain numbers until a result is no longer a safe integer. */
import type { Long } from "../values.js";

export function toLong(value: bigint): Long {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

export function add(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return toLong(BigInt(a) + BigInt(b));
}

export function subtract(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return toLong(BigInt(a) - BigInt(b));
}

export function multiply(a: Long, b: Long): Long {
  // Adding zero turns the -0 of `0 * -1` into 0.
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  return toLong(BigInt(a) * BigInt(b));
}

export function negate(a: Long): Long {
  return typeof a === "number" ? 0 - a : -a;
}

export function magnitude(a: Long): Long {
  if (typeof a === "number") return Math.abs(a);
  return a < 0n ? -a : a;
}

/** The quotient, rounded toward zero. */
export function quotient(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  return toLong(BigInt(a) / BigInt(b));
}

/** The remainder, with the sign of the dividend. */
export function remainder(a: Long, b: Long): Long {
  // `%` is slow past 32 bits. The quotient of safe integers is never rounded as far as the next whole number.
  if (typeof a === "number" && typeof b === "number") return a - Math.trunc(a / b) * b + 0;
  return toLong(BigInt(a) % BigInt(b));
}

export type Rounding = "down" | "floor" | "ceiling" | "half-up" | "half-even";

/** Whether a quotient that is not whole goes away from zero. `pastHalf` has the sign of its fraction less a half. */
function goesAway(rounding: Rounding, isNegative: boolean, pastHalf: number, whole: Long): boolean {
  if (rounding === "half-up") return pastHalf >= 0;
  if (rounding === "half-even") return pastHalf > 0 || (pastHalf === 0 && remainder(whole, 2) !== 0);
  return isNegative ? rounding === "floor" : rounding === "ceiling";
}

function divideBigints(a: bigint, b: bigint, rounding: Rounding): Long {
  if (rounding === "half-up" && a > 0n && b > 0n) return toLong((a + (b >> 1n)) / b);
  const whole = a / b;
  const rest = rounding === "down" ? 0n : a % b;
  if (rest === 0n) return toLong(whole);
  const isNegative = a < 0n !== b < 0n;
  const twice = rest < 0n ? rest * -2n : rest * 2n;
  const size = b < 0n ? -b : b;
  let pastHalf = 0;
  if (twice > size) pastHalf = 1;
  else if (twice < size) pastHalf = -1;
  if (!goesAway(rounding, isNegative, pastHalf, whole)) return toLong(whole);
  return toLong(isNegative ? whole - 1n : whole + 1n);
}

export function divideRounding(a: Long, b: Long, rounding: Rounding): Long {
  if (typeof a !== "number" || typeof b !== "number") return divideBigints(BigInt(a), BigInt(b), rounding);
  const whole = Math.trunc(a / b) + 0;
  const rest = Math.abs(a - whole * b);
  const isNegative = a < 0 !== b < 0;
  const isAway = rest > 0 && goesAway(rounding, isNegative, 2 * rest - Math.abs(b), whole);
  if (!isAway) return whole;
  return isNegative ? whole - 1 : whole + 1;
}

const POWERS_OF_TEN = Array.from({ length: 80 }, (_, n) => toLong(10n ** BigInt(n)));

export function powerOfTen(exponent: number): Long {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

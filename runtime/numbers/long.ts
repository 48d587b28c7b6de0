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
  return add(a, negate(b));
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
  return a < 0 ? -a : a;
}

/** The quotient, rounded toward zero. */
export function quotient(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  return toLong(BigInt(a) / BigInt(b));
}

/** The remainder, with the sign of the dividend. */
export function remainder(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number") return (a % b) + 0;
  return toLong(BigInt(a) % BigInt(b));
}

export type Rounding = "down" | "floor" | "ceiling" | "half-up" | "half-even";

export function divideRounding(a: Long, b: Long, rounding: Rounding): Long {
  const whole = quotient(a, b);
  const rest = remainder(a, b);
  if (rest === 0 || rounding === "down") return whole;
  const away = a < 0 === b < 0 ? 1 : -1;
  if (rounding === "floor") return away < 0 ? add(whole, away) : whole;
  if (rounding === "ceiling") return away > 0 ? add(whole, away) : whole;
  const pastHalf = subtract(magnitude(rest), subtract(magnitude(b), magnitude(rest)));
  const tieGoesAway = rounding === "half-up" || remainder(whole, 2) !== 0;
  return pastHalf > 0 || (pastHalf === 0 && tieGoesAway) ? add(whole, away) : whole;
}

const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 80 }, (_, n) => toLong(10n ** BigInt(n)));

export function powerOfTen(exponent: number): Long {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

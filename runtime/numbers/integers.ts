/** Arithmetic on integers of a fixed width: it fails on overflow in ANSI mode, and wraps around otherwise. */
import { fail } from "../errors.js";
import type { Long } from "../values.js";
import { add, multiply, quotient, remainder, subtract, toLong } from "./long.js";

export type Bits = 8 | 16 | 32 | 64;

export const BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 } as const;

/** The least and the greatest value of an integer. */
export type Range = readonly [number, number];

export function rangeOfBits(bits: Bits): Range {
  return [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

export function fitsBits(value: Long, bits: Bits): boolean {
  if (bits === 64) return typeof value === "number" || BigInt.asIntN(64, value) === value;
  return typeof value === "number" && (value << (32 - bits)) >> (32 - bits) === value;
}

/** The low bits of the value, as Java's narrowing conversions keep them. */
export function wrap(value: Long, bits: Bits): Long {
  if (typeof value === "bigint") return toLong(BigInt.asIntN(bits, value));
  return bits === 64 ? value : (value << (32 - bits)) >> (32 - bits);
}

export function overflow(value: Long, bits: Bits, code = "ARITHMETIC_OVERFLOW"): never {
  fail(code, `The result, ${value}, overflows a ${bits}-bit integer. Cast to a wider type, or use a try_ function.`);
}

/** Spark has a class of its own for an operator between two small integers. */
function operatorOverflow(value: Long, bits: Bits): never {
  overflow(value, bits, bits < 32 ? "BINARY_ARITHMETIC_OVERFLOW" : undefined);
}

export function narrow(value: Long, bits: Bits, ansi: boolean, refuse = operatorOverflow): Long {
  if (fitsBits(value, bits)) return value;
  return ansi ? refuse(value, bits) : wrap(value, bits);
}

/** As `subtractIntegers`, for `0 - value`. */
export function negateInteger(zero: Long, value: Long, bits: Bits, ansi: boolean): Long {
  return narrow(subtract(zero, value), bits, ansi, overflow);
}

export function addIntegers(a: Long, b: Long, bits: Bits, ansi: boolean): Long {
  return narrow(add(a, b), bits, ansi);
}

export function subtractIntegers(a: Long, b: Long, bits: Bits, ansi: boolean): Long {
  return narrow(subtract(a, b), bits, ansi);
}

export function multiplyIntegers(a: Long, b: Long, bits: Bits, ansi: boolean): Long {
  return narrow(multiply(a, b), bits, ansi);
}

export function divideIntegers(a: Long, b: Long, ansi: boolean): Long {
  return narrow(quotient(a, divisor(b)), 64, ansi);
}

export function integerRemainder(a: Long, b: Long): Long {
  return remainder(a, modulus(b));
}

export function divisor<T extends Long>(value: T): T {
  return value === 0 ? fail("DIVIDE_BY_ZERO", "Division by zero. Use try_divide to get NULL instead.") : value;
}

export function modulus<T extends Long>(value: T): T {
  return value === 0 ? fail("REMAINDER_BY_ZERO", "Remainder by zero. Use try_mod to get NULL instead.") : value;
}

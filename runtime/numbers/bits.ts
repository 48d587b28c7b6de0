/** Operations on the bits of integers, in two's complement. */
import { fail } from "../errors.js";
import type { Long } from "../values.js";
import type { Bits } from "./integers.js";
import { subtract, toLong } from "./long.js";

const WORD = 2 ** 32;

/** The low 32 bits of a BIGINT, signed. */
export function lowWord(value: Long): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

export function highWord(value: Long): number {
  return typeof value === "number" ? Math.floor(value / WORD) : Number(value >> 32n);
}

export function fromWords(high: number, low: number): Long {
  const value = high * WORD + (low >>> 0);
  return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) + BigInt(low >>> 0);
}

export function bitwiseAnd(a: Long, b: Long): Long {
  return fromWords(highWord(a) & highWord(b), lowWord(a) & lowWord(b));
}

export function bitwiseOr(a: Long, b: Long): Long {
  return fromWords(highWord(a) | highWord(b), lowWord(a) | lowWord(b));
}

export function bitwiseXor(a: Long, b: Long): Long {
  return fromWords(highWord(a) ^ highWord(b), lowWord(a) ^ lowWord(b));
}

export function bitwiseNot(value: Long): Long {
  return subtract(-1, value);
}

// As in Java, a shift takes its count modulo the width.

export function shiftLeft(value: Long, count: number, bits: Bits): Long {
  return bits < 64 ? (value as number) << count : toLong(BigInt.asIntN(64, BigInt(value) << BigInt(count & 63)));
}

export function shiftRight(value: Long, count: number, bits: Bits): Long {
  return bits < 64 ? (value as number) >> count : toLong(BigInt(value) >> BigInt(count & 63));
}

export function shiftRightUnsigned(value: Long, count: number, bits: Bits): Long {
  if (bits < 64) return ((value as number) >>> count) | 0;
  return toLong(BigInt.asIntN(64, BigInt.asUintN(64, BigInt(value)) >> BigInt(count & 63)));
}

function onesIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Spark counts in 64 bits, whatever the type. */
export function countBits(value: Long): number {
  return onesIn(highWord(value)) + onesIn(lowWord(value));
}

export function bitAt(value: Long, position: number, bits: Bits): number {
  if (position < 0 || position >= bits)
    fail("INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE", `There is no bit ${position}: they run from 0 to ${bits - 1}.`);
  return ((position < 32 ? lowWord(value) : highWord(value)) >>> position) & 1;
}

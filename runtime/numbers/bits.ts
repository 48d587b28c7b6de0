/** Operations on the bits of integers, in two's complement. */
import { fail } from "../errors.js";
import type { Long } from "../values.js";
import type { Bits } from "./integers.js";
import { subtract } from "./long.js";

const WORD = 2 ** 32;

/** A bigint is split and joined here, which is quicker than by arithmetic. */
const HALVES = new DataView(new ArrayBuffer(8));

function halfOf(value: bigint, offset: number): number {
  HALVES.setBigInt64(0, value);
  return HALVES.getInt32(offset);
}

/** The low 32 bits of a BIGINT, signed. */
export function lowWord(value: Long): number {
  return typeof value === "number" ? value | 0 : halfOf(value, 4);
}

export function highWord(value: Long): number {
  return typeof value === "number" ? Math.floor(value / WORD) : halfOf(value, 0);
}

export function fromWords(high: number, low: number): Long {
  const value = high * WORD + (low >>> 0);
  if (Number.isSafeInteger(value)) return value;
  HALVES.setInt32(0, high);
  HALVES.setInt32(4, low);
  return HALVES.getBigInt64(0);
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

// As in Java, a shift takes its count modulo the width. Shifting a word by one and then by `~count` shifts it by 32 - count,
// which a single shift cannot do where the count is 0.

export function shiftLeft(value: Long, count: number, bits: Bits): Long {
  if (bits < 64) return (value as number) << count;
  const low = lowWord(value);
  if (count & 32) return fromWords(low << count, 0);
  return fromWords((highWord(value) << count) | ((low >>> 1) >>> ~count), low << count);
}

/** The 64 bits moved to the right, with `fill` as each word that comes in from the left. */
function shiftWordsRight(value: Long, count: number, fill: number): Long {
  const high = count & 32 ? fill : highWord(value);
  const low = count & 32 ? highWord(value) : lowWord(value);
  return fromWords(((fill << 1) << ~count) | (high >>> count), ((high << 1) << ~count) | (low >>> count));
}

export function shiftRight(value: Long, count: number, bits: Bits): Long {
  return bits < 64 ? (value as number) >> count : shiftWordsRight(value, count, highWord(value) >> 31);
}

export function shiftRightUnsigned(value: Long, count: number, bits: Bits): Long {
  return bits < 64 ? ((value as number) >>> count) | 0 : shiftWordsRight(value, count, 0);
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
  const word = position < 32 ? lowWord(value) : highWord(value);
  return (word >>> position) & 1;
}

/** Strings and 64-bit integers, as the buffers of a column hold them. */
import { toLong } from "../numbers/long.js";
import { bytesToText } from "../text/utf8.js";
import { bytesIn } from "../typed-arrays.js";
import type { Long, Value } from "../values.js";
import type { NumberArray } from "./values.js";

const WORD = 2 ** 32;
/** An integer whose upper word is nearer to zero than this is a safe one. */
const SAFE_HIGH = 2 ** 21;
export const LAST_ASCII = 127;
/** Up to this length a loop is quicker than a call of the host. */
const SHORT = 32;
const CODES = Array.from({ length: SHORT + 1 }, (_, length) => Array.from({ length }, () => 0));

/** Gives a value from some bytes, and keeps none of them. */
export type BytesReader<T = Value> = (bytes: Uint8Array, start: number, end: number) => T;

/** Decodes UTF-8 to code units, if each character takes one byte or two, as the letters of European languages do. */
function withPairsJoined(codes: number[]): number[] | undefined {
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    const lead = codes[i];
    const startsPair = lead >= 0xc2 && lead < 0xe0;
    const isPair = startsPair && i + 1 < codes.length && (codes[i + 1] & 0xc0) === 0x80;
    if (lead > LAST_ASCII && !isPair) return undefined;
    if (isPair) i++;
    codes[count++] = isPair ? ((lead & 31) << 6) | (codes[i] & 63) : lead;
  }
  const units = CODES[count];
  for (let i = 0; i < count; i++) units[i] = codes[i];
  return units;
}

/** A byte that is not valid UTF-8 becomes U+FFFD. */
export function textBetween(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT) {
    const codes = CODES[end - start];
    let bits = 0;
    for (let i = 0; i < codes.length; i++) {
      codes[i] = bytes[start + i];
      bits |= codes[i];
    }
    const units = bits <= LAST_ASCII ? codes : withPairsJoined(codes);
    if (units) return String.fromCharCode(...units);
  }
  return bytesToText(bytes.subarray(start, end));
}

export function copyBetween(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.subarray(start, end));
}

/** Reads a little-endian integer of 64 bits. */
export function longAt(view: DataView, at: number): Long {
  const value = view.getInt32(at + 4, true) * WORD + view.getUint32(at, true);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : view.getBigInt64(at, true);
}

/** Reads a little-endian integer of 64 bits for each place in `numbers`. It gives another array if one is a bigint. */
export function readLongs(view: DataView, numbers: Float64Array): NumberArray {
  const { length } = numbers;
  for (let i = 0; i < length; i++) {
    const high = view.getInt32(8 * i + 4, true);
    if (high <= -SAFE_HIGH || high >= SAFE_HIGH) return Array.from({ length }, (_, at) => longAt(view, 8 * at));
    numbers[i] = high * WORD + view.getUint32(8 * i, true);
  }
  return numbers;
}

/** Reads an integer of 128 bits for each place in `numbers`, if all of them are safe ones, as most decimals are. */
export function readWideIntegers(view: DataView, numbers: Float64Array): Float64Array | undefined {
  for (let i = 0; i < numbers.length; i++) {
    const high = view.getInt32(16 * i + 4, true);
    const sign = high >> 31;
    const isNarrow = view.getInt32(16 * i + 8, true) === sign && view.getInt32(16 * i + 12, true) === sign;
    if (!isNarrow || high <= -SAFE_HIGH || high >= SAFE_HIGH) return undefined;
    numbers[i] = high * WORD + view.getUint32(16 * i, true);
  }
  return numbers;
}

export function unsignedLong(bits: Long): Long {
  return bits >= 0 ? bits : toLong(BigInt.asUintN(64, BigInt(bits)));
}

/** Little-endian integers in two's complement, each of so many 64-bit words. */
export function writeLongs(longs: ArrayLike<Long>, words: 1 | 2 = 1): Uint8Array {
  const halves = new Int32Array(2 * words * longs.length);
  const wholes = new BigInt64Array(halves.buffer);
  for (let i = 0; i < longs.length; i++) {
    const value = longs[i];
    const at = 2 * words * i;
    if (typeof value === "bigint") {
      wholes[words * i] = value;
      if (words > 1) wholes[words * i + 1] = value >> 64n;
      continue;
    }
    halves[at] = value;
    halves[at + 1] = Math.floor(value / WORD);
    if (value < 0) for (let half = 2; half < 2 * words; half++) halves[at + half] = -1;
  }
  return bytesIn(halves);
}

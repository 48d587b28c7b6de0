/** Numbers as digits in other bases. A negative number is written as its 64 bits. */
import { fail, quoted } from "../errors.js";
import type { Long } from "../values.js";
import { wrap } from "./integers.js";
import { add, magnitude, multiply, negate } from "./long.js";

const WRAP = 2n ** 64n;

/** 36 for a character that is a digit in no base. */
function digitOf(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 122 ? lower - 87 : 36;
}

export function inBase(value: Long, base: number): string {
  const unsigned = value < 0 ? BigInt(value) + WRAP : value;
  return unsigned.toString(base).toUpperCase();
}

/** Where the digits are odd in number, the first makes a byte by itself. */
export function bytesOfHex(text: string): Uint8Array | null {
  const odd = text.length % 2;
  const bytes = new Uint8Array((text.length + odd) / 2);
  for (let i = 0; i < text.length; i++) {
    const digit = digitOf(text.charCodeAt(i));
    if (digit >= 16) return null;
    const at = (i + odd) >> 1;
    bytes[at] = bytes[at] * 16 + digit;
  }
  return bytes;
}

/** The digits from `start` up to the first other character, as a BIGINT whose top bit is its sign. */
function leadingDigits(text: string, start: number, base: number, ansi: boolean): Long {
  let value: Long = 0;
  for (let i = start; i < text.length && digitOf(text.charCodeAt(i)) < base; i++) {
    value = add(multiply(value, base), digitOf(text.charCodeAt(i)));
    if (typeof value === "bigint" && value >= WRAP)
      return ansi ? fail("ARITHMETIC_OVERFLOW", `${quoted(text)} in base ${base} overflows 64 bits.`) : -1;
  }
  return wrap(value, 64);
}

/** A negative `to` asks for a result with a sign. */
export function convertBase(text: string, from: number, to: number, ansi: boolean): string | null {
  const start = text.search(/[^ ]/);
  if (start < 0 || Math.min(from, Math.abs(to)) < 2 || Math.max(from, Math.abs(to)) > 36) return null;
  const hasMinus = text[start] === "-";
  const value = leadingDigits(text, hasMinus ? start + 1 : start, from, ansi);
  if (to < 0) {
    const sign = hasMinus || value < 0 ? "-" : "";
    return sign + inBase(magnitude(value), -to);
  }
  if (!hasMinus) return inBase(value, to);
  return inBase(value < 0 ? -1 : negate(value), to);
}

/** The usual spellings of numbers and dates, read straight from bytes. Any other cell is left to `cellReader`. */
import { daysFromCivil, isValidDate } from "../../../../runtime/time/calendar.js";
import type { DataType } from "../../../../runtime/types.js";
import { COMMA, DOT, MINUS, ZERO } from "../ascii.js";
import { EXACT_DIGITS, POWERS_OF_TEN } from "../exact-digits.js";
import type { Reading } from "../format.js";
import type { Spelling } from "./spelling.js";

/** Gives NaN for a cell that is not plainly of its type. */
export type PlainReader = (bytes: Uint8Array, start: number, end: number) => number;

function digitsOf(bytes: Uint8Array, start: number, end: number): number {
  if (end <= start || end - start > EXACT_DIGITS) return NaN;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

/** Whether the cell starts with a zero that a number would drop. */
export function hasLeadingZero(bytes: Uint8Array, start: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  return bytes[first] === ZERO && (bytes[first + 1] - ZERO) >>> 0 <= 9;
}

function readLong(bytes: Uint8Array, start: number, end: number): number {
  return bytes[start] === MINUS ? 0 - digitsOf(bytes, start + 1, end) : digitsOf(bytes, start, end);
}

function readInt(bytes: Uint8Array, start: number, end: number): number {
  const value = readLong(bytes, start, end);
  return (value | 0) === value ? value : NaN;
}

function doubleReader(mark: number): PlainReader {
  return (bytes, start, end) => {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (end <= first || end - first > EXACT_DIGITS) return NaN;
    let digits = 0;
    let point = end - 1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      // There may be one decimal mark, with a digit on each side of it.
      if (digit >>> 0 <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === mark && at > first && at < point && point === end - 1) point = at;
      else return NaN;
    }
    const size = digits / POWERS_OF_TEN[end - 1 - point];
    return first > start ? -size : size;
  };
}

function readDate(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return NaN;
  const year = digitsOf(bytes, start, start + 4);
  const month = digitsOf(bytes, start + 5, start + 7);
  const day = digitsOf(bytes, start + 8, end);
  return year >= 1 && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : NaN;
}

/** A cell that it reads is also one that leaves a column of this type as it is, where types are inferred. */
export function plainReader({ kind }: DataType, { decimalMark }: Spelling, { dateFormat }: Reading): PlainReader {
  if (kind === "int") return readInt;
  if (kind === "bigint") return readLong;
  if (kind === "double") return doubleReader(decimalMark === "," ? COMMA : DOT);
  return kind === "date" && dateFormat === undefined ? readDate : () => NaN;
}

/**
 * Dates, timestamps and intervals in the ISO 8601 forms that rows and results use. Spark's two grammars, that of casts and
 * that of patterns, could read these too. This one is kept for speed: it takes under a third of the time of the first.
 */
import { fitsBits } from "../numbers/integers.js";
import { add, magnitude, multiply, negate, quotient, remainder, toLong } from "../numbers/long.js";
import type { Long } from "../values.js";
import {
  civilFromDays,
  dayOf,
  daysFromCivil,
  isValidDate,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsAt,
  timeAt,
  timeOfDay,
} from "./calendar.js";

const TWO_DIGITS = /* @__PURE__ */ Array.from({ length: 100 }, (_, n) => String(n).padStart(2, "0"));

export function padDigits(value: number, width: number): string {
  return width === 2 && value < 100 ? TWO_DIGITS[value] : String(value).padStart(width, "0");
}

const DASH = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;

/** The character code of the digit that is worth `place`. Text made from codes needs no joining, and is quick to use. */
function digit(value: number, place: number): number {
  return ZERO + (((value / place) | 0) % 10);
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  if (year < 0 || year > 9999)
    return `${year < 0 ? "-" : "+"}${padDigits(Math.abs(year), 4)}-${padDigits(month, 2)}-${padDigits(day, 2)}`;
  // biome-ignore format: one field a line
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1),
  );
}

/** `HH:mm:ss`, for microseconds since midnight. */
export function formatClock(time: number): string {
  const seconds = Math.floor(time / MICROS_PER_SECOND);
  return `${padDigits(Math.floor(seconds / 3600), 2)}:${padDigits(Math.floor(seconds / 60) % 60, 2)}:${padDigits(seconds % 60, 2)}`;
}

/** The fraction of a second with its point and no trailing zero, or nothing for a whole second. */
export function formatFraction(micros: number): string {
  const fraction = micros % MICROS_PER_SECOND;
  return fraction === 0 ? "" : `.${padDigits(fraction, 6)}`.replace(/0+$/, "");
}

export function formatLocalTimestamp(micros: Long): string {
  const time = timeOfDay(micros);
  const second = (time / MICROS_PER_SECOND) | 0;
  const hours = (second / 3600) | 0;
  const minutes = ((second / 60) | 0) % 60;
  const fraction = (time - second * MICROS_PER_SECOND) | 0;
  // biome-ignore format: one field a line
  return formatDate(dayOf(micros)) + String.fromCharCode(
    LETTER_T, digit(hours, 10), digit(hours, 1),
    COLON, digit(minutes, 10), digit(minutes, 1),
    COLON, digit(second % 60, 10), digit(second, 1),
    POINT, digit(fraction, 1e5), digit(fraction, 1e4), digit(fraction, 1e3),
    digit(fraction, 100), digit(fraction, 10), digit(fraction, 1),
  );
}

export function formatInstant(micros: Long): string {
  return `${formatLocalTimestamp(micros)}Z`;
}

function part(amount: Long, letter: string): string {
  return amount === 0 ? "" : `${amount}${letter}`;
}

export function formatPeriod(months: number): string {
  const size = Math.abs(months);
  return `${months < 0 ? "-" : ""}P${part(Math.floor(size / 12), "Y") + part(size % 12, "M") || "0D"}`;
}

export function formatDuration(micros: Long): string {
  const size = magnitude(micros);
  const rest = Number(remainder(size, MICROS_PER_HOUR));
  const hours = part(quotient(size, MICROS_PER_HOUR), "H");
  const minutes = part(Math.floor(rest / MICROS_PER_MINUTE), "M");
  const seconds =
    rest % MICROS_PER_MINUTE === 0 ? "" : `${Math.floor(rest / MICROS_PER_SECOND) % 60}${formatFraction(rest)}S`;
  return `${micros < 0 ? "-" : ""}PT${hours + minutes + seconds || "0S"}`;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Too large for any field of a date or a time. NaN would make V8 compute them all as doubles. */
const NOT_DIGITS = 10_000;

/** The number that the digits at this place spell. */
function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let i = start; i < start + count; i++) {
    const code = text.charCodeAt(i);
    if (!isDigit(code)) return NOT_DIGITS;
    value = value * 10 + code - ZERO;
  }
  return value;
}

function leadingDate(text: string): number | undefined {
  const year = digitsAt(text, 0, 4);
  const month = digitsAt(text, 5, 2);
  const day = digitsAt(text, 8, 2);
  const isDate = text[4] === "-" && text[7] === "-" && year >= 1 && year < NOT_DIGITS && isValidDate(year, month, day);
  return isDate ? daysFromCivil(year, month, day) : undefined;
}

export function parseDate(text: string): number | undefined {
  return text.length === 10 ? leadingDate(text) : undefined;
}

export function fractionToMicros(digits: string): number {
  return digitsAt(digits.padEnd(6, "0"), 0, 6);
}

/** The clock reading in the text, and the offset after it if there is one. Digits beyond the microsecond are dropped. */
export function parseTimestamp(text: string): { local: Long; offset: string | undefined } | undefined {
  const days = leadingDate(text);
  if (days === undefined) return undefined;
  if (text.length === 10) return { local: microsAt(days), offset: undefined };
  const hasSeconds = text[16] === ":";
  const hour = digitsAt(text, 11, 2);
  const minute = digitsAt(text, 14, 2);
  const second = hasSeconds ? digitsAt(text, 17, 2) : 0;
  if (!((text[10] === "T" || text[10] === " ") && text[13] === ":" && hour < 24 && minute < 60 && second < 60))
    return undefined;
  let time = timeAt(hour, minute, second);
  let end = hasSeconds ? 19 : 16;
  if (hasSeconds && text.length > 20 && (text[19] === "." || text[19] === ",") && isDigit(text.charCodeAt(20))) {
    let place = MICROS_PER_SECOND;
    while (++end < text.length && isDigit(text.charCodeAt(end))) {
      place = (place / 10) | 0;
      time += place * (text.charCodeAt(end) - ZERO);
    }
  }
  const offset = end < text.length ? text.slice(end) : undefined;
  const isOffset = offset === undefined || offset === "Z" || /^[+-]\d\d(?::?\d\d)?$/.test(offset);
  return isOffset ? { local: microsAt(days, time), offset } : undefined;
}

function total(amounts: readonly (string | undefined)[], units: readonly number[]): Long {
  return units.reduce<Long>((sum, unit, i) => add(sum, multiply(toLong(BigInt(amounts[i] ?? 0)), unit)), 0);
}

export function parsePeriod(text: string): number | undefined {
  const match = /^([+-]?)P(?=.)(?:(-?\d{1,10})Y)?(?:(-?\d{1,10})M)?(?:0D)?$/.exec(text);
  if (!match) return undefined;
  const size = total(match.slice(2), [12, 1]);
  const months = match[1] === "-" ? negate(size) : size;
  return fitsBits(months, 32) ? Number(months) : undefined;
}

export function parseDuration(text: string): Long | undefined {
  const form =
    /^([+-]?)P(?=.)(?:(\d{1,19})W)?(?:(\d{1,19})D)?(?:T(?=.)(?:(\d{1,19})H)?(?:(\d{1,19})M)?(?:(\d{1,19})(?:[.,](\d+))?S)?)?$/;
  const match = form.exec(text);
  if (!match) return undefined;
  const units = [7 * MICROS_PER_DAY, MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND];
  const size = add(total(match.slice(2), units), fractionToMicros(match[7] ?? ""));
  const micros = match[1] === "-" ? negate(size) : size;
  return fitsBits(micros, 64) ? micros : undefined;
}

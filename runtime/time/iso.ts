/**
 * Dates, timestamps and intervals in the ISO 8601 forms that rows and results use. Spark's two grammars, that of casts and
 * that of patterns, could read these too. This one is kept for speed: it takes under a third of the time of the first.
 */

import { fitsBits } from "../numbers/integers.js";
import { add, magnitude, multiply, negate, quotient, remainder, toLong } from "../numbers/long.js";
import { formatDecimals, padDigits } from "../numbers/whole-digits.js";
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

const SPACE = 32;
const COMMA = 44;
const DASH = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/** The character codes of the digits of a number below 100. Text made from codes needs no joining, and is quick to use. */
const TENS = Uint8Array.from({ length: 100 }, (_, n) => ZERO + n / 10);
const ONES = Uint8Array.from({ length: 100 }, (_, n) => ZERO + (n % 10));

/** The dates that were printed last, each at the place that its low bits give. Those of eleven years in a row all fit. */
const RECENT_DATES = 4096;
let recentDates: { readonly days: Float64Array; readonly texts: string[] } | undefined;

export function formatDate(days: number): string {
  recentDates ??= { days: new Float64Array(RECENT_DATES).fill(Number.NaN), texts: new Array(RECENT_DATES).fill("") };
  const place = days & (RECENT_DATES - 1);
  if (recentDates.days[place] !== days) {
    recentDates.texts[place] = printDate(days);
    recentDates.days[place] = days;
  }
  return recentDates.texts[place];
}

function printDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  if (year < 0 || year > 9999) {
    const sign = year < 0 ? "-" : "+";
    return `${sign}${padDigits(Math.abs(year), 4)}-${padDigits(month, 2)}-${padDigits(day, 2)}`;
  }
  const century = (year / 100) | 0;
  // biome-ignore format: one field a line
  return String.fromCharCode(
    TENS[century], ONES[century], TENS[year % 100], ONES[year % 100],
    DASH, TENS[month], ONES[month],
    DASH, TENS[day], ONES[day],
  );
}

/** `HH:mm:ss`, for microseconds since midnight. */
export function formatClock(time: number): string {
  const seconds = (time / MICROS_PER_SECOND) | 0;
  const hour = Math.floor(seconds / 3600);
  const minute = Math.floor(seconds / 60) % 60;
  return `${padDigits(hour, 2)}:${padDigits(minute, 2)}:${padDigits(seconds % 60, 2)}`;
}

/** The fraction of a second with its point and no trailing zero, or nothing for a whole second. */
export function formatFraction(micros: number): string {
  let fraction = Number(remainder(micros, MICROS_PER_SECOND)) | 0;
  if (fraction === 0) return "";
  let width = 6;
  for (; fraction % 10 === 0; width--) fraction /= 10;
  return formatDecimals(fraction, width);
}

export function formatInstant(micros: Long): string {
  const days = dayOf(micros);
  const time = timeOfDay(micros);
  const { year, month, day } = civilFromDays(days);
  if (year < 0 || year > 9999) return formatDate(days) + formatInstant(time).slice(10);
  const century = (year / 100) | 0;
  const seconds = (time / 1e6) | 0;
  const fraction = (time - seconds * 1e6) | 0;
  const hour = (seconds / 3600) | 0;
  const minute = ((seconds / 60) | 0) % 60;
  const hundredths = (fraction / 10_000) | 0;
  const finer = ((fraction / 100) | 0) % 100;
  // biome-ignore format: the date, the clock, and the fraction
  return String.fromCharCode(
    TENS[century], ONES[century], TENS[year % 100], ONES[year % 100], DASH, TENS[month], ONES[month], DASH, TENS[day], ONES[day],
    LETTER_T, TENS[hour], ONES[hour], COLON, TENS[minute], ONES[minute], COLON, TENS[seconds % 60], ONES[seconds % 60],
    POINT, TENS[hundredths], ONES[hundredths], TENS[finer], ONES[finer], TENS[fraction % 100], ONES[fraction % 100], LETTER_Z,
  );
}

export function formatLocalTimestamp(micros: Long): string {
  return formatInstant(micros).slice(0, -1);
}

function part(amount: Long, letter: string): string {
  return amount === 0 ? "" : `${amount}${letter}`;
}

export function formatPeriod(months: number): string {
  const size = Math.abs(months);
  const sign = months < 0 ? "-" : "";
  const parts = part(Math.floor(size / 12), "Y") + part(size % 12, "M");
  return `${sign}P${parts || "0D"}`;
}

export function formatDuration(micros: Long): string {
  const size = magnitude(micros);
  const rest = Number(remainder(size, MICROS_PER_HOUR));
  const hours = part(quotient(size, MICROS_PER_HOUR), "H");
  const minutes = part(Math.floor(rest / MICROS_PER_MINUTE), "M");
  const wholeSeconds = Math.floor(rest / MICROS_PER_SECOND) % 60;
  const seconds = rest % MICROS_PER_MINUTE === 0 ? "" : `${wholeSeconds}${formatFraction(rest)}S`;
  const sign = micros < 0 ? "-" : "";
  const parts = hours + minutes + seconds;
  return `${sign}PT${parts || "0S"}`;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Too large for any field of a date or a time. NaN would make V8 compute them all as doubles. */
const NOT_DIGITS = 10_000;

/** The number that the two digits at this place spell. The text is long enough to hold them. */
function pairAt(text: string, start: number): number {
  // The code of a digit differs from that of zero by its value, in its low bits alone.
  const tens = text.charCodeAt(start) ^ 48;
  const ones = text.charCodeAt(start + 1) ^ 48;
  return tens < 10 && ones < 10 ? tens * 10 + ones : NOT_DIGITS;
}

/** The date with which the text starts, whatever follows it. */
export function leadingDate(text: string): number | undefined {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  return year >= 1 && year < NOT_DIGITS && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

export function parseDate(text: string): number | undefined {
  return text.length === 10 ? leadingDate(text) : undefined;
}

export function fractionToMicros(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, "0"));
}

/** The microseconds in each of the first digits after the point. */
const PLACES = [100_000, 10_000, 1000, 100, 10, 1];

/** The microseconds that a point and digits spell, from the place after the seconds to `end`, or else -1. */
function fractionBefore(text: string, end: number): number {
  const mark = text.charCodeAt(19);
  if (end === 20 || (mark !== POINT && mark !== COMMA)) return -1;
  let micros = 0;
  for (let at = 20; at < end; at++) {
    const digit = text.charCodeAt(at) ^ ZERO;
    if (digit > 9) return -1;
    if (at < 26) micros += digit * PLACES[at - 20];
  }
  return micros;
}

/** The microseconds that `THH:mm`, with or without seconds, spells between a date and `end`, or else -1. */
function timeBefore(text: string, end: number): number {
  if (end !== 16 && (end < 19 || text.charCodeAt(16) !== COLON)) return -1;
  const separator = text.charCodeAt(10);
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = end > 16 ? pairAt(text, 17) : 0;
  const fraction = end > 19 ? fractionBefore(text, end) : 0;
  const isSeparated = (separator === LETTER_T || separator === SPACE) && text.charCodeAt(13) === COLON;
  const isInRange = hour < 24 && minute < 60 && second < 60 && fraction >= 0;
  return isSeparated && isInRange ? timeAt(hour, minute, second) + fraction : -1;
}

/** The clock reading that the text spells up to `end`. Digits beyond the microsecond are dropped. */
function readingBefore(text: string, end: number): Long | undefined {
  const days = leadingDate(text);
  const time = text.length === 10 ? 0 : timeBefore(text, end);
  return days === undefined || time < 0 ? undefined : microsAt(days, time);
}

function tripleAt(text: string, start: number): number {
  const last = text.charCodeAt(start + 2) ^ ZERO;
  return last < 10 ? pairAt(text, start) * 10 + last : NOT_DIGITS;
}

/** A short way for what most programs write: `yyyy-MM-ddTHH:mm:ssZ`, with a fraction of three or six digits or none. */
export function parseUtcTimestamp(text: string): Long | undefined {
  const { length } = text;
  const hasFraction = (length === 24 || length === 27) && text.charCodeAt(19) === POINT;
  if ((!hasFraction && length !== 20) || text.charCodeAt(length - 1) !== LETTER_Z) return undefined;
  const days = leadingDate(text);
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  const millis = hasFraction ? tripleAt(text, 20) : 0;
  const micros = length === 27 ? tripleAt(text, 23) : 0;
  const isClock = text.charCodeAt(10) === LETTER_T && text.charCodeAt(13) === COLON && text.charCodeAt(16) === COLON;
  const isInRange = hour < 24 && minute < 60 && second < 60 && millis < 1000 && micros < 1000;
  if (days === undefined || !isClock || !isInRange) return undefined;
  return microsAt(days, (((hour * 60 + minute) * 60 + second) * 1000 + millis) * 1000 + micros);
}

/** The clock reading in the text, and the offset after it if there is one. */
export function parseTimestamp(text: string): { local: Long; offset: string | undefined } | undefined {
  const isUtc = text[text.length - 1] === "Z";
  const local = readingBefore(text, isUtc ? text.length - 1 : text.length);
  if (local !== undefined) return { local, offset: isUtc ? "Z" : undefined };
  const offset = /[+-]\d\d(?::?\d\d)?$/.exec(text)?.[0];
  const before = offset === undefined ? undefined : readingBefore(text, text.length - offset.length);
  return before === undefined ? undefined : { local: before, offset };
}

/** The sum of the amounts, each of its own unit. */
export function total(amounts: readonly (string | undefined)[], units: readonly number[]): Long {
  return units.reduce<Long>((sum, unit, i) => {
    const amount = toLong(BigInt(amounts[i] ?? 0));
    return add(sum, multiply(amount, unit));
  }, 0);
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

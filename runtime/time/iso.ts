/** Dates, timestamps and intervals in the ISO 8601 forms that rows and results use. */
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
  timeOfDay,
} from "./calendar.js";

export function padDigits(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${padDigits(Math.abs(year), 4)}${month < 10 ? "-0" : "-"}${month}${day < 10 ? "-0" : "-"}${day}`;
}

/** `HH:mm:ss`, for microseconds since midnight. */
export function formatClock(time: number): string {
  const seconds = Math.floor(time / MICROS_PER_SECOND);
  return `${padDigits(Math.floor(seconds / 3600), 2)}:${padDigits(Math.floor(seconds / 60) % 60, 2)}:${padDigits(seconds % 60, 2)}`;
}

/** The fraction of a second with its point and no trailing zero, or nothing for a whole second. */
export function formatFraction(micros: number): string {
  return `.${padDigits(micros % MICROS_PER_SECOND, 6)}`.replace(/\.?0*$/, "");
}

export function formatLocalTimestamp(micros: Long): string {
  const time = timeOfDay(micros);
  return `${formatDate(dayOf(micros))}T${formatClock(time)}.${padDigits(time % MICROS_PER_SECOND, 6)}`;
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

/** The number that the digits at this place spell, or NaN. */
function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let i = start; i < start + count; i++) {
    const digit = text.charCodeAt(i) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  return value;
}

function leadingDate(text: string): number | undefined {
  const year = digitsAt(text, 0, 4);
  const month = digitsAt(text, 5, 2);
  const day = digitsAt(text, 8, 2);
  const isDate = text[4] === "-" && text[7] === "-" && year >= 1 && isValidDate(year, month, day);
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
  const match = /^.{10}(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/.exec(
    text,
  );
  if (days === undefined || !match) return undefined;
  const [, hour = 0, minute = 0, second = 0, fraction = "", offset] = match;
  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  return { local: microsAt(days, seconds * MICROS_PER_SECOND + fractionToMicros(fraction)), offset };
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

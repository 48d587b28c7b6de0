/** Readers for the values that rows give in another form than kernels use. */

import { doubleToDecimal, numeralToDecimal, parseNumeral, parseShortDecimal } from "../numbers/decimals.js";
import { multiply } from "../numbers/long.js";
import { MILLIS_PER_DAY } from "../time/calendar.js";
import { parseCalendarInterval } from "../time/calendar-interval-texts.js";
import type { CalendarInterval } from "../time/calendar-intervals.js";
import { parseDate, parseDuration, parsePeriod, parseTimestamp, parseUtcTimestamp } from "../time/iso.js";
import { truncateTime } from "../time/time-of-day.js";
import { parseTime } from "../time/time-texts.js";
import { findZone, toInstant } from "../time/zones.js";
import type { DecimalType } from "../types.js";
import type { Long } from "../values.js";
import { invalidValue } from "./invalid-input.js";
import { jsonOf, printedText, timeOf } from "./objects.js";
import { readNull } from "./read-plain.js";

function textToDecimal(text: string, type: DecimalType): Long | undefined {
  const numeral = parseNumeral(text);
  return numeral && numeralToDecimal(numeral, type);
}

/** Decimals beyond the type's scale are rounded half up, as Spark rounds them. */
export function readDecimal(value: unknown, type: DecimalType): Long | null {
  let decimal: Long | undefined;
  if (typeof value === "string") decimal = parseShortDecimal(value, type) ?? textToDecimal(value, type);
  else if (typeof value === "number") decimal = doubleToDecimal(value, type);
  else if (typeof value === "bigint") decimal = textToDecimal(String(value), type);
  else if (value) decimal = textToDecimal(printedText(value) ?? "", type);
  return decimal ?? readNull(value, "decimal");
}

/**
 * A string itself, or the one that an object gives as its JSON. That may end with the names of a zone or a calendar in
 * square brackets (RFC 9557), which add nothing to the ISO 8601 text before them.
 */
export function isoTextOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  const json = jsonOf(value);
  return typeof json === "string" ? json.split("[", 1)[0] : undefined;
}

export function parseIso<T>(value: unknown, parse: (text: string) => T | undefined): T | undefined {
  const text = isoTextOf(value);
  return text === undefined ? undefined : parse(text);
}

const FIRST_MILLISECOND = -62_135_596_800_000;
const LAST_MILLISECOND = 253_402_300_799_999;

function isInRange(time: number | undefined): time is number {
  return time !== undefined && time >= FIRST_MILLISECOND && time <= LAST_MILLISECOND;
}

export function isDateInRange(value: unknown): boolean {
  return isInRange(timeOf(value));
}

/**
 * Database drivers give a DATE as the start of that day on the host: midnight, or later if the clocks skip midnight. Such
 * an instant is moved to the start of the same calendar day in UTC. Any other instant is returned unchanged.
 */
function withHostDayInUtc(time: number): number {
  // The host's zone is slow to ask. Midnight in UTC needs no moving, and no day starts within a second.
  if (Number.isInteger(time / MILLIS_PER_DAY) || !Number.isInteger(time / 1000)) return time;
  const local = new Date(time);
  const startOfDay = local.setHours(0, 0, 0, 0);
  if (startOfDay !== time) return time;
  return new Date(0).setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
}

function readOtherDate(value: unknown): number | null {
  const time = timeOf(value);
  if (time === undefined) return parseIso(value, parseDate) ?? readNull(value, "date");
  const inUtc = withHostDayInUtc(time);
  return isInRange(inUtc) ? Math.floor(inUtc / MILLIS_PER_DAY) : invalidValue(value, "date");
}

export function readDate(value: unknown): number | null {
  return typeof value === "string" ? (parseDate(value) ?? invalidValue(value, "date")) : readOtherDate(value);
}

function readOtherTimestamp(value: unknown, timeZone: string): Long | null {
  const time = timeOf(value);
  if (isInRange(time)) return multiply(time, 1000);
  const parsed = time === undefined ? parseIso(value, parseTimestamp) : undefined;
  const zone = parsed && findZone(parsed.offset ?? timeZone);
  return parsed && zone ? toInstant(parsed.local, zone) : readNull(value, "timestamp");
}

/** Text with no offset is a clock reading in the session's zone. */
export function readTimestamp(value: unknown, timeZone: string): Long | null {
  const inUtc = typeof value === "string" ? parseUtcTimestamp(value) : undefined;
  return inUtc ?? readOtherTimestamp(value, timeZone);
}

export function readLocalTimestamp(value: unknown): Long | null {
  const parsed = parseIso(value, parseTimestamp);
  return parsed && parsed.offset === undefined ? parsed.local : readNull(value, "timestamp_ntz");
}

export function readPeriod(value: unknown): number | null {
  return parseIso(value, parsePeriod) ?? readNull(value, "year_month_interval");
}

export function readDuration(value: unknown): Long | null {
  return parseIso(value, parseDuration) ?? readNull(value, "day_time_interval");
}

/** Digits beyond the type's precision are dropped. `tick` is the nanoseconds that its last digit counts. */
export function readTime(value: unknown, tick: number): number | null {
  const time = parseIso(value, parseTime);
  return time === undefined ? readNull(value, "time") : truncateTime(time, tick);
}

export function readCalendarInterval(value: unknown): CalendarInterval | null {
  return parseIso(value, parseCalendarInterval) ?? readNull(value, "calendar_interval");
}

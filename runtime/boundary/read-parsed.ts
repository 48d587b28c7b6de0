/** Readers for the values that rows give in another form than kernels use. */
import { doubleToDecimal, numeralToDecimal, parseNumeral, parseShortDecimal } from "../numbers/decimals.js";
import { multiply } from "../numbers/long.js";
import { parseDate, parseDuration, parsePeriod, parseTimestamp, parseUtcTimestamp } from "../time/iso.js";
import { findZone, toInstant } from "../time/zones.js";
import type { DecimalType } from "../types.js";
import type { Long } from "../values.js";
import { invalidValue } from "./invalid-input.js";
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
  return decimal ?? readNull(value, "decimal");
}

const FIRST_MILLISECOND = -62_135_596_800_000;
const LAST_MILLISECOND = 253_402_300_799_999;

export function isDateInRange(value: unknown): value is Date {
  return value instanceof Date && value.getTime() >= FIRST_MILLISECOND && value.getTime() <= LAST_MILLISECOND;
}

export function readDate(value: unknown): number | null {
  if (typeof value === "string") return parseDate(value) ?? invalidValue(value, "date");
  return isDateInRange(value) ? Math.floor(value.getTime() / 86_400_000) : readNull(value, "date");
}

function readOtherTimestamp(value: unknown, timeZone: string): Long | null {
  if (isDateInRange(value)) return multiply(value.getTime(), 1000);
  const parsed = typeof value === "string" ? parseTimestamp(value) : undefined;
  const zone = parsed && findZone(parsed.offset ?? timeZone);
  return parsed && zone ? toInstant(parsed.local, zone) : readNull(value, "timestamp");
}

/** A string with no offset is a clock reading in the session's zone. */
export function readTimestamp(value: unknown, timeZone: string): Long | null {
  return (typeof value === "string" ? parseUtcTimestamp(value) : undefined) ?? readOtherTimestamp(value, timeZone);
}

export function readLocalTimestamp(value: unknown): Long | null {
  const parsed = typeof value === "string" ? parseTimestamp(value) : undefined;
  return parsed && parsed.offset === undefined ? parsed.local : readNull(value, "timestamp_ntz");
}

export function readPeriod(value: unknown): number | null {
  return (typeof value === "string" ? parsePeriod(value) : undefined) ?? readNull(value, "year_month_interval");
}

export function readDuration(value: unknown): Long | null {
  return (typeof value === "string" ? parseDuration(value) : undefined) ?? readNull(value, "day_time_interval");
}

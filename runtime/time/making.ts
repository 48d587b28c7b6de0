/** Dates, timestamps and intervals from numbers. */
import { fail } from "../errors.js";
import { doubleToInteger } from "../numbers/casts.js";
import { formatDecimal, rescale } from "../numbers/decimals.js";
import { fitsBits } from "../numbers/integers.js";
import { add, multiply } from "../numbers/long.js";
import { DAY_TO_SECOND, YEAR_TO_MONTH } from "../types.js";
import type { Long } from "../values.js";
import {
  checkedDays,
  checkedMicros,
  daysFromCivil,
  isValidDate,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsAt,
  timeAt,
} from "./calendar.js";
import { checkedInterval } from "./intervals.js";
import { toInstant, type Zone } from "./zones.js";

export function makeDate(year: number, month: number, day: number): number {
  if (Math.abs(year) < 1e9 && isValidDate(year, month, day)) return checkedDays(daysFromCivil(year, month, day));
  fail("DATETIME_FIELD_OUT_OF_BOUNDS", `There is no day ${day} in month ${month} of the year ${year}.`);
}

/** `micros` are those of the minute. Exactly 60 seconds, a leap second, is the start of the next minute. */
export function makeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: Long,
  zone: Zone,
): Long {
  if (micros > MICROS_PER_MINUTE && micros < MICROS_PER_MINUTE + MICROS_PER_SECOND)
    fail("INVALID_FRACTION_OF_SECOND", `The 60th second cannot have a fraction, as ${formatDecimal(micros, 6)} has.`);
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micros < 0 || micros > MICROS_PER_MINUTE)
    fail("DATETIME_FIELD_OUT_OF_BOUNDS", `${hour}:${minute}:${formatDecimal(micros, 6)} is not a time of day.`);
  const local = microsAt(makeDate(year, month, day), timeAt(hour, minute, 0) + Number(micros));
  return checkedMicros(toInstant(local, zone));
}

export function makeYearMonth(years: number, months: number): Long {
  return checkedInterval(years * 12 + months, YEAR_TO_MONTH);
}

export function makeDayTime(days: number, hours: number, minutes: number, micros: Long): Long {
  const allMinutes = (days * 24 + hours) * 60 + minutes;
  return checkedInterval(add(multiply(allMinutes, MICROS_PER_MINUTE), micros), DAY_TO_SECOND);
}

/** An exact count of seconds since 1970, with `scale` decimals. */
export function exactTimestamp(unscaled: Long, scale: number): Long {
  const micros = rescale(unscaled, scale, 6);
  const isExact = scale <= 6 || rescale(micros, 6, scale) === unscaled;
  if (isExact && fitsBits(micros, 64)) return micros;
  fail("DATETIME_OVERFLOW", `No timestamp is exactly ${formatDecimal(unscaled, scale)} seconds from 1970.`);
}

export function approximateTimestamp(seconds: number): Long | null {
  return Number.isFinite(seconds) ? doubleToInteger(seconds * MICROS_PER_SECOND, "bigint", false) : null;
}

/** The calendar interval, Spark's first INTERVAL type. Months, days and microseconds differ in length, and so are kept apart. */
import { fail } from "../errors.js";
import { type Digest, hashInt, hashLong } from "../hashes/values.js";
import { doubleToInteger } from "../numbers/casts.js";
import { narrow } from "../numbers/integers.js";
import { add, multiply, quotient } from "../numbers/long.js";
import type { Long } from "../values.js";
import { addDays, addMonths, addMonthsToTimestamp } from "./arithmetic.js";
import { checkedDays, checkedMicros, MICROS_PER_DAY, MICROS_PER_MINUTE } from "./calendar.js";
import { dateToInstant, instantToDate } from "./casts.js";
import { checkDivisor } from "./intervals.js";
import type { Zone } from "./zones.js";

/** Each part has its own sign. The first two have 32 bits, and the last has 64. */
export type CalendarInterval = readonly [months: number, days: number, micros: Long];

function toInt(value: Long, ansi = true): number {
  return narrow(value, 32, ansi) as number;
}

/** `micros` are those of the seconds. */
export function makeCalendarInterval(
  years: number,
  months: number,
  weeks: number,
  days: number,
  hours: number,
  minutes: number,
  micros: Long,
): CalendarInterval {
  const time = add(multiply(hours * 60 + minutes, MICROS_PER_MINUTE), micros);
  return [toInt(toInt(years * 12) + months), toInt(toInt(weeks * 7) + days), narrow(time, 64, true)];
}

/** `sign` is 1 to add the second interval, and -1 to subtract it. Outside ANSI mode each part wraps around. */
export function combineCalendarIntervals(
  a: CalendarInterval,
  b: CalendarInterval,
  sign: number,
  ansi: boolean,
): CalendarInterval {
  const micros = narrow(add(a[2], multiply(b[2], sign)), 64, ansi);
  return [toInt(a[0] + sign * b[0], ansi), toInt(a[1] + sign * b[1], ansi), micros];
}

/** A fraction of a month is dropped, and one of a day becomes microseconds. Outside ANSI mode each part saturates. */
function fromFractions(months: number, days: number, micros: number, ansi: boolean): CalendarInterval {
  const whole = (count: number): number => toInt(doubleToInteger(count, ansi ? "bigint" : "int", false));
  const wholeDays = whole(days);
  const time = Math.round(micros + MICROS_PER_DAY * (days - wholeDays));
  return [whole(months), wholeDays, doubleToInteger(time, "bigint", false)];
}

export function multiplyCalendarInterval(
  [months, days, micros]: CalendarInterval,
  factor: number,
  ansi: boolean,
): CalendarInterval {
  return fromFractions(months * factor, days * factor, Number(micros) * factor, ansi);
}

export function divideCalendarInterval(
  [months, days, micros]: CalendarInterval,
  divisor: number,
  ansi: boolean,
): CalendarInterval {
  checkDivisor(divisor);
  return fromFractions(months / divisor, days / divisor, Number(micros) / divisor, ansi);
}

/** The months and then the days move the zone's calendar. The microseconds are elapsed time. */
export function addCalendarInterval(instant: Long, [months, days, micros]: CalendarInterval, zone: Zone): Long {
  const afterMonths = addMonthsToTimestamp(instant, months, zone);
  const afterDays = addDays(afterMonths, days, zone);
  return checkedMicros(add(afterDays, micros));
}

/** Only outside ANSI mode may the interval have a time, which is then counted from the start of the day in the zone. */
export function addCalendarIntervalToDate(date: number, interval: CalendarInterval, zone: Zone, ansi: boolean): number {
  const [months, days, micros] = interval;
  if (micros === 0) return checkedDays(addMonths(date, months) + days);
  if (!ansi) return instantToDate(addCalendarInterval(dateToInstant(date, zone), interval, zone), zone);
  fail(
    "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
    "A date cannot be moved by an interval with hours, minutes or seconds. Cast the date to a timestamp.",
  );
}

export function calendarMonths([months]: CalendarInterval): number {
  return months;
}

/** The days, with the whole days among the microseconds. */
export function calendarDays([, days, micros]: CalendarInterval): number {
  return toInt(add(days, quotient(micros, MICROS_PER_DAY)));
}

export function calendarMicros([, , micros]: CalendarInterval): Long {
  return micros;
}

export function hashCalendarInterval([months, days, micros]: CalendarInterval, digest: Digest): void {
  hashLong(micros, digest);
  hashInt(days, digest);
  hashInt(months, digest);
}

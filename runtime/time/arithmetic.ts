/** Moving dates and timestamps, and the distances between them. A TIMESTAMP_NTZ is a timestamp in UTC. */
import { attempt } from "../attempt.js";
import { fail } from "../errors.js";
import { fitsBits } from "../numbers/integers.js";
import { add, multiply, quotient, remainder, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";
import {
  checkedMicros,
  civilFromDays,
  dayOf,
  daysFromCivil,
  daysInMonth,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  microsAt,
  timeOfDay,
} from "./calendar.js";
import { toInstant, toInstantNear, toLocal, type Zone } from "./zones.js";

/** A day that the later month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  const index = year * 12 + month - 1 + months;
  const newYear = Math.floor(index / 12);
  const newMonth = index - newYear * 12 + 1;
  const result = daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
  return fitsBits(result, 32) ? result : fail("ARITHMETIC_OVERFLOW", "The result is beyond the range of a date.");
}

export function addMonthsToTimestamp(instant: Long, months: number, zone: Zone): Long {
  const local = toLocal(instant, zone);
  return checkedMicros(toInstantNear(microsAt(addMonths(dayOf(local), months), timeOfDay(local)), zone, instant));
}

/** Whole days move the calendar and keep the time on the clock. What is left over is elapsed time. */
export function addDuration(instant: Long, micros: Long, zone: Zone): Long {
  if (zone.fixedOffset !== undefined) return checkedMicros(add(instant, micros));
  const rest = remainder(micros, MICROS_PER_DAY);
  const local = add(toLocal(instant, zone), subtract(micros, rest));
  return checkedMicros(add(toInstantNear(local, zone, instant), rest));
}

export function durationBetween(end: Long, start: Long): Long {
  return checkedMicros(subtract(end, start));
}

/** Months count as 31 days, but two like days of the month, or two last days, are whole months apart. */
export function monthsBetween(end: Long, start: Long, isRounded: boolean, zone: Zone): number {
  const [a, b] = [end, start].map((instant) => {
    const days = dayOf(toLocal(instant, zone));
    const { year, month, day } = civilFromDays(days);
    const seconds = Number(quotient(subtract(instant, toInstant(microsAt(days), zone)), MICROS_PER_SECOND));
    return { months: year * 12 + month, day, isLast: day === daysInMonth(year, month), seconds };
  });
  if (a.day === b.day || (a.isLast && b.isLast)) return a.months - b.months;
  const months = a.months - b.months + ((a.day - b.day) * 86_400 + a.seconds - b.seconds) / (31 * 86_400);
  return isRounded ? Math.round(months * 1e8) / 1e8 + 0 : months;
}

/** A unit of time, as so many months or else so many microseconds. */
export type TimeUnit = { readonly months: number } | { readonly micros: number };

export function addUnits(count: Long, instant: Long, unit: TimeUnit, zone: Zone): Long {
  const result = attempt(["ARITHMETIC_OVERFLOW"], () => {
    if ("months" in unit) return addMonthsToTimestamp(instant, Number(count) * unit.months, zone);
    return addDuration(instant, checkedMicros(multiply(count, unit.micros)), zone);
  });
  return result ?? fail("DATETIME_OVERFLOW", `Adding ${count} of these units goes beyond the range of a timestamp.`);
}

/** The whole units from one reading of the zone's clocks to another. */
export function unitsBetween(start: Long, end: Long, unit: TimeUnit, zone: Zone): Long {
  const [from, to] = [toLocal(start, zone), toLocal(end, zone)];
  if ("micros" in unit) return checkedMicros(quotient(subtract(to, from), unit.micros));
  // The last day counts only if the time of day has come round again.
  const [firstDay, lastDay] = [dayOf(from), dayOf(to)];
  const direction = Math.sign(lastDay - firstDay);
  const isShort = Math.sign(timeOfDay(from) - timeOfDay(to)) === direction;
  const [a, b] = [firstDay, isShort ? lastDay - direction : lastDay].map((days) => {
    const { year, month, day } = civilFromDays(days);
    return (year * 12 + month) * 32 + day;
  });
  return quotient(b - a, 32 * unit.months);
}

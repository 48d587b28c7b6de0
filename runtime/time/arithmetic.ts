/** Moving dates and timestamps, and the distances between them. A TIMESTAMP_NTZ is a timestamp in UTC. */
import { attempt } from "../attempt.js";
import { fail } from "../errors.js";
import { add, multiply, quotient, remainder, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";
import {
  checkedDays,
  checkedMicros,
  civilFromDays,
  dayOf,
  daysFromCivil,
  daysInMonth,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsAt,
  timeOfDay,
  weekday,
} from "./calendar.js";
import { toInstant, toInstantNear, toLocal, type Zone } from "./zones.js";

/** A day that the later month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  const index = year * 12 + month - 1 + months;
  const newYear = Math.floor(index / 12);
  const newMonth = index - newYear * 12 + 1;
  const newDay = Math.min(day, daysInMonth(newYear, newMonth));
  return checkedDays(daysFromCivil(newYear, newMonth, newDay));
}

/** The first later date on this day of the week, which counts from 0 for Monday. */
export function nextWeekday(days: number, wanted: number): number {
  return (days + 7 - weekday(days - wanted)) | 0;
}

export function addMonthsToTimestamp(instant: Long, months: number, zone: Zone): Long {
  const local = toLocal(instant, zone);
  const days = addMonths(dayOf(local), months);
  const moved = microsAt(days, timeOfDay(local));
  return checkedMicros(toInstantNear(moved, zone, instant));
}

/** The same time on the zone's clocks, so many days later. */
export function addDays(instant: Long, days: number, zone: Zone): Long {
  return toInstantNear(add(toLocal(instant, zone), microsAt(days)), zone, instant);
}

/** Whole days move the calendar. What is left over is elapsed time. */
export function addDuration(instant: Long, micros: Long, zone: Zone): Long {
  if (zone.fixedOffset !== undefined) return checkedMicros(add(instant, micros));
  const moved = addDays(instant, Number(quotient(micros, MICROS_PER_DAY)), zone);
  return checkedMicros(add(moved, remainder(micros, MICROS_PER_DAY)));
}

export function durationBetween(end: Long, start: Long): Long {
  return checkedMicros(subtract(end, start));
}

function placeInMonth(instant: Long, zone: Zone): { months: number; day: number; isLast: boolean; seconds: number } {
  const days = dayOf(toLocal(instant, zone));
  const { year, month, day } = civilFromDays(days);
  const startOfDay = toInstant(microsAt(days), zone);
  const seconds = Number(quotient(subtract(instant, startOfDay), MICROS_PER_SECOND));
  return { months: year * 12 + month, day, isLast: day === daysInMonth(year, month), seconds };
}

/** Months count as 31 days, but two like days of the month, or two last days, are whole months apart. */
export function monthsBetween(end: Long, start: Long, isRounded: boolean, zone: Zone): number {
  const a = placeInMonth(end, zone);
  const b = placeInMonth(start, zone);
  if (a.day === b.day || (a.isLast && b.isLast)) return a.months - b.months;
  const seconds = (a.day - b.day) * 86_400 + a.seconds - b.seconds;
  const months = a.months - b.months + seconds / (31 * 86_400);
  return isRounded ? Math.round(months * 1e8) / 1e8 + 0 : months;
}

/** A unit of time, as so many months or else so many microseconds. */
export type TimeUnit = { readonly months: number } | { readonly micros: number };

export const TIME_UNITS: Readonly<Record<string, TimeUnit>> = {
  MICROSECOND: { micros: 1 },
  MILLISECOND: { micros: 1000 },
  SECOND: { micros: MICROS_PER_SECOND },
  MINUTE: { micros: MICROS_PER_MINUTE },
  HOUR: { micros: MICROS_PER_HOUR },
  DAY: { micros: MICROS_PER_DAY },
  WEEK: { micros: 7 * MICROS_PER_DAY },
  MONTH: { months: 1 },
  QUARTER: { months: 3 },
  YEAR: { months: 12 },
};

/** Units shorter than a day are elapsed time, however many there are. */
function moveByUnits(count: Long, instant: Long, unit: TimeUnit, zone: Zone): Long {
  if ("months" in unit) return addMonthsToTimestamp(instant, checkedDays(Number(count) * unit.months), zone);
  const micros = checkedMicros(multiply(count, unit.micros));
  return unit.micros < MICROS_PER_DAY ? checkedMicros(add(instant, micros)) : addDuration(instant, micros, zone);
}

const OVERFLOW = ["ARITHMETIC_OVERFLOW"];

export function addUnits(count: Long, instant: Long, unit: TimeUnit, zone: Zone): Long {
  return (
    attempt(OVERFLOW, moveByUnits, count, instant, unit, zone) ??
    fail("DATETIME_OVERFLOW", `Adding ${count} of these units goes beyond the range of a timestamp.`)
  );
}

/** The whole units from one reading of the zone's clocks to another. */
export function unitsBetween(start: Long, end: Long, unit: TimeUnit, zone: Zone): Long {
  const from = toLocal(start, zone);
  const to = toLocal(end, zone);
  if ("micros" in unit) return checkedMicros(quotient(subtract(to, from), unit.micros));
  // The last day counts only if the time of day has come round again.
  const firstDay = dayOf(from);
  const lastDay = dayOf(to);
  const direction = Math.sign(lastDay - firstDay);
  const isShort = Math.sign(timeOfDay(from) - timeOfDay(to)) === direction;
  const lastWholeDay = isShort ? lastDay - direction : lastDay;
  return quotient(packedDate(lastWholeDay) - packedDate(firstDay), 32 * unit.months);
}

/** The date as a count of days in which every month has 32. */
function packedDate(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return (year * 12 + month) * 32 + day;
}

/** The proleptic Gregorian calendar, on days and microseconds since 1970. */
import { fail } from "../errors.js";
import { fitsBits } from "../numbers/integers.js";
import { add, divideRounding, multiply, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";

export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MICROS_PER_DAY = 86_400_000_000;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0);
}

function startOfYear(year: number): number {
  // Counted from 15,000 cycles of 400 years back, before any DATE, so that the divisions can be of integers.
  const past = year + 5_999_999;
  return (year - 1) * 365 + (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) - 15_000 * 97 - 719_162;
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function daysFromCivil(year: number, month: number, day: number): number {
  return startOfYear(year) + daysBeforeMonth(year, month) + day - 1;
}

export function yearOf(days: number): number {
  // The estimate is the answer or one too few.
  const year = Math.floor((days + 719_161) / 365.2425) + 1;
  return startOfYear(year + 1) <= days ? year + 1 : year;
}

export function civilFromDays(days: number): CivilDate {
  const year = yearOf(days);
  const daysPast = days - startOfYear(year);
  // No month has 32 days, so that this is the month or the one before it.
  let month = (daysPast >> 5) + 1;
  if (daysBeforeMonth(year, month + 1) <= daysPast) month++;
  return { year, month, day: daysPast - daysBeforeMonth(year, month) + 1 };
}

/** From 1. */
export function dayOfYear(days: number): number {
  return days - startOfYear(yearOf(days)) + 1;
}

/** From 0, for Monday. */
export function weekday(days: number): number {
  return (((days + 3) % 7) + 7) % 7;
}

function wholeUnits(micros: Long, unit: number): number {
  return typeof micros === "number" ? Math.floor(micros / unit) : Number(divideRounding(micros, unit, "floor"));
}

/** The day that holds the moment. */
export function dayOf(micros: Long): number {
  return wholeUnits(micros, MICROS_PER_DAY);
}

/** The seconds since 1970, rounded down. */
export function secondOf(micros: Long): number {
  return wholeUnits(micros, MICROS_PER_SECOND);
}

/** Microseconds since midnight. */
export function timeOfDay(micros: Long): number {
  return Number(subtract(micros, microsAt(dayOf(micros))));
}

export function microsAt(days: number, time = 0): Long {
  return add(multiply(days, MICROS_PER_DAY), time);
}

/** The microseconds from midnight to this reading of a clock. */
export function timeAt(hour: number, minute: number, second: number): number {
  return (hour * 3600 + minute * 60 + second) * MICROS_PER_SECOND;
}

export function checkedMicros(micros: Long): Long {
  return fitsBits(micros, 64) ? micros : fail("ARITHMETIC_OVERFLOW", "The result is beyond the range of a timestamp.");
}

export function checkedDays(days: number): number {
  return fitsBits(days, 32) ? days : fail("ARITHMETIC_OVERFLOW", "The result is beyond the range of a date.");
}

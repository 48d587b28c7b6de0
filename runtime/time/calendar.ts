/** The proleptic Gregorian calendar, on days and microseconds since 1970. */
import { fail } from "../errors.js";
import { fitsBits } from "../numbers/integers.js";
import { add, divideRounding, multiply, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";

export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MILLIS_PER_DAY = 86_400_000;
export const MICROS_PER_DAY = 86_400_000_000;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

function isLeapYear(year: number): boolean {
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function daysBeforeMonth(year: number, month: number): number {
  const leapDay = isLeapYear(year) && month > 2 ? 1 : 0;
  return DAYS_BEFORE_MONTH[month - 1] + leapDay;
}

function startOfYear(year: number): number {
  // Years are counted from 15,000 cycles of 400 years back, before any DATE, so that the divisions can be of integers.
  const past = year + 5_999_999;
  const leapDays = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) - 15_000 * 97;
  return (year - 1) * 365 + leapDays - 719_162;
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

export function daysFromCivil(year: number, month: number, day: number): number {
  return startOfYear(year) + daysBeforeMonth(year, month) + day - 1;
}

const DAYS_IN_CYCLE = 146_097;

/** Years are counted from March, in cycles of 400, so that a leap day is the last of its year, century or cycle. */
export function civilFromDays(days: number): CivilDate {
  const sinceYearZero = days + 719_468;
  const cycle = Math.floor(sinceYearZero / DAYS_IN_CYCLE);
  // In quarters of a day, a century and a year have whole lengths.
  const inCycle = (4 * (sinceYearZero - cycle * DAYS_IN_CYCLE) + 3) | 0;
  const inCentury = (inCycle % DAYS_IN_CYCLE) | 3;
  const inYear = (inCentury % 1461) >> 2;
  // From March, each five months have 153 days.
  const months = ((5 * inYear + 2) / 153) | 0;
  const years = cycle * 400 + ((inCycle / DAYS_IN_CYCLE) | 0) * 100 + ((inCentury / 1461) | 0);
  const year = months < 10 ? years : years + 1;
  return {
    year: year | 0,
    month: months < 10 ? months + 3 : months - 9,
    day: inYear - (((153 * months + 2) / 5) | 0) + 1,
  };
}

export function yearOf(days: number): number {
  return civilFromDays(days).year;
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
  return wholeUnits(micros, MICROS_PER_DAY) | 0;
}

/** The seconds since 1970, rounded down. */
export function secondOf(micros: Long): number {
  return wholeUnits(micros, MICROS_PER_SECOND);
}

/** Microseconds since midnight. */
export function timeOfDay(micros: Long): number {
  if (typeof micros === "number") return micros - Math.floor(micros / MICROS_PER_DAY) * MICROS_PER_DAY;
  return Number(subtract(micros, microsAt(dayOf(micros))));
}

/** Within so many days of 1970, microseconds are a safe integer. */
const DAYS_IN_PLAIN_MICROS = 100_000;

export function microsAt(days: number, time = 0): Long {
  const micros = days * MICROS_PER_DAY + time;
  return Math.abs(days) < DAYS_IN_PLAIN_MICROS ? micros : add(multiply(days, MICROS_PER_DAY), time);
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

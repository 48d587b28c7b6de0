/** The fields of a date, of a clock reading and of an interval. */
import { quotient, remainder } from "../numbers/long.js";
import type { Long } from "../values.js";
import { civilFromDays, dayOfYear, daysInMonth, timeOfDay, weekday, yearOf } from "./calendar.js";
import { DAY_NAMES, MONTH_NAMES } from "./names.js";

export function monthOf(days: number): number {
  return civilFromDays(days).month;
}

export function quarterOf(days: number): number {
  return Math.ceil(monthOf(days) / 3);
}

export function dayOfMonth(days: number): number {
  return civilFromDays(days).day;
}

/** From 1, for Sunday. */
export function dayOfWeek(days: number): number {
  return weekday(days + 1) + 1;
}

/** From 1, for Monday. */
export function isoDayOfWeek(days: number): number {
  return weekday(days) + 1;
}

/** In ISO 8601 a week belongs to the year of its Thursday. */
function thursdayOf(days: number): number {
  return days - weekday(days) + 3;
}

export function weekOfYear(days: number): number {
  return Math.ceil(dayOfYear(thursdayOf(days)) / 7);
}

export function yearOfWeek(days: number): number {
  return yearOf(thursdayOf(days));
}

export function dayName(days: number): string {
  return DAY_NAMES[weekday(days)].slice(0, 3);
}

export function monthName(days: number): string {
  return MONTH_NAMES[monthOf(days) - 1].slice(0, 3);
}

/** As in Spark, it wraps around past the last DATE. */
export function lastDayOfMonth(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return (days - day + daysInMonth(year, month)) | 0;
}

/** The whole units that are left over from the next larger unit, with the sign of the amount. */
export function unitsWithin(amount: Long, unit: number, larger: number): Long {
  return quotient(remainder(amount, larger), unit);
}

export function clockField(local: Long, unit: number, larger: number): number {
  return unitsWithin(timeOfDay(local), unit, larger) as number;
}

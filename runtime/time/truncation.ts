/** The start of the year, the hour or another period that holds a moment. */
import { divideRounding, multiply } from "../numbers/long.js";
import type { Long } from "../values.js";
import {
  checkedMicros,
  civilFromDays,
  dayOf,
  daysFromCivil,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsAt,
  weekday,
} from "./calendar.js";
import { toInstantNear, toLocal, type Zone } from "./zones.js";

const PERIODS = [
  ["microsecond"],
  ["millisecond"],
  ["second"],
  ["minute"],
  ["hour"],
  ["day", "dd"],
  ["week"],
  ["month", "mon", "mm"],
  ["quarter"],
  ["year", "yyyy", "yy"],
];

/** The first periods have these lengths. Then comes the week, and then those that are counted in months. */
const PERIOD_MICROS = [1, 1000, MICROS_PER_SECOND, MICROS_PER_MINUTE, MICROS_PER_HOUR, MICROS_PER_DAY];
const WEEK = 6;
const PERIOD_MONTHS = [1, 3, 12];

/** The period's rank, from the shortest, or NULL for an unknown name. */
export function periodNamed(name: string): number | null {
  const lower = name.toLowerCase();
  const period = PERIODS.findIndex((names) => names.includes(lower));
  return period < 0 ? null : period;
}

/** NULL for a day or anything shorter. */
export function truncateDate(period: number, days: number): number | null {
  if (period <= WEEK) return period === WEEK ? (days - weekday(days)) | 0 : null;
  const { year, month } = civilFromDays(days);
  const monthsIntoPeriod = (month - 1) % PERIOD_MONTHS[period - WEEK - 1];
  return daysFromCivil(year, month - monthsIntoPeriod, 1) | 0;
}

/** The clock reading at which the period that holds this one starts. */
function startOfPeriod(period: number, local: Long): Long {
  if (period >= WEEK) return microsAt(truncateDate(period, dayOf(local)) as number);
  return multiply(divideRounding(local, PERIOD_MICROS[period], "floor"), PERIOD_MICROS[period]);
}

/** Where clocks show the period's start twice, Spark takes the time at which the zone's offset is that of the instant. */
export function truncateTimestamp(period: number, instant: Long, zone: Zone): Long {
  if (period < WEEK && zone.fixedOffset === 0 && typeof instant === "number")
    return multiply(Math.floor(instant / PERIOD_MICROS[period]), PERIOD_MICROS[period]);
  const start = startOfPeriod(period, toLocal(instant, zone));
  return checkedMicros(toInstantNear(start, zone, instant));
}

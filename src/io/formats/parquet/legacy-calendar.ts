/**
 * Spark 2 wrote dates and timestamps in the calendar of `java.util.GregorianCalendar`, and later versions can be told to.
 * Each is read as the one that has the same date and clock time in the calendar that Spark uses now.
 */
import { add } from "../../../../runtime/numbers/long.js";
import {
  dayOf,
  daysFromCivil,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  microsAt,
  secondOf,
  timeOfDay,
} from "../../../../runtime/time/calendar.js";
import { toInstantNear, type Zone, zoneOf } from "../../../../runtime/time/zones.js";
import type { Long } from "../../../../runtime/values.js";

const FIRST_GREGORIAN_DAY = -141_427;
/** From then on, the two calendars agree on the offsets of zones. */
const START_OF_1900 = daysFromCivil(1900, 1, 1) * MICROS_PER_DAY;
/** Spark converts by a table that it made once, with the standard offsets of about this year. */
const TABLE_YEAR = 2021;

/** The day that has the same name in our calendar as this one has in the Julian, which held before October 1582. */
export function rebaseDay(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  // Counted from 1 March of the year 0, so that a leap day ends its year.
  const count = day + 719_470;
  const year = Math.floor((4 * count + 3) / 1461);
  return daysFromCivil(year, 3, 1) + count - Math.floor((1461 * year) / 4);
}

/** The zone's offset without daylight saving time, in seconds. */
function standardOffset(zone: Zone): number {
  const offsetIn = (month: number): number => {
    const startOfMonth = microsAt(daysFromCivil(TABLE_YEAR, month, 1));
    return zone.offsetAt(secondOf(startOfMonth));
  };
  return Math.min(offsetIn(1), offsetIn(7));
}

/** Before 1900, the old calendar gives a zone its modern standard offset, where the new one has local mean time. */
export function rebaseMicros(micros: Long, timeZone: string): Long {
  if (micros >= START_OF_1900) return micros;
  const zone = zoneOf(timeZone);
  const clock = add(micros, standardOffset(zone) * MICROS_PER_SECOND);
  const day = rebaseDay(dayOf(clock));
  return toInstantNear(microsAt(day, timeOfDay(clock)), zone, micros);
}

/** A calendar interval as callers give it, and as JSON holds it. */

import { parseIso } from "../boundary/read-parsed.js";
import { readNull } from "../boundary/read-plain.js";
import { fromString, type ScalarFactory } from "../records/read-scalar.js";
import { parseCalendarInterval, stringToCalendarInterval } from "./calendar-interval-texts.js";
import type { CalendarInterval } from "./calendar-intervals.js";

export function readCalendarInterval(value: unknown): CalendarInterval | null {
  return parseIso(value, parseCalendarInterval) ?? readNull(value, "calendar_interval");
}

/** To `from_json`, a string that is no interval is NULL, and does not make the record a bad one. */
export const calendarIntervalFromJson: ScalarFactory = (_, { isFile }) =>
  fromString((text) =>
    isFile
      ? (parseCalendarInterval(text) ?? stringToCalendarInterval(text) ?? undefined)
      : stringToCalendarInterval(text),
  );

import { readCalendarInterval } from "../boundary/read-parsed.js";
import { identityOf } from "../keys.js";
import type { Display } from "../text/display.js";
import { displayCalendarInterval, formatCalendarInterval } from "../time/calendar-interval-texts.js";
import { hashCalendarInterval } from "../time/calendar-intervals.js";
import { ISO_INPUT_TYPE } from "./datetimes.js";
import type { Descriptor } from "./descriptor.js";

/** Nothing says whether a month is longer than 30 days, so there is no order, and Spark refuses even `=`. */
export function calendarInterval(): Descriptor {
  const iso: Display = formatCalendarInterval;
  const display: Display = displayCalendarInterval;
  return {
    name: "interval",
    form: "object",
    range: undefined,
    read: () => readCalendarInterval,
    isReadInPlace: false,
    write: () => iso,
    inputType: () => ISO_INPUT_TYPE,
    resultType: () => "string",
    order: undefined,
    key: identityOf,
    hash: hashCalendarInterval,
    weigh: undefined,
    display: () => display,
  };
}

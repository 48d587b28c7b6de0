/** `sequence` over dates and timestamps. Each element is reckoned from the start, so that a month's end is kept. */

import { sequenceLength } from "../collections/arrays.js";
import { fail } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { add, multiply, quotient, remainder } from "../numbers/long.js";
import type { Long } from "../values.js";
import { addDays, addMonthsToTimestamp } from "./arithmetic.js";
import { MICROS_PER_DAY } from "./calendar.js";
import { formatCalendarInterval } from "./calendar-interval-texts.js";
import type { CalendarInterval } from "./calendar-intervals.js";
import { dateToInstant, instantToDate } from "./casts.js";
import { formatInstant } from "./iso.js";
import { type Zone, zoneOf } from "./zones.js";

const STEPS_FOR_EACH_ELEMENT = 16;
/** Within so many days, dates and steps are exact as microseconds, so that whole days can simply be counted. */
const NEAR_1970 = 100_000;

/** A calendar interval, or else a count of months or microseconds. */
type Step = CalendarInterval | Long | undefined;

/** The step's months, days and microseconds. Without one it is a day, in the direction of the stop. */
function partsOfStep(step: Step, inMonths: boolean, isRising: boolean): CalendarInterval {
  if (step === undefined) return [0, isRising ? 1 : -1, 0];
  if (typeof step === "object") return step;
  return inMonths ? [Number(step), 0, 0] : [0, Number(quotient(step, MICROS_PER_DAY)), remainder(step, MICROS_PER_DAY)];
}

export function timestampSequence(start: Long, stop: Long, given: Step, inMonths: boolean, zone: Zone): Long[] {
  if (start === stop) return [start];
  const isRising = start < stop;
  const step = partsOfStep(given, inMonths, isRising);
  const [months, days, time] = step;
  // The step must lead towards the stop, however long a month is.
  const lengths = [28, 31].map((month) => add(multiply(months * month + days, MICROS_PER_DAY), time));
  if (lengths.some((length) => (isRising ? length <= 0 : length >= 0))) {
    const size = formatCalendarInterval(step);
    const reason = `A sequence cannot go from ${formatInstant(start)} to ${formatInstant(stop)} in steps of ${size}.`;
    fail("ILLEGAL_SEQUENCE_BOUNDARIES", reason);
  }
  // A sequence that is too long is refused before it is built.
  sequenceLength(start, stop, lengths[1]);
  const elements: Long[] = [];
  for (let next = start; isRising ? next <= stop : next >= stop; ) {
    spend(STEPS_FOR_EACH_ELEMENT);
    const count = elements.push(next);
    checkSize(count);
    const inMonth = months === 0 ? start : addMonthsToTimestamp(start, months * count, zone);
    next = add(addDays(inMonth, days * count, zone), multiply(time, count));
  }
  return elements;
}

export function dateSequence(start: number, stop: number, step: Step, inMonths: boolean, zone: Zone): number[] {
  const [months, days, time] = partsOfStep(step, inMonths, start <= stop);
  if (months === 0 && days === 0)
    fail("ILLEGAL_SEQUENCE_BOUNDARIES", "A sequence of dates needs a step of a day or more.");
  const isNear = Math.abs(start) + Math.abs(stop) + Math.abs(days) < NEAR_1970;
  if (months === 0 && time === 0 && (stop - start) * days > 0 && isNear) {
    const length = sequenceLength(start, stop, days);
    spend(length);
    const dates: number[] = new Array(length);
    for (let i = 0; i < length; i++) dates[i] = start + i * days;
    return dates;
  }
  // Only a step with a part of a day can notice the zone.
  const within = time === 0 ? zoneOf("UTC") : zone;
  const instants = timestampSequence(dateToInstant(start, within), dateToInstant(stop, within), step, inMonths, within);
  return instants.map((instant) => instantToDate(instant, within));
}

/** `sequence` over dates and timestamps. Each element is reckoned from the start, so that a month's end is kept. */
import { sequenceItem, sequenceLength } from "../collections/arrays.js";
import { fail } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { add, multiply, quotient, remainder, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";
import { addDays, addMonthsToTimestamp } from "./arithmetic.js";
import { checkedMicros, MICROS_PER_DAY, microsAt } from "./calendar.js";
import type { CalendarInterval as Step } from "./calendar-intervals.js";
import { dateToInstant, instantToDate } from "./casts.js";
import { formatDuration, formatInstant, formatPeriod } from "./iso.js";
import type { Zone } from "./zones.js";

/** A calendar interval, or a count of months or microseconds. Without a step it is a day, in the direction of `stop`. */
type GivenStep = Step | Long | undefined;

const STEPS_FOR_EACH_ELEMENT = 16;
/** Spark tells which way a step goes by taking a month for so many days. */
const DAYS_PER_MONTH = 28;

function stepOf(given: GivenStep, inMonths: boolean, isRising: boolean): Step {
  if (typeof given === "object") return given;
  if (given === undefined) return [0, isRising ? 1 : -1, 0];
  if (inMonths) return [Number(given), 0, 0];
  return [0, Number(quotient(given, MICROS_PER_DAY)), remainder(given, MICROS_PER_DAY)];
}

function roughMicros([months, days, micros]: Step): Long {
  return add(microsAt(months * DAYS_PER_MONTH + days), micros);
}

function checkDirection<End extends Long>(start: End, stop: End, step: Step, format: (end: End) => string): void {
  const size = roughMicros(step);
  const leadsToStop = start < stop ? size > 0 : size < 0;
  if (start === stop || leadsToStop) return;
  const [months, days, micros] = step;
  const time = roughMicros([0, days, micros]);
  const parts = months === 0 ? [] : [formatPeriod(months)];
  if (months === 0 || time !== 0) parts.push(formatDuration(time));
  const written = parts.join(" and ");
  const reason = `A sequence cannot go from ${format(start)} to ${format(stop)} in steps of ${written}.`;
  fail("ILLEGAL_SEQUENCE_BOUNDARIES", reason);
}

function byDays(start: number, stop: number, days: number): number[] {
  const length = sequenceLength(start, stop, days);
  spend(length);
  const dates: number[] = new Array(length);
  for (let i = 0; i < length; i++) dates[i] = start + i * days;
  return dates;
}

function byElapsedTime(start: Long, stop: Long, micros: Long): Long[] {
  const length = sequenceLength(start, stop, micros);
  spend(length * STEPS_FOR_EACH_ELEMENT);
  const instants: Long[] = [];
  for (let i = 0; i < length; i++) instants.push(sequenceItem(start, i, micros));
  return instants;
}

function byCalendar(start: Long, stop: Long, step: Step, zone: Zone): Long[] {
  const [months, days, micros] = step;
  const size = roughMicros(step);
  // Without months the length is known, so that a sequence that is too long is refused before it is built.
  if (months === 0) sequenceLength(start, stop, size);
  // On its way down, Spark goes one microsecond past the end.
  const end = size > 0 ? stop : subtract(stop, 1);
  const elements: Long[] = [];
  for (let next = start; size > 0 ? next <= end : next >= end; ) {
    spend(STEPS_FOR_EACH_ELEMENT);
    const count = elements.push(next);
    checkSize(count);
    next = months === 0 ? start : addMonthsToTimestamp(start, months * count, zone);
    if (days !== 0) next = addDays(next, days * count, zone);
    next = checkedMicros(add(next, multiply(micros, count)));
  }
  return elements;
}

export function timestampSequence(start: Long, stop: Long, given: GivenStep, inMonths: boolean, zone: Zone): Long[] {
  const step = stepOf(given, inMonths, start <= stop);
  const [months, days, micros] = step;
  checkDirection(start, stop, step, formatInstant);
  return months === 0 && days === 0 ? byElapsedTime(start, stop, micros) : byCalendar(start, stop, step, zone);
}

export function dateSequence(start: number, stop: number, given: GivenStep, inMonths: boolean, zone: Zone): number[] {
  const step = stepOf(given, inMonths, start <= stop);
  const [months, days, micros] = step;
  if (months === 0 && days === 0)
    fail("ILLEGAL_SEQUENCE_BOUNDARIES", "A sequence of dates needs a step of a day or more.");
  checkDirection(start, stop, step, (day) => formatInstant(microsAt(day)));
  if (months === 0 && micros === 0) return byDays(start, stop, days);
  // Any other step goes from the first moment of one day in the zone to that of the other, which may not be midnight.
  const instants = byCalendar(dateToInstant(start, zone), dateToInstant(stop, zone), step, zone);
  return instants.map((instant) => instantToDate(instant, zone));
}

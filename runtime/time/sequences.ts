/** `sequence` over dates and timestamps. Each element is reckoned from the start, so that a month's end is kept. */
import { sequenceLength } from "../collections/arrays.js";
import { fail } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { add, magnitude, multiply, remainder, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";
import { addDays, addMonthsToTimestamp } from "./arithmetic.js";
import { MICROS_PER_DAY } from "./calendar.js";
import { dateToInstant, instantToDate } from "./casts.js";
import { formatDuration, formatInstant, formatPeriod } from "./iso.js";
import { type Zone, zoneOf } from "./zones.js";

const STEPS_FOR_EACH_ELEMENT = 16;
/** Within so many days, dates and steps are exact as microseconds, so that whole days can simply be counted. */
const NEAR_1970 = 100_000;

/** The step counts months or microseconds. Without one it is a day, in the direction of `stop`. */
export function timestampSequence(
  start: Long,
  stop: Long,
  given: Long | undefined,
  inMonths: boolean,
  zone: Zone,
): Long[] {
  const step = given ?? (start <= stop ? MICROS_PER_DAY : -MICROS_PER_DAY);
  if (start === stop) return [start];
  if (step === 0 || start < stop !== step > 0) {
    const size = inMonths ? formatPeriod(Number(step)) : formatDuration(step);
    const reason = `A sequence cannot go from ${formatInstant(start)} to ${formatInstant(stop)} in steps of ${size}.`;
    fail("ILLEGAL_SEQUENCE_BOUNDARIES", reason);
  }
  // Months are at most this long, so that a sequence that is too long is refused before it is built.
  sequenceLength(start, stop, inMonths ? multiply(step, 31 * MICROS_PER_DAY) : step);
  const time = remainder(step, MICROS_PER_DAY);
  const wholeDays = Number(subtract(step, time)) / MICROS_PER_DAY;
  const elements: Long[] = [];
  for (let next = start; step > 0 ? next <= stop : next >= stop; ) {
    spend(STEPS_FOR_EACH_ELEMENT);
    const count = elements.push(next);
    checkSize(count);
    next = inMonths
      ? addMonthsToTimestamp(start, Number(step) * count, zone)
      : add(addDays(start, wholeDays * count, zone), multiply(time, count));
  }
  return elements;
}

export function dateSequence(
  start: number,
  stop: number,
  step: Long | undefined,
  inMonths: boolean,
  zone: Zone,
): number[] {
  if (step !== undefined && magnitude(step) < (inMonths ? 1 : MICROS_PER_DAY))
    fail("ILLEGAL_SEQUENCE_BOUNDARIES", "A sequence of dates needs a step of a day or more.");
  const days = inMonths ? NaN : Number(step ?? (start <= stop ? MICROS_PER_DAY : -MICROS_PER_DAY)) / MICROS_PER_DAY;
  if (
    Number.isInteger(days) &&
    (stop - start) * days > 0 &&
    Math.abs(start) + Math.abs(stop) + Math.abs(days) < NEAR_1970
  ) {
    const length = sequenceLength(start, stop, days);
    spend(length);
    const dates: number[] = new Array(length);
    for (let i = 0; i < length; i++) dates[i] = start + i * days;
    return dates;
  }
  // Only a step with a part of a day can notice the zone.
  const within = inMonths || remainder(step ?? 0, MICROS_PER_DAY) === 0 ? zoneOf("UTC") : zone;
  const instants = timestampSequence(dateToInstant(start, within), dateToInstant(stop, within), step, inMonths, within);
  return instants.map((instant) => instantToDate(instant, within));
}

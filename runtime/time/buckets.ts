/** `time_bucket`. Each bucket starts a whole number of intervals from the origin, as `+` would move it. */
import { add, divideRounding, multiply, quotient, remainder, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";
import { addDays, addMonthsToTimestamp } from "./arithmetic.js";
import { checkedMicros, civilFromDays, MICROS_PER_DAY } from "./calendar.js";
import { instantToDate } from "./casts.js";
import type { Zone } from "./zones.js";

/** No two offsets of one zone are further apart than this. */
const WIDEST_SHIFT = 2 * MICROS_PER_DAY;

/** The last start that is not after the instant. That bucket's number is `latest` or a little less. */
function lastStart(instant: Long, latest: Long, startOf: (bucket: number) => Long): Long {
  for (let bucket = Number(latest); ; bucket--) {
    const start = startOf(bucket);
    if (start <= instant) return checkedMicros(start);
  }
}

export function durationBucket(size: Long, instant: Long, origin: Long, zone: Zone): Long {
  const elapsed = checkedMicros(subtract(instant, origin));
  // A bucket that is shorter than a day is elapsed time, whatever the clocks do.
  if (size < MICROS_PER_DAY || zone.fixedOffset !== undefined) {
    const bucket = divideRounding(elapsed, size, "floor");
    return checkedMicros(add(origin, multiply(bucket, size)));
  }
  const latest = divideRounding(add(elapsed, WIDEST_SHIFT), size, "floor");
  return lastStart(instant, latest, (bucket) => {
    const micros = multiply(bucket, size);
    const days = Number(quotient(micros, MICROS_PER_DAY));
    return add(addDays(origin, days, zone), remainder(micros, MICROS_PER_DAY));
  });
}

function monthNumber(instant: Long, zone: Zone): number {
  const { year, month } = civilFromDays(instantToDate(instant, zone));
  return year * 12 + month;
}

export function monthsBucket(size: number, instant: Long, origin: Long, zone: Zone): Long {
  const latest = Math.floor((monthNumber(instant, zone) - monthNumber(origin, zone)) / size);
  return lastStart(instant, latest, (bucket) => addMonthsToTimestamp(origin, bucket * size, zone));
}

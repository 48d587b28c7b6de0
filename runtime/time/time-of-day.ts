/** The TIME type, which is held as nanoseconds since midnight. A day has few enough of them for a plain number. */
import { fail, quoted } from "../errors.js";
import { formatDecimal, rescale } from "../numbers/decimals.js";
import { fitsBits, overflow } from "../numbers/integers.js";
import { multiply } from "../numbers/long.js";
import type { Long } from "../values.js";
import { TIME_UNITS } from "./arithmetic.js";
import { checkedMicros, MICROS_PER_DAY, MICROS_PER_MINUTE, microsAt, timeAt, timeOfDay } from "./calendar.js";
import { toInstant, toLocal, type Zone } from "./zones.js";

/** The digits after the seconds in a count of nanoseconds, which is the greatest precision of a TIME. */
export const NANO_DIGITS = 9;
export const NANOS_PER_MICRO = 1000;
const NANOS_PER_DAY = 86_400_000_000_000;

/** The nanoseconds that the last digit of a TIME of this precision counts. */
export function tickOf(precision: number): number {
  return 10 ** (NANO_DIGITS - precision);
}

/** `unit` is in nanoseconds. */
export function truncateTime(time: number, unit: number): number {
  return Math.floor(time / unit) * unit;
}

/** The nanoseconds in the unit, which is shorter than a day. */
export function timeUnitNamed(name: string): number {
  const unit = TIME_UNITS[name.toUpperCase()];
  if (unit && "micros" in unit && unit.micros < MICROS_PER_DAY) return unit.micros * NANOS_PER_MICRO;
  fail(
    "INVALID_PARAMETER_VALUE.TIME_UNIT",
    `${quoted(name)} is not a unit of a TIME. Use HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.`,
  );
}

/** The whole units from one time to another. `unit` is in nanoseconds. */
export function timeUnitsBetween(start: number, end: number, unit: number): number {
  return Math.trunc((end - start) / unit) + 0;
}

function isTime(nanos: Long): nanos is number {
  return nanos >= 0 && nanos < NANOS_PER_DAY;
}

/** A time does not wrap around at midnight. `sign` is 1 to move it on, and -1 to move it back. */
export function moveTime(time: number, micros: Long, sign: number, tick: number): number {
  const nanos = multiply(micros, sign * NANOS_PER_MICRO);
  if (!fitsBits(nanos, 64)) overflow(nanos, 64);
  const moved = time + Number(nanos);
  if (isTime(moved)) return truncateTime(moved, tick);
  fail("DATETIME_OVERFLOW", "The interval moves the time out of its day, from 00:00 up to but not including 24:00.");
}

/** `micros` are those of the minute. Unlike a timestamp, a time has no leap second. */
export function makeTime(hour: number, minute: number, micros: Long): number {
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micros < 0 || micros >= MICROS_PER_MINUTE)
    fail("DATETIME_FIELD_OUT_OF_BOUNDS", `${hour}:${minute}:${formatDecimal(micros, 6)} is not a time of day.`);
  return (timeAt(hour, minute, 0) + Number(micros)) * NANOS_PER_MICRO;
}

function noSuchTime(seconds: string | number): never {
  fail("DATETIME_FIELD_OUT_OF_BOUNDS", `No time of day is exactly ${seconds} seconds after midnight.`);
}

/** An exact count of seconds since midnight, with `scale` decimals. */
export function exactTime(unscaled: Long, scale: number): number {
  const nanos = rescale(unscaled, scale, NANO_DIGITS);
  const isExact = scale <= NANO_DIGITS || rescale(nanos, NANO_DIGITS, scale) === unscaled;
  return isExact && isTime(nanos) ? nanos : noSuchTime(formatDecimal(unscaled, scale));
}

export function approximateTime(seconds: number): number {
  const nanos = Math.trunc(seconds * 1e9) + 0;
  return isTime(nanos) ? nanos : noSuchTime(seconds);
}

/** What the zone's clocks show at the instant. With no `zone`, the timestamp is a clock reading already. */
export function timestampToTime(timestamp: Long, tick: number, zone?: Zone): number {
  const local = zone ? toLocal(timestamp, zone) : timestamp;
  return truncateTime(timeOfDay(local) * NANOS_PER_MICRO, tick);
}

/** The instant at which the zone's clocks show this time on this date. With no `zone`, the clock reading. */
export function timeToTimestamp(days: number, time: number, zone?: Zone): Long {
  const local = microsAt(days, Math.floor(time / NANOS_PER_MICRO));
  return checkedMicros(zone ? toInstant(local, zone) : local);
}

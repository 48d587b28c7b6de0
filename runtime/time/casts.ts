/** Casts to and from dates and timestamps. Text is read by Spark's lenient grammar. */
import { doubleToInteger, invalidCast, trimForCast } from "../numbers/casts.js";
import { rescale } from "../numbers/decimals.js";
import { fitsBits, wrap } from "../numbers/integers.js";
import { multiply } from "../numbers/long.js";
import type { Long } from "../values.js";
import { checkedMicros, dayOf, daysFromCivil, isValidDate, MICROS_PER_SECOND, microsAt, timeAt } from "./calendar.js";
import { currentMicros } from "./clock.js";
import { fractionToMicros, leadingDate, parseTimestamp } from "./iso.js";
import { findNamedZone, toInstant, toLocal, type Zone } from "./zones.js";

const DATE_FORM = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_FORM = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

function daysOf([, year, month = "1", day = "1"]: RegExpExecArray): number | undefined {
  const parts = [Number(year), Number(month), Number(day)] as const;
  return isValidDate(...parts) && fitsBits(daysFromCivil(...parts), 32) ? daysFromCivil(...parts) : undefined;
}

/** A year, a month or a day, whatever follows it. Undefined where the text is none of these. */
export function lenientDate(text: string): number | undefined {
  const mayBeIso = text.length === 10 || text[10] === " " || text[10] === "T";
  const days = mayBeIso ? leadingDate(text) : undefined;
  if (days !== undefined) return days;
  const match = DATE_FORM.exec(trimForCast(text));
  return match ? daysOf(match) : undefined;
}

/**
 * The instant in the text, in `zone` unless the text names one. With no `zone`, the clock reading, whatever zone the
 * text names. A time alone is on the day of `now`. Undefined where the text is no timestamp.
 */
export function lenientTimestamp(text: string, zone?: Zone, now?: Long): Long | undefined {
  // The usual form, which ISO 8601 and Spark read alike, is quicker to read with the ISO parser.
  const usual = text[16] === ":" && text[19] !== "," ? parseTimestamp(text) : undefined;
  if (usual && (usual.offset === undefined || usual.offset === "Z"))
    return zone && !usual.offset ? toInstant(usual.local, zone) : usual.local;
  const trimmed = trimForCast(text);
  const date = DATE_FORM.exec(trimmed);
  const isMarked = text[0] === "T";
  const isTimeAlone = !date && zone && (isMarked || trimmed.includes(":"));
  if (date ? /\d{7}/.test(date[1]) : !isTimeAlone) return undefined;
  const unmarked = isMarked ? trimmed.slice(1) : trimmed;
  const clock = TIME_FORM.exec(date ? (date[4] ?? "0") : unmarked);
  if (!clock) return undefined;
  const [, hour, minute = 0, second = 0, fraction = "", zoneId] = clock;
  const named = zoneId === undefined ? zone : findNamedZone(zoneId.trim());
  if (named === null || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const days = date ? daysOf(date) : instantToDate(now ?? currentMicros(), named as Zone);
  if (days === undefined) return undefined;
  const time = timeAt(Number(hour), Number(minute), Number(second)) + fractionToMicros(fraction);
  const local = microsAt(days, time);
  const micros = zone && named ? toInstant(local, named) : local;
  return fitsBits(micros, 64) ? micros : undefined;
}

export function stringToDate(text: string): number {
  return lenientDate(text) ?? invalidCast(text, { kind: "date" });
}

export function stringToTimestamp(text: string, zone?: Zone, now?: Long): Long {
  return lenientTimestamp(text, zone, now) ?? invalidCast(text, { kind: zone ? "timestamp" : "timestamp_ntz" });
}

export function instantToDate(instant: Long, zone: Zone): number {
  return dayOf(toLocal(instant, zone));
}

export function dateToLocal(days: number): Long {
  return checkedMicros(microsAt(days));
}

export function dateToInstant(days: number, zone: Zone): Long {
  return checkedMicros(toInstant(dateToLocal(days), zone));
}

export function timestampToDouble(micros: Long): number {
  return Number(micros) / MICROS_PER_SECOND;
}

/** Seconds beyond the range of TIMESTAMP give its first or last moment. */
export function integerToTimestamp(seconds: Long): Long {
  const micros = multiply(seconds, MICROS_PER_SECOND);
  return fitsBits(micros, 64) ? micros : doubleToInteger(Number(micros), "bigint", false);
}

export function decimalToTimestamp(unscaled: Long, scale: number): Long {
  return wrap(rescale(unscaled, scale, 6, "down"), 64);
}

export function doubleToTimestamp(seconds: number, ansi: boolean): Long {
  if (!Number.isFinite(seconds)) invalidCast(String(seconds), { kind: "timestamp" });
  return doubleToInteger(seconds * MICROS_PER_SECOND, "bigint", ansi);
}

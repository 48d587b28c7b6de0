/** A TIME as text: in the ISO 8601 form of rows and results, by the grammar of Spark's casts, and by a pattern. */

import { attempt } from "../attempt.js";
import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { invalidCast, trimForCast } from "../numbers/casts.js";
import { formatDecimals } from "../numbers/whole-digits.js";
import type { TimeType } from "../types.js";
import { weighText } from "../weights.js";
import { timeAt } from "./calendar.js";
import { formatClock } from "./iso.js";
import { STEPS_PER_PART, timeText } from "./pattern-format.js";
import { matchTimePattern } from "./pattern-parse.js";
import { type DatePattern, localFormattingPattern, localParsingPattern } from "./patterns.js";
import { NANO_DIGITS, NANOS_PER_MICRO, tickOf, truncateTime } from "./time-of-day.js";

const NANOS_PER_SECOND = 1_000_000_000;
const ISO_FORM = /^(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?$/;
const LENIENT_FORM = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?)?)?$/;

/** The time with the hour, the minute, the second and the fraction that one of the forms has matched. */
function timeOfMatch([, hour, minute = "0", second = "0", fraction = ""]: RegExpExecArray): number | undefined {
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const nanos = Number(fraction.slice(0, NANO_DIGITS).padEnd(NANO_DIGITS, "0"));
  return timeAt(Number(hour), Number(minute), Number(second)) * NANOS_PER_MICRO + nanos;
}

export function parseTime(text: string): number | undefined {
  const match = ISO_FORM.exec(text);
  return match ? timeOfMatch(match) : undefined;
}

/** As a caller gets it: always with six digits after the seconds. */
export function formatTimeInMicros(time: number): string {
  return formatTime(truncateTime(time, NANOS_PER_MICRO));
}

/** As our files hold it: with six digits after the seconds, or with nine where six would lose something. */
export function formatTime(time: number): string {
  const clock = formatClock(time / NANOS_PER_MICRO);
  const nanos = time % NANOS_PER_SECOND;
  const micros = nanos / NANOS_PER_MICRO;
  const fraction = Number.isInteger(micros) ? formatDecimals(micros, 6) : formatDecimals(nanos, NANO_DIGITS);
  return clock + fraction;
}

/** As a cast writes it, with no trailing zero in the fraction. */
export function displayTime(time: number): string {
  return formatTime(time).replace(/\.?0*$/, "");
}

/** A time on a clock of 24 hours, or of 12 before AM or PM. An hour alone needs a T before it. */
export function lenientTime(text: string): number | undefined {
  const half = /([AP])M *$/i.exec(text);
  const isMarked = text[0] === "T";
  const clock = trimForCast(text.slice(0, half?.index));
  const match = LENIENT_FORM.exec(isMarked ? clock.slice(1) : clock);
  if (!match || (!isMarked && match[2] === undefined)) return undefined;
  if (half) {
    const hour = Number(match[1]);
    if (hour < 1 || hour > 12) return undefined;
    const startOfHalf = half[1].toUpperCase() === "P" ? 12 : 0;
    match[1] = String(startOfHalf + (hour % 12));
  }
  return timeOfMatch(match);
}

export function stringToTime(text: string, type: TimeType): number {
  return truncateTime(lenientTime(text) ?? invalidCast(text, type), tickOf(type.precision));
}

/** The classes with which `parseTimeByPattern` fails. */
export const UNREADABLE_TIME = ["CANNOT_PARSE_TIME", "INVALID_DATETIME_PATTERN"];

/** With no pattern, it reads what a cast does. As in Spark, it keeps nine digits, though its result is a TIME(6). */
export function parseTimeByPattern(text: string, pattern?: string): number {
  const time = pattern === undefined ? lenientTime(text) : matchTimePattern(text, localParsingPattern(pattern));
  if (time !== undefined) return time;
  const form = pattern === undefined ? "" : ` of the form ${quoted(pattern)}`;
  fail("CANNOT_PARSE_TIME", `${quoted(text)} is not a time${form}. Use try_to_time to get NULL instead.`);
}

/** A function that reads times by the pattern, if one is given, for the readers of JSON and CSV. */
export function timeReader(pattern?: string): (text: string) => number | undefined {
  if (pattern === undefined) return lenientTime;
  return (text) => attempt(UNREADABLE_TIME, parseTimeByPattern, text, pattern) ?? undefined;
}

/** A time has no date and no zone. An optional section that asks for either is left out, and any other part fails. */
export function formatTimeByPattern(time: number, { text: pattern, parts }: DatePattern): string {
  spend(parts.length * STEPS_PER_PART);
  const sections: { readonly before: string; readonly closedAt: number }[] = [];
  let text = "";
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.kind === "text") text += part.text;
    else if (part.kind === "time") text += timeText(part, time);
    else if (part.letter === "[") sections.push({ before: text, closedAt: part.closedAt });
    else if (part.letter === "]") sections.pop();
    else {
      const section =
        sections.pop() ??
        fail("INVALID_PARAMETER_VALUE.PATTERN", `A TIME has no field for the ${part.text} in ${quoted(pattern)}.`);
      text = section.before;
      i = section.closedAt;
    }
  }
  checkSize(text.length);
  return text;
}

/** A function that writes times by the pattern, or else as a cast does, for the writers of JSON and CSV. */
export function timeWriter(format?: string): (time: number) => string {
  const pattern = format === undefined ? undefined : localFormattingPattern(format);
  return pattern ? (time) => weighText(formatTimeByPattern(time, pattern)) : displayTime;
}

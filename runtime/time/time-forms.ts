/** A TIME as callers give it, and as JSON holds it. */

import { parseIso } from "../boundary/read-parsed.js";
import { readNull } from "../boundary/read-plain.js";
import { fromString, type ScalarFactory } from "../records/read-scalar.js";
import { formatInQuotes, type JsonStyle } from "../records/write.js";
import type { TimeType } from "../types.js";
import { tickOf, truncateTime } from "./time-of-day.js";
import { displayTime, parseTime, timeReader } from "./time-texts.js";

/** Digits beyond the type's precision are dropped. `tick` is the nanoseconds that its last digit counts. */
export function readTime(value: unknown, tick: number): number | null {
  const time = parseIso(value, parseTime);
  return time === undefined ? readNull(value, "time") : truncateTime(time, tick);
}

/** `from_json` keeps nine digits, whatever the type's precision. A column of a file holds only those of its type. */
export const timeFromJson: ScalarFactory = (type, { timeFormat, isFile }) => {
  const parse = timeReader(timeFormat);
  const tick = isFile ? tickOf((type as TimeType).precision) : 1;
  return fromString((text) => {
    const time = parse(text);
    return time && truncateTime(time, tick);
  });
};

export function timeToJson(time: number, { timeFormat = displayTime }: JsonStyle): string {
  return formatInQuotes(time, timeFormat);
}

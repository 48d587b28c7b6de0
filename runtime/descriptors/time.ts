import { readTime } from "../boundary/read-parsed.js";
import { partial } from "../prepared.js";
import { tickOf } from "../time/time-of-day.js";
import { displayTime, formatTime, formatTimeInMicros } from "../time/time-texts.js";
import type { TimeType } from "../types.js";
import { temporal } from "./datetimes.js";
import type { Descriptor } from "./descriptor.js";

export function time(type: TimeType): Descriptor {
  const descriptor = temporal(type, {
    bits: 64,
    read: () => partial(readTime, tickOf(type.precision)),
    iso: formatTimeInMicros,
    display: () => displayTime,
  });
  return { ...descriptor, write: (output) => (output === "json" ? formatTime : formatTimeInMicros) };
}

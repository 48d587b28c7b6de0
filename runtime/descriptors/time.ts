import { partial } from "../prepared.js";
import { readTime, timeFromJson, timeToJson } from "../time/time-forms.js";
import { tickOf } from "../time/time-of-day.js";
import { displayTime, formatTime, formatTimeInMicros } from "../time/time-texts.js";
import type { TimeType } from "../types.js";
import { temporal } from "./datetimes.js";
import type { Descriptor } from "./descriptor.js";

export function time(type: TimeType): Descriptor {
  const descriptor = temporal(type, {
    bits: 64,
    read: () => partial(readTime, tickOf(type.precision)),
    iso: formatTime,
    display: () => displayTime,
    readJson: timeFromJson,
    sparkJson: timeToJson,
  });
  return { ...descriptor, write: () => formatTimeInMicros };
}

/** Dates, timestamps and intervals. Each is a count of some unit, which callers see as ISO 8601 text. */

import type { Reader } from "../boundary/read-nested.js";
import { readDate, readDuration, readLocalTimestamp, readPeriod, readTimestamp } from "../boundary/read-parsed.js";
import { microsToValidDate } from "../boundary/write.js";
import type { Bits } from "../numbers/integers.js";
import { type Method, partial, prepared } from "../prepared.js";
import { type Display, displayDateTime, displayInstant, plainText } from "../text/display.js";
import { intervalToString } from "../time/intervals.js";
import { formatDate, formatDuration, formatInstant, formatLocalTimestamp, formatPeriod } from "../time/iso.js";
import { zoneOf } from "../time/zones.js";
import { type DataType, formatType, type IntervalType } from "../types.js";
import type { Descriptor } from "./descriptor.js";
import { heldAsInteger } from "./numbers.js";

/** The TypeScript type of what a caller may give as ISO 8601 text. */
export const ISO_INPUT_TYPE = "string | { toJSON(): string | null }";

interface Temporal extends Pick<Descriptor, "read" | "display"> {
  readonly bits: Bits;
  readonly iso: Display;
}

export function temporal(type: DataType, { bits, read, iso, display }: Temporal): Descriptor {
  return {
    name: formatType(type).toLowerCase(),
    read,
    isReadInPlace: false,
    write: () => iso,
    inputType: () => ISO_INPUT_TYPE,
    resultType: () => "string",
    display: (style) => (style.purpose === "json key" ? plainText : display(style)),
    ...heldAsInteger(bits),
  };
}

export function date(type: DataType): Descriptor {
  return temporal(type, {
    bits: 32,
    read: () => readDate,
    iso: formatDate,
    display: () => formatDate,
  });
}

export function timestamp(type: DataType): Descriptor {
  const descriptor = temporal(type, {
    bits: 64,
    read: (timeZone) => partial(readTimestamp, timeZone),
    iso: formatInstant,
    display: ({ timeZone }) => partial(displayInstant, prepared(zoneOf, timeZone)),
  });
  return {
    ...descriptor,
    write: (output) => (output.timestamp ? microsToValidDate : formatInstant),
    resultType: (output) => (output.timestamp ? "Date" : "string"),
  };
}

export function localTimestamp(type: DataType): Descriptor {
  return temporal(type, {
    bits: 64,
    read: () => readLocalTimestamp,
    iso: formatLocalTimestamp,
    display: () => displayDateTime,
  });
}

function interval(type: IntervalType, bits: Bits, read: Reader, iso: Display): Descriptor {
  const literal: Method<Display> = partial(intervalToString, type);
  return temporal(type, { bits, read: () => read, iso, display: () => literal });
}

export function yearMonthInterval(type: IntervalType): Descriptor {
  return interval(type, 32, readPeriod, formatPeriod);
}

export function dayTimeInterval(type: IntervalType): Descriptor {
  return interval(type, 64, readDuration, formatDuration);
}

import type { Ordering } from "../ordering.js";
import { type Method, realise } from "../prepared.js";
import { type DataType, partsOf } from "../types.js";
import { calendarInterval } from "./calendar-interval.js";
import { collatedString } from "./collated.js";
import { date, dayTimeInterval, localTimestamp, timestamp, yearMonthInterval } from "./datetimes.js";
import type { Descriptor } from "./descriptor.js";
import { array, map, struct } from "./nested.js";
import { decimal, floating, integer } from "./numbers.js";
import { binary, boolean, nothing, string } from "./simple.js";
import { time } from "./time.js";
import { variant } from "./variant.js";

/** Describes a type, given the descriptors of its parts. */
type Describe<Type> = (type: Type, parts: readonly Descriptor[]) => Descriptor;

const KINDS: { readonly [Kind in DataType["kind"]]: Describe<DataType & { kind: Kind }> } = {
  void: nothing,
  boolean,
  tinyint: integer,
  smallint: integer,
  int: integer,
  bigint: integer,
  float: floating,
  double: floating,
  decimal,
  string,
  collated_string: collatedString,
  binary,
  date,
  time,
  timestamp,
  timestamp_ntz: localTimestamp,
  year_month_interval: yearMonthInterval,
  day_time_interval: dayTimeInterval,
  calendar_interval: calendarInterval,
  variant,
  array,
  map,
  struct,
};

const known = new WeakMap<DataType, Descriptor>();

export function descriptorOf(type: DataType): Descriptor {
  let descriptor = known.get(type);
  if (!descriptor) {
    const parts = partsOf(type).map((part) => descriptorOf(part.type));
    descriptor = (KINDS[type.kind] as Describe<DataType>)(type, parts);
    known.set(type, descriptor);
  }
  return descriptor;
}

/** The order of a type whose values can be compared. */
export function orderOf(type: DataType): Ordering {
  return realise(descriptorOf(type).order as Method<Ordering>);
}

/** Whether a value can be changed by whoever holds it, as an array can and a string cannot. */
export function isMutable(type: DataType): boolean {
  return descriptorOf(type).form === "object";
}

/** The forms of result that the `output` option can ask for. */
import { fail } from "../errors.js";
import { divideRounding } from "../numbers/long.js";
import { type Long, makeStruct } from "../values.js";

/** Other forms for results than the default ones. */
export interface OutputOptions {
  /** `"bigint"` gives every BIGINT as a bigint. */
  readonly bigint?: "bigint";
  /** `"number"` gives a DECIMAL as the nearest number. */
  readonly decimal?: "number";
  /** `"date"` gives a TIMESTAMP as a Date, which drops its microseconds. */
  readonly timestamp?: "date";
  /** `"object"` gives a MAP whose keys are of a simple type as a plain object. */
  readonly map?: "object";
}

export function longToBigInt(value: Long): bigint {
  return BigInt(value);
}

/** It is an invalid Date beyond the year 275,760, which a TIMESTAMP can pass. */
export function microsToDate(micros: Long): Date {
  return new Date(Number(divideRounding(micros, 1000, "floor")));
}

export function microsToValidDate(micros: Long): Date {
  const date = microsToDate(micros);
  if (Number.isNaN(date.getTime()))
    fail("DATETIME_OVERFLOW", "The TIMESTAMP is beyond the range of a Date. Leave out the option output.timestamp.");
  return date;
}

export function mapToObject(map: ReadonlyMap<unknown, unknown>): Record<string, unknown> {
  return makeStruct(Array.from(map.keys(), String), [...map.values()]);
}

/** The forms of result that the `output` option can ask for. */
import { fail } from "../errors.js";
import { formatFloating } from "../numbers/floats.js";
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

/**
 * `OutputOptions`, or `"json"` for results that `JSON.stringify` takes without loss. It is no union, since programs read
 * and spread this option as an object. The empty type lets a string pass, which has none of the settings.
 */
export type OutputChoice = OutputOptions & Record<never, never>;

export function longToBigInt(value: Long): bigint {
  return BigInt(value);
}

export function longForJson(value: Long): number | string {
  return typeof value === "bigint" ? String(value) : value;
}

/** A FLOAT, if `single`, has just the digits that identify it. -0 becomes 0, as `JSON.stringify` would make it. */
export function floatingForJson(value: number, single: boolean): number | string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return 0;
  return single ? Number(formatFloating(value, single)) : value;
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

export function mapToKeyValues(map: ReadonlyMap<unknown, unknown>): { key: unknown; value: unknown }[] {
  return Array.from(map, ([key, value]) => ({ key, value }));
}

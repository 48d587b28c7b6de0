/** The forms of result that the `output` option can ask for. */
import { divideRounding } from "../numbers/long.js";
import { type Long, makeStruct } from "../values.js";

export function longToBigInt(value: Long): bigint {
  return BigInt(value);
}

export function microsToDate(micros: Long): Date {
  return new Date(Number(divideRounding(micros, 1000, "floor")));
}

export function mapToObject(map: ReadonlyMap<unknown, unknown>): Record<string, unknown> {
  return makeStruct(Array.from(map.keys(), String), [...map.values()]);
}

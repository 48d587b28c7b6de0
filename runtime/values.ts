import { timeOf } from "./boundary/objects.js";
import { Prepared } from "./prepared.js";
import { isBytes } from "./typed-arrays.js";
import type { StructType } from "./types.js";

/** An exact integer: a number when it is a safe integer, else a bigint. One value has one form, so `===` is right. */
export type Long = number | bigint;

/**
 * A value as kernels see it. NULL is `null`, never `undefined`, and an integer is never -0.
 *
 * - BIGINT is a `Long`. So are DECIMAL (unscaled), TIMESTAMP, TIMESTAMP_NTZ and day-time intervals (microseconds).
 * - DATE is days since 1970, and a year-month interval is months.
 * - A VARIANT is a JSON value, as `variant/values.ts` explains.
 * - TIME is nanoseconds since midnight, and a calendar interval is an array of its months, days and microseconds.
 * - A STRUCT has one own property for each of its type's `fieldKeys`.
 *
 * Kernels never change their arguments, unless their name says "in place".
 */
export type Value = null | boolean | Long | string | Uint8Array | readonly Value[] | MapValue | StructValue;
export type MapValue = ReadonlyMap<Value, Value>;
export interface StructValue {
  readonly [key: string]: Value;
}

/** A function of the values of one type. It may be declared for just their form, as `(days: number) => string` is. */
export type ValueFunction<Result, Rest extends unknown[] = []> = { of(value: Value, ...rest: Rest): Result }["of"];

/**
 * Whether a value that has been read is a map. The readers copy any other kind of map, and those of other realms, into a
 * Map of this one. For a value that has not been read yet, use `behavesAsMap`.
 */
export function isMap(value: unknown): value is MapValue {
  return value instanceof Map;
}

/** An array's elements, or the fields of a struct that has these keys. */
export function partsIn(value: Value, keys: readonly string[] | undefined): readonly Value[] {
  return keys ? keys.map((key) => (value as StructValue)[key]) : (value as readonly Value[]);
}

const keysByType = new WeakMap<StructType, readonly string[]>();

/** The property that holds each field: its name, numbered (`a`, `a_2`) where Spark lets a name repeat. */
export function fieldKeys(type: StructType): readonly string[] {
  let keys = keysByType.get(type);
  if (!keys) {
    const names = new Set(type.fields.map((field) => field.name));
    const counts = new Map<string, number>();
    keys = type.fields.map(({ name }) => {
      let count = (counts.get(name) ?? 0) + 1;
      while (count > 1 && names.has(`${name}_${count}`)) count++;
      counts.set(name, count);
      return count === 1 ? name : `${name}_${count}`;
    });
    keysByType.set(type, keys);
  }
  return keys;
}

function defineField(struct: object, key: string, value: unknown): void {
  Object.defineProperty(struct, key, { value, enumerable: true, writable: true, configurable: true });
}

/** An object with these properties, all of them its own: `__proto__` is data like any other. */
export function makeStruct<T>(keys: readonly string[], values: readonly T[]): Record<string, T> {
  const struct: Record<string, T> = {};
  for (let i = 0; i < keys.length; i++) {
    try {
      if (keys[i] === "__proto__") defineField(struct, keys[i], values[i]);
      else struct[keys[i]] = values[i];
    } catch {
      // Where the host has frozen Object.prototype, a name such as `toString` cannot be assigned.
      defineField(struct, keys[i], values[i]);
    }
  }
  return struct;
}

/** A deep copy of a value, in a kernel's form or a result's. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Prepared) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (isMap(value)) return new Map(copyOf([...value]) as [unknown, unknown][]);
  if (isBytes(value)) return Uint8Array.from(value);
  const time = timeOf(value);
  return time === undefined ? makeStruct(Object.keys(value), Object.values(value).map(copyOf)) : new Date(time);
}

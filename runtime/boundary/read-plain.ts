/** Readers for the values that need no parsing. Each gives NULL for `null` and `undefined`, and refuses a wrong kind. */

import { BITS, fitsBits } from "../numbers/integers.js";
import { toLong } from "../numbers/long.js";
import type { DataType, IntegralKind } from "../types.js";
import type { Long, Value } from "../values.js";
import { invalidValue } from "./invalid-input.js";

/** NULL, for a value that is not of the kind. Anything but `null` and `undefined` is refused. */
export function readNull(value: unknown, kind: DataType["kind"]): null {
  return value === null || value === undefined ? null : invalidValue(value, kind);
}

export function readPrimitive(value: unknown, kind: "boolean" | "string" | "float" | "double"): Value {
  if (typeof value === "number" && kind === "double") return value;
  if (typeof value === "string" && kind === "string") return value;
  if (typeof value === "boolean" && kind === "boolean") return value;
  return typeof value === "number" && kind === "float" ? Math.fround(value) : readNull(value, kind);
}

export function readInteger(value: unknown, kind: IntegralKind): Long | null {
  if (typeof value === "number" && (value | 0) === value && (kind === "int" || kind === "bigint")) return value | 0;
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) return readNull(value, kind);
  const integer = typeof value === "bigint" ? toLong(value) : (value as number) + 0;
  return fitsBits(integer, BITS[kind]) ? integer : invalidValue(value, kind);
}

export function readBinary(value: unknown): Uint8Array | null {
  return value instanceof Uint8Array ? value : readNull(value, "binary");
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** Whether the value is an object literal or an instance of a class, and not one of the built-in kinds of object. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** An array or a typed array, whose elements are still unread. */
export function readElements(value: unknown): ArrayLike<unknown> | null {
  return isArrayLike(value) ? value : readNull(value, "array");
}

/** An object whose fields or entries are still unread. A `Map` is one only where a MAP is wanted. */
export function readObject(value: unknown, kind: "struct" | "map"): object | null {
  if (value === null || value === undefined) return null;
  const isFit = value.constructor === Object || (kind === "map" && value instanceof Map) || isPlainObject(value);
  return isFit ? value : invalidValue(value, kind);
}

export function mapSize(map: object): number {
  return map instanceof Map ? map.size : Object.keys(map).length;
}

export function asMap(map: object): ReadonlyMap<unknown, unknown> {
  return map instanceof Map ? map : new Map(Object.entries(map));
}

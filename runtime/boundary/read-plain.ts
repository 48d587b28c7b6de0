/** Readers for the values that need no parsing. Each gives NULL for `null` and `undefined`, and refuses a wrong kind. */

import { BITS, fitsBits } from "../numbers/integers.js";
import { toLong } from "../numbers/long.js";
import { isBytes } from "../typed-arrays.js";
import type { DataType, IntegralKind } from "../types.js";
import { isMap, type Long, type Value } from "../values.js";
import { invalidValue } from "./invalid-input.js";
import {
  behavesAsMap,
  entriesOf,
  hasMapMethods,
  isArrayLike,
  isIterable,
  isPlainObject,
  isRecord,
  itemsOf,
  iteratesOwnEntries,
  printedText,
} from "./objects.js";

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

export function readCollated(value: unknown): Value {
  return typeof value === "string" ? value : readNull(value, "collated_string");
}

/** The integer that the text spells, if it is only digits and a sign, and has no more of them than a BIGINT may. */
export function parseDigits(text: string): number | bigint | undefined {
  if (!/^-?\d{1,19}$/.test(text)) return undefined;
  return text.length < 16 ? Number(text) : BigInt(text);
}

/** Drivers give a 64-bit integer as its digits, or as an object that prints them, since a number may not hold it. */
function spelledInteger(value: unknown): unknown {
  if (typeof value === "number" || typeof value === "bigint") return value;
  const text = typeof value === "string" ? value : printedText(value);
  return parseDigits(text ?? "");
}

export function readInteger(value: unknown, kind: IntegralKind): Long | null {
  const isInt32 = typeof value === "number" && (value | 0) === value;
  if (isInt32 && (kind === "int" || kind === "bigint")) return value | 0;
  if (value === null || value === undefined) return null;
  const given = kind === "bigint" ? spelledInteger(value) : value;
  if (typeof given !== "bigint" && !Number.isSafeInteger(given)) return invalidValue(value, kind);
  const integer = typeof given === "bigint" ? toLong(given) : (given as number) + 0;
  return fitsBits(integer, BITS[kind]) ? integer : invalidValue(value, kind);
}

export function readBinary(value: unknown): Uint8Array | null {
  return isBytes(value) ? value : readNull(value, "binary");
}

/** An array or a typed array as it is, or the items of any other iterable but a map. The elements are still unread. */
export function readElements(value: unknown): ArrayLike<unknown> | null {
  if (isArrayLike(value)) return value;
  if (!isIterable(value) || hasMapMethods(value)) return readNull(value, "array");
  const items = itemsOf(value);
  return items.length > 0 && iteratesOwnEntries(value) ? invalidValue(value, "array") : items;
}

/** A Map with the entries of an object that behaves as one. If it repeats a key, an entry would be lost. */
function copyOfMap(map: object): ReadonlyMap<unknown, unknown> {
  const entries = itemsOf(entriesOf(map));
  const copy = entries.every(Array.isArray) && new Map(entries as [unknown, unknown][]);
  return copy && copy.size === entries.length ? copy : invalidValue(map, "map");
}

/** An object whose fields or entries are still unread. For a MAP, that is a Map of this realm or a plain object. */
export function readObject(value: unknown, kind: "struct" | "map"): object | null {
  if (value === null || value === undefined) return null;
  if (kind === "struct") return isRecord(value) ? value : invalidValue(value, kind);
  if (isMap(value)) return value;
  if (behavesAsMap(value)) return copyOfMap(value);
  return isPlainObject(value) && isRecord(value) ? value : invalidValue(value, kind);
}

export function mapSize(map: object): number {
  return isMap(map) ? map.size : Object.keys(map).length;
}

export function asMap(map: object): ReadonlyMap<unknown, unknown> {
  return isMap(map) ? map : new Map(Object.entries(map));
}

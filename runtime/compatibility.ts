/**
 * Kernels that only the modules of earlier releases import. Most are given a type, where a newer module names the type's
 * methods, so they bring every descriptor into a bundle. Nothing else in the project may use them.
 */

import { rowError } from "./boundary/invalid-input.js";
import { readElements } from "./boundary/read-plain.js";
import { remember } from "./cache.js";
import { ArrayIndex, type Searched } from "./collections/array-index.js";
import { concatArrays, indexAtPosition, sliceLength } from "./collections/arrays.js";
import { addDistinct, type DistinctValues, distinctValues } from "./collections/distinct.js";
import { insertEntry, type KeyRule } from "./collections/map-keys.js";
import { mergeMaps } from "./collections/maps.js";
import type { Descriptor } from "./descriptors/descriptor.js";
import { descriptorOf } from "./descriptors/kinds.js";
import type { Span } from "./errors.js";
import { murmurHash, xxHash } from "./hashes/values.js";
import type { KeyFunction } from "./keys.js";
import { checkSize, spend } from "./limits.js";
import { comparePlain, compareStrings, type Ordering } from "./ordering.js";
import { type Method, realise } from "./prepared.js";
import { jsonParser } from "./records/json/from-json.js";
import { jsonPrinter } from "./records/json/to-json.js";
import { jsonReaderOf, jsonWriterOf } from "./records/methods.js";
import type { RecordOptions } from "./records/options.js";
import type { DataType, StructField } from "./types.js";
import type { Long, MapValue, StructValue, Value } from "./values.js";
import { weigh } from "./weights.js";

const methods = new WeakMap<DataType, Map<string, unknown>>();

/** A method of the type, made only once for each `id`. */
function methodOf<F>(type: DataType, id: string, pick: (descriptor: Descriptor) => Method<F> | undefined): F {
  if (!methods.has(type)) methods.set(type, new Map());
  const make = () => realise(pick(descriptorOf(type))) as F;
  return remember(methods.get(type) as Map<string, F>, id, make);
}

export function readNullable(value: unknown, type: DataType, timeZone: string): Value {
  return methodOf(type, `read ${timeZone}`, ({ read }) => read(timeZone))(value);
}

export function readArray(value: unknown): readonly unknown[] | null {
  const elements = readElements(value);
  return elements === null || Array.isArray(elements) ? elements : Array.from(elements);
}

export function display(value: Value, type: DataType, timeZone: string, ansi: boolean): string {
  const show = methodOf(type, `display ${ansi} ${timeZone}`, (of) => of.display({ purpose: "cast", timeZone, ansi }));
  return value === null ? "null" : show(value);
}

export function orderingOf(type: DataType): Ordering {
  return methodOf(type, "order", ({ order }) => order);
}

function withHashers(args: readonly unknown[]): unknown[] {
  const hashers = (args.at(-1) as DataType[]).map((type) => methodOf(type, "hash", ({ hash }) => hash));
  return args.with(-1, hashers);
}

export function murmurHashOf(args: readonly unknown[]): number {
  return murmurHash(withHashers(args));
}

export function xxHashOf(args: readonly unknown[]): Long {
  return xxHash(withHashers(args));
}

export function jsonDecoder(type: DataType, options: RecordOptions, timeZone: string): (text: string) => Value {
  return jsonParser(realise(jsonReaderOf(type)), type, options, timeZone);
}

export function fromJson(text: string, decode: (text: string) => Value): Value {
  return decode(text);
}

export function jsonEncoder(type: DataType, options: RecordOptions, timeZone: string): (value: Value) => string {
  return jsonPrinter(realise(jsonWriterOf(type, "spark")), options, timeZone);
}

export function toJson(value: Value, encode: (value: Value) => string): string {
  return encode(value);
}

export function weighArrays(array: readonly Value[], _depth: number): Value {
  return weigh(array);
}

export function flattenArrays(arrays: readonly (readonly Value[] | null)[]): Value[] | null {
  return arrays.includes(null) ? null : concatArrays(arrays as Value[][]);
}

export function concatMaps([rule, ...maps]: readonly [KeyRule, ...MapValue[]]): MapValue {
  return mergeMaps([...maps, rule]);
}

interface ErrorContext {
  readonly columns: readonly StructField[];
  readonly places: readonly (Span | undefined)[];
}

export function rowFailure(error: unknown, row: unknown, { columns, places }: ErrorContext, place: number): unknown {
  return rowError(error, row, columns, places[place]);
}

export function sliceArray(array: readonly Value[], start: number, length: number): Value[] {
  const count = sliceLength(array.length, start, length);
  const first = indexAtPosition(start, array.length, false);
  return count === 0 ? [] : array.slice(first, first + count);
}

/** NULL elements are left out, unless there is a replacement for them. */
export function joinStrings(
  array: readonly (string | null)[],
  delimiter: string,
  replacement: string | undefined,
): string {
  let joined: string | undefined;
  for (const element of array) {
    const text = element ?? replacement;
    if (text === undefined) continue;
    joined = joined === undefined ? text : joined + delimiter + text;
    checkSize(joined.length);
  }
  spend(joined?.length ?? 0);
  return joined ?? "";
}

export function distinctElements(array: readonly Value[], keyOf?: KeyFunction): Value[] {
  return distinctValues(array.reduce<DistinctValues | null>((all, each) => addDistinct(all, each, keyOf), null));
}

export function unionOfArrays(left: readonly Value[], right: readonly Value[], keyOf?: KeyFunction): Value[] {
  return distinctElements(concatArrays([left, right]), keyOf);
}

/** `fields` names the entries' key and value. A NULL entry makes the map NULL. */
export function mapFromEntries(
  entries: readonly (StructValue | null)[],
  fields: readonly string[],
  rule: KeyRule,
): MapValue | null {
  if (entries.includes(null)) return null;
  const map = new Map<Value, Value>();
  for (const entry of entries as StructValue[]) insertEntry(map, entry[fields[0]], entry[fields[1]], rule);
  return map;
}

export function positionOf(array: Searched, sought: Value, compare: Ordering): number {
  if (array instanceof ArrayIndex) return array.positionOf(sought);
  if (compare === comparePlain || compare === compareStrings) return array.indexOf(sought) + 1;
  for (let i = 0; i < array.length; i++) if (array[i] !== null && compare(array[i], sought) === 0) return i + 1;
  return 0;
}

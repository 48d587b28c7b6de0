/** Readers for arrays, structs and maps, made from the readers of their parts. */
import type { KeyFunction } from "../keys.js";
import { type DataType, isFloating, isIntegral } from "../types.js";
import { isMap, type MapValue, makeStruct, type Value } from "../values.js";
import { invalidValue, notNull, propertyOf } from "./invalid-input.js";
import { parseDigits, readElements, readObject } from "./read-plain.js";

/** Checks a caller's value at every depth, and gives it in the form that kernels use. */
export type Reader = (value: unknown) => Value;

export function notNullReader(read: Reader): Reader {
  return (value) => notNull(read(value));
}

export function arrayReader(read: Reader): Reader {
  return (value) => {
    const array = readElements(value);
    if (!array) return null;
    const elements: Value[] = new Array(array.length);
    for (let i = 0; i < array.length; i++) elements[i] = read(array[i]);
    return elements;
  };
}

export function structReader(readers: readonly Reader[], names: readonly string[], keys: readonly string[]): Reader {
  return (value) => {
    const struct = readObject(value, "struct");
    const fields = struct && readers.map((read, i) => read(propertyOf(struct, names[i])));
    return fields && makeStruct(keys, fields);
  };
}

/** A plain object's keys are all strings: this is the value that one of them stands for. */
function keyFromText(text: string, type: DataType): unknown {
  if (isIntegral(type)) return parseDigits(text) ?? text;
  if (isFloating(type)) {
    const number = Number(text);
    const isNumeral = text.trim() !== "" && !Number.isNaN(number);
    return isNumeral || text === "NaN" ? number : text;
  }
  if (type.kind === "boolean" && (text === "true" || text === "false")) return text === "true";
  return text;
}

export function mapReader(readKey: Reader, readValue: Reader, keyType: DataType, keyOf?: KeyFunction): Reader {
  return (value) => {
    const source = readObject(value, "map") as MapValue | Record<string, unknown> | null;
    if (!source) return null;
    const entries = new Map<Value, Value>();
    const seen = keyOf && (keyOf.newTable?.() ?? new Set<Value>());
    const add = (given: unknown, entry: unknown): void => {
      const key = readKey(given);
      const count = entries.size;
      entries.set(key, readValue(entry));
      if (keyOf) seen?.add(keyOf(key));
      const distinctKeys = seen ?? entries;
      // Two keys that read as one, such as "1" and "01", would lose an entry.
      if (distinctKeys.size === count) invalidValue(value, "map");
    };
    if (isMap(source)) for (const [key, entry] of source) add(key, entry);
    else for (const key of Object.keys(source)) add(keyFromText(key, keyType), source[key]);
    return entries;
  };
}

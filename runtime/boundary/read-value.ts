import { identityOf } from "../ordering.js";
import {
  type DataType,
  elementOf,
  isFloating,
  isIntegral,
  isPrimitive,
  keyOf,
  type MapType,
  mapValueOf,
  type Typed,
} from "../types.js";
import { fieldKeys, type MapValue, makeStruct, type Value } from "../values.js";
import { invalidValue, notNull, propertyOf } from "./invalid-input.js";
import { readDate, readDecimal, readDuration, readLocalTimestamp, readPeriod, readTimestamp } from "./read-parsed.js";
import { readArray, readBinary, readInteger, readNull, readObject } from "./read-plain.js";

/** Checks a caller's value at every depth, and gives it in the form that kernels use. */
export function readValue(value: unknown, { type, nullable }: Typed, timeZone: string): Value {
  const result = readNullable(value, type, timeZone);
  return nullable ? result : notNull(result);
}

export function readNullable(value: unknown, type: DataType, timeZone: string): Value {
  switch (type.kind) {
    case "void":
      return readNull(value, type.kind);
    case "boolean":
      return typeof value === "boolean" ? value : readNull(value, type.kind);
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return readInteger(value, type.kind);
    case "float":
      return typeof value === "number" ? Math.fround(value) : readNull(value, type.kind);
    case "double":
      return typeof value === "number" ? value : readNull(value, type.kind);
    case "string":
      return typeof value === "string" ? value : readNull(value, type.kind);
    case "binary":
      return readBinary(value);
    case "decimal":
      return readDecimal(value, type);
    case "date":
      return readDate(value);
    case "timestamp":
      return readTimestamp(value, timeZone);
    case "timestamp_ntz":
      return readLocalTimestamp(value);
    case "year_month_interval":
      return readPeriod(value);
    case "day_time_interval":
      return readDuration(value);
    case "array": {
      const array = readArray(value);
      if (!array) return null;
      const element = elementOf(type);
      const elements: Value[] = new Array(array.length);
      for (let i = 0; i < array.length; i++) elements[i] = readValue(array[i], element, timeZone);
      return elements;
    }
    case "map": {
      const map = readObject(value, type.kind);
      return map && readEntries(map, type, timeZone);
    }
    case "struct": {
      const struct = readObject(value, type.kind);
      if (!struct) return null;
      const fields = type.fields.map((field) => readValue(propertyOf(struct, field.name), field, timeZone));
      return makeStruct(fieldKeys(type), fields);
    }
  }
}

/** A plain object's keys are all strings: this is the value that one of them stands for. */
function keyFromText(text: string, type: DataType): unknown {
  if (isIntegral(type) && /^-?\d{1,19}$/.test(text)) return text.length < 16 ? Number(text) : BigInt(text);
  if (isFloating(type) && (text === "NaN" || (text.trim() !== "" && !Number.isNaN(Number(text))))) return Number(text);
  return type.kind === "boolean" && (text === "true" || text === "false") ? text === "true" : text;
}

function readEntries(source: object, type: MapType, timeZone: string): MapValue {
  const [keyType, valueType] = [keyOf(type), mapValueOf(type)];
  const entries = new Map<Value, Value>();
  const seen = isPrimitive(type.keyType) ? undefined : new Set<Value>();
  const add = (given: unknown, value: unknown): void => {
    const key = readValue(given, keyType, timeZone);
    const count = entries.size;
    entries.set(key, readValue(value, valueType, timeZone));
    // Two keys that read as one, such as "1" and "01", would lose an entry.
    if ((seen?.add(identityOf(key)) ?? entries).size === count) invalidValue(source, "map");
  };
  if (source instanceof Map) for (const [key, value] of source) add(key, value);
  else
    for (const key of Object.keys(source))
      add(keyFromText(key, type.keyType), (source as Record<string, unknown>)[key]);
  return entries;
}

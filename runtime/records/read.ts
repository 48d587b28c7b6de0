/** Parsed JSON as a value of a given type, by the rules of Spark's reader. */

import { isJsonArray, type Json, JsonObject, parseLeadingJson, READER_LENIENCIES } from "../json/parse.js";
import { printJson, quoteJson } from "../json/print.js";
import { spend } from "../limits.js";
import { type DataType, formatType, partsOf, quoteName, type StructType, type Typed } from "../types.js";
import { fieldKeys, makeStruct, type Value } from "../values.js";
import type { ScalarOptions } from "./read-scalar.js";

export interface ConversionOptions extends ScalarOptions {
  /** A field that does not fit its type is NULL, as in Spark's PERMISSIVE mode. Otherwise it spoils the whole value. */
  readonly isPermissive?: boolean;
}

/** A part of the JSON that does not fit its type. It is returned, and gains its path on the way out. */
export class ConversionError {
  path = "";

  constructor(
    readonly json: Json,
    readonly expected: Typed,
  ) {}

  within(step: string): ConversionError {
    this.path = step + this.path;
    return this;
  }

  get reason(): string {
    const { json, path, expected } = this;
    const text = printJson(json);
    const got = text.length > 80 ? `${text.slice(0, 80)}…` : text;
    if (path === "" && expected.type.kind === "struct") return `Expected an object, got ${got}`;
    const constraint = json === null ? " NOT NULL" : "";
    const lead = path ? `${path.replace(/^\./, "")}: expected` : "Expected";
    return `${lead} ${formatType(expected.type)}${constraint}, got ${got}`;
  }
}

export type Converter = (json: Json) => Value | ConversionError;

/** Gives undefined for JSON of the wrong kind. */
type JsonReader = (json: Json) => Value | ConversionError | undefined;
export type JsonReaderFactory = (type: DataType, options: ConversionOptions) => JsonReader;

/** For a nested type, whose reader is made from the converters of its parts. */
function nested(make: NestedFactory, parts: readonly JsonReaderFactory[]): JsonReaderFactory {
  return (type, options) => {
    const converters = partsOf(type).map((part, i) => converterOf(parts[i], part, options));
    return make(converters, type as StructType, options);
  };
}

type NestedFactory = (converters: readonly Converter[], type: StructType, options: ConversionOptions) => JsonReader;

export const arrayFromJson = (element: JsonReaderFactory): JsonReaderFactory => nested(convertingElements, [element]);
export const mapFromJson = (...entry: JsonReaderFactory[]): JsonReaderFactory => nested(convertingEntries, entry);
export const structFromJson = (fields: readonly JsonReaderFactory[]): JsonReaderFactory =>
  nested(convertingFields, fields);

function convertingElements([convert]: readonly Converter[]): JsonReader {
  return (json) => {
    if (!isJsonArray(json)) return undefined;
    const elements: Value[] = new Array(json.length);
    for (let i = 0; i < json.length; i++) {
      const element = convert(json[i]);
      if (element instanceof ConversionError) return element.within(`[${i}]`);
      elements[i] = element;
    }
    return elements;
  };
}

function convertingEntries([convertKey, convertValue]: readonly Converter[]): JsonReader {
  return (json) => {
    if (!(json instanceof JsonObject)) return undefined;
    const entries = new Map<Value, Value>();
    for (let i = 0; i < json.keys.length; i++) {
      const name = json.keys[i];
      let key = convertKey(name);
      // A key that is a number or a boolean is written in quotes.
      if (key instanceof ConversionError) key = convertKey(parseLeadingJson(name, READER_LENIENCIES) ?? name);
      if (key instanceof ConversionError) return key.within(`[${quoteJson(name)}]`);
      const value = convertValue(json.values[i]);
      if (value instanceof ConversionError) return value.within(`[${quoteJson(name)}]`);
      entries.set(key, value);
    }
    return entries;
  };
}

function convertingFields(converters: readonly Converter[], type: StructType, options: ConversionOptions): JsonReader {
  const { fields } = type;
  const keys = fieldKeys(type);
  const positions = new Map(fields.map(({ name }, i) => [name, i]));
  const required = fields.flatMap((field, i) => (field.nullable ? [] : [i]));
  const blank = makeStruct<Value>(keys, new Array(keys.length).fill(null));
  // Objects tend to have the same keys in the same order, and comparing a key is quicker than hashing it.
  const lastNames: string[] = [];
  const lastPositions: (number | undefined)[] = [];
  return (json) => {
    if (!(json instanceof JsonObject)) return undefined;
    spend(keys.length);
    const struct = { ...blank };
    for (let i = 0; i < json.keys.length; i++) {
      if (json.keys[i] !== lastNames[i]) {
        lastNames[i] = json.keys[i];
        lastPositions[i] = positions.get(json.keys[i]);
      }
      const position = lastPositions[i];
      if (position === undefined) continue;
      const value = converters[position](json.values[i]);
      if (!(value instanceof ConversionError)) struct[keys[position]] = value;
      else if (!options.isPermissive) return value.within(`.${quoteName(json.keys[i])}`);
    }
    for (const i of required) {
      if (struct[keys[i]] === null) return new ConversionError(null, fields[i]).within(`.${quoteName(fields[i].name)}`);
    }
    return struct;
  };
}

/** Adds to a type's reader the rules for NULL, and the error for JSON that it does not take. */
export function converterOf(readerOf: JsonReaderFactory, expected: Typed, options: ConversionOptions): Converter {
  const read = readerOf(expected.type, options);
  const hasOwnNull = expected.type.kind === "variant";
  return (json) => {
    const value = json === null && !hasOwnNull ? undefined : read(json);
    if (value !== undefined) return value;
    // Inference takes an empty string for NULL, so a file must be read in the same way.
    const isNull = json === null || (json === "" && options.isFile);
    return isNull && expected.nullable ? null : new ConversionError(json, expected);
  };
}

/** The JSON of files and of the command line, which is read and written by the methods of its type. */

import { fail } from "../errors.js";
import type { Json } from "../json/parse.js";
import { realise } from "../prepared.js";
import type { DataType, Typed } from "../types.js";
import type { Value } from "../values.js";
import { jsonReaderOf, jsonWriterOf } from "./methods.js";
import { ConversionError, type ConversionOptions, type Converter, converterOf } from "./read.js";
import { writeNullable } from "./write.js";

/** Writes values of the type in the dialect that loses nothing. */
export function jsonWriter(type: DataType): (value: Value) => string {
  const write = realise(jsonWriterOf(type, "exact"));
  return (value) => writeNullable(write, value, {});
}

export function jsonConverter(typed: Typed, options: ConversionOptions): Converter {
  return converterOf(realise(jsonReaderOf(typed.type)), typed, options);
}

/** Reads the rows of a file. A value that does not fit its type fails with its path. */
export function jsonRowReader(type: DataType, timeZone: string): (json: Json) => Value {
  const convert = jsonConverter({ type, nullable: false }, { timeZone, isFile: true });
  return (json) => {
    const value = convert(json);
    return value instanceof ConversionError ? fail("INVALID_INPUT", value.reason) : value;
  };
}

/** Reads text as a type that is not nested would read it from a JSON string. It gives undefined for text that does not fit. */
export function jsonTextReader(type: DataType, timeZone: string): (text: string) => Value | undefined {
  return realise(jsonReaderOf(type))(type, { timeZone, isFile: true }) as (text: string) => Value | undefined;
}

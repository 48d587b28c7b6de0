/** From parsed JSON to values, with dates spelled in any way that a CSV file may spell them. */

import { attempt } from "../../../../runtime/attempt.js";
import { fail } from "../../../../runtime/errors.js";
import { isJsonArray, type Json, JsonObject } from "../../../../runtime/json/parse.js";
import { jsonConverter, jsonTextReader } from "../../../../runtime/records/exact-json.js";
import { ConversionError, type Converter } from "../../../../runtime/records/read.js";
import {
  DATE,
  type DataType,
  isDatetime,
  type StructType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type Typed,
} from "../../../../runtime/types.js";
import type { Long, StructValue } from "../../../../runtime/values.js";
import { cellReader } from "../csv/cells.js";
import type { Reading } from "../format.js";

function datetimeParser<T extends Long>(type: DataType, reading: Reading): (text: string) => T | undefined {
  const pattern = type.kind === "date" ? reading.dateFormat : reading.timestampFormat;
  const asSpark = pattern === undefined ? jsonTextReader(type, reading.timeZone) : undefined;
  const asCell = cellReader(type, {}, reading);
  return (text) => (asSpark?.(text) ?? attempt(["CAST_INVALID_INPUT"], asCell, text) ?? undefined) as T | undefined;
}

export function valueConverter(expected: Typed, reading: Reading): Converter {
  return jsonConverter(expected, {
    timeZone: reading.timeZone,
    isFile: true,
    parseDate: datetimeParser(DATE, reading),
    parseTimestamp: datetimeParser(TIMESTAMP, reading),
    parseLocalTimestamp: datetimeParser(TIMESTAMP_NTZ, reading),
  });
}

function adviceOn({ json, expected: { type } }: ConversionError): string {
  if (typeof json !== "string" || !isDatetime(type)) return "";
  const option = type.kind === "date" ? "--date-format" : "--timestamp-format";
  return `. Give its pattern with ${option}.`;
}

export function rowConverter(type: StructType, reading: Reading): (json: Json) => StructValue {
  const convert = valueConverter({ type, nullable: false }, reading);
  return (json) => {
    const row = convert(json);
    return row instanceof ConversionError ? fail("INVALID_INPUT", row.reason + adviceOn(row)) : (row as StructValue);
  };
}

/** Tells `onOther` of each key in the JSON that a struct of the type lacks. A conversion passes over those. */
export function findOtherFields(
  json: Json,
  type: DataType,
  path: readonly string[],
  onOther: (path: readonly string[]) => void,
): void {
  if (isJsonArray(json) && type.kind === "array")
    for (const element of json) findOtherFields(element, type.elementType, path, onOther);
  if (!(json instanceof JsonObject)) return;
  if (type.kind === "map") for (const value of json.values) findOtherFields(value, type.valueType, path, onOther);
  if (type.kind !== "struct") return;
  for (const [i, key] of json.keys.entries()) {
    const field = type.fields.find(({ name }) => name === key);
    if (field) findOtherFields(json.values[i], field.type, [...path, key], onOther);
    else onOther([...path, key]);
  }
}

/** How each type is read from JSON and written as JSON. It is apart from the descriptors, so that the core carries none of it. */

import { descriptorOf } from "../descriptors/kinds.js";
import { floatingToJson, quoteJson } from "../json/print.js";
import { formatDecimal } from "../numbers/decimals.js";
import { type Method, partial, prepared } from "../prepared.js";
import { type Display, formatScientificDecimal, plainText } from "../text/display.js";
import { displayCalendarInterval, formatCalendarInterval } from "../time/calendar-interval-texts.js";
import { intervalToString } from "../time/intervals.js";
import { formatDate, formatDuration, formatInstant, formatLocalTimestamp, formatPeriod } from "../time/iso.js";
import { formatTime } from "../time/time-texts.js";
import { type DataType, isNested, type MapType } from "../types.js";
import { fieldKeys } from "../values.js";
import { variantFromJson } from "../variant/parse.js";
import { variantToJson } from "../variant/print.js";
import { arrayFromJson, type JsonReaderFactory, mapFromJson, structFromJson } from "./read.js";
import * as scalars from "./read-scalar.js";
import {
  arrayToJson,
  bytesToJson,
  entriesToJson,
  formatInQuotes,
  type JsonWriter,
  mapToJson,
  structToJson,
  timeToJson,
  writerByPattern,
} from "./write.js";

/** "spark" is what `to_json` writes. "exact" is what our files hold, which loses nothing. */
type JsonDialect = "spark" | "exact";

const SCALAR_READERS: Record<Exclude<DataType["kind"], "array" | "map" | "struct">, JsonReaderFactory> = {
  void: scalars.nothingFromJson,
  boolean: scalars.booleanFromJson,
  tinyint: scalars.integerFromJson,
  smallint: scalars.integerFromJson,
  int: scalars.integerFromJson,
  bigint: scalars.integerFromJson,
  float: scalars.floatingFromJson,
  double: scalars.floatingFromJson,
  decimal: scalars.decimalFromJson,
  string: scalars.textFromJson,
  collated_string: scalars.textFromJson,
  binary: scalars.bytesFromJson,
  date: scalars.dateFromJson,
  time: scalars.timeFromJson,
  timestamp: scalars.timestampFromJson,
  timestamp_ntz: scalars.localTimestampFromJson,
  year_month_interval: scalars.intervalFromJson,
  day_time_interval: scalars.intervalFromJson,
  calendar_interval: scalars.calendarIntervalFromJson,
  variant: variantFromJson,
};

export function jsonReaderOf(type: DataType): Method<JsonReaderFactory> {
  switch (type.kind) {
    case "array":
      return prepared(arrayFromJson, jsonReaderOf(type.elementType));
    case "map":
      return prepared(mapFromJson, jsonReaderOf(type.keyType), jsonReaderOf(type.valueType));
    case "struct": {
      const readers = type.fields.map((field) => jsonReaderOf(field.type));
      return prepared(structFromJson, readers);
    }
    default:
      return SCALAR_READERS[type.kind];
  }
}

function inQuotes(format: Method<Display>): Method<JsonWriter> {
  return partial(formatInQuotes, format);
}

function mapWriter({ keyType, valueType }: MapType, dialect: JsonDialect): Method<JsonWriter> {
  const writeValue = jsonWriterOf(valueType, dialect);
  if (dialect === "exact")
    return prepared(isNested(keyType) ? entriesToJson : mapToJson, jsonWriterOf(keyType, dialect), writeValue);
  const keyText = descriptorOf(keyType).display({ purpose: "json key", timeZone: "UTC", ansi: false });
  return prepared(mapToJson, inQuotes(keyText), writeValue);
}

export function jsonWriterOf(type: DataType, dialect: JsonDialect): Method<JsonWriter> {
  const isExact = dialect === "exact";
  switch (type.kind) {
    case "void":
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return plainText;
    case "float":
    case "double":
      return partial(floatingToJson, type.kind === "float");
    case "decimal":
      return partial(isExact ? formatDecimal : formatScientificDecimal, type.scale);
    case "string":
    case "collated_string":
      return quoteJson;
    case "binary":
      return bytesToJson;
    case "date":
      return isExact ? inQuotes(formatDate) : prepared(writerByPattern, "dateFormat");
    case "time":
      return isExact ? inQuotes(formatTime) : timeToJson;
    case "timestamp":
      return isExact ? inQuotes(formatInstant) : prepared(writerByPattern, "timestampFormat");
    case "timestamp_ntz":
      return isExact ? inQuotes(formatLocalTimestamp) : prepared(writerByPattern, "timestampNTZFormat");
    case "year_month_interval":
      return inQuotes(isExact ? formatPeriod : partial(intervalToString, type));
    case "day_time_interval":
      return inQuotes(isExact ? formatDuration : partial(intervalToString, type));
    case "calendar_interval":
      return inQuotes(isExact ? formatCalendarInterval : displayCalendarInterval);
    case "variant":
      return variantToJson;
    case "array":
      return prepared(arrayToJson, jsonWriterOf(type.elementType, dialect));
    case "map":
      return mapWriter(type, dialect);
    case "struct": {
      const writers = type.fields.map((field) => jsonWriterOf(field.type, dialect));
      const names = type.fields.map((field) => field.name);
      return prepared(structToJson, writers, names, fieldKeys(type));
    }
  }
}

/** Values as JSON. A writer is built once for a type, in a style. */
import { spend } from "../limits.js";
import { formatDecimal } from "../numbers/decimals.js";
import { toBase64 } from "../text/base-n.js";
import { formatDate, formatDuration, formatInstant, formatLocalTimestamp, formatPeriod } from "../time/iso.js";
import { type DataType, isNested, type MapType, type StructType } from "../types.js";
import { fieldKeys, type Long, type MapValue, type StructValue, type Value } from "../values.js";
import { compareKeys, floatingToJson, quoteJson } from "./print.js";

export type JsonWriter = (value: Value) => string;

export interface JsonStyle {
  /** Writes a value that is neither NULL nor nested. */
  readonly scalar: (type: DataType) => JsonWriter;
  /** Writes a map's key as a JSON string. Where there is no such writer, the map is an array of keys and values. */
  readonly key: (type: DataType) => JsonWriter | undefined;
  readonly ignoreNullFields?: boolean;
  readonly sortKeys?: boolean;
  /** Told how long an array's or a map's text has grown, so that it can refuse it. */
  readonly checkLength?: (length: number) => void;
}

function inQuotes<T extends Value>(format: (value: T) => string): JsonWriter {
  return (value) => `"${format(value as T)}"`;
}

/** Writes the value exactly, and where JSON has no such kind, as the string that a compiled function returns. */
export function exactScalarWriter(type: DataType): JsonWriter {
  switch (type.kind) {
    case "string":
      return quoteJson as JsonWriter;
    case "float":
    case "double":
      return (value) => floatingToJson(value as number, type.kind === "float");
    case "decimal":
      return (value) => formatDecimal(value as Long, type.scale);
    case "binary":
      return inQuotes((bytes: Uint8Array) => toBase64(bytes).replaceAll("\r\n", ""));
    case "date":
      return inQuotes(formatDate);
    case "timestamp":
      return inQuotes(formatInstant);
    case "timestamp_ntz":
      return inQuotes(formatLocalTimestamp);
    case "year_month_interval":
      return inQuotes(formatPeriod);
    case "day_time_interval":
      return inQuotes(formatDuration);
    default:
      return String;
  }
}

function exactKeyWriter(type: DataType): JsonWriter | undefined {
  if (isNested(type)) return undefined;
  const write = exactScalarWriter(type);
  return (key) => {
    const text = write(key);
    return text[0] === '"' ? text : `"${text}"`;
  };
}

/** The style of the command line's output, which loses nothing. */
const EXACT: JsonStyle = { scalar: exactScalarWriter, key: exactKeyWriter };

function mapWriter(type: MapType, style: JsonStyle): JsonWriter {
  const writeName = style.key(type.keyType);
  const writeKey = writeName ?? jsonWriter(type.keyType, style);
  const writeValue = jsonWriter(type.valueType, style);
  return (map) => {
    let length = 0;
    const entries = Array.from(map as MapValue, ([key, value]) => {
      const entry = [writeKey(key), writeValue(value)];
      length += entry[0].length + entry[1].length;
      style.checkLength?.(length);
      return entry;
    });
    if (!writeName) return `[${entries.map(([key, value]) => `{"key":${key},"value":${value}}`).join(",")}]`;
    if (style.sortKeys) entries.sort(([a], [b]) => compareKeys(JSON.parse(a), JSON.parse(b)));
    return `{${entries.map(([key, value]) => `${key}:${value}`).join(",")}}`;
  };
}

function structWriter(type: StructType, style: JsonStyle): JsonWriter {
  const keys = fieldKeys(type);
  const fields = type.fields.map(({ name, type }, i) => ({
    name,
    key: keys[i],
    label: `${quoteJson(name)}:`,
    write: jsonWriter(type, style),
  }));
  if (style.sortKeys) fields.sort((a, b) => compareKeys(a.name, b.name));
  const labelsLength = fields.reduce((sum, { label }) => sum + label.length, 0);
  return (struct) => {
    spend(labelsLength);
    let text = "";
    for (const { key, label, write } of fields) {
      const value = (struct as StructValue)[key];
      if (value !== null || !style.ignoreNullFields) text += (text === "" ? label : `,${label}`) + write(value);
    }
    return `{${text}}`;
  };
}

function presentWriter(type: DataType, style: JsonStyle): JsonWriter {
  if (type.kind === "map") return mapWriter(type, style);
  if (type.kind === "struct") return structWriter(type, style);
  if (type.kind !== "array") return style.scalar(type);
  const write = jsonWriter(type.elementType, style);
  return (array) => {
    let length = 0;
    const texts = (array as readonly Value[]).map((element) => {
      const text = write(element);
      length += text.length + 1;
      style.checkLength?.(length);
      return text;
    });
    return `[${texts.join(",")}]`;
  };
}

/** Writes values of the type, given in the form that kernels use. */
export function jsonWriter(type: DataType, style: JsonStyle = EXACT): JsonWriter {
  const write = presentWriter(type, style);
  return (value) => (value === null ? "null" : write(value));
}

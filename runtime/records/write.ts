/** Values as JSON. */

import { compareKeys, quoteJson } from "../json/print.js";
import { spend } from "../limits.js";
import { toUnbrokenBase64 } from "../text/base-n.js";
import type { Display } from "../text/display.js";
import { Joiner } from "../text/joining.js";
import { displayTime } from "../time/time-texts.js";
import type { Zone } from "../time/zones.js";
import type { MapValue, StructValue, Value, ValueFunction } from "../values.js";

export type PatternOption = "dateFormat" | "timestampFormat" | "timestampNTZFormat";

/** What the options of `to_json` change. */
export interface JsonStyle {
  readonly patterns?: Readonly<Record<PatternOption, Display>>;
  /** Without it, a TIME is written as a cast writes it. */
  readonly timeFormat?: Display;
  readonly ignoreNullFields?: boolean;
  readonly sortKeys?: boolean;
  /** For the timestamps within a variant. */
  readonly zone?: Zone;
  /** Gives what is to stand for a variant's JSON, which no option may lay out or escape. */
  readonly verbatim?: (json: string) => string;
  /** Told how long an array's or a map's text has grown, so that it can refuse it. */
  readonly checkLength?: (length: number) => void;
}

export type JsonWriter = ValueFunction<string, [JsonStyle]>;

export function writeNullable(write: JsonWriter, value: Value, style: JsonStyle): string {
  return value === null ? "null" : write(value, style);
}

export function formatInQuotes(value: Value, format: Display): string {
  return quoteJson(format(value));
}

export function bytesToJson(bytes: Uint8Array): string {
  return `"${toUnbrokenBase64(bytes)}"`;
}

export function writerByPattern(option: PatternOption): JsonWriter {
  return (value, { patterns }) => formatInQuotes(value, patterns?.[option] as Display);
}

export function arrayToJson(write: JsonWriter): JsonWriter {
  return (array, style) => {
    const elements = new Joiner(",");
    for (const element of array as Value[]) {
      elements.add(writeNullable(write, element, style));
      style.checkLength?.(elements.length);
    }
    return `[${elements.text}]`;
  };
}

/** Writes a map as an object. A key that is no JSON string is put in quotes. */
export function mapToJson(writeKey: JsonWriter, writeValue: JsonWriter): JsonWriter {
  return (map, style) => {
    const entries: { name: string; value: Value }[] = [];
    let length = 0;
    for (const [key, value] of map as MapValue) {
      const text = writeKey(key, style);
      length += text.length;
      style.checkLength?.(length);
      entries.push({ name: text[0] === '"' ? text : `"${text}"`, value });
    }
    if (style.sortKeys) entries.sort((a, b) => compareKeys(JSON.parse(a.name), JSON.parse(b.name)));
    const members = new Joiner(",");
    for (const { name, value } of entries) {
      members.add(`${name}:${writeNullable(writeValue, value, style)}`);
      style.checkLength?.(members.length);
    }
    return `{${members.text}}`;
  };
}

/** Writes a map as an array of keys and values. */
export function entriesToJson(writeKey: JsonWriter, writeValue: JsonWriter): JsonWriter {
  const write = arrayToJson(structToJson([writeKey, writeValue], ["key", "value"], ["0", "1"]));
  return (map, style) => write([...(map as MapValue)], style);
}

export function structToJson(
  writers: readonly JsonWriter[],
  names: readonly string[],
  keys: readonly string[],
): JsonWriter {
  const fields = names.map((name, i) => {
    const label = `${quoteJson(name)}:`;
    return { name, key: keys[i], first: `{${label}`, later: `,${label}`, write: writers[i] };
  });
  const sorted = fields.toSorted((a, b) => compareKeys(a.name, b.name));
  const labelsLength = fields.reduce((sum, { later }) => sum + later.length - 1, 0);
  return (struct, style) => {
    spend(labelsLength);
    let text = "";
    for (const { key, first, later, write } of style.sortKeys ? sorted : fields) {
      const value = (struct as StructValue)[key];
      if (value === null && style.ignoreNullFields) continue;
      const labelled = text === "" ? first : text + later;
      text = labelled + writeNullable(write, value, style);
    }
    return text === "" ? "{}" : `${text}}`;
  };
}

export function timeToJson(time: number, { timeFormat = displayTime }: JsonStyle): string {
  return formatInQuotes(time, timeFormat);
}

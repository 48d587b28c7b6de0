/** `to_json`: the writer in Spark's style. */
import { checkSize, reserve, weighText } from "../limits.js";
import { display, enclose, formatScientificDecimal } from "../text/display.js";
import { microsAt } from "../time/calendar.js";
import { intervalToString } from "../time/intervals.js";
import { formatByPattern } from "../time/pattern-format.js";
import { formattingPattern } from "../time/patterns.js";
import { type Zone, zoneOf } from "../time/zones.js";
import { type DataType, isDatetime, isInterval } from "../types.js";
import { fieldKeys, type Long, type StructValue, type Value } from "../values.js";
import { flagOption, type JsonOptions, textOption } from "./options.js";
import { escapeCodeUnit, quoteJson } from "./print.js";
import { exactScalarWriter, type JsonStyle, type JsonWriter, jsonWriter } from "./write.js";

/** Spark writes a map's key as it holds it: a date is its count of days, and a struct is a list of its fields. */
function keyText(key: Value, type: DataType): string {
  if (key === null || isDatetime(type) || isInterval(type)) return String(key);
  if (type.kind === "array") return enclose("[]", ",", key as Value[], (element) => keyText(element, type.elementType));
  if (type.kind !== "struct") return display(key, type, "UTC", false);
  return enclose("[]", ",", fieldKeys(type), (name, i) => keyText((key as StructValue)[name], type.fields[i].type));
}

function sparkStyle(options: JsonOptions, timeZone: string): JsonStyle {
  const byPattern = (name: string, fallback: string, zone: Zone): JsonWriter => {
    const pattern = formattingPattern(textOption(options, name) ?? fallback);
    return (micros) => quoteJson(weighText(formatByPattern(micros as Long, pattern, zone)));
  };
  const zone = zoneOf(textOption(options, "timeZone") ?? timeZone);
  const writeDay = byPattern("dateFormat", "yyyy-MM-dd", zoneOf("UTC"));
  const writeInstant = byPattern("timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", zone);
  const writeLocal = byPattern("timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSS", zoneOf("UTC"));
  return {
    scalar(type) {
      if (type.kind === "date") return (days) => writeDay(microsAt(days as number));
      if (type.kind === "timestamp") return writeInstant;
      if (type.kind === "timestamp_ntz") return writeLocal;
      if (type.kind === "decimal") return (value) => formatScientificDecimal(value as Long, type.scale);
      return isInterval(type) ? (value) => `"${intervalToString(value as Long, type)}"` : exactScalarWriter(type);
    },
    key: (type) => (key) => quoteJson(keyText(key, type)),
    ignoreNullFields: flagOption(options, "ignoreNullFields", true),
    sortKeys: flagOption(options, "sortKeys"),
    checkLength: checkSize,
  };
}

/** Spark's pretty form: each field has a line, and an array stays on the line where it begins. */
function layOut(compact: string): string {
  const open: string[] = [];
  let indent = "\n";
  return compact.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/gs, (token) => {
    if (token[0] === '"') return token;
    if (token.length === 2) return `${token[0]} ${token[1]}`;
    if (token === ":") return " : ";
    if (token === "{") indent += "  ";
    if (token === "}") indent = indent.slice(0, -2);
    if (token === "{" || token === "[") open.push(token);
    const gap = open.at(-1) === "{" ? indent : " ";
    reserve(gap.length);
    if (token !== "}" && token !== "]") return token + gap;
    open.pop();
    return gap + token;
  });
}

export function jsonEncoder(type: DataType, options: JsonOptions, timeZone: string): JsonWriter {
  const write = jsonWriter(type, sparkStyle(options, timeZone));
  const isPretty = flagOption(options, "pretty");
  const isAscii = flagOption(options, "writeNonAsciiCharacterAsCodePoint");
  return (value) => {
    const text = isPretty ? layOut(write(value)) : write(value);
    return isAscii ? text.replace(/[\x80-\uffff]/g, escapeCodeUnit) : text;
  };
}

export function toJson(value: Value, encode: JsonWriter): string {
  const text = encode(value);
  reserve(text.length);
  return text;
}

/** Parsed JSON as text again, in the form that Spark gives it. */
import { formatFloating } from "../numbers/floats.js";
import { isJsonArray, type Json, JsonNumber, JsonObject } from "./parse.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what JSON escapes
const NEEDS_ESCAPE = /["\\\0-\x1f]/;
const EACH_TO_ESCAPE = new RegExp(NEEDS_ESCAPE, "g");

export function escapeCodeUnit(unit: string): string {
  const hex = unit.charCodeAt(0).toString(16).toUpperCase();
  return `\\u${hex.padStart(4, "0")}`;
}

function escapeCharacter(character: string): string {
  const escaped = JSON.stringify(character).slice(1, -1);
  return escaped.length === 2 ? escaped : escapeCodeUnit(character);
}

export function quoteJson(text: string): string {
  const escaped = NEEDS_ESCAPE.test(text) ? text.replace(EACH_TO_ESCAPE, escapeCharacter) : text;
  return `"${escaped}"`;
}

/** Spark sorts JSON's keys by UTF-16 code unit, and not by code point as it does other strings. */
export function compareKeys(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** NaN and the infinities are strings. */
export function floatingToJson(value: number, single: boolean): string {
  return Number.isFinite(value) ? formatFloating(value, single) : `"${value}"`;
}

/** Spark writes a number with a fraction or an exponent as the nearest double. */
export function printJson(json: Json): string {
  if (typeof json === "string") return quoteJson(json);
  if (json instanceof JsonNumber) return json.isInteger ? json.text : floatingToJson(Number(json.text), false);
  if (isJsonArray(json)) return `[${json.map(printJson).join(",")}]`;
  if (!(json instanceof JsonObject)) return String(json);
  const members = json.keys.map((key, i) => `${quoteJson(key)}:${printJson(json.values[i])}`);
  return `{${members.join(",")}}`;
}

/** Where Spark copies JSON into a result, it escapes each half of a surrogate pair. */
export function printEscaped(json: Json): string {
  return printJson(json).replace(/[\ud800-\udfff]/g, escapeCodeUnit);
}

/** JSON where a STRING is wanted: a string is itself, and anything else its JSON. */
export function jsonToText(json: Json): string {
  return typeof json === "string" ? json : printEscaped(json);
}

/** The functions that take a part out of JSON text. Each gives NULL for malformed text. */
import { remember } from "../cache.js";
import { isJsonArray, type Json, JsonObject, type Leniencies, parseLeadingJson, type WantedKeys } from "./parse.js";
import { jsonToText, printEscaped, printJson } from "./print.js";

const HIVE_LENIENCIES: Leniencies = { allowSingleQuotes: true, allowUnquotedControlChars: true };

/** Each step is a key, an index, or `EVERY` for `[*]`. */
export type JsonPath = readonly (string | number)[];

const EVERY = -1;
/** Below so many levels, all of a value is parsed. */
const MOST_KEYS_SOUGHT = 8;
/** A bad path is no error: it matches nothing. */
const NOWHERE: JsonPath = [Infinity];

function parsePath(text: string): JsonPath {
  if (text[0] !== "$") return NOWHERE;
  // Spark reads `.*` and `['*']` as steps that match nothing, which comes to the same as a bad path.
  const step = /\.(?!\*)\s*([^.[\s][^.[]*)|\s*\['(?!\*')\s*([^'\s][^']*)'\]|\[\s*(\d+)\]|\[\*\]/y;
  const path: (string | number)[] = [];
  const end = text.trimEnd().length;
  for (step.lastIndex = 1; step.lastIndex < end; ) {
    const match = step.exec(text);
    if (!match) return NOWHERE;
    path.push(match[1] ?? match[2] ?? Number(match[3] ?? EVERY));
  }
  return path;
}

const paths = new Map<string, JsonPath>();

export function jsonPathOf(text: string): JsonPath {
  return remember(paths, text, parsePath);
}

/**
 * How matches are written. At first a string is bare, and the matches of a `[*]` are an array only if there are several.
 * Within a `[*]`, strings are quoted and matches are always an array. After `[*][*]`, arrays give up their elements.
 */
type Style = "bare" | "quoted" | "flattened";

/** One walk along a path. It gathers the texts of what matches. */
class Selection {
  readonly texts: string[] = [];

  constructor(
    private readonly path: JsonPath,
    private readonly print: (json: Json) => string,
  ) {}

  /** Follows the path from its step `at`, and says whether anything matched. */
  follow(json: Json, at: number, style: Style): boolean {
    const { path } = this;
    if (at === path.length) {
      if (style === "flattened" && isJsonArray(json)) return this.followEach(json, at, style) > 0;
      this.texts.push(style === "bare" && typeof json === "string" ? json : this.print(json));
      return true;
    }
    const step = path[at];
    if (typeof step === "string") {
      if (!(json instanceof JsonObject)) return false;
      const { keys, values } = json;
      return keys.some((key, i) => key === step && values[i] !== null && this.follow(values[i], at + 1, style));
    }
    if (!isJsonArray(json)) return false;
    const isBeforeEvery = path[at + 1] === EVERY;
    if (step !== EVERY) return step < json.length && this.follow(json[step], at + 1, isBeforeEvery ? "quoted" : style);
    const isAlwaysArray = isBeforeEvery || style === "quoted";
    const inner = new Selection(path, isAlwaysArray ? this.print : printJson);
    const innerStyle = isBeforeEvery || style === "flattened" ? "flattened" : "quoted";
    const next = isBeforeEvery ? at + 2 : at + 1;
    const count = inner.followEach(json, next, innerStyle);
    if (isAlwaysArray || count > 1) this.texts.push(`[${inner.texts.join(",")}]`);
    else if (count === 1) this.texts.push(inner.texts.join(","));
    return count > 0;
  }

  private followEach(elements: readonly Json[], at: number, style: Style): number {
    let count = 0;
    for (const element of elements) if (this.follow(element, at, style)) count++;
    return count;
  }
}

/** The keys with which the path starts. */
function keysOn(path: JsonPath, at = 0): WantedKeys | undefined {
  const step = path[at];
  return typeof step === "string" && at < MOST_KEYS_SOUGHT ? { keys: [step], within: keysOn(path, at + 1) } : undefined;
}

export function getJsonObject(text: string, path: JsonPath): string | null {
  const json = parseLeadingJson(text, HIVE_LENIENCIES, keysOn(path));
  const selection = new Selection(path, printEscaped);
  if (json === undefined || !selection.follow(json, 0, "bare")) return null;
  return selection.texts.length === 1 ? selection.texts[0] : selection.texts.join(" ");
}

/** The text of each named field of an object. Of a repeated key, the last value that is not null counts. */
export function jsonTuple(text: string | null, names: readonly (string | null)[]): (string | null)[] {
  const json = text === null ? null : parseLeadingJson(text, HIVE_LENIENCIES);
  const fields = new Map<string | null, Json>();
  if (json instanceof JsonObject) {
    for (const [i, value] of json.values.entries()) if (value !== null) fields.set(json.keys[i], value);
  }
  return names.map((name) => {
    const value = fields.get(name);
    return value === undefined ? null : jsonToText(value);
  });
}

export function jsonArrayLength(text: string): number | null {
  const json = parseLeadingJson(text, HIVE_LENIENCIES);
  return isJsonArray(json) ? json.length : null;
}

export function jsonObjectKeys(text: string): readonly string[] | null {
  const json = parseLeadingJson(text, HIVE_LENIENCIES);
  return json instanceof JsonObject ? json.keys : null;
}

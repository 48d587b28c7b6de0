/** The options that the JSON, CSV and XML functions have in common. */

import { fail, quoted } from "../errors.js";
import type { Display } from "../text/display.js";
import { dayOf, microsAt } from "../time/calendar.js";
import { formatByPattern } from "../time/pattern-format.js";
import { matchPattern, patternReader } from "../time/pattern-parse.js";
import { formattingPattern, parsingPattern } from "../time/patterns.js";
import { timeWriter } from "../time/time-texts.js";
import { namedZone, type Zone, zoneOf } from "../time/zones.js";
import type { Long } from "../values.js";
import { weighText } from "../weights.js";
import { parseJavaFloating } from "./bare-text.js";
import type { ScalarOptions } from "./read-scalar.js";
import type { JsonStyle, PatternOption } from "./write.js";

/** A function's options, by their names in lower case. As in Spark, a name that means nothing is ignored. */
export type RecordOptions = ReadonlyMap<string, string>;

const ISO_DATE = "yyyy-MM-dd";

export function textOption(options: RecordOptions, name: string): string | undefined {
  return options.get(name.toLowerCase());
}

export function flagOption(options: RecordOptions, name: string, fallback = false): boolean {
  const text = textOption(options, name) ?? String(fallback);
  if (!/^(true|false)$/i.test(text)) {
    fail("INVALID_OPTION_VALUE", `The option ${name} must be true or false, not ${quoted(text)}.`);
  }
  return text.toLowerCase() === "true";
}

/** Takes a date only by its pattern, which unless the options give one is that of ISO 8601. */
export function exactDateParser(options: RecordOptions): (text: string) => number | undefined {
  const pattern = parsingPattern(textOption(options, "dateFormat") ?? ISO_DATE);
  return (text) => {
    const local = matchPattern(text, pattern);
    return local === null ? undefined : dayOf(local);
  };
}

function zoneIdOf(options: RecordOptions, sessionZone: string): string {
  const id = textOption(options, "timeZone");
  return id === undefined ? sessionZone : namedZone(id).id;
}

/** The parsers for the options that give a pattern, and the zone of a timestamp that names none. */
export function datetimeParsersOf(options: RecordOptions, sessionZone: string): ScalarOptions {
  const timeZone = zoneIdOf(options, sessionZone);
  return {
    timeZone,
    parseDate: textOption(options, "dateFormat") === undefined ? undefined : exactDateParser(options),
    parseTimestamp: patternReader(textOption(options, "timestampFormat"), zoneOf(timeZone)),
    parseLocalTimestamp: patternReader(textOption(options, "timestampNTZFormat")),
    timeFormat: textOption(options, "timeFormat"),
  };
}

export function datetimeStyleOf(options: RecordOptions, sessionZone: string): JsonStyle {
  const byPattern = (name: PatternOption, fallback: string, zone: Zone): Display => {
    const pattern = formattingPattern(textOption(options, name) ?? fallback);
    return (micros) => weighText(formatByPattern(micros as Long, pattern, zone));
  };
  const zone = zoneOf(zoneIdOf(options, sessionZone));
  const formatDay = byPattern("dateFormat", ISO_DATE, zoneOf("UTC"));
  return {
    patterns: {
      dateFormat: (days) => formatDay(microsAt(days as number)),
      timestampFormat: byPattern("timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", zone),
      timestampNTZFormat: byPattern("timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSS", zoneOf("UTC")),
    },
    timeFormat: timeWriter(textOption(options, "timeFormat")),
    zone,
  };
}

export function invalidOption(name: string, expected: string, text: string, code = "INVALID_OPTION_VALUE"): never {
  fail(code, `The option ${name} must be ${expected}, not ${quoted(text)}.`);
}

/** Fails for each of the options, named with spaces between, that is given and is not of this form. */
export function checkOptions(
  options: RecordOptions,
  names: string,
  form: RegExp,
  expected: string,
  code?: string,
): void {
  for (const name of names.split(" ")) {
    const text = textOption(options, name);
    if (text !== undefined && !form.test(text)) invalidOption(name, expected, text, code);
  }
}

const CODEC = /^(none|uncompressed|bzip2|deflate|gzip|lz4|snappy|org\.apache\.hadoop\..*)$/i;

/** These options are for files and change nothing in a function, but Spark still refuses a bad value. */
export function checkFileOptions(options: RecordOptions): void {
  checkOptions(options, "multiLine ignoreCorruptFiles ignoreMissingFiles", /^(true|false)$/iu, "true or false");
  checkOptions(options, "compression codec", CODEC, "a codec such as gzip", "CODEC_NOT_AVAILABLE");
  const ratio = textOption(options, "samplingRatio") ?? "1";
  if (parseJavaFloating(ratio) === undefined) invalidOption("samplingRatio", "a number", ratio);
}

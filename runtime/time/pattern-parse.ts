/** Reading a timestamp by a date pattern, as Java's strict parser does: in any letter case, and never going back. */

import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { fitsBits } from "../numbers/integers.js";
import type { Long } from "../values.js";
import { civilFromDays, daysFromCivil, isValidDate, microsAt, timeAt } from "./calendar.js";
import { parseByLayout } from "./fixed-layouts.js";
import { isDigit } from "./iso.js";
import { ERA_NAMES, HALF_DAY_NAMES, MONTH_NAMES, SHORT_ERA_NAMES } from "./names.js";
import { type DatePattern, FIELD_LETTERS, type PatternPart, parsingPattern } from "./patterns.js";
import { findWrittenZone, refuseLongZoneName } from "./written-zones.js";
import { toInstant, type Zone } from "./zones.js";

/** The numbers read so far, each at its letter's place in `FIELD_LETTERS`. */
type Fields = (number | undefined)[];

interface PatternCursor {
  readonly text: string;
  at: number;
  fields: Fields;
  /** A zone that is named outranks an offset. */
  zone: Zone | undefined;
  offset: Zone | undefined;
}

function store({ fields }: PatternCursor, { field }: PatternPart, value: number): boolean {
  fields[field] ??= value;
  return fields[field] === value;
}

function readWord(cursor: PatternCursor, word: string): boolean {
  const { text, at } = cursor;
  const isThere = text.startsWith(word, at) || text.slice(at, at + word.length).toLowerCase() === word.toLowerCase();
  if (isThere) cursor.at += word.length;
  return isThere;
}

function readName(cursor: PatternCursor, part: PatternPart, names: readonly string[], first = 0): boolean {
  const index = names.findIndex((name) => readWord(cursor, part.text.length === 4 ? name : name.slice(0, 3)));
  return index >= 0 && store(cursor, part, first + index);
}

function readNumber(cursor: PatternCursor, part: PatternPart): boolean {
  const { text } = cursor;
  const { letter, fewest, most, reserved } = part;
  const hasSign = most === 19 && (text[cursor.at] === "-" || text[cursor.at] === "+");
  const sign = hasSign ? text[cursor.at] : "";
  if (hasSign) cursor.at++;
  let found = 0;
  while (found < most + reserved && isDigit(text.charCodeAt(cursor.at + found))) found++;
  if (found < fewest) return false;
  const width = Math.max(fewest, found - reserved);
  let value = 0;
  for (let i = 0; i < width; i++) value = value * 10 + text.charCodeAt(cursor.at + i) - 48;
  cursor.at += width;
  // A year has a plus sign just when it has more digits than a pattern of four letters or more.
  const needsPlus = letter === "y" && fewest > 3 && width > fewest;
  const isSignValid = sign === "-" ? value !== 0 : needsPlus === hasSign;
  if (!isSignValid) return false;
  if (letter === "S") value *= 10 ** (9 - width);
  else if (letter === "y" && most === 2) value += 2000;
  return store(cursor, part, sign === "-" ? -value : value);
}

/** By the count of X or x. */
const OFFSET_FORMS = [
  /[+-]\d\d(?:[0-5]\d)?/y,
  /[+-]\d{4}/y,
  /[+-]\d\d:\d\d/y,
  /[+-]\d{4}(?:[0-5]\d)?/y,
  /[+-]\d\d:\d\d(?::[0-5]\d)?/y,
];
const GMT_FORMS = [/GMT(?:[+-]\d\d?(?::\d\d){0,2})?/iy, /GMT(?:[+-]\d\d(?::\d\d){1,2})?/iy];
const ZONE_FORM =
  /(?:UTC?|GMT)?[+-]\d\d(?::\d\d){1,2}|[A-Z]+(?:\d[A-Z]DT)?(?:\/[A-Z_]+(?:-[A-Z]+)*(?:[+-]\d\d?)?){0,2}/iy;

function zoneForm({ letter, text }: PatternPart): RegExp {
  if (letter === "O" || text === "ZZZZ") return GMT_FORMS[text === "O" ? 0 : 1];
  if ("Vz".includes(letter)) return ZONE_FORM;
  const style = letter === "Z" && text.length < 4 ? 2 : text.length;
  return OFFSET_FORMS[style - 1];
}

function readZone(cursor: PatternCursor, part: PatternPart): boolean {
  if (part.text === "zzzz") refuseLongZoneName(cursor.text, cursor.at);
  const form = zoneForm(part);
  form.lastIndex = cursor.at;
  const isUtc = (part.letter === "X" || part.text === "ZZZZZ") && readWord(cursor, "Z");
  const written = isUtc ? "" : form.exec(cursor.text)?.[0];
  if (written === undefined) return false;
  cursor.at += written.length;
  const zone = findWrittenZone(written || "Z", part.letter === "z" && part.text !== "zzzz");
  if (!zone) return false;
  const key = form === ZONE_FORM ? "zone" : "offset";
  cursor[key] ??= zone;
  return cursor[key].fixedOffset === zone.fixedOffset;
}

function readPart(cursor: PatternCursor, part: PatternPart): boolean {
  if (part.most > 0) return readNumber(cursor, part);
  if (part.kind === "text") return readWord(cursor, part.text);
  if (part.kind === "zone") return readZone(cursor, part);
  if (part.letter === "a") return readName(cursor, part, HALF_DAY_NAMES);
  if (part.letter === "G") return readName(cursor, part, part.text.length === 4 ? ERA_NAMES : SHORT_ERA_NAMES);
  return readName(cursor, part, MONTH_NAMES, 1);
}

/** Reads the parts from `start` on. An optional section that does not match leaves no trace. */
function readParts(cursor: PatternCursor, parts: readonly PatternPart[], start: number): boolean {
  for (let i = start; i < parts.length && parts[i].letter !== "]"; i++) {
    const part = parts[i];
    if (part.letter === "[") {
      const before = { ...cursor, fields: cursor.fields.slice() };
      if (!readParts(cursor, parts, i + 1)) Object.assign(cursor, before);
      i = part.closedAt;
    } else if (!readPart(cursor, part)) return false;
  }
  return true;
}

function resolveDate(fields: Fields): number | undefined {
  const [written = 1970, month, day, dayOfYear, era] = fields;
  if (era !== undefined && written < 1) return undefined;
  const year = era === 0 && fields[0] !== undefined ? 1 - written : written;
  if (dayOfYear === undefined)
    return isValidDate(year, month ?? 1, day ?? 1) ? daysFromCivil(year, month ?? 1, day ?? 1) : undefined;
  const days = daysFromCivil(year, 1, dayOfYear);
  const date = civilFromDays(days);
  const monthAgrees = month === undefined || month === date.month;
  const dayAgrees = day === undefined || day === date.day;
  return date.year === year && monthAgrees && dayAgrees ? days : undefined;
}

/** The nanoseconds since midnight. */
function resolveTime(fields: Fields): number | undefined {
  const [, , , , , from0To23, from1To24, from0To11, from1To12, half, minute = 0, second = 0, nanos = 0] = fields;
  const isWithin = (value: number | undefined, least: number, count: number): boolean =>
    value === undefined || (value >= least && value < least + count);
  const ofDay = from0To23 ?? (from1To24 && from1To24 % 24);
  const ofHalf = from0To11 ?? (from1To12 && from1To12 % 12);
  const hour = ofDay ?? (ofHalf ?? 0) + 12 * (half ?? 0);
  const isValid =
    isWithin(from0To23, 0, 24) &&
    isWithin(from1To24, 1, 24) &&
    isWithin(from0To11, 0, 12) &&
    isWithin(from1To12, 1, 12) &&
    isWithin(minute, 0, 60) &&
    isWithin(second, 0, 60) &&
    isWithin(half, hour < 12 ? 0 : 1, 1) &&
    isWithin(ofHalf, hour % 12, 1);
  return isValid ? timeAt(hour, minute, second) * 1000 + nanos : undefined;
}

/** Undefined unless the parts take up the whole text. */
function readAll(text: string, parts: readonly PatternPart[]): PatternCursor | undefined {
  const cursor: PatternCursor = {
    text,
    at: 0,
    fields: new Array(FIELD_LETTERS.length),
    zone: undefined,
    offset: undefined,
  };
  return readParts(cursor, parts, 0) && cursor.at === text.length ? cursor : undefined;
}

/**
 * The instant in the text, in `zone` unless the text names one. With no `zone`, the clock reading, whatever zone the
 * text names. What the pattern lacks is as at the start of 1970. NULL where the text does not match.
 */
export function matchPattern(text: string, pattern: DatePattern, zone?: Zone): Long | null {
  const { parts, layout } = pattern;
  spend(pattern.text.length);
  if (layout && text.length < layout.leastLength) return null;
  const local = layout && parseByLayout(text, layout);
  if (local !== undefined) return zone ? toInstant(local, zone) : local;
  const cursor = readAll(text, parts);
  if (!cursor) return null;
  const days = resolveDate(cursor.fields);
  const nanos = resolveTime(cursor.fields);
  if (days === undefined || nanos === undefined || !fitsBits(days, 32)) return null;
  const clock = microsAt(days, Math.floor(nanos / 1000));
  const micros = zone ? toInstant(clock, cursor.zone ?? cursor.offset ?? zone) : clock;
  return fitsBits(micros, 64) ? micros : null;
}

/** The TIME in the text. A zone is ignored, and so is a date, though one that is given in full must exist. */
export function matchTimePattern(text: string, pattern: DatePattern): number | undefined {
  spend(pattern.text.length);
  const fields = readAll(text, pattern.parts)?.fields;
  if (!fields) return undefined;
  const [year, month, day, dayOfYear] = fields.map((field) => field !== undefined);
  const hasDate = year && (dayOfYear || (month && day));
  return hasDate && resolveDate(fields) === undefined ? undefined : resolveTime(fields);
}

export function parseByPattern(text: string, pattern: DatePattern, zone?: Zone): Long {
  return (
    matchPattern(text, pattern, zone) ??
    fail(
      "CANNOT_PARSE_TIMESTAMP",
      `${quoted(text)} is not a moment of the form ${quoted(pattern.text)}. Use try_to_timestamp to get NULL instead.`,
    )
  );
}

/** A function that reads text by the pattern, if one is given, for the readers of JSON and CSV. */
export function patternReader(format?: string, zone?: Zone): ((text: string) => Long | undefined) | undefined {
  const pattern = format === undefined ? undefined : parsingPattern(format);
  return pattern && ((text) => matchPattern(text, pattern, zone) ?? undefined);
}

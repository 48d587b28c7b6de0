/** The functions that look for one string in another, under a collation. Each has its twin in text/search.ts. */

import { insertEntry, type KeyRule } from "../collections/map-keys.js";
import { reserve } from "../limits.js";
import { offsetAfter, positionAt, textLength } from "../text/code-points.js";
import { findOccurrence, splitPart } from "../text/search.js";
import type { MapValue, Value } from "../values.js";
import { type Collation, collatedOrdering } from "./collation.js";
import { type CollatedMatch, matchesOf } from "./matches.js";

function someMatch(
  text: string,
  sought: string,
  collation: Collation,
  test: (match: CollatedMatch) => boolean,
): boolean {
  const { trim } = collation;
  return trim(sought) === "" || matchesOf(trim(text), trim(sought), collation).some(test);
}

export function containsCollated(text: string, sought: string, collation: Collation): boolean {
  return someMatch(text, sought, collation, () => true);
}

export function startsWithCollated(text: string, prefix: string, collation: Collation): boolean {
  return someMatch(text, prefix, collation, ([start]) => start === 0);
}

export function endsWithCollated(text: string, suffix: string, collation: Collation): boolean {
  const { length } = collation.trim(text);
  return someMatch(text, suffix, collation, ([, end]) => end === length);
}

export function findCollated(
  text: string,
  sought: string,
  start: number,
  occurrence: number,
  collation: Collation,
): number {
  const trimmed = collation.trim(sought);
  if (trimmed === "" || occurrence < 1) return findOccurrence(text, trimmed, start, occurrence);
  const skipped = start < 0 ? textLength(text) + start : start - 1;
  if (skipped < 0) return 0;
  const from = offsetAfter(text, 0, skipped);
  const matches = matchesOf(text, trimmed, collation).filter(([at]) => (start < 0 ? at <= from : at >= from));
  const match = matches.at(start < 0 ? -occurrence : occurrence - 1);
  return positionAt(text, match?.[0] ?? -1);
}

export function locateCollated(sought: string, text: string, start: number, collation: Collation): number {
  return start < 1 ? 0 : findCollated(text, sought, start, 1, collation);
}

export function findInListCollated(item: string, list: string, collation: Collation): number {
  const compare = collatedOrdering(collation);
  return item.includes(",") ? 0 : list.split(",").findIndex((each) => compare(each, item) === 0) + 1;
}

export function substringIndexCollated(text: string, delimiter: string, count: number, collation: Collation): string {
  const trimmed = collation.trim(delimiter);
  if (trimmed === "" || count === 0) return "";
  const match = matchesOf(text, trimmed, collation).at(count < 0 ? count : count - 1);
  if (!match) return text;
  return count > 0 ? text.slice(0, match[0]) : text.slice(match[1]);
}

/** The pieces between the matches that do not overlap an earlier one: at most `limit` of them. */
function piecesOf(text: string, delimiter: string, collation: Collation, limit = Infinity): string[] {
  const pieces: string[] = [];
  let from = 0;
  for (const [start, end] of matchesOf(text, delimiter, collation)) {
    if (start < from || pieces.length === limit - 1) continue;
    pieces.push(text.slice(from, start));
    from = end;
  }
  return [...pieces, text.slice(from)];
}

export function splitPartCollated(text: string, delimiter: string, part: number, collation: Collation): string {
  if (part === 0) return splitPart(text, delimiter, part);
  return piecesOf(text, collation.trim(delimiter), collation).at(part < 0 ? part : part - 1) ?? "";
}

export function replaceCollated(text: string, sought: string, replacement: string, collation: Collation): string {
  const pieces = piecesOf(text, sought, collation);
  reserve(pieces.reduce((length, piece) => length + piece.length + replacement.length, -replacement.length));
  return pieces.join(replacement);
}

/** Unlike the plain function, it does not take its delimiters for regular expressions. */
export function splitToMapCollated(
  text: string,
  betweenEntries: string,
  afterKey: string,
  rule: KeyRule,
  collation: Collation,
): MapValue {
  const map = new Map<Value, Value>();
  for (const entry of piecesOf(text, betweenEntries, collation)) {
    const [key, value = null] = piecesOf(entry, afterKey, collation, 2);
    insertEntry(map, key, value, rule);
  }
  return map;
}

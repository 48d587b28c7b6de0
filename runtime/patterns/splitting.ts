import { insertEntry, type KeyRule } from "../collections/map-keys.js";
import { checkSize, spend } from "../limits.js";
import type { MapValue, Value } from "../values.js";
import { Matches } from "./matches.js";
import type { Regex } from "./regex.js";

const STEPS_PER_ENTRY = 10;

function splitAtLiteral(text: string, limit: number, literal: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = text.indexOf(literal); at >= 0 && pieces.length !== limit - 1; at = text.indexOf(literal, start)) {
    pieces.push(text.slice(start, at));
    checkSize(pieces.length + 1);
    start = at + literal.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

function splitCharacters(text: string, limit: number): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < text.length; start += pieces[pieces.length - 1].length) {
    const width = (text.codePointAt(start) as number) > 0xffff ? 2 : 1;
    const end = pieces.length === limit - 1 ? text.length : start + width;
    pieces.push(text.slice(start, end));
    checkSize(pieces.length);
  }
  return pieces;
}

/** At most `limit` pieces, if that is positive. Unlike Java, Spark keeps empty pieces at the end. */
export function splitAtMatches(text: string, limit: number, regex: Regex): string[] {
  if (regex.literal !== undefined) return splitAtLiteral(text, limit, regex.literal);
  if (text === "") return [text];
  if (regex.pattern === "") return splitCharacters(text, limit);
  const matches = new Matches(text, regex);
  const pieces: string[] = [];
  let start = 0;
  while (pieces.length !== limit - 1) {
    const match = matches.next();
    if (!match) break;
    // An empty match at the start cuts off no piece.
    if (match.index === 0 && match[0] === "") continue;
    pieces.push(matches.mended(text.slice(start, match.index)));
    checkSize(pieces.length + 1);
    start = match.index + match[0].length;
  }
  pieces.push(matches.mended(text.slice(start)));
  return pieces;
}

export function splitToMap(text: string, betweenEntries: Regex, afterKey: Regex, rule: KeyRule): MapValue {
  const map = new Map<Value, Value>();
  for (const entry of splitAtMatches(text, -1, betweenEntries)) {
    spend(STEPS_PER_ENTRY);
    const [key, value = null] = splitAtMatches(entry, 2, afterKey);
    insertEntry(map, key, value, rule);
  }
  return map;
}

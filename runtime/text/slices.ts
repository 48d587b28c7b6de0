/** Cutting, trimming and padding, by code points. */
import { checkSize, reserve } from "../limits.js";
import { offsetAfter, textLength } from "./code-points.js";

const SPACE = 32;

/** Position 0 is taken as 1. A negative one counts from the end, and may lie before the start. */
export function substring(text: string, position: number, length: number): string {
  const start = position < 0 ? textLength(text) + position : Math.max(position - 1, 0);
  const count = start < 0 ? length + start : length;
  if (count <= 0) return "";
  const from = start <= 0 ? 0 : offsetAfter(text, 0, start);
  return text.slice(from, offsetAfter(text, from, count));
}

export function leftmost(text: string, length: number): string {
  return substring(text, 1, length);
}

export function rightmost(text: string, length: number): string {
  return length <= 0 ? "" : substring(text, -length, length);
}

export function overlay(text: string, replacement: string, position: number, length: number): string {
  checkSize(text.length + replacement.length);
  const replaced = length < 0 ? textLength(replacement) : length;
  return leftmost(text, position - 1) + replacement + substring(text, position + replaced, Infinity);
}

export type Side = "start" | "end" | "both";

/** Spark trims the space alone, and no other white space. */
export function trimSpaces(text: string, side: Side): string {
  let start = 0;
  let end = text.length;
  if (side !== "end") while (start < end && text.charCodeAt(start) === SPACE) start++;
  if (side !== "start") while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(start, end);
}

export function codePointSet(text: string): ReadonlySet<number | undefined> {
  return new Set(Array.from(text, (character) => character.codePointAt(0)));
}

export function trimCharacters(text: string, unwanted: ReadonlySet<number | undefined>, side: Side): string {
  let start = 0;
  let end = text.length;
  while (side !== "end" && unwanted.has(text.codePointAt(start))) start = offsetAfter(text, start, 1);
  while (side !== "start" && end > start) {
    const endsWithPair = (text.codePointAt(end - 2) ?? 0) > 0xffff;
    const last = endsWithPair ? end - 2 : end - 1;
    if (!unwanted.has(text.codePointAt(last))) break;
    end = last;
  }
  return text.slice(start, end);
}

export function repeatText(text: string, times: number): string {
  if (times <= 0) return "";
  reserve(text.length * times);
  return text.repeat(times);
}

/** What must be added to the text to make it so long. */
function padding(text: string, length: number, pad: string): string {
  const missing = length - textLength(text);
  if (missing <= 0 || pad === "") return "";
  const size = textLength(pad);
  return repeatText(pad, Math.floor(missing / size)) + leftmost(pad, missing % size);
}

export function padLeft(text: string, length: number, pad: string): string {
  return padding(text, length, pad) + leftmost(text, length);
}

export function padRight(text: string, length: number, pad: string): string {
  return leftmost(text, length) + padding(text, length, pad);
}

/** Looking for one string in another. */
import { fail } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { offsetAfter, positionAt, textLength } from "./code-points.js";

/** A search for no more than this takes time in proportion to the text. */
export const SHORT_SEARCH = 64;

/** At worst, the engine compares all that is sought at each place in the text. */
export function spendOnSearch(text: string, sought: string): void {
  if (sought.length > SHORT_SEARCH) spend((text.length * sought.length) / SHORT_SEARCH);
}

export function containsText(text: string, sought: string): boolean {
  spendOnSearch(text, sought);
  return text.includes(sought);
}

export function startsWithText(text: string, prefix: string): boolean {
  return text.startsWith(prefix);
}

export function endsWithText(text: string, suffix: string): boolean {
  return text.endsWith(suffix);
}

/** The offset of the nth match from an offset on, or backwards from it if n is negative; else -1. Matches may overlap. */
function nthMatch(text: string, sought: string, from: number, n: number): number {
  spendOnSearch(text, sought);
  let found = n > 0 ? from - 1 : from + 1;
  for (let left = Math.abs(n); left > 0; left--) {
    if (n > 0) found = text.indexOf(sought, found + 1);
    else found = found > 0 ? text.lastIndexOf(sought, found - 1) : -1;
    if (found < 0) break;
  }
  return found;
}

export function findOccurrence(text: string, sought: string, start: number, occurrence: number): number {
  if (occurrence < 1)
    fail("INVALID_PARAMETER_VALUE.OCCURRENCE", `Occurrences count from 1, and this is ${occurrence}.`);
  // Spark finds the empty string at 1, wherever it starts to look.
  if (sought === "") return 1;
  const skipped = start < 0 ? textLength(text) + start : start - 1;
  if (skipped < 0) return 0;
  const from = offsetAfter(text, 0, skipped);
  const found = nthMatch(text, sought, from, start < 0 ? -occurrence : occurrence);
  return positionAt(text, found);
}

export function locate(sought: string, text: string, start: number): number {
  return start < 1 ? 0 : findOccurrence(text, sought, start, 1);
}

export function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  const found = nthMatch(text, delimiter, count > 0 ? 0 : text.length, count);
  if (found < 0) return text;
  return count > 0 ? text.slice(0, found) : text.slice(found + delimiter.length);
}

export function splitPart(text: string, delimiter: string, part: number): string {
  if (part === 0) fail("INVALID_INDEX_OF_ZERO", "There is no part 0: parts count from 1, or from -1 at the end.");
  if (delimiter === "") return Math.abs(part) === 1 ? text : "";
  spendOnSearch(text, delimiter);
  if (part < 0) return text.split(delimiter).at(part) ?? "";
  for (let start = 0, n = 1; ; n++) {
    const end = text.indexOf(delimiter, start);
    if (n === part) return end < 0 ? text.slice(start) : text.slice(start, end);
    if (end < 0) return "";
    start = end + delimiter.length;
  }
}

export function findInList(item: string, list: string): number {
  return list.split(",").indexOf(item) + 1;
}

export function replaceText(text: string, sought: string, replacement: string): string {
  if (sought === "") return text;
  spendOnSearch(text, sought);
  let result = "";
  let start = 0;
  for (let found = text.indexOf(sought); found >= 0; found = text.indexOf(sought, start)) {
    result += text.slice(start, found) + replacement;
    start = found + sought.length;
    if (replacement.length > sought.length) {
      spend(replacement.length);
      checkSize(result.length + text.length - start);
    }
  }
  return result + text.slice(start);
}

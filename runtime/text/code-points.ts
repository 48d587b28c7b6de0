/** Lengths and positions in code points, as Spark counts them. An "offset" is JavaScript's own index, in UTF-16 units. */

import { spend } from "../limits.js";
import { codeUnitAt } from "./units.js";
import { borrowAscii, bytesToText } from "./utf8.js";

const PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** Up to this length a loop is quicker than a call of a regular expression. */
const SHORT = 12;

function isPairAt(text: string, offset: number): boolean {
  return (codeUnitAt(text, offset) & 0xfc00) === 0xd800 && (codeUnitAt(text, offset + 1) & 0xfc00) === 0xdc00;
}

/** True only if each unit of the text is a code point. */
function isNarrow(text: string): boolean {
  const { length } = text;
  if (length > SHORT) return !PAIR.test(text);
  let bits = 0;
  for (let i = 0; i < length; i++) bits |= codeUnitAt(text, i);
  return bits < 0xd800;
}

function countPairs(text: string): number {
  let pairs = 0;
  for (let i = 0; i < text.length - 1; i++) if (isPairAt(text, i)) pairs++;
  return pairs;
}

export function textLength(text: string): number {
  return isNarrow(text) ? text.length : text.length - countPairs(text);
}

/** The offset so many code points after another, or that of the text's end. */
export function offsetAfter(text: string, offset: number, count: number): number {
  const { length } = text;
  if (count >= length - offset) return length;
  if (count > SHORT && isNarrow(text)) return offset + count;
  let end = offset;
  for (let n = 0; n < count && end < length; n++) end += isPairAt(text, end) ? 2 : 1;
  return end;
}

/** The position, from 1, of the code point at the offset; 0 for the -1 of a search that failed. */
export function positionAt(text: string, offset: number): number {
  return offset <= 0 ? offset + 1 : textLength(text.slice(0, offset)) + 1;
}

export function codePointsOf(text: string): number[] {
  const codes: number[] = [];
  for (let i = 0; i < text.length; ) {
    const code = text.codePointAt(i) as number;
    codes.push(code);
    i += code > 0xffff ? 2 : 1;
  }
  return codes;
}

export function reverseText(text: string): string {
  const ascii = borrowAscii(text);
  return ascii ? bytesToText(ascii.reverse()) : [...text].reverse().join("");
}

export function firstCodePoint(text: string): number {
  return text.codePointAt(0) ?? 0;
}

export function latin1Character(code: number | bigint): string {
  if (code < 0) return "";
  return String.fromCharCode(typeof code === "number" ? code % 256 : Number(code % 256n));
}

const STEPS_PER_DIGIT = 15;

/** The text with the digits of other scripts as 0 to 9, which is how Java reads them. */
export function withAsciiDigits(text: string): string {
  return text.replace(/(?![0-9\u{10000}-\u{10ffff}])\p{Nd}/gu, (digit) => {
    spend(STEPS_PER_DIGIT);
    // Each script's digits stand in order, from zero.
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++;
    return String(value % 10);
  });
}

/** Java's anchors and boundaries, as JavaScript assertions that take constant time. `flags` are Java's inline flags. */
import { UNICODE_WORD } from "./named-classes.js";

const TERMINATOR = "[\\n\\r\\x85\\u2028\\u2029]";
const NOT_WITHIN_CRLF = "(?!(?<=\\r)\\n)";

function lineStart(flags: string): string {
  // No line starts at the end of the text, even of an empty one.
  return flags.includes("d") ? "(?<![^\\n])(?!$)" : `(?<=^|${TERMINATOR})${NOT_WITHIN_CRLF}(?!$)`;
}

function lineEnd(flags: string): string {
  return flags.includes("d") ? "(?![^\\n])" : `(?=$|${TERMINATOR})${NOT_WITHIN_CRLF}`;
}

function lastLineEnd(flags: string): string {
  return flags.includes("d") ? "(?=\\n?$)" : `(?:$|(?=(?:\\r\\n|${TERMINATOR})$)${NOT_WITHIN_CRLF})`;
}

/** A mark on any letter or digit is part of a word. Unicode's stream-safe text has at most 30 marks together. */
function boundary(flags: string, isNegated: boolean): string {
  const word = flags.includes("U") ? `[${UNICODE_WORD}]` : "\\w";
  const marked = "[\\p{L}\\p{Nd}]\\p{Mn}{1,30}";
  const before = `${word}|${marked}`;
  const after = `${word}|\\p{Mn}(?<=${marked})`;
  const ifInWord = isNegated ? "=" : "!";
  const otherwise = isNegated ? "!" : "=";
  return `(?:(?<=${before})(?${ifInWord}${after})|(?<!${before})(?${otherwise}${after}))`;
}

/** The assertion for `^`, `$`, or the letter after a backslash, if that is an anchor. */
export function anchorFor(symbol: string, flags: string): string | undefined {
  switch (symbol) {
    case "^":
      return flags.includes("m") ? lineStart(flags) : "^";
    case "$":
      return flags.includes("m") ? lineEnd(flags) : lastLineEnd(flags);
    case "A":
      return "^";
    case "Z":
      return lastLineEnd(flags);
    case "z":
      return "$";
    case "b":
    case "B":
      return boundary(flags, symbol === "B");
    default:
      return undefined;
  }
}

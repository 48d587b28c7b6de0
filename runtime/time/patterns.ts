/** Java's date patterns, such as `yyyy-MM-dd HH:mm`, with the letters and counts that Spark allows. */

import { FiresteelError, fail, quoted } from "../errors.js";
import { checkDepth, spend } from "../limits.js";
import { MeteredCache } from "../metered-cache.js";
import { type FixedLayout, fixedLayoutOf } from "./fixed-layouts.js";

/** A run of one letter, literal text, or a bracket of an optional section. */
export interface PatternPart {
  readonly kind: "date" | "time" | "zone" | "text" | "bracket";
  /** The letter or the bracket. Empty for literal text. */
  readonly letter: string;
  readonly text: string;
  /** The letter's place in `FIELD_LETTERS`. */
  readonly field: number;
  /** The digits that are read. Both are 0 for what is not a number. */
  readonly fewest: number;
  readonly most: number;
  /** The digits that a number must leave for the numbers of fixed width that follow it directly. */
  reserved: number;
  /** For an opening bracket, the place of the closing one. */
  closedAt: number;
}

export interface DatePattern {
  readonly text: string;
  readonly parts: readonly PatternPart[];
  /** Years are counted within their era, and so are never below 1. */
  readonly hasEra: boolean;
  /** For the short path, where there is one. */
  readonly layout?: FixedLayout;
}

/** The letters whose values are read from text. */
export const FIELD_LETTERS = "yMdDGHkKhamsS";

const LEGACY_PATTERN = "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION";
const STEPS_FOR_EACH_CHARACTER = 10;
const ALLOWED_RUN = /^(?:[aF]|[dHhKkms]{1,2}|D{1,3}|[EGLMQqz]{1,4}|[XxZ]{1,5}|y{1,6}|S{1,9}|g{1,19}|VV|O|OOOO)$/;

/** Spark has one class for a pattern that its version 2 would have taken or that counts weeks, and another for the rest. */
function refuse(pattern: string, reason: string): never {
  const letters = pattern.replace(/'[^']*'/g, " ");
  // Of the stretches between quotes, the first with a banned letter decides.
  const banned = pattern.split(/'[^']*'/).find((stretch) => /[ceuwWYABnNp]/.test(stretch)) ?? "";
  const isLegacy = /[ceuwWY]/.test(banned) || !/['bfgijlnopqrtvxABCIJNOPQRTUV]|XXXX/.test(letters);
  fail(
    isLegacy ? LEGACY_PATTERN : "INVALID_DATETIME_PATTERN",
    `${quoted(pattern)} is not a valid date pattern: ${reason}.`,
  );
}

function digitsOf(run: string): readonly [fewest: number, most: number] {
  if (!/^(?:[ydDHhKkmsS]|[ML]{1,2}$)/.test(run)) return [0, 0];
  if (run[0] === "S") return [1, run.length];
  if (run[0] === "D" && run.length > 1) return [run.length, 3];
  return [run.length, run.length === 2 ? 2 : 19];
}

function kindOf(run: string): PatternPart["kind"] {
  if (run === "[" || run === "]") return "bracket";
  if (!/^[A-Za-z]/.test(run)) return "text";
  if ("HkKhamsS".includes(run[0])) return "time";
  return "VzOXxZ".includes(run[0]) ? "zone" : "date";
}

function partOf(run: string, pattern: string): PatternPart {
  const kind = kindOf(run);
  if (run === "'") refuse(pattern, "a quote is never closed");
  const isAllowed = kind === "text" ? !"{}#".includes(run) : kind === "bracket" || ALLOWED_RUN.test(run);
  if (!isAllowed) refuse(pattern, `${quoted(run)} has no meaning; put literal text in single quotes`);
  const letter = kind === "text" ? "" : run[0].replace("L", "M");
  const text = run[0] === "'" ? run.slice(1, -1).replaceAll("''", "'") || "'" : run;
  const [fewest, most] = digitsOf(run);
  return { kind, letter, text, field: FIELD_LETTERS.indexOf(letter), fewest, most, reserved: 0, closedAt: 0 };
}

function compilePattern(text: string): DatePattern {
  spend(text.length * STEPS_FOR_EACH_CHARACTER);
  const runs = text.match(/(?:'[^']*')+|([A-Za-z])\1*|[^A-Za-z'[\]{}#]+|./g) ?? [];
  const parts = runs.map((run) => partOf(run, text));
  const open: PatternPart[] = [];
  parts.forEach((part, i) => {
    if (part.letter === "[") {
      open.push(part);
      checkDepth(open.length, "A date pattern");
    } else if (part.letter === "]") {
      const opening = open.pop() ?? refuse(text, "a bracket is never opened");
      opening.closedAt = i;
    }
  });
  for (const part of open) part.closedAt = parts.length;
  for (let i = parts.length - 1; i > 0; i--) {
    const { fewest, most, reserved } = parts[i];
    if (most > 0 && fewest === most) parts[i - 1].reserved = most + reserved;
  }
  return { text, parts, hasEra: parts.some(({ letter }) => letter === "G"), layout: fixedLayoutOf(parts) };
}

function compileForParsing(text: string): DatePattern {
  const pattern = compilePattern(text);
  const unreadable = pattern.parts.find(({ letter }) => /[EFQqg]/.test(letter));
  return unreadable ? refuse(text, `${unreadable.text} can be written but not read`) : pattern;
}

const forFormatting = new MeteredCache(compilePattern);
const forParsing = new MeteredCache(compileForParsing);

export function formattingPattern(text: string): DatePattern {
  return forFormatting.get(text);
}

export function parsingPattern(text: string): DatePattern {
  return forParsing.get(text);
}

/** Version 2 of Spark had no TIMESTAMP_NTZ and no TIME, so every bad pattern for those is of the same class. */
function withoutLegacyClass(compile: (text: string) => DatePattern, text: string): DatePattern {
  try {
    return compile(text);
  } catch (error) {
    if (error instanceof FiresteelError && error.code === LEGACY_PATTERN)
      fail("INVALID_DATETIME_PATTERN", error.reason);
    throw error;
  }
}

export function localFormattingPattern(text: string): DatePattern {
  return withoutLegacyClass(formattingPattern, text);
}

export function localParsingPattern(text: string): DatePattern {
  return withoutLegacyClass(parsingPattern, text);
}

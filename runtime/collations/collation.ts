/** What each collation takes for equal, and how it orders. Those of Unicode and of the languages are the host's ICU. */

import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import type { KeyFunction } from "../keys.js";
import { spend, stepsLeft } from "../limits.js";
import { compareStrings, type Ordering } from "../ordering.js";
import { trimSpaces } from "../text/slices.js";
import { INDETERMINATE } from "../types.js";

export interface Collation {
  /** Trailing spaces count here, even where the collation ignores them. */
  readonly compare: (a: string, b: string) => number;
  /** The text without the trailing spaces that the collation ignores. */
  readonly trim: (text: string) => string;
  /** For a UTF8 collation: the form of a text whose code points are compared. */
  readonly fold?: (text: string) => string;
  /** For an ICU collation. */
  readonly locale?: string;
}

/** How many characters are folded or compared in a step. */
const CHARACTERS_PER_STEP = 4;
const STEPS_TO_COMPARE = 3;
const STEPS_TO_DECOMPOSE = 3;

/** Spark lowers each character on its own, so that a sigma has one form wherever it stands. */
function foldCase(text: string): string {
  const lower = text.toLowerCase();
  return lower.includes("ς") ? lower.replaceAll("ς", "σ") : lower;
}

function localeOf(name: string): string {
  // English has Unicode's own order. Canada is the one country whose order is not that of its language and script.
  if (name.startsWith("UNICODE")) return "en";
  return name.startsWith("fr_CAN") ? "fr-CA" : name.replace(/_[A-Z]{2}.*/, "").replace("_", "-");
}

export function unsupported(what: string): never {
  fail("UNSUPPORTED", `This JavaScript engine's Intl cannot give Spark's answer for ${what}.`);
}

/** `Intl` puts the accents of a letter into Unicode's order before it compares them, and Spark does not. */
function inOrder(text: string): string {
  if (!/\p{M}/u.test(text)) return text;
  spend(text.length * STEPS_TO_DECOMPOSE);
  const isInOrder = text.normalize("NFD") === Array.from(text, (each) => each.normalize("NFD")).join("");
  return isInOrder ? text : unsupported(`${quoted(text)}, whose accents are not in Unicode's order`);
}

const RUN_OF_MARKS = /\p{M}{4,}/gu;

/** ICU sorts a run of marks, and searches it for contractions, in time that grows with the square of its length. */
function spendOnMarks(text: string): void {
  if (stepsLeft() === Infinity) return;
  for (const run of text.match(RUN_OF_MARKS) ?? []) spend(run.length ** 2 / 2);
}

function comparerOf(name: string, locale: string): Collation["compare"] {
  // Given a locale that it lacks, `Intl` would use the host's own in silence.
  if (!globalThis.Intl?.Collator.supportedLocalesOf(locale).length) unsupported(`the collation ${name}`);
  const by = (sensitivity: Intl.CollatorOptions["sensitivity"]) => new Intl.Collator(locale, { sensitivity }).compare;
  const letters = by("base");
  if (name.includes("_CI_AI")) return letters;
  if (name.includes("_AI")) {
    const compare = by("case");
    // Where only case is left to decide, Spark's ICU puts ß after SS, and the host's takes it for ss.
    return (a, b) => {
      const turnsOnSharpS = a !== b && (a + b).includes("ß") && letters(a, b) === 0;
      return turnsOnSharpS ? unsupported(`ß in ${name}`) : compare(a, b);
    };
  }
  const compare = by(name.includes("_CI") ? "accent" : "variant");
  return (a, b) => compare(inOrder(a), inOrder(b));
}

export function noCollation(code = "INDETERMINATE_COLLATION"): never {
  fail(code, "These strings come from different collations, so none applies to them. Choose one with COLLATE.");
}

function makeCollation(name: string): Collation {
  if (name === INDETERMINATE) noCollation();
  const trim = name.endsWith("_RTRIM") ? (text: string) => trimSpaces(text, "end") : String;
  if (name.startsWith("UTF8")) {
    const fold = name.includes("LCASE") ? foldCase : String;
    return { compare: (a, b) => compareStrings(fold(a), fold(b)), trim, fold };
  }
  const locale = localeOf(name);
  const compareByHost = comparerOf(name, locale);
  const compare = (a: string, b: string): number => {
    spendOnMarks(a);
    spendOnMarks(b);
    return compareByHost(a, b);
  };
  return { compare, trim, locale };
}

const cache = new Map<string, Collation>();

/** The name must be as Spark spells it. */
export function collationNamed(name: string): Collation {
  return remember(cache, name, makeCollation);
}

export function compareCollated(a: string, b: string, { compare }: Collation): number {
  spend(STEPS_TO_COMPARE + (a.length + b.length) / CHARACTERS_PER_STEP);
  return compare(a, b);
}

export function collatedOrdering(collation: Collation): Ordering {
  const { trim } = collation;
  return (a: string, b: string) => compareCollated(trim(a), trim(b), collation);
}

/** For a UTF8 collation. */
export function foldedKey({ fold = String, trim }: Collation): KeyFunction {
  return (text: string) => fold(trim(text));
}

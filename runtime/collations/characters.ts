/** The functions that change or drop a string's characters, under a collation. */
import { checkSize, spend } from "../limits.js";
import { isLike, type LikePattern } from "../patterns/like.js";
import { capitaliseWords, foldAsJava } from "../text/letter-case.js";
import { translationOf } from "../text/rewrite.js";
import type { Side } from "../text/slices.js";
import { type Collation, unsupported } from "./collation.js";
import { matchesOf } from "./matches.js";

/** Spark leaves out a language's own rules, such as the Turkish dotless i, where all of a text is ASCII. */
function casingLocale(text: string, { locale = "en" }: Collation): string {
  return /[^\0-\x7f]/.test(text) ? locale : "en";
}

export function upperCaseCollated(text: string, collation: Collation): string {
  // JavaScript lacks the rule for this Armenian ligature.
  const spelled = collation.locale === "hy" ? text.replaceAll("և", "ԵՎ") : text;
  return spelled.toLocaleUpperCase(casingLocale(text, collation));
}

export function lowerCaseCollated(text: string, collation: Collation): string {
  return text.toLocaleLowerCase(casingLocale(text, collation));
}

const STEPS_TO_START_SEGMENTS = 200;
const STEPS_PER_SEGMENT = 20;
/** V8 copies the whole text for each segment. It copies this many characters in a step. */
const COPIED_PER_STEP = 100;

/** Words are Unicode's here, so that one starts after a hyphen as well as after a space. */
export function capitaliseCollated(text: string, { fold, locale = "" }: Collation): string {
  // A binary collation folds nothing, and keeps the plain rule.
  if (fold === String) return capitaliseWords(text);
  // These languages have rules of their own for the dot on an i.
  if (!Intl.Segmenter || /^(az|lt|tr)$/.test(locale)) unsupported("initcap in this collation");
  spend(STEPS_TO_START_SEGMENTS + text.length * (STEPS_PER_SEGMENT + text.length / COPIED_PER_STEP));
  const words = new Intl.Segmenter("en", { granularity: "word" }).segment(text);
  return Array.from(words, ({ segment }) => segment.replace(/[\p{L}\p{N}\p{S}].*/su, capitaliseWords)).join("");
}

type CharacterAt = readonly [offset: number, character: string];

/** For each offset where one of the characters is found: the other end of the longest match, and that character. */
function stepsOf(
  text: string,
  characters: Iterable<string>,
  collation: Collation,
  isBackwards = false,
): Map<number, CharacterAt> {
  const steps = new Map<number, CharacterAt>();
  for (const character of new Set(characters)) {
    for (const [start, end] of matchesOf(text, character, collation)) {
      const from = isBackwards ? end : start;
      const to = isBackwards ? start : end;
      const furthest = steps.get(from)?.[0] ?? from;
      if (end - start > Math.abs(furthest - from)) steps.set(from, [to, character]);
    }
  }
  return steps;
}

export function translateCollated(text: string, from: string, to: string, collation: Collation): string {
  const translation = translationOf(from, to);
  // Of two characters that the collation takes for equal, Spark uses the one that comes first in a Java HashMap.
  const bucketBits = Math.ceil(Math.log2(translation.size / 0.75));
  const buckets = Math.max(16, 2 ** bucketBits);
  const characters = [...from].sort((a, b) => (a.charCodeAt(0) % buckets) - (b.charCodeAt(0) % buckets));
  const steps = stepsOf(text, characters, collation);
  let result = "";
  for (let at = 0; at < text.length; ) {
    const step = steps.get(at);
    result += step ? translation.get(step[1]) : text[at];
    at = step?.[0] ?? at + 1;
  }
  checkSize(result.length);
  return result;
}

export function trimCollated(text: string, characters: string, side: Side, collation: Collation): string {
  const past = (within: string, isBackwards: boolean): number => {
    const steps = stepsOf(within, characters, collation, isBackwards);
    let at = isBackwards ? within.length : 0;
    for (let step = steps.get(at); step; step = steps.get(at)) at = step[0];
    return at;
  };
  const rest = side === "end" ? text : text.slice(past(text, false));
  if (side === "start") return rest;
  // Trailing spaces that the collation ignores stay, and what is before them is trimmed.
  const counted = characters.includes(" ") ? rest : collation.trim(rest);
  return counted.slice(0, past(counted, true)) + rest.slice(counted.length);
}

const STEPS_TO_FOLD = 3;

function foldLetters(text: string): string {
  spend(text.length * STEPS_TO_FOLD);
  return foldAsJava(text);
}

export function isLikeIgnoringCase(text: string, pattern: LikePattern): boolean {
  return isLike(
    foldLetters(text),
    pattern.map((segment) => segment.map(foldLetters)),
  );
}

/** The empty pattern stays as it is, since `split` has a rule of its own for it. */
export function ignoringCase(pattern: string): string {
  return pattern && `(?iu)${pattern}`;
}

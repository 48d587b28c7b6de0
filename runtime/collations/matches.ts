/** Where a collation finds one string in another. `Intl` has no search, so parts of the text are compared with it. */
import { spend } from "../limits.js";
import { offsetAfter } from "../text/code-points.js";
import { SHORT_SEARCH } from "../text/search.js";
import { type Collation, compareCollated, unsupported } from "./collation.js";

/** The offsets of a part of a text that equals what is sought. */
export type CollatedMatch = readonly [start: number, end: number];

/** There may be a match at every place. */
const STEPS_PER_PLACE = 3;
const ACCENT = /^[\u0300-\u036f]/;
/** ICU ignores this character, but takes no letters together across it. */
const JOINER = "\u034f";
/** So many characters after a letter may be taken together with it, as in the Hungarian "ddzs". */
const LONGEST_CONTRACTION = 3;
/** What else joins with its neighbours into one written character. Beside these, ICU's search has rules of its own. */
const JOINING = /(?![\u0300-\u036f])[\p{M}\p{RI}\p{EMod}\p{Join_C}\r\u1100-\u11ff]/u;

/** The offsets at which a match may start or end. ICU cuts no letter from its accents, and no contraction such as the Czech "ch". */
function boundariesOf(text: string, collation: Collation): number[] {
  const boundaries = [0];
  let end = 0;
  for (const character of text) {
    end += character.length;
    const before = text.slice(boundaries.at(-1), end);
    const after = text.slice(end, offsetAfter(text, end, LONGEST_CONTRACTION));
    const isJoined =
      collation.locale &&
      (ACCENT.test(after) || compareCollated(before + after, before + JOINER + after, collation) !== 0);
    if (!isJoined) boundaries.push(end);
  }
  return boundaries;
}

export function matchesByComparing(text: string, sought: string, collation: Collation): CollatedMatch[] {
  const compare = (a: string, b: string): number => compareCollated(a, b, collation);
  if (compare(sought, "") === 0) unsupported("a search for characters that the collation ignores");
  const boundaries = boundariesOf(text, collation);
  const highest = collation.locale ? "\uffff" : "\u{10ffff}";
  const matches: CollatedMatch[] = [];
  for (const [i, start] of boundaries.entries()) {
    for (let j = i + 1; j < boundaries.length; j++) {
      const end = boundaries[j];
      const part = text.slice(start, end);
      const order = compare(part, sought);
      if (order === 0) {
        const around = text.slice(boundaries[i - 1], boundaries[i + 1]) + text.slice(end, boundaries[j + 1] ?? end);
        if (collation.locale && JOINING.test(around)) unsupported("a match that may cut a written character in two");
        matches.push([start, end]);
      }
      // No match starts with a character that is ignored, and no longer part can match unless this one leads up to it.
      if (order >= 0 || compare(part + highest, sought) < 0 || compare(part, "") === 0) break;
    }
  }
  return matches;
}

/** Every match, from the left. They may overlap. The empty string has none. */
export function matchesOf(text: string, sought: string, collation: Collation): CollatedMatch[] {
  if (sought === "" || text === "") return [];
  const { fold } = collation;
  // Folding İ makes it longer, and the matches would then lie elsewhere.
  if (!fold || text.includes("İ")) return matchesByComparing(text, sought, collation);
  spend(text.length * (STEPS_PER_PLACE + sought.length / SHORT_SEARCH));
  const within = fold(text);
  const folded = fold(sought);
  const matches: CollatedMatch[] = [];
  for (let at = within.indexOf(folded); at >= 0; at = within.indexOf(folded, at + 1))
    matches.push([at, at + folded.length]);
  return matches;
}

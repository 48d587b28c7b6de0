import { type CharSet, intersection } from "./char-sets.js";
import { subterms, type Term } from "./terms.js";

/** The host is slow to compile a word boundary. */
const MOST_ANCHORS = 2;

function flattened(term: Term): readonly Term[] {
  return term.kind === "sequence" || term.kind === "group" ? subterms(term).flatMap(flattened) : [term];
}

/**
 * Whether backtracking can gain nothing, as in `\d+-\w*`: the pattern is a row of classes and anchors, and no run can
 * give back a character that would let the match go further. Each attempt is then one pass over the text.
 */
export function isOneWay(tree: Term): boolean {
  /** The runs that might give back the next character. */
  let open: CharSet[] = [];
  let anchorCount = 0;
  for (const term of flattened(tree)) {
    if (term.kind === "anchor") {
      anchorCount++;
      if (anchorCount > MOST_ANCHORS) return false;
      continue;
    }
    const { body, min, max } = term.kind === "repeat" ? term : { body: term, min: 1, max: 1 };
    if (body.kind !== "set" || open.some((run) => intersection([run, body.set]).length > 0)) return false;
    if (min > 0) open = [];
    if (min < max) open.push(body.set);
  }
  return true;
}

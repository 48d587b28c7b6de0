/** A part's text as a line of a printed trace has it. */

import { type Span, unlessFaulty } from "../../../runtime/errors.js";
import { tokenise } from "../../language/syntax/tokens.js";

const LONGEST_HEAD = 48;
const LONGEST_TAIL = 24;

/** The tokens, with a space for any blanks or comments between two, but none inside a bracket. */
function withoutComments(span: Span): string {
  const tokens = tokenise(span).slice(0, -1);
  const texts = tokens.map(({ key, start, end }, i) => {
    const before = tokens[i - 1];
    const isSpaced = i > 0 && before.end < start && before.key !== "(" && key !== ")";
    const text = span.text.slice(start, end);
    return isSpaced ? ` ${text}` : text;
  });
  return texts.join("");
}

/** A long text loses its middle, since its end may be an alias. */
export function shortText(span: Span): string {
  // A script's SET may have characters that are no tokens.
  const text = unlessFaulty(() => withoutComments(span)) ?? span.text.slice(span.start, span.end);
  const oneLine = text.replace(/\p{Cc}+/gu, " ");
  const characters = [...oneLine];
  if (characters.length <= LONGEST_HEAD + LONGEST_TAIL) return oneLine;
  const head = characters.slice(0, LONGEST_HEAD).join("");
  const tail = characters.slice(-LONGEST_TAIL).join("");
  const firstWords = head.replace(/ \S*$/, "");
  const lastWords = tail.replace(/^\S* /, "");
  return `${firstWords} … ${lastWords}`;
}

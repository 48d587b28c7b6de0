/** `LIKE`, without regular expressions: each piece between two `%` is taken at its first place, and never moved again. */
import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";

/** Texts, with one `_` between each and the next. */
type Piece = readonly string[];

/** Pieces, with a `%` between each and the next. */
export type LikePattern = readonly Piece[];

const STEPS_PER_CHARACTER = 4;
/** How many characters the host compares in a step. */
const COMPARED_PER_STEP = 8;

function parseLike(pattern: string, escapeCharacter: string): LikePattern {
  spend(pattern.length * STEPS_PER_CHARACTER);
  const pieces = [[""]];
  for (let i = 0; i < pattern.length; i++) {
    const piece = pieces[pieces.length - 1];
    if (pattern[i] === escapeCharacter) {
      if (++i === pattern.length)
        fail("INVALID_FORMAT.ESC_AT_THE_END", `The pattern ${quoted(pattern)} ends with its escape character.`);
      if (!`%_${escapeCharacter}`.includes(pattern[i])) {
        const reason = `In the pattern ${quoted(pattern)}, only %, _ and ${escapeCharacter} can be escaped.`;
        fail("INVALID_FORMAT.ESC_IN_THE_MIDDLE", reason);
      }
      piece[piece.length - 1] += pattern[i];
    } else if (pattern[i] === "%") pieces.push([""]);
    else if (pattern[i] === "_") piece.push("");
    else piece[piece.length - 1] += pattern[i];
  }
  return pieces;
}

const cache = /* @__PURE__ */ new Map<string, LikePattern>();

export function likePattern(pattern: string, escapeCharacter: string): LikePattern {
  return remember(cache, escapeCharacter + pattern, () => parseLike(pattern, escapeCharacter));
}

/** Where the piece ends if it starts at the offset, or else -1. */
function endOfPiece(text: string, piece: Piece, start: number): number {
  let at = start;
  for (let i = 0; i < piece.length; i++) {
    if (i > 0) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
    if (at > text.length || !text.startsWith(piece[i], at)) return -1;
    at += piece[i].length;
  }
  return at;
}

/** Where the piece would have to start, to end with the text. */
function startOfLast(text: string, piece: Piece): number {
  let at = text.length;
  for (let i = piece.length - 1; i >= 0; i--) {
    at -= piece[i].length;
    if (i > 0) at -= (text.codePointAt(at - 2) as number) > 0xffff ? 2 : 1;
  }
  return at;
}

/** Where the piece ends at its first place from the offset on, or else -1. */
function endOfFirst(text: string, piece: Piece, from: number): number {
  const lead = piece[0].slice(0, COMPARED_PER_STEP);
  let steps = 0;
  for (const part of piece) steps += 1 + part.length / COMPARED_PER_STEP;
  for (let at = text.indexOf(lead, from); at >= 0; at = at < text.length ? text.indexOf(lead, at + 1) : -1) {
    spend(steps);
    const isWithinPair = (text.codePointAt(at - 1) as number) > 0xffff;
    const end = isWithinPair ? -1 : endOfPiece(text, piece, at);
    if (end >= 0) return end;
  }
  return -1;
}

export function isLike(text: string, pieces: LikePattern): boolean {
  spend(pieces.length + pieces[0].length);
  const last = pieces.length - 1;
  let at = endOfPiece(text, pieces[0], 0);
  if (last === 0) return at === text.length;
  for (let i = 1; i < last && at >= 0; i++) at = endOfFirst(text, pieces[i], at);
  if (at < 0) return false;
  spend(pieces[last].length);
  const start = startOfLast(text, pieces[last]);
  return start >= at && endOfPiece(text, pieces[last], start) >= 0;
}

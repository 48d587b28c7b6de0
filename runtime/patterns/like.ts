/** `LIKE`, without regular expressions: each segment between two `%` is taken at its first place, and never moved again. */

import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { MeteredCache } from "../metered-cache.js";

/** Texts, with one `_` between each and the next. */
type Segment = readonly string[];

/** Segments, with a `%` between each and the next. */
export type LikePattern = readonly Segment[];

const STEPS_PER_CHARACTER = 4;
/** How many characters the host compares in a step. */
const COMPARED_PER_STEP = 8;

function parseLike(pattern: string, escapeCharacter: string): LikePattern {
  spend(pattern.length * STEPS_PER_CHARACTER);
  const segments = [[""]];
  for (let i = 0; i < pattern.length; i++) {
    const segment = segments[segments.length - 1];
    if (pattern[i] === escapeCharacter) {
      i++;
      if (i === pattern.length)
        fail("INVALID_FORMAT.ESC_AT_THE_END", `The pattern ${quoted(pattern)} ends with its escape character.`);
      if (!`%_${escapeCharacter}`.includes(pattern[i])) {
        const reason = `In the pattern ${quoted(pattern)}, only %, _ and ${escapeCharacter} can be escaped.`;
        fail("INVALID_FORMAT.ESC_IN_THE_MIDDLE", reason);
      }
      segment[segment.length - 1] += pattern[i];
    } else if (pattern[i] === "%") segments.push([""]);
    else if (pattern[i] === "_") segment.push("");
    else segment[segment.length - 1] += pattern[i];
  }
  return segments;
}

/** A key is the escape character, followed by the pattern. */
const cache = new MeteredCache((key) => parseLike(key.slice(1), key[0]));

export function likePattern(pattern: string, escapeCharacter: string): LikePattern {
  return cache.get(escapeCharacter + pattern);
}

/** Where the segment ends if it starts at the offset, or else -1. */
function endOfSegment(text: string, segment: Segment, start: number): number {
  let at = start;
  for (let i = 0; i < segment.length; i++) {
    if (i > 0) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
    if (at > text.length || !text.startsWith(segment[i], at)) return -1;
    at += segment[i].length;
  }
  return at;
}

/** Where the segment would have to start, to end with the text. */
function startOfLast(text: string, segment: Segment): number {
  let at = text.length;
  for (let i = segment.length - 1; i >= 0; i--) {
    at -= segment[i].length;
    if (i > 0) at -= (text.codePointAt(at - 2) as number) > 0xffff ? 2 : 1;
  }
  return at;
}

/** Where the segment ends at its first place from the offset on, or else -1. */
function endOfFirst(text: string, segment: Segment, from: number): number {
  const lead = segment[0].slice(0, COMPARED_PER_STEP);
  let steps = 0;
  for (const part of segment) steps += 1 + part.length / COMPARED_PER_STEP;
  for (let at = text.indexOf(lead, from); at >= 0; at = text.indexOf(lead, at + 1)) {
    spend(steps);
    const isWithinPair = (text.codePointAt(at - 1) as number) > 0xffff;
    const end = isWithinPair ? -1 : endOfSegment(text, segment, at);
    if (end >= 0) return end;
    // `indexOf` would find an empty lead at the end of the text for ever.
    if (at === text.length) break;
  }
  return -1;
}

export function isLike(text: string, segments: LikePattern): boolean {
  spend(segments.length + segments[0].length);
  const last = segments.length - 1;
  let at = endOfSegment(text, segments[0], 0);
  if (last === 0) return at === text.length;
  for (let i = 1; i < last && at >= 0; i++) at = endOfFirst(text, segments[i], at);
  if (at < 0) return false;
  spend(segments[last].length);
  const start = startOfLast(text, segments[last]);
  return start >= at && endOfSegment(text, segments[last], start) >= 0;
}

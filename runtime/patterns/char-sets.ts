/** Sets of code points. Every class is worked out as one, so that no engine's own idea of a class or of case matters. */
import { spend } from "../limits.js";
import { MeteredCache } from "../metered-cache.js";
import { capitalOf } from "../text/letter-case.js";

/** Inclusive ranges, in order, that do not touch. */
export type CharSet = readonly (readonly [first: number, last: number])[];

export const LAST_CODE_POINT = 0x10ffff;
const STEPS_PER_RANGE = 4;
const STEPS_TO_SCAN_UNICODE = 150_000;

export function codeOf(character: string): number {
  return character.codePointAt(0) as number;
}

export function union(sets: readonly CharSet[]): CharSet {
  for (const set of sets) spend(set.length * STEPS_PER_RANGE);
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  spend(set.length * STEPS_PER_RANGE);
  return [...set, [LAST_CODE_POINT + 1]]
    .map(([next], i) => [i === 0 ? 0 : set[i - 1][1] + 1, next - 1] as const)
    .filter(([first, last]) => first <= last);
}

export function intersection(sets: readonly CharSet[]): CharSet {
  return sets.length === 1 ? sets[0] : complement(union(sets.map(complement)));
}

/** Whether a plane starts here that is all unassigned or all private, but for its last two code points. */
function isUniformPlane(code: number): boolean {
  return code % 0x10000 === 0 && code >= 0x40000 && code !== 0xe0000;
}

function scan(members: string): CharSet {
  const test = new RegExp(`[${members}]`, "u");
  const end = /\\[pPu]|^\^/.test(members) ? LAST_CODE_POINT : 0xff;
  if (end > 0xff) spend(STEPS_TO_SCAN_UNICODE);
  const ranges: [number, number][] = [];
  for (let code = 0; code <= end; code++) {
    const first = code;
    if (isUniformPlane(code)) code += 0xfffd;
    if (!test.test(String.fromCodePoint(code))) continue;
    const previous = ranges.at(-1);
    if (previous?.[1] === first - 1) previous[1] = code;
    else ranges.push([first, code]);
  }
  return ranges;
}

const scanned = new MeteredCache(scan);

/** The code points of a JavaScript class, such as `\p{L}_`, so that Unicode's tables come from the host. */
export function membersOf(members: string): CharSet {
  return scanned.get(members);
}

type Cases = readonly [code: number, upper: number, folded: number];

function casesOf(code: number): Cases {
  const upper = capitalOf(String.fromCodePoint(code));
  return [code, codeOf(upper), codeOf(upper.toLowerCase())];
}

const casesByClass = new MeteredCache((members) =>
  membersOf(members).flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => casesOf(first + i))),
);

/** A character or a range, with what matches it regardless of case: among ASCII letters only, unless `isUnicode`. */
export function caseless(first: number, last: number, isUnicode: boolean): CharSet {
  const letters = casesByClass.get(isUnicode ? "\\p{Changes_When_Casemapped}" : "A-Za-z");
  spend(letters.length >> 2);
  const [, upperOfFirst, foldedFirst] = casesOf(first);
  const isWithin = (code: number): boolean => code >= first && code <= last;
  const firstHasCases = upperOfFirst !== foldedFirst && (isUnicode || first < 0x80);
  const alike = letters.filter(([, upper, folded]) => {
    if (first === last) return firstHasCases && folded === foldedFirst;
    return isWithin(upper) || isWithin(folded);
  });
  return union([[[first, last]], alike.map(([code]) => [code, code])]);
}

/** Measures and codes by which strings are matched loosely, or checked. */
import { spend } from "../limits.js";
import { codePointsOf, withAsciiDigits } from "./code-points.js";

const COMPARISONS_PER_STEP = 8;

/** `Math.min` without a branch, which a processor could not foresee here. */
function least(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}

/** The edit distance, or -1 if it is above the threshold. */
export function levenshtein(left: string, right: string, threshold = Infinity): number {
  const a = codePointsOf(left);
  const b = codePointsOf(right);
  if (Math.abs(a.length - b.length) > threshold) return -1;
  spend((a.length * Math.min(b.length, 2 * threshold + 1)) / COMPARISONS_PER_STEP);
  const row: number[] = [];
  for (let j = 0; j <= b.length; j++) row.push(j);
  for (let i = 1; i <= a.length; i++) {
    // A cell further than the threshold from the diagonal is above it, and keeps a value that is no less.
    const first = Math.max(1, i - threshold) | 0;
    const last = Math.min(b.length, i + threshold) | 0;
    const code = a[i - 1];
    let diagonal = row[first - 1];
    let cell = i;
    row[first - 1] = cell;
    for (let j = first; j <= last; j++) {
      const substituted = code === b[j - 1] ? diagonal : diagonal + 1;
      diagonal = row[j];
      cell = least(substituted, least(diagonal, cell) + 1);
      row[j] = cell;
    }
  }
  return row[b.length] > threshold ? -1 : row[b.length];
}

/** Unlike its other functions, Spark's compares UTF-16 units. It rewards a common prefix however low the score. */
export function jaroWinkler(left: string, right: string): number {
  if (left === right) return 1;
  const [short, long] = left.length > right.length ? [right, left] : [left, right];
  const reach = Math.max((long.length >> 1) - 1, 0);
  spend((short.length * long.length) / COMPARISONS_PER_STEP);
  const isTaken: boolean[] = new Array(long.length).fill(false);
  const matched: string[] = [];
  for (let i = 0; i < short.length; i++) {
    for (let j = Math.max(i - reach, 0); j <= i + reach && j < long.length; j++) {
      if (isTaken[j] || short.charCodeAt(i) !== long.charCodeAt(j)) continue;
      isTaken[j] = true;
      matched.push(short[i]);
      break;
    }
  }
  const count = matched.length;
  if (count === 0) return 0;
  let misplaced = 0;
  for (let j = 0, next = 0; j < long.length; j++) {
    if (!isTaken[j]) continue;
    if (long[j] !== matched[next]) misplaced++;
    next++;
  }
  let prefix = 0;
  while (prefix < 4 && short[prefix] === long[prefix]) prefix++;
  const jaro = (count / left.length + count / right.length + (count - misplaced / 2) / count) / 3;
  return jaro + 0.1 * prefix * (1 - jaro);
}

/** The sound of each letter from A to Z: 0 for a vowel, and a dash for H and W, which do not part two like sounds. */
const SOUNDS = "0123012-02245501262301-202";

function soundAt(text: string, offset: number): string | undefined {
  const letter = (text.charCodeAt(offset) | 32) - 97;
  return letter >= 0 && letter < SOUNDS.length ? SOUNDS[letter] : undefined;
}

export function soundex(text: string): string {
  let last = soundAt(text, 0);
  if (last === undefined) return text;
  let code = text[0].toUpperCase();
  for (let i = 1; i < text.length && code.length < 4; i++) {
    const sound: string = soundAt(text, i) ?? "0";
    if (sound === "-") continue;
    if (sound !== "0" && sound !== last) code += sound;
    last = sound;
  }
  return code.padEnd(4, "0");
}

export function passesLuhn(text: string): boolean {
  const digits = withAsciiDigits(text);
  let sum = 0;
  for (let i = 1; i <= digits.length; i++) {
    const digit = digits.charCodeAt(digits.length - i) - 48;
    if (digit < 0 || digit > 9) return false;
    const weighted = i % 2 === 1 ? digit : digit * 2;
    sum += weighted > 9 ? weighted - 9 : weighted;
  }
  return digits !== "" && sum % 10 === 0;
}

import { quoteName } from "../../../runtime/types.js";

const LONGEST_COMPARED = 64;
const MOST_LISTED = 10;

/** Edits between two names, a swap of neighbours counting as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? rows[i - 2][j - 2] + 1 : Infinity;
      const substitutionCost = a[i - 1] === b[j - 1] ? 0 : 1;
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + substitutionCost, swapped);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** A sentence that offers the candidate nearest to a mistyped name, if one is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: string | undefined;
  let least = Math.floor(name.length / 3) + 2;
  for (const candidate of candidates) {
    const edits = distance(plain(name), plain(candidate));
    if (edits < least && edits < name.length) {
      best = candidate;
      least = edits;
    }
  }
  return best === undefined ? undefined : `Did you mean ${quoteName(best)}?`;
}

/** As `didYouMean`, or else a sentence that lists the names. */
export function suggest(name: string, names: readonly string[]): string {
  const listed = names.slice(0, MOST_LISTED).map(quoteName).join(", ");
  const ending = names.length > MOST_LISTED ? ", …" : ".";
  return didYouMean(name, names) ?? `There are: ${listed || "none"}${ending}`;
}

/** The short path of the set functions, for short arrays of 32-bit integers. It reuses one hash table, and so allocates none. */

import type { Value } from "../values.js";

const TABLE_BITS = 9;
/** So many values leave the table at least half empty. */
const MOST_VALUES = 2 ** (TABLE_BITS - 1);

const VALUES = new Int32Array(2 ** TABLE_BITS);
/**
 * Each user claims a greater `base`, so that the table never needs clearing. A place whose mark is below it is empty. The
 * mark is `base` for a value that is only among the others, and `base + 1` once the array has had the value too.
 */
const MARKS = new Float64Array(2 ** TABLE_BITS);
const table = { base: 0 };

export function isInteger(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** The place that holds the value, or else the empty one where it belongs. */
function placeOf(value: number, base: number): number {
  let place = Math.imul(value, 0x9e3779b1) >>> (32 - TABLE_BITS);
  while (MARKS[place] >= base && VALUES[place] !== value) place = (place + 1) & (VALUES.length - 1);
  return place;
}

export const NO_CLAIM = -1;

/** Empties the table for a new user, and gives the base of that user's marks. */
export function claimTable(): number {
  table.base += 2;
  return table.base;
}

/** Whether the table is still that of the user with this base, and has room after so many values. */
export function canMark(base: number, count: number): boolean {
  return table.base === base && count < MOST_VALUES;
}

export function markIfNew(value: number, base: number): boolean {
  const place = placeOf(value, base);
  if (MARKS[place] >= base) return false;
  VALUES[place] = value;
  MARKS[place] = base;
  return true;
}

/** Each value of the array once, if it is among the others or, unless `isAmong`, if it is not. Undefined for other arrays. */
export function distinctIntegers(
  array: readonly Value[],
  others: readonly Value[],
  isAmong: boolean,
): Value[] | undefined {
  if (array.length + others.length > MOST_VALUES) return undefined;
  const base = claimTable();
  for (let i = 0; i < others.length; i++) {
    const value = others[i];
    if (!isInteger(value)) return undefined;
    const place = placeOf(value | 0, base);
    VALUES[place] = value;
    MARKS[place] = base;
  }
  const result: Value[] = [];
  for (let i = 0; i < array.length; i++) {
    const value = array[i];
    if (!isInteger(value)) return undefined;
    const place = placeOf(value | 0, base);
    if (isAmong ? MARKS[place] === base : MARKS[place] < base) result.push(value | 0);
    VALUES[place] = value;
    MARKS[place] = base + 1;
  }
  return result;
}

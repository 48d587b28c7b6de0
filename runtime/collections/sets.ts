/** Arrays as sets: each value once, in the order that it first occurs. NULL is a value like any other. */

import type { KeyFunction } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import type { Value } from "../values.js";
import { type ArrayIndex, indexArray, type Searched } from "./array-index.js";
import { DistinctValues } from "./distinct.js";
import { distinctIntegers } from "./integer-sets.js";

/** Each value of the array once, if it is among the others or, unless `isAmong`, if it is not. */
function distinctWhere(
  array: readonly Value[],
  keyOf: KeyFunction | undefined,
  others: ArrayIndex,
  isAmong: boolean,
): Value[] {
  spend(array.length * STEPS_PER_ENTRY);
  const integers = !keyOf && typeof array[0] === "number" && distinctIntegers(array, others.elements, isAmong);
  if (integers) return integers;
  others.expect(array.length);
  const distinct = new DistinctValues(keyOf);
  for (let i = 0; i < array.length; i++) if (others.has(array[i]) === isAmong) distinct.add(array[i]);
  return distinct.values;
}

export function intersectionOfArrays(left: readonly Value[], right: Searched, keyOf?: KeyFunction): Value[] {
  return distinctWhere(left, keyOf, indexArray(right, keyOf), true);
}

export function differenceOfArrays(left: readonly Value[], right: Searched, keyOf?: KeyFunction): Value[] {
  return distinctWhere(left, keyOf, indexArray(right, keyOf), false);
}

/** Here a NULL is an unknown value, which might be in the other array unless that is empty. */
export function arraysOverlap(left: readonly Value[], right: Searched, keyOf?: KeyFunction): boolean | null {
  const others = indexArray(right, keyOf);
  others.expect(left.length);
  if (left.some((element) => element !== null && others.has(element))) return true;
  if (left.length === 0 || others.elements.length === 0) return false;
  return left.includes(null) || others.hasNull ? null : false;
}

/** Arrays as sets: each value once, in the order that it first occurs. NULL is a value like any other. */

import type { KeyFunction } from "../keys.js";
import { identityOf, keyOrNull } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import { isBytes } from "../typed-arrays.js";
import { makeStruct, type Value } from "../values.js";
import { type ArrayIndex, indexArray, isScannable, type Searched } from "./array-index.js";
import { concatArrays } from "./arrays.js";
import { distinctIntegers } from "./integer-sets.js";

/** Spark turns -0.0 into 0.0 in these results, at every depth. */
function withoutNegativeZero(value: Value): Value {
  if (typeof value !== "object" || value === null || isBytes(value)) return value === 0 ? 0 : value;
  return Array.isArray(value)
    ? value.map(withoutNegativeZero)
    : makeStruct(Object.keys(value), Object.values(value).map(withoutNegativeZero));
}

/** Up to this length, looking through the values so far is quicker than making a `Set` of them. */
const MOST_SCANNED = 12;
const NO_OTHERS: readonly Value[] = [];

/** Each value of the array once, if it is among the others or, unless `isAmong`, if it is not. */
function distinctWhere(array: readonly Value[], keyOf?: KeyFunction, others?: ArrayIndex, isAmong = false): Value[] {
  spend(array.length * STEPS_PER_ENTRY);
  const integers =
    !keyOf && typeof array[0] === "number" && distinctIntegers(array, others?.elements ?? NO_OTHERS, isAmong);
  if (integers) return integers;
  others?.expect(array.length);
  const isScanned = !keyOf && array.length <= MOST_SCANNED && array.every(isScannable);
  const seen = isScanned ? undefined : (keyOf?.newTable?.() ?? new Set<Value>());
  const result: Value[] = [];
  for (let i = 0; i < array.length; i++) {
    const element = array[i];
    const isNew = seen ? seen.size < seen.add(keyOrNull(element, keyOf ?? identityOf)).size : !result.includes(element);
    if (isNew && (!others || others.has(element) === isAmong)) result.push(withoutNegativeZero(element));
  }
  return result;
}

export function distinctElements(array: readonly Value[], keyOf?: KeyFunction): Value[] {
  return distinctWhere(array, keyOf);
}

export function unionOfArrays(left: readonly Value[], right: readonly Value[], keyOf?: KeyFunction): Value[] {
  return distinctWhere(concatArrays([left, right]), keyOf);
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
  return left.length > 0 && others.elements.length > 0 && (left.includes(null) || others.hasNull) ? null : false;
}

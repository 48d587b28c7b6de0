/** Arrays as sets: each value once, in the order that it first occurs. NULL is a value like any other. */

import type { KeyFunction } from "../keys.js";
import { identityOf, identitySet, keyOrNull } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import { makeStruct, type Value } from "../values.js";
import { concatArrays } from "./arrays.js";

/** Spark turns -0.0 into 0.0 in these results, at every depth. */
function withoutNegativeZero(value: Value): Value {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value === 0 ? 0 : value;
  return Array.isArray(value)
    ? value.map(withoutNegativeZero)
    : makeStruct(Object.keys(value), Object.values(value).map(withoutNegativeZero));
}

function distinctWhere(array: readonly Value[], keyOf: KeyFunction, keeps: (key: Value) => boolean): Value[] {
  spend(array.length * STEPS_PER_ENTRY);
  const seen = new Set<Value>();
  const result: Value[] = [];
  for (const element of array) {
    const key = keyOrNull(element, keyOf);
    if (seen.size < seen.add(key).size && keeps(key)) result.push(withoutNegativeZero(element));
  }
  return result;
}

export function distinctElements(array: readonly Value[], keyOf = identityOf): Value[] {
  return distinctWhere(array, keyOf, () => true);
}

export function unionOfArrays(left: readonly Value[], right: readonly Value[], keyOf = identityOf): Value[] {
  return distinctElements(concatArrays([left, right]), keyOf);
}

export function intersectionOfArrays(left: readonly Value[], right: readonly Value[], keyOf = identityOf): Value[] {
  const others = identitySet(right, keyOf);
  return distinctWhere(left, keyOf, (key) => others.has(key));
}

export function differenceOfArrays(left: readonly Value[], right: readonly Value[], keyOf = identityOf): Value[] {
  const others = identitySet(right, keyOf);
  return distinctWhere(left, keyOf, (key) => !others.has(key));
}

/** Here a NULL is an unknown value, which might be in the other array unless that is empty. */
export function arraysOverlap(left: readonly Value[], right: readonly Value[], keyOf = identityOf): boolean | null {
  const others = identitySet(right, keyOf);
  if (left.some((element) => element !== null && others.has(keyOf(element)))) return true;
  return left.length > 0 && right.length > 0 && (left.includes(null) || others.has(null)) ? null : false;
}

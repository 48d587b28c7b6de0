import { fail } from "../errors.js";
import { checkSize } from "../limits.js";
import type { Value } from "../values.js";

export function copyArray(array: readonly Value[]): Value[] {
  return array.slice();
}

export function appendInPlace(array: Value[] | null, element: Value): Value[] | null {
  if (array === null) return null;
  checkSize(array.length + 1);
  array.push(element);
  return array;
}

export function append(array: readonly Value[] | null, element: Value): Value[] | null {
  return appendInPlace(array && copyArray(array), element);
}

/** Adds the other arrays to the first, which may be among them. */
export function concatArraysInPlace(arrays: readonly Value[][]): Value[] {
  const lengths = arrays.map((array) => array.length);
  checkSize(lengths.reduce((sum, length) => sum + length));
  const [result] = arrays;
  for (let i = 1; i < arrays.length; i++) for (let j = 0; j < lengths[i]; j++) result.push(arrays[i][j]);
  return result;
}

export function concatArrays(arrays: readonly (readonly Value[])[]): Value[] {
  const length = arrays.reduce((sum, array) => sum + array.length, 0);
  checkSize(length);
  const result: Value[] = new Array(length);
  let next = 0;
  for (const array of arrays) for (let i = 0; i < array.length; i++) result[next++] = array[i];
  return result;
}

/** The position that `a[index]` reads in ANSI mode, where it must be in the array. */
export function checkedIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  fail("INVALID_ARRAY_INDEX", `Index ${index} is outside an array of ${length}. Use get() to get NULL instead.`);
}

import { fail } from "../errors.js";
import { checkSize, reserve } from "../limits.js";
import { add, multiply, quotient, subtract } from "../numbers/long.js";
import type { Long, Value } from "../values.js";
import { checkedLength } from "./concat.js";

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
  checkedLength(arrays);
  const lengths = arrays.map((array) => array.length);
  const [result] = arrays;
  for (let i = 1; i < arrays.length; i++) for (let j = 0; j < lengths[i]; j++) result.push(arrays[i][j]);
  return result;
}

export function concatArrays(arrays: readonly (readonly Value[])[]): Value[] {
  const result: Value[] = new Array(checkedLength(arrays));
  let next = 0;
  for (const array of arrays) for (let i = 0; i < array.length; i++) result[next++] = array[i];
  return result;
}

/** The size of two arrays joined, which is held to the limit though they are never joined. */
export function addSizes(a: number, b: number): number {
  checkSize(a + b);
  return a + b;
}

/** The position that `a[index]` reads in ANSI mode, where it must be in the array. */
export function checkedIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  fail("INVALID_ARRAY_INDEX", `Index ${index} is outside an array of ${length}. Use get() to get NULL instead.`);
}

function fromOneBased(position: number, length: number): number {
  if (position === 0) fail("INVALID_INDEX_OF_ZERO", "Positions count from 1, or back from -1, so none is 0.");
  return position > 0 ? position - 1 : length + position;
}

/** The 0-based index of a position that counts from 1, or back from -1. Where `mustExist`, it must be in the array. */
export function indexAtPosition(position: number, length: number, mustExist: boolean): number {
  const index = fromOneBased(position, length);
  if (!mustExist || (index >= 0 && index < length)) return index;
  fail(
    "INVALID_ARRAY_INDEX_IN_ELEMENT_AT",
    `Position ${position} is outside an array of ${length}. Use try_element_at to get NULL instead.`,
  );
}

/** A position beyond either end pads the array with NULL. */
export function insertAt(array: readonly Value[] | null, position: number | null, element: Value): Value[] | null {
  if (array === null || position === null) return null;
  const index = fromOneBased(position, array.length + 1);
  const gap = Math.max(-index, index - array.length, 0);
  reserve(array.length + gap + 1);
  const padding: Value[] = new Array(gap).fill(null);
  return concatArrays(
    index < 0 ? [[element], padding, array] : [array.slice(0, index), padding, [element], array.slice(index)],
  );
}

/** How many elements `slice` takes from an array of this size. */
export function sliceLength(size: number, start: number, length: number): number {
  if (start === 0)
    fail("INVALID_PARAMETER_VALUE.START", "A slice's start counts from 1, or back from -1, so it cannot be 0.");
  if (length < 0) fail("INVALID_PARAMETER_VALUE.LENGTH", `A slice's length cannot be negative, and is ${length}.`);
  const index = fromOneBased(start, size);
  return index < 0 ? 0 : Math.max(Math.min(length, size - index), 0);
}

export function repeatElement(element: Value, count: number | null): Value[] | null {
  if (count === null) return null;
  reserve(Math.max(count, 0));
  return new Array(Math.max(count, 0)).fill(element);
}

export function reverseSequence(items: readonly Value[] | Uint8Array): Value {
  return items.toReversed();
}

/** The most elements that an array can have in Spark. */
const LONGEST_ARRAY = 2 ** 31 - 16;

/** How many values `sequence` has, from the distance between its ends. */
export function sequenceLength(start: Long, stop: Long, step: Long): number {
  if (start === stop) return 1;
  const ascends = start < stop;
  const stepsUp = step > 0;
  if (step === 0 || ascends !== stepsUp) {
    fail("ILLEGAL_SEQUENCE_BOUNDARIES", `A sequence cannot go from ${start} to ${stop} in steps of ${step}.`);
  }
  const distance = subtract(stop, start);
  const length = Number(quotient(distance, step)) + 1;
  if (length > LONGEST_ARRAY)
    fail("COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER", `The sequence would have more than ${LONGEST_ARRAY} elements.`);
  checkSize(length);
  return length;
}

export function sequenceItem(start: Long, index: number, step: Long): Long {
  return add(start, multiply(index, step));
}

/** The values of a column whose type is not nested. Where the column is NULL, they mean nothing. */
import { descriptorOf } from "../descriptors/kinds.js";
import type { DataType } from "../types.js";
import type { Long, Value } from "../values.js";

/** A plain array is for a column that has a bigint in it. */
export type NumberArray = Int32Array | Float32Array | Float64Array | Long[];

/** Makes a string, a boolean or bytes when it is asked for. It must not be asked for a NULL. */
export type ValueAt = (index: number) => Value;

/** The type alone decides which of the two a column has, so that generated code need not ask. */
export type Values = NumberArray | ValueAt;

export function isHeldAsNumber(type: DataType): boolean {
  return descriptorOf(type).form === "number";
}

/** The values that a function gives. Numbers are computed now, and the others when they are used. */
export function valuesBy(type: DataType, length: number, valueAt: ValueAt): Values {
  if (!isHeldAsNumber(type)) return valueAt;
  const numbers = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const value = valueAt(i) as Long;
    if (typeof value === "bigint")
      return Array.from({ length }, (_, at) => (at < i ? numbers[at] : valueAt(at)) as Long);
    numbers[i] = value;
  }
  return numbers;
}

/** The same values, each decoded once however often it is asked for, as suits the entries of a dictionary. */
export function decodedOnce(values: Values, length: number): Values {
  if (typeof values !== "function") return values;
  const decoded = new Array<Value | undefined>(length).fill(undefined);
  return (index) => (decoded[index] ??= values(index));
}

export function sliceValues(values: Values, start: number, end: number): Values {
  if (typeof values === "function") return start === 0 ? values : (index) => values(start + index);
  return Array.isArray(values) ? values.slice(start, end) : values.subarray(start, end);
}

/** Gives an array of so many numbers, of the kind that another is. What it holds at first means nothing. */
export type Allocate = <T extends NumberArray>(like: T, length: number) => T;

export const allocateFresh: Allocate = (like, length) =>
  new (like.constructor as new (length: number) => typeof like)(length);

/** The values at these indexes. */
export function gatherValues(values: Values, indexes: Int32Array, allocate = allocateFresh): Values {
  if (typeof values === "function") return (index) => values(indexes[index]);
  const gathered = allocate(values, indexes.length);
  for (let i = 0; i < indexes.length; i++) gathered[i] = values[indexes[i]];
  return gathered;
}

/** Pieces of one column, end to end. `starts` has where each one begins, and then the length of them all. */
export function concatValues(pieces: readonly Values[], starts: readonly number[], allocate = allocateFresh): Values {
  const [first] = pieces;
  if (pieces.length === 1) return first;
  if (typeof first === "function") {
    // Values are mostly read in order, so the search starts at the last piece that was used.
    let piece = 0;
    return (index) => {
      while (index >= starts[piece + 1]) piece++;
      while (index < starts[piece]) piece--;
      return (pieces[piece] as ValueAt)(index - starts[piece]);
    };
  }
  if (pieces.some(Array.isArray)) return pieces.flatMap((piece) => [...(piece as NumberArray)]);
  const whole = allocate(first, starts[pieces.length]) as Float64Array;
  for (const [i, piece] of pieces.entries()) whole.set(piece as Float64Array, starts[i]);
  return whole;
}

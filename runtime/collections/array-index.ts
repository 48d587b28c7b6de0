/** Searching one array for many values. */

import { identityOf, type KeyFunction, keyOrNull } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import type { Value } from "../values.js";

/** Up to this length, scanning an array is quicker than hashing a value. */
export const SHORT_ARRAY = 32;
/** Hashing all of an array takes as long as scanning it so many times. */
const SCANS_BEFORE_HASHING = 32;
const COMPARED_PER_STEP = 16;

/** An array that is scanned until it has been searched often enough to be worth hashing. */
export class ArrayIndex {
  private scans = 0;
  private positions: Map<Value, number> | undefined;

  /** Without a key function, the host's own search can compare the elements. */
  constructor(
    readonly elements: readonly Value[],
    private readonly keyOf: KeyFunction | undefined,
  ) {}

  /** The position of the first element that equals the value, from 1, or else 0. NULL equals NULL. */
  positionOf(value: Value): number {
    const { elements, keyOf } = this;
    // `indexOf` never finds NaN.
    if (!keyOf && !Number.isNaN(value) && (elements.length <= SHORT_ARRAY || this.scans++ < SCANS_BEFORE_HASHING)) {
      spend(elements.length / COMPARED_PER_STEP);
      return elements.indexOf(value) + 1;
    }
    this.positions ??= this.hashed();
    return this.positions.get(keyOrNull(value, keyOf ?? identityOf)) ?? 0;
  }

  has(value: Value): boolean {
    return this.positionOf(value) > 0;
  }

  private hashed(): Map<Value, number> {
    const { elements, keyOf = identityOf } = this;
    spend(elements.length * STEPS_PER_ENTRY);
    const positions = new Map<Value, number>();
    for (let i = elements.length - 1; i >= 0; i--) positions.set(keyOrNull(elements[i], keyOf), i + 1);
    return positions;
  }
}

/** An argument that a kernel searches. A loop that does not change it gives each call the same index. */
export type Searched = readonly Value[] | ArrayIndex;

export function indexArray(array: Searched, keyOf?: KeyFunction): ArrayIndex {
  return array instanceof ArrayIndex ? array : new ArrayIndex(array, keyOf);
}

/** NULL if the array lacks the value, but has a NULL. */
export function isInIndex(index: ArrayIndex, value: Value): boolean | null {
  return index.has(value) || (index.has(null) ? null : false);
}

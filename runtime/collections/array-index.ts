/** Searching one array for many values. */

import { identityOf, type KeyFunction, keyOrNull } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import type { Value } from "../values.js";

/** Up to this length, scanning an array of numbers is quicker than hashing one of them. */
export const SHORT_ARRAY = 64;
/** Hashing all of an array of numbers takes as long as scanning it so many times. */
const SCANS_BEFORE_HASHING = 96;
/** Comparing strings or bigints takes so many times as long. */
const SLOWER_THAN_NUMBERS = 6;
const COMPARED_PER_STEP = 16;

/** Whether the host's own search tells the value from others as `identityOf` does. `indexOf` never finds NaN. */
export function isScannable(value: Value): boolean {
  return typeof value === "object" ? value === null : !Number.isNaN(value);
}

/** An array that is scanned until it has been searched often enough to be worth hashing. */
export class ArrayIndex {
  private scans = 0;
  private foundNull: boolean | undefined;
  private positions: Map<Value, number> | undefined;

  constructor(
    readonly elements: readonly Value[],
    private readonly keyOf: KeyFunction | undefined,
  ) {}

  /** The position of the first element that equals the value, from 1, or else 0. NULL equals NULL. */
  positionOf(value: Value): number {
    const { elements, keyOf } = this;
    const slowness = typeof value === "number" ? 1 : SLOWER_THAN_NUMBERS;
    const isShort = elements.length * slowness <= SHORT_ARRAY;
    const isQuicker = isShort || this.scans * slowness < SCANS_BEFORE_HASHING;
    if (!isShort) this.scans++;
    if (isQuicker && !keyOf && isScannable(value)) {
      spend(elements.length / COMPARED_PER_STEP);
      return elements.indexOf(value) + 1;
    }
    this.positions ??= this.hashed();
    return this.positions.get(keyOrNull(value, keyOf ?? identityOf)) ?? 0;
  }

  /** Counts searches that are yet to come, so that many of them hash the array at once. */
  expect(searches: number): void {
    this.scans += searches;
  }

  has(value: Value): boolean {
    return this.positionOf(value) > 0;
  }

  get hasNull(): boolean {
    this.foundNull ??= this.elements.includes(null);
    return this.foundNull;
  }

  private hashed(): Map<Value, number> {
    const { elements, keyOf = identityOf } = this;
    spend(elements.length * STEPS_PER_ENTRY);
    const positions = this.keyOf?.newTable?.<number>() ?? new Map<Value, number>();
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
  if (index.has(value)) return true;
  return index.hasNull ? null : false;
}

export function positionInIndex(index: ArrayIndex, value: Value): number {
  return index.positionOf(value);
}

/** An index is made from a checked copy of the caller's array, which is worth making only after so many searches. */
const SEARCHES_BEFORE_INDEXING = 24;

export function searchCounter(): { count: number } {
  return { count: 0 };
}

/** Counts a search, and tells whether there have been enough for an index. */
export function isSearchedOften(counter: { count: number }): boolean {
  counter.count++;
  return counter.count > SEARCHES_BEFORE_INDEXING;
}

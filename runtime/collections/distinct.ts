/** Collects each value once, in the order that it first occurs. NULL is a value like any other. */

import type { KeyFunction } from "../keys.js";
import { identityOf, keyOrNull } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import { isBytes } from "../typed-arrays.js";
import { makeStruct, type Value } from "../values.js";
import { isScannable } from "./array-index.js";
import { canMark, claimTable, isInteger, markIfNew, NO_CLAIM } from "./integer-sets.js";

/** Spark turns -0.0 into 0.0 in these results, at every depth. */
function withoutNegativeZero(value: Value): Value {
  if (typeof value !== "object" || value === null || isBytes(value)) return value === 0 ? 0 : value;
  return Array.isArray(value)
    ? value.map(withoutNegativeZero)
    : makeStruct(Object.keys(value), Object.values(value).map(withoutNegativeZero));
}

/** Up to this length, looking through the values so far is quicker than making a `Set` of them. */
const MOST_SCANNED = 12;

export class DistinctValues {
  readonly values: Value[] = [];
  /** Its claim on the table of integers, which lasts until another is made. */
  private claim: number;
  private keys: { readonly size: number; add(key: Value): unknown } | undefined;

  constructor(private readonly keyOf: KeyFunction | undefined) {
    this.claim = keyOf ? NO_CLAIM : claimTable();
  }

  add(value: Value): void {
    const { values } = this;
    if (isInteger(value) && canMark(this.claim, values.length)) {
      if (markIfNew(value | 0, this.claim)) values.push(value | 0);
    } else if (this.isNew(value)) values.push(withoutNegativeZero(value));
  }

  private isNew(value: Value): boolean {
    const { values, keyOf = identityOf } = this;
    if (!this.keys) {
      if (!this.keyOf && values.length < MOST_SCANNED && isScannable(value)) return !values.includes(value);
      this.claim = NO_CLAIM;
      this.keys = this.keyOf?.newTable?.() ?? new Set<Value>();
      for (const known of values) this.keys.add(keyOrNull(known, keyOf));
    }
    this.keys.add(keyOrNull(value, keyOf));
    return this.keys.size > values.length;
  }
}

/** A step of the fold, which starts from NULL. */
export function addDistinct(known: DistinctValues | null, value: Value, keyOf?: KeyFunction): DistinctValues {
  spend(STEPS_PER_ENTRY);
  const distinct = known ?? new DistinctValues(keyOf);
  distinct.add(value);
  return distinct;
}

export function distinctValues(known: DistinctValues | null): Value[] {
  return known ? known.values : [];
}

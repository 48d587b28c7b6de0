import type { Long, StructValue, Value } from "./values.js";

/** Compares two values of one type that are not NULL. Within them, NULL comes first. */
export type Ordering = { of(a: Value, b: Value): number }["of"];

export function comparePlain(a: Long | boolean, b: Long | boolean): number {
  // V8 compiles an operator for every type that it has seen there, so numbers get operators of their own.
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -1;
    return a > b ? 1 : 0;
  }
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** NaN equals NaN and is above +Infinity; -0.0 equals 0.0. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** By code point. JavaScript compares UTF-16 units, which puts an emoji below U+FFFF. */
export function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x === y) continue;
    if (x < 0xd800 || y < 0xd800) return x - y;
    return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}

function compareSequences<T>(a: ArrayLike<T>, b: ArrayLike<T>, compare: (a: T, b: T) => number): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function nullsFirst(compare: Ordering): Ordering {
  return (a, b) => {
    if (a === null) return b === null ? 0 : -1;
    return b === null ? 1 : compare(a, b);
  };
}

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  return compareSequences(a, b, comparePlain);
}

export function arrayOrdering(compareElements: Ordering): Ordering {
  const compare = nullsFirst(compareElements);
  return (a, b) => compareSequences(a as Value[], b as Value[], compare);
}

export function structOrdering(compareFields: readonly Ordering[], keys: readonly string[]): Ordering {
  const orderings = compareFields.map(nullsFirst);
  return (a, b) => {
    for (let i = 0; i < keys.length; i++) {
      const order = orderings[i]((a as StructValue)[keys[i]], (b as StructValue)[keys[i]]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

export function isEqual(a: Value, b: Value, compare: Ordering): boolean {
  return compare(a, b) === 0;
}

export function isLess(a: Value, b: Value, compare: Ordering): boolean {
  return compare(a, b) < 0;
}

export function isAtMost(a: Value, b: Value, compare: Ordering): boolean {
  return compare(a, b) <= 0;
}

export function isGreater(a: Value, b: Value, compare: Ordering): boolean {
  return compare(a, b) > 0;
}

export function isAtLeast(a: Value, b: Value, compare: Ordering): boolean {
  return compare(a, b) >= 0;
}

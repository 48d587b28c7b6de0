/** Spark's order and equality of values, written once for every comparison, sort and set. */
import { checkSize, STEPS_PER_ENTRY, spend } from "./limits.js";
import type { DataType } from "./types.js";
import { fieldKeys, type Long, type StructValue, type Value } from "./values.js";

export type Ordering = (a: Value, b: Value) => number;

function comparePlain(a: Long | boolean, b: Long | boolean): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** NaN equals NaN and is above +Infinity; -0.0 equals 0.0. */
function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** By code point. JavaScript compares UTF-16 units, which puts an emoji below U+FFFF. */
function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return x < 0xd800 || y < 0xd800 ? x - y : (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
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
  return (a, b) => (a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b));
}

/** Compares two values of the type that are not NULL. Within them, NULL comes first. */
export function orderingOf(type: DataType): Ordering {
  switch (type.kind) {
    case "float":
    case "double":
      return compareDoubles as Ordering;
    case "string":
      return compareStrings as Ordering;
    case "binary":
      return (a, b) => compareSequences<number>(a as Uint8Array, b as Uint8Array, comparePlain);
    case "array": {
      const compare = nullsFirst(orderingOf(type.elementType));
      return (a, b) => compareSequences(a as Value[], b as Value[], compare);
    }
    case "struct": {
      const keys = fieldKeys(type);
      const orderings = type.fields.map((field) => nullsFirst(orderingOf(field.type)));
      return (a, b) => {
        for (let i = 0; i < keys.length; i++) {
          const order = orderings[i]((a as StructValue)[keys[i]], (b as StructValue)[keys[i]]);
          if (order !== 0) return order;
        }
        return 0;
      };
    }
    default:
      return comparePlain as Ordering;
  }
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

/** A stand-in for the value in a `Set` or a `Map`: the same for two values of one type exactly when they are equal. */
export function identityOf(value: Value): Value {
  // The engine hashes a bigint by its low 64 bits alone, which many decimals can share.
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? value : spell(value);
  return typeof value === "object" && value !== null ? spell(value) : value;
}

const STEPS_TO_SPELL = 6;
const CHARACTERS_PER_PART = 4;

function spell(value: Value): string {
  spend(STEPS_TO_SPELL);
  if (typeof value === "string") return `${value.length}:${value}`;
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return `(${value})`;
  let length = 0;
  const parts = (Array.isArray(value) ? value : Object.values(value)).map((part) => {
    const text = spell(part);
    length += text.length;
    // A small value may hold one part many times.
    checkSize(Math.floor(length / CHARACTERS_PER_PART));
    return text;
  });
  return `[${parts.join("")}]`;
}

export function identitySet(values: readonly Value[]): ReadonlySet<Value> {
  spend(values.length * STEPS_PER_ENTRY);
  return new Set(values.map(identityOf));
}

export function isAmong(value: Value, set: ReadonlySet<Value>): boolean {
  return set.has(identityOf(value));
}

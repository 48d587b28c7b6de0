/** Keys, by which a `Set` or a `Map` tells values apart as their type does. */

import { checkSize, STEPS_PER_ENTRY, spend } from "./limits.js";
import { isBytes } from "./typed-arrays.js";
import type { Value, ValueFunction } from "./values.js";
import { partsIn } from "./values.js";

/** Gives a primitive that is the same for two values of one type exactly when they are equal. */
export type KeyFunction = ValueFunction<Value> & {
  /** For a type that has no such primitive: what must hold its keys, in place of a `Map` or a `Set`. */
  readonly newTable?: <Entry>() => KeyTable<Entry>;
};

/** A `Map` that serves as a `Set` too. */
interface KeyTable<Entry> extends Map<Value, Entry> {
  add(key: Value): this;
}

type KeySet = Pick<ReadonlySet<Value>, "has">;

/** The key of a value that equals only those with the same contents. It is the default wherever a kernel takes one. */
export function identityOf(value: Value): Value {
  // The engine hashes a bigint by its low 64 bits alone, which many decimals can share.
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? value : spell(value);
  if (typeof value !== "object" || value === null) return value;
  return isBytes(value) ? spell(value) : joinKeys(Object.values(value), identityOf);
}

export function keyOrNull(value: Value, keyOf: KeyFunction): Value {
  return value === null ? null : keyOf(value);
}

const STEPS_TO_SPELL = 6;
const CHARACTERS_PER_PART = 4;

function spell(key: Value): string {
  spend(STEPS_TO_SPELL);
  return typeof key === "string" ? `${key.length}:${key}` : `(${key})`;
}

function joinKeys(parts: readonly Value[], keyOf: (part: Value, index: number) => Value): string {
  let length = 0;
  const texts = parts.map((part, i) => {
    const text = spell(part === null ? null : keyOf(part, i));
    length += text.length;
    // A small value may hold one part many times.
    checkSize(Math.floor(length / CHARACTERS_PER_PART));
    return text;
  });
  return texts.join("");
}

/** For an array, or for a struct whose fields have these keys. */
export function sequenceKey(partKeys: readonly KeyFunction[], keys?: readonly string[]): KeyFunction {
  return (value) => joinKeys(partsIn(value, keys), (part, i) => partKeys[keys ? i : 0](part));
}

export function identitySet(values: readonly Value[], keyOf: KeyFunction = identityOf): KeySet {
  spend(values.length * STEPS_PER_ENTRY);
  const set = keyOf.newTable?.() ?? new Set<Value>();
  for (const value of values) set.add(keyOrNull(value, keyOf));
  return set;
}

export function isAmong(value: Value, set: KeySet, keyOf: KeyFunction = identityOf): boolean {
  return set.has(keyOf(value));
}

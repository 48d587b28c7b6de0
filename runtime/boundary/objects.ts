/**
 * Tests of what a caller's object is. They look at how it behaves, and never use `instanceof`. The object may come from
 * any library, or from another realm: a separate set of globals, as in an iframe, with its own Date, Map and Uint8Array.
 */

import { checkSize, spend } from "../limits.js";
import { isBytes } from "../typed-arrays.js";

type Members = Readonly<Record<PropertyKey, unknown>>;

export function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null;
}

function hasMethod(value: object, name: PropertyKey): boolean {
  return typeof (value as Members)[name] === "function";
}

/** The name of the object's built-in class, or its `Symbol.toStringTag` if it has one. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A string does not count, even in a `String` object. */
export function isIterable(value: unknown): value is Iterable<unknown> & object {
  return isObject(value) && hasMethod(value, Symbol.iterator) && tagOf(value) !== "String";
}

export function isPromise(value: unknown): boolean {
  return isObject(value) && hasMethod(value, "then");
}

/** An array or a typed array. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A typed array that has JSON of its own is a library's way to hold one wide number, without its scale or its unit. */
export function isPackedNumber(value: unknown): boolean {
  return ArrayBuffer.isView(value) && !isBytes(value) && hasMethod(value, "toJSON");
}

/** An object literal, or an instance of a class that is not built in and has no `Symbol.toStringTag`. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** The milliseconds of a Date, which are NaN if it is invalid. Undefined for any other value. */
export function timeOf(value: unknown): number | undefined {
  if (!isObject(value) || typeof value.getTime !== "function") return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

/** `String(value)` for an object. An iterable gives undefined, since `[1]` would otherwise pass for the number 1. */
export function printedText(value: unknown): string | undefined {
  if (!isObject(value) || isIterable(value)) return undefined;
  try {
    return String(value);
  } catch {
    return undefined;
  }
}

/** What the object's `toJSON` gives, if it has one that works. */
export function jsonOf(value: unknown): unknown {
  try {
    return isObject(value) && typeof value.toJSON === "function" ? value.toJSON() : undefined;
  } catch {
    return undefined;
  }
}

const COLLECTION_METHODS = ["get", "has", "forEach", "next"];

/** Whether the iterable gives its own properties as pairs of name and value, as a row of a table may. The first item tells. */
export function iteratesOwnEntries(value: Iterable<unknown> & object): boolean {
  if (COLLECTION_METHODS.some((name) => hasMethod(value, name))) return false;
  const { done, value: first } = value[Symbol.iterator]().next();
  if (done === true) return true;
  return Array.isArray(first) && !isObject(first[0]) && Object.hasOwn(value, first[0]);
}

/** Whether the object has `get` and `has`, and iterates over entries. A list may have both, but iterates over `values`. */
export function hasMapMethods(value: object): boolean {
  if (!hasMethod(value, "get") || !hasMethod(value, "has")) return false;
  return isIterable(value) ? value[Symbol.iterator] !== (value as Members).values : hasMethod(value, "entries");
}

/**
 * Whether the object has a Map's methods, or shows its entries as properties and counts them with its class's `size`.
 * An object literal never counts: generated code takes its properties as the entries, with no test that would slow it.
 */
export function behavesAsMap(value: object): boolean {
  if (value.constructor === Object) return false;
  if (hasMapMethods(value)) return true;
  return isIterable(value) && "size" in Object(Object.getPrototypeOf(value)) && iteratesOwnEntries(value);
}

/** The entries of an object that behaves as a Map. */
export function entriesOf(map: object): Iterable<unknown> {
  return isIterable(map) ? map : (map as ReadonlyMap<unknown, unknown>).entries();
}

/** The tags of the built-in objects that are not iterable, and whose contents cannot be read as properties. */
const OPAQUE_TAGS = /^(?:(?:Shared)?ArrayBuffer|DataView|Weak(?:Map|Set|Ref)|AsyncGenerator|BigInt|Symbol)$/;

function isTaggedRecord(value: Members): boolean {
  const tag = value[Symbol.toStringTag];
  if (typeof tag !== "string" || OPAQUE_TAGS.test(tag) || timeOf(value) !== undefined) return false;
  if (!isIterable(value)) return true;
  return iteratesOwnEntries(value) && !behavesAsMap(value);
}

/** The classes last seen whose instances are all records. To find one here is quicker than to test an instance. */
const recordClasses: unknown[] = [];
const MOST_RECORD_CLASSES = 16;

function rememberClassOf(record: object): void {
  if (record.constructor?.prototype !== Object.getPrototypeOf(record)) return;
  recordClasses.unshift(record.constructor);
  if (recordClasses.length > MOST_RECORD_CLASSES) recordClasses.pop();
}

function isOtherRecord(value: Members): boolean {
  if (isPromise(value)) return false;
  if (!isPlainObject(value)) return isTaggedRecord(value);
  // A class of the caller's own may be iterable besides having fields, so only what is like a Set or a Map is refused.
  if (isIterable(value)) return typeof value.size !== "number" || !hasMethod(value, "has");
  rememberClassOf(value);
  return true;
}

/** Whether the value holds its data in properties, as a row does, and is no Date, Promise or collection. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const itsClass = value.constructor;
  if (itsClass === Object) return true;
  for (let i = 0; i < recordClasses.length; i++) if (recordClasses[i] === itsClass) return true;
  return isOtherRecord(value);
}

/** The items that each iterator has given so far. It gives them only once, and an expression may read a value twice. */
const drained = new WeakMap<object, unknown[]>();

/** A copy of the iterable's items. They count against the limits, since there may be no end to them. */
export function itemsOf(iterable: Iterable<unknown>): readonly unknown[] {
  const iterator = iterable[Symbol.iterator]();
  const isOneShot = (iterator as object) === iterable;
  const items = (isOneShot && drained.get(iterator)) || [];
  if (isOneShot) drained.set(iterator, items);
  checkSize(items.length);
  for (let next = iterator.next(); !next.done; next = iterator.next()) {
    items.push(next.value);
    checkSize(items.length);
    spend(1);
  }
  return items;
}

/** An array or a typed array as it is, or the items of any other iterable. What is neither has no elements. */
export function elementsOf(value: unknown): ArrayLike<unknown> {
  if (isArrayLike(value)) return value;
  return isIterable(value) ? itemsOf(value) : [];
}

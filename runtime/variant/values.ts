/**
 * A VARIANT as kernels see it: any JavaScript value, which means what `JSON.stringify` would write for it. So a caller's
 * object is a variant as it stands, and a kernel looks only at the parts that it reaches. Nothing changes a variant.
 */

import { invalidValue } from "../boundary/invalid-input.js";
import { isObject, isPromise, tagOf } from "../boundary/objects.js";
import { fail } from "../errors.js";
import { compareKeys } from "../json/print.js";
import { checkDepth, STEPS_PER_ENTRY, spend } from "../limits.js";
import type { Value } from "../values.js";
import { weigh } from "../weights.js";
import { TypedScalar } from "./scalars.js";

export type Variant = NonNullable<Value>;
export type VariantObject = Readonly<Record<string, Variant | null>>;

/** A variant's own null, which is not SQL's NULL. `JSON.stringify` writes NaN as null too. Within a variant, so is `null`. */
export const VARIANT_NULL = NaN;

/** What JSON has no value for. An object leaves out such a member, and an array has null in its place. */
function isOmitted(value: unknown): boolean {
  return value === undefined || typeof value === "function" || typeof value === "symbol";
}

/** What `JSON.stringify` takes an object for: the result of its `toJSON`, or the primitive that it wraps. */
function unwrapped(value: unknown): unknown {
  if (!isObject(value)) return value;
  const json = typeof value.toJSON === "function" ? value.toJSON() : value;
  if (!isObject(json) || json.constructor === Object || Array.isArray(json) || json instanceof TypedScalar) return json;
  if (isPromise(json)) fail("INVALID_INPUT", "A variant holds a promise, which has no JSON. Await it first.");
  return /^(Number|String|Boolean|BigInt)$/.test(tagOf(json)) ? json.valueOf() : json;
}

/**
 * What a variant holds at its top: null, a boolean, a string, a finite number, a bigint, a `TypedScalar`, an array or
 * an object. The parts of the last two have yet to be opened.
 */
export function open(variant: unknown): Variant | null {
  const value = unwrapped(variant);
  if (typeof value === "number" && !Number.isFinite(value)) return null;
  return isOmitted(value) ? null : (value as Variant | null);
}

export function isVariantArray(opened: Variant | null): opened is readonly (Variant | null)[] {
  return Array.isArray(opened);
}

export function isVariantObject(opened: Variant | null): opened is VariantObject {
  return isObject(opened) && !Array.isArray(opened) && !(opened instanceof TypedScalar);
}

/** The object's member of this name, or NULL if it has none. */
export function memberOf(object: VariantObject, name: string): Variant | null {
  if (!Object.prototype.propertyIsEnumerable.call(object, name)) return null;
  const member = object[name];
  return isOmitted(unwrapped(member)) ? null : (member ?? VARIANT_NULL);
}

/** An element of an array, as a variant of its own. */
export function orVariantNull(element: Variant | null | undefined): Variant {
  return element ?? VARIANT_NULL;
}

/** The object's members, sorted by name as Spark keeps them. */
export function membersOf(object: VariantObject): Map<string, Variant> {
  const names = Object.keys(object);
  spend(names.length * STEPS_PER_ENTRY);
  const members = new Map<string, Variant>();
  for (const name of names.sort(compareKeys)) {
    const member = object[name];
    spend(name.length);
    if (!isOmitted(unwrapped(member))) members.set(name, member ?? VARIANT_NULL);
  }
  return members;
}

/** What to make of each kind of variant. The parts of an array or an object have been made already. */
export interface Folder<Result> {
  readonly scalar: (opened: Variant | null) => Result;
  readonly array: (elements: Result[]) => Result;
  readonly object: (names: string[], members: Result[]) => Result;
}

const STEPS_PER_PART = 4;

/** Goes through all of a variant, from its leaves up. A caller's object that holds itself fails as too deep. */
export function foldVariant<Result>(variant: unknown, folder: Folder<Result>, depth = 0): Result {
  const opened = open(variant);
  spend(STEPS_PER_PART);
  if (!isVariantArray(opened) && !isVariantObject(opened)) return folder.scalar(weigh(opened));
  checkDepth(depth + 1, "The variant");
  const fold = (part: unknown): Result => foldVariant(part, folder, depth + 1);
  if (isVariantArray(opened)) return folder.array(Array.from(opened, fold));
  const members = membersOf(opened);
  return folder.object([...members.keys()], Array.from(members.values(), fold));
}

const TO_NOTHING: Folder<void> = { scalar() {}, array() {}, object() {} };

/** Gives the variant, if it can be put within so many arrays and objects and keep to `maxDepth`. */
export function checkVariantDepth(variant: Variant, depth: number): Variant {
  foldVariant(variant, TO_NOTHING, depth);
  return variant;
}

export function readVariant(value: unknown): Variant | null {
  if (typeof value === "function" || typeof value === "symbol") invalidValue(value, "variant");
  return (value ?? null) as Variant | null;
}

/** Only a scalar is weighed. A kernel spends for the parts of an array or an object as it reaches them. */
export function weighVariant(variant: Variant): Variant {
  if (typeof variant === "string" || variant instanceof TypedScalar) weigh(variant);
  return variant;
}

export function isVariantNull(variant: Variant | null): boolean {
  return variant !== null && open(variant) === null;
}

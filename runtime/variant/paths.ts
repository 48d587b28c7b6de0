/** Paths into a variant, such as `$.items[0]['unit price']`. */

import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { fitsBits } from "../numbers/integers.js";
import {
  isVariantArray,
  isVariantObject,
  memberOf,
  open,
  orVariantNull,
  type Variant,
  type VariantObject,
} from "./values.js";

/** The name of an object's member, or an index into an array. */
export type PathStep = string | number;

export const STEPS_PER_PATH_STEP = 2;

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/gy;

/** The steps of the path, or NULL if it is malformed. */
function parsePath(text: string): readonly PathStep[] | null {
  const matches = [...text.slice(1).matchAll(STEP)];
  const steps = matches.map(([, name, single, double, index]) => name ?? single ?? double ?? Number(index));
  const isWhole = text[0] === "$" && matches.reduce((length, [step]) => length + step.length, 1) === text.length;
  return isWhole && steps.every((step) => typeof step === "string" || fitsBits(step, 32)) ? steps : null;
}

export function formatPath(steps: readonly PathStep[]): string {
  const texts = steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return `$${texts.join("")}`;
}

const paths = new Map<string, readonly PathStep[] | null>();

/** The steps of the path. `errorClass` is for one that is malformed. */
export function variantPathOf(text: string, errorClass = "INVALID_VARIANT_GET_PATH"): readonly PathStep[] {
  return (
    remember(paths, text, parsePath) ??
    fail(errorClass, `${quoted(text)} is no path. Write $, and then steps such as .name, ['name'] or [0].`)
  );
}

/** The part that one step leads to, or NULL where there is none. */
export function variantPart(variant: Variant, step: PathStep): Variant | null {
  const opened = open(variant);
  if (typeof step === "string") return isVariantObject(opened) ? memberOf(opened, step) : null;
  return isVariantArray(opened) && step < opened.length ? orVariantNull(opened[step]) : null;
}

/**
 * As `variantPart`, for where a variant's own null is as good as NULL. Like the inline code that stands in for it, it
 * does not ask whether a plain object's property is enumerable, which would cost several times as much as reading it.
 */
export function variantPartOrNull(variant: Variant, step: PathStep): Variant | null {
  const object = variant as VariantObject;
  const isPlain = object.toJSON === undefined && Object.getPrototypeOf(object) === Object.prototype;
  return isPlain && typeof step === "string" ? (object[step] ?? null) : variantPart(variant, step);
}

export function variantAt(variant: Variant, path: readonly PathStep[]): Variant | null {
  spend(path.length * STEPS_PER_PATH_STEP);
  let part: Variant | null = variant;
  for (let i = 0; i < path.length && part !== null; i++) part = variantPart(part, path[i]);
  return part;
}

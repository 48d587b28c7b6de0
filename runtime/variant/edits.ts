/** The functions that give a changed copy of a variant. They copy only the arrays and the objects along the path. */

import { mapToObject } from "../boundary/write.js";
import { fail } from "../errors.js";
import { checkDepth, reserve, spend } from "../limits.js";
import { makeStruct } from "../values.js";
import { duplicateKey } from "./casts.js";
import { formatPath, type PathStep, STEPS_PER_PATH_STEP, variantAt, variantPart, variantPathOf } from "./paths.js";
import {
  checkVariantDepth,
  foldVariant,
  isVariantArray,
  isVariantObject,
  membersOf,
  open,
  orVariantNull,
  type Variant,
} from "./values.js";

type Path = readonly PathStep[];

const INVALID_PATH = "INVALID_VARIANT_PATH";

export function appendPathOf(text: string): Path {
  return variantPathOf(text, INVALID_PATH);
}

export function editPathOf(text: string): Path {
  const path = appendPathOf(text);
  return path.length > 0
    ? path
    : fail(INVALID_PATH, "The path must lead to a part of the variant, and $ is all of it.");
}

function typeMismatch(path: Path, depth: number, wanted: string): never {
  const reason = `The path ${formatPath(path)} needs ${wanted} at ${formatPath(path.slice(0, depth))}.`;
  fail("VARIANT_PATH_TYPE_MISMATCH", reason);
}

/**
 * A copy of an array or an object, in which these parts take the place of the one at the step. That one is left out
 * unless it is among them. An array that is too short is padded with nulls.
 */
function spliced(container: Variant, step: PathStep, parts: readonly Variant[]): Variant {
  const opened = open(container);
  if (isVariantObject(opened)) {
    const members = membersOf(opened);
    if (parts.length === 0) members.delete(step as string);
    else members.set(step as string, parts[0]);
    return mapToObject(members) as Variant;
  }
  const array = opened as readonly Variant[];
  const index = step as number;
  reserve(Math.max(array.length, index) + parts.length);
  const before = Array.from({ length: index }, (_, i) => array[i] ?? null);
  return before.concat(parts, array.slice(index + 1));
}

/** Is given the part at the end of the path, or NULL where there is none, and gives the parts to put in its place. */
type VariantEdit = (part: Variant | null) => readonly Variant[];

/** The variant with the edit made at the end of the path. Any array or object that is missing along the path is created. */
function edited(variant: Variant | null, path: Path, edit: VariantEdit, depth = 0): Variant {
  checkDepth(depth + 1, "The variant");
  const step = path[depth];
  let container = variant;
  container ??= typeof step === "number" ? [] : {};
  const part = variantPart(container, step);
  const parts = depth === path.length - 1 ? edit(part) : [edited(part, path, edit, depth + 1)];
  return spliced(container, step, parts);
}

/** As `edited`, for an edit that puts this value at the end of the path. */
function withValue(variant: Variant, path: Path, value: Variant, edit: VariantEdit = () => [value]): Variant {
  checkVariantDepth(value, path.length);
  return edited(variant, path, edit);
}

/** The part at the path, or NULL where there is none. It fails where a step meets a value of the wrong kind. */
function checkedPartAt(variant: Variant, path: Path): Variant | null {
  spend(path.length * STEPS_PER_PATH_STEP);
  let part: Variant | null = variant;
  for (let depth = 0; depth < path.length && part !== null; depth++) {
    const opened = open(part);
    const isIndex = typeof path[depth] === "number";
    const fitsStep = isIndex ? isVariantArray(opened) : isVariantObject(opened);
    if (!fitsStep) typeMismatch(path, depth, isIndex ? "an array" : "an object");
    part = variantPart(part, path[depth]);
  }
  return part;
}

export function variantSet(variant: Variant, path: Path, value: Variant, createsIfMissing: boolean): Variant {
  return checkedPartAt(variant, path) !== null || createsIfMissing ? withValue(variant, path, value) : variant;
}

export function variantInsert(variant: Variant, path: Path, value: Variant): Variant {
  const last = path[path.length - 1];
  if (checkedPartAt(variant, path) !== null && typeof last === "string") duplicateKey(last);
  return withValue(variant, path, value, (part) => (part === null ? [value] : [value, part]));
}

export function variantAppend(variant: Variant, path: Path, value: Variant): Variant {
  const part = checkedPartAt(variant, path);
  if (part === null) return variant;
  const array = open(part);
  if (!isVariantArray(array)) typeMismatch(path, path.length, "an array");
  return withValue(variant, [...path, array.length], value);
}

/** A NULL path is passed over. */
export function variantDelete([variant, ...paths]: readonly [Variant | null, ...(Path | null)[]]): Variant | null {
  let result = variant;
  for (const path of paths)
    if (result !== null && path !== null && variantAt(result, path) !== null) result = edited(result, path, () => []);
  return result;
}

export function variantStripNulls(variant: Variant, includesArrays: boolean): Variant {
  const isPresent = (part: Variant | null): boolean => part !== null;
  const stripped = foldVariant<Variant | null>(variant, {
    scalar: (opened) => opened,
    array: (elements) => (includesArrays ? elements.filter(isPresent) : elements),
    object: (names, members) =>
      makeStruct(
        names.filter((_, i) => isPresent(members[i])),
        members.filter(isPresent),
      ),
  });
  return orVariantNull(stripped);
}

import { reserve } from "../limits.js";
import { isVariantArray, isVariantObject, membersOf, open, orVariantNull, type Variant } from "./values.js";

/** The rows of `variant_explode`: one for each element of an array or member of an object, and none for a scalar. */
export function variantRows(variant: Variant): { pos: number; key: string | null; value: Variant }[] {
  const opened = open(variant);
  if (isVariantObject(opened)) return Array.from(membersOf(opened), ([key, value], pos) => ({ pos, key, value }));
  if (!isVariantArray(opened)) return [];
  reserve(opened.length);
  return Array.from(opened, (element, pos) => ({ pos, key: null, value: orVariantNull(element) }));
}

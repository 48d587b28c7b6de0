/**
 * Which collation strings take where they meet. Spark ranks each by how it got its own, and the strongest decides. While
 * an expression that has collations is resolved, its types hold those strengths, at any depth.
 */
import { noCollation } from "../../../runtime/collations/collation.js";
import { fail } from "../../../runtime/errors.js";
import {
  collatedType,
  containsType,
  type DataType,
  INDETERMINATE,
  isNested,
  isText,
  partsOf,
  STRING,
  withParts,
} from "../../../runtime/types.js";

/** A literal, or a string that is made from no other. */
export const DEFAULT = 1;
/** A column, a variable, or a string that is cast. */
export const IMPLICIT = 2;
/** Where two collations have met, and neither was the stronger. */
const UNDECIDED = 3;
/** Given by COLLATE. */
export const EXPLICIT = 4;

export type Text = DataType & { readonly collation?: string; readonly strength?: number };

export function collationOf({ collation = "UTF8_BINARY" }: Text): string {
  return collation;
}

type Contents = "no text" | "plain text" | "collations";

const known = new WeakMap<DataType, Contents>();

function contentsOf(type: Text): Contents {
  if (isText(type)) return type.collation || type.strength ? "collations" : "plain text";
  if (!isNested(type)) return "no text";
  let contents = known.get(type);
  if (!contents) {
    contents = "no text";
    for (const part of partsOf(type)) {
      const inner = contentsOf(part.type);
      if (inner !== "no text" && contents !== "collations") contents = inner;
    }
    known.set(type, contents);
  }
  return contents;
}

export function holdsText(type: DataType): boolean {
  return contentsOf(type) !== "no text";
}

/** Whether any string within the type names a collation or has a strength. */
export function holdsCollation(type: DataType): boolean {
  return contentsOf(type) === "collations";
}

/** The type with each string within it changed. */
export function mapText(type: DataType, change: (text: Text) => DataType): DataType {
  if (isText(type)) return change(type);
  return withParts(
    type,
    partsOf(type).map((part) => ({ ...part, type: mapText(part.type, change) })),
  );
}

export function withStrength(text: Text, strength: number): Text {
  return Object.assign(Object.create(text), text, { strength });
}

export function withoutStrengths(type: DataType): DataType {
  return holdsCollation(type) ? mapText(type, ({ collation }) => (collation ? collatedType(collation) : STRING)) : type;
}

export function withoutCollations(type: DataType): DataType {
  return holdsCollation(type) ? mapText(type, () => STRING) : type;
}

/** Strings in different collations meet only if they have strengths. */
export function commonText(a: Text, b: Text): Text | undefined {
  const [first, second] = [a.strength ?? 0, b.strength ?? 0];
  if (collationOf(a) === collationOf(b)) return second > first ? withStrength(a, second) : a;
  if (first !== second) return first > second ? a : b;
  if (first === EXPLICIT) {
    const reason = `Strings in ${collationOf(a)} and ${collationOf(b)} cannot meet. Give them one collation.`;
    fail("COLLATION_MISMATCH.EXPLICIT", reason);
  }
  return first ? withStrength(collatedType(INDETERMINATE), UNDECIDED) : undefined;
}

/** Spark has a class of its own for the operators and the functions that it checks before they run. */
export const IN_EXPRESSION = "INDETERMINATE_COLLATION_IN_EXPRESSION";

/** Fails if values of the type cannot be compared for want of a collation. */
export function requireCollation(type: DataType, code?: string): void {
  if (holdsCollation(type) && containsType(type, (part) => collationOf(part) === INDETERMINATE)) noCollation(code);
}

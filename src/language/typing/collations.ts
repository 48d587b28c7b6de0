/**
 * Which collation strings take where they meet. Spark ranks each by how it got its own, and the strongest decides. That
 * strength is a part of a string's type while its expression is resolved, so it goes wherever the type goes.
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
/** A column, a variable, or a string that is cast. A plain string has it unless its type gives another. */
export const IMPLICIT = 2;
/** Where two collations have met, and neither was the stronger. */
const UNDECIDED = 3;
/** Given by COLLATE. */
export const EXPLICIT = 4;

export type Text = DataType & { readonly collation?: string; readonly strength?: number };

export function collationOf({ collation = "UTF8_BINARY" }: Text): string {
  return collation;
}

/** Makes a test of whether any string within a type is of some sort. */
function holding(isOfSort: (text: Text) => boolean): (type: DataType) => boolean {
  const known = new WeakMap<DataType, boolean>();
  return function holds(type) {
    if (!isNested(type)) return isText(type) && isOfSort(type);
    let answer = known.get(type);
    if (answer === undefined) {
      answer = partsOf(type).some((part) => holds(part.type));
      known.set(type, answer);
    }
    return answer;
  };
}

export const holdsText = holding(() => true);
export const holdsCollation = holding(
  ({ collation, strength = DEFAULT }) => collation !== undefined || strength > DEFAULT,
);
/** Whether any string is stronger than a literal. */
export const holdsStrongText = holding(({ strength }) => strength !== DEFAULT);
const holdsStrength = holding(({ strength }) => strength !== undefined);

/** The type with each string within it changed. */
export function mapText(type: DataType, change: (text: Text) => DataType): DataType {
  if (isText(type)) return change(type);
  return withParts(
    type,
    partsOf(type).map((part) => ({ ...part, type: mapText(part.type, change) })),
  );
}

/**
 * The copy inherits from `text`, to keep its `toString`. The strength is not enumerable, so it is left out where a type
 * is written into generated code.
 */
export function withStrength(text: Text, strength: number): Text {
  const copy: Text = Object.assign(Object.create(text), text);
  return Object.defineProperty(copy, "strength", { value: strength });
}

/** The type of a string literal. */
const DEFAULT_STRING = withStrength(STRING, DEFAULT);

/** The type, with this strength for each string that has none. */
export function withMissingStrengths(type: DataType, strength: typeof DEFAULT | typeof IMPLICIT): DataType {
  if (strength === DEFAULT && type === STRING) return DEFAULT_STRING;
  const needsStrengths = strength === DEFAULT ? holdsText(type) : holdsCollation(type);
  if (!needsStrengths) return type;
  return mapText(type, (text) => (text.strength ? text : withStrength(text, strength)));
}

/** The type without the strengths of its strings. Those that are greater than `upTo` stay. */
export function withoutStrengths(type: DataType, upTo = EXPLICIT): DataType {
  if (!holdsStrength(type)) return type;
  return mapText(type, (text) => {
    if (text.strength && text.strength > upTo) return text;
    return text.collation ? collatedType(text.collation) : STRING;
  });
}

export function withoutCollations(type: DataType): DataType {
  return holdsCollation(type) ? mapText(type, () => STRING) : type;
}

/** Strings in different collations meet only within an expression, where at least one of them has a strength. */
export function commonText(a: Text, b: Text): Text | undefined {
  const first = a.strength ?? IMPLICIT;
  const second = b.strength ?? IMPLICIT;
  if (collationOf(a) === collationOf(b)) {
    if (second <= first) return a;
    return a.collation === b.collation ? b : withStrength(a, second);
  }
  if (first !== second) return first > second ? a : b;
  if (first === EXPLICIT) {
    const reason = `Strings in ${collationOf(a)} and ${collationOf(b)} cannot meet. Give them one collation.`;
    fail("COLLATION_MISMATCH.EXPLICIT", reason);
  }
  return a.strength || b.strength ? withStrength(collatedType(INDETERMINATE), UNDECIDED) : undefined;
}

/** Spark has a class of its own for the operators and the functions that it checks before they run. */
export const IN_EXPRESSION = "INDETERMINATE_COLLATION_IN_EXPRESSION";

/** Fails if values of the type cannot be compared for want of a collation. */
export function requireCollation(type: DataType, code?: string): void {
  if (holdsCollation(type) && containsType(type, (part) => collationOf(part) === INDETERMINATE)) noCollation(code);
}

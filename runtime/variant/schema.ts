/** `schema_of_variant`. */

import { compareKeys } from "../json/print.js";
import { checkDepth, reserve, spend } from "../limits.js";
import { type DataType, DOUBLE, decimalType, formatType, MAX_PRECISION, quoteName, VARIANT } from "../types.js";
import { precisionOf, scalarOf, type VariantScalar } from "./scalars.js";
import { isVariantArray, isVariantObject, membersOf, open, type Variant } from "./values.js";

/** The kinds that have a common type, each list from the narrowest to the widest. */
const FAMILIES: readonly (readonly VariantScalar["kind"][])[] = [
  ["bigint", "decimal", "float", "double"],
  ["date", "timestamp_ntz", "timestamp"],
];

const BIGINT_DIGITS = 20;

function commonDecimal(numbers: readonly VariantScalar[]): DataType {
  let whole = 0;
  let scale = 0;
  for (const number of numbers) {
    const digits = number.kind === "decimal" ? precisionOf(number.value, number.scale) : BIGINT_DIGITS;
    whole = Math.max(whole, digits - number.scale);
    scale = Math.max(scale, number.scale);
  }
  return whole + scale <= MAX_PRECISION ? decimalType(whole + scale, scale) : DOUBLE;
}

function commonScalarType(scalars: readonly VariantScalar[]): DataType {
  const kinds = [...new Set(scalars.map(({ kind }) => kind))];
  const family = kinds.length === 1 ? kinds : FAMILIES.find((family) => kinds.every((kind) => family.includes(kind)));
  const widest = family?.findLast((kind) => kinds.includes(kind));
  if (widest === "decimal") return commonDecimal(scalars);
  if (widest === "float" && kinds.includes("decimal")) return DOUBLE;
  return widest ? { kind: widest } : VARIANT;
}

const STEPS_PER_PART = 8;

/** The type that holds all these variants. It is VARIANT where they conflict. */
function commonSchema(variants: readonly unknown[], depth: number): string {
  checkDepth(depth, "The variant");
  const values = variants.map(open).filter((opened) => opened !== null);
  if (values.length === 0) return "VOID";
  if (values.every(isVariantArray)) {
    reserve(values.reduce((count, array) => count + array.length, 0));
    return `ARRAY<${commonSchema(values.flat(), depth + 1)}>`;
  }
  spend(values.length * STEPS_PER_PART);
  if (!values.every(isVariantObject)) {
    const isMixed = values.some((value) => isVariantArray(value) || isVariantObject(value));
    return formatType(isMixed ? VARIANT : commonScalarType(values.map(scalarOf)));
  }
  const members = new Map<string, Variant[]>();
  for (const object of values) {
    for (const [name, member] of membersOf(object)) {
      if (!members.has(name)) members.set(name, []);
      members.get(name)?.push(member);
    }
  }
  const sorted = [...members].sort(([a], [b]) => compareKeys(a, b));
  const fields = sorted.map(([name, all]) => `${quoteName(name)}: ${commonSchema(all, depth + 1)}`);
  return `OBJECT<${fields.join(", ")}>`;
}

export function schemaOfVariant(variant: Variant): string {
  const schema = commonSchema([variant], 0);
  reserve(schema.length);
  return schema;
}

/** The steps of inference that JSON and XML share. VOID stands for what is still unknown, until `settleInferred`. */

import { compareKeys } from "../json/print.js";
import { spend } from "../limits.js";
import { parseNumeral } from "../numbers/decimals.js";
import {
  arrayType,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  isNumeric,
  MAX_PRECISION,
  STRING,
  type StructField,
  type StructType,
  structType,
  VOID,
} from "../types.js";

function decimalOrDouble(precision: number, scale: number): DataType {
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : DOUBLE;
}

/** The narrowest DECIMAL that holds the number as it is written, or DOUBLE if none does. */
export function exactTypeOf(text: string): DataType {
  const numeral = parseNumeral(text);
  if (!numeral || numeral.scale < 0) return DOUBLE;
  return decimalOrDouble(Math.max(numeral.digits.length, numeral.scale, 1), numeral.scale);
}

const STEPS_PER_FIELD = 10;

/** A struct of nullable fields, sorted by name. */
export function sortedStruct(fields: Iterable<readonly [string, DataType]>): StructType {
  const named = Array.from(fields, ([name, type]): StructField => ({ name, type, nullable: true }));
  spend(named.length * STEPS_PER_FIELD);
  return structType(named.sort((a, b) => compareKeys(a.name, b.name)));
}

function mergeNumbers(a: DataType, b: DataType): DataType {
  if (a.kind === "double" || b.kind === "double") return DOUBLE;
  const [x, y] = [a, b].map((type): DecimalType => (type.kind === "decimal" ? type : decimalType(20, 0)));
  const scale = Math.max(x.scale, y.scale);
  return decimalOrDouble(Math.max(x.precision - x.scale, y.precision - y.scale) + scale, scale);
}

/** The type that holds the values of both. Where they conflict it is STRING, which holds any JSON as its text. */
export function mergeInferred(a: DataType, b: DataType): DataType {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (a.kind === "array" && b.kind === "array") return arrayType(mergeInferred(a.elementType, b.elementType));
  if (a.kind === "struct" && b.kind === "struct") {
    const merged = new Map<string, DataType>();
    for (const { name, type } of a.fields.concat(b.fields)) {
      merged.set(name, mergeInferred(merged.get(name) ?? VOID, type));
    }
    return sortedStruct(merged);
  }
  if (a.kind === b.kind && a.kind !== "decimal") return a;
  return isNumeric(a) && isNumeric(b) ? mergeNumbers(a, b) : STRING;
}

/**
 * The last step of inference. What was only ever NULL becomes STRING, or is dropped if `dropsNulls`; so is a field with no
 * name, and a struct with no fields. It is undefined where nothing is left.
 */
export function settleInferred(type: DataType, dropsNulls = false): DataType | undefined {
  if (type.kind === "void") return dropsNulls ? undefined : STRING;
  if (type.kind === "array") {
    const element = settleInferred(type.elementType, dropsNulls);
    return element && arrayType(element);
  }
  if (type.kind !== "struct") return type;
  const fields = type.fields.flatMap((field) => {
    const settled = field.name === "" ? undefined : settleInferred(field.type, dropsNulls);
    return settled ? [{ ...field, type: settled }] : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}

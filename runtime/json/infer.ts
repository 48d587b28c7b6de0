/** The types that Spark infers for JSON. VOID stands for what is still unknown, until `settleJsonType`. */
import { spend } from "../limits.js";
import { parseNumeral } from "../numbers/decimals.js";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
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
import { isJsonArray, type Json, type JsonNumber, JsonObject } from "./parse.js";
import { compareKeys } from "./print.js";
import { jsonToLong } from "./read-scalar.js";

/** The type of a string, a number or a boolean. */
export type ScalarRule = (json: string | number | boolean | JsonNumber) => DataType;

function decimalOrDouble(precision: number, scale: number): DataType {
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : DOUBLE;
}

/** The narrowest DECIMAL that holds the number as it is written, or DOUBLE if none does. */
export function exactTypeOf(text: string): DataType {
  const numeral = parseNumeral(text);
  if (!numeral || numeral.scale < 0) return DOUBLE;
  return decimalOrDouble(Math.max(numeral.digits.length, numeral.scale, 1), numeral.scale);
}

export function scalarTypeOf(json: Parameters<ScalarRule>[0]): DataType {
  if (typeof json === "string") return json === "" ? VOID : STRING;
  if (typeof json === "boolean") return BOOLEAN;
  if (typeof json === "number" || jsonToLong(json) !== undefined) return BIGINT;
  return json.isInteger ? exactTypeOf(json.text) : DOUBLE;
}

const STEPS_PER_FIELD = 10;

/** A struct of nullable fields, sorted by name. */
export function sortedStruct(fields: Iterable<readonly [string, DataType]>): StructType {
  const named = Array.from(fields, ([name, type]): StructField => ({ name, type, nullable: true }));
  spend(named.length * STEPS_PER_FIELD);
  return structType(named.sort((a, b) => compareKeys(a.name, b.name)));
}

const FEW_ELEMENTS = 32;

/** A long array goes by halves: one by one, objects with ever new keys would take quadratic time. */
function commonTypeOfElements(elements: readonly Json[], rule: ScalarRule): DataType {
  if (elements.length <= FEW_ELEMENTS)
    return elements.reduce<DataType>((type, next) => widenJsonType(type, next, rule), VOID);
  const middle = elements.length >> 1;
  return mergeJsonTypes(
    commonTypeOfElements(elements.slice(0, middle), rule),
    commonTypeOfElements(elements.slice(middle), rule),
  );
}

export function inferJsonType(json: Json, rule: ScalarRule = scalarTypeOf): DataType {
  if (json === null) return VOID;
  if (isJsonArray(json)) return arrayType(commonTypeOfElements(json, rule));
  if (!(json instanceof JsonObject)) return rule(json);
  return sortedStruct(json.keys.map((key, i) => [key, inferJsonType(json.values[i], rule)]));
}

const fieldTypes = new WeakMap<StructType, ReadonlyMap<string, DataType>>();

function fieldsByName(type: StructType): ReadonlyMap<string, DataType> {
  let types = fieldTypes.get(type);
  if (!types) {
    types = new Map(type.fields.map((field) => [field.name, field.type]));
    fieldTypes.set(type, types);
  }
  return types;
}

function mergeNumbers(a: DataType, b: DataType): DataType {
  if (a.kind === "double" || b.kind === "double") return DOUBLE;
  const [x, y] = [a, b].map((type): DecimalType => (type.kind === "decimal" ? type : decimalType(20, 0)));
  const scale = Math.max(x.scale, y.scale);
  return decimalOrDouble(Math.max(x.precision - x.scale, y.precision - y.scale) + scale, scale);
}

/** The type that holds the values of both. Where they conflict it is STRING, which holds any JSON as its text. */
export function mergeJsonTypes(a: DataType, b: DataType): DataType {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (a.kind === "array" && b.kind === "array") return arrayType(mergeJsonTypes(a.elementType, b.elementType));
  if (a.kind === "struct" && b.kind === "struct") {
    const merged = new Map<string, DataType>();
    for (const { name, type } of a.fields.concat(b.fields)) {
      merged.set(name, mergeJsonTypes(merged.get(name) ?? VOID, type));
    }
    return sortedStruct(merged);
  }
  if (a.kind === b.kind && a.kind !== "decimal") return a;
  return isNumeric(a) && isNumeric(b) ? mergeNumbers(a, b) : STRING;
}

function holds(type: DataType | undefined, json: Json, rule: ScalarRule): boolean {
  if (type === undefined) return false;
  if (json === null || type.kind === "string") return true;
  if (isJsonArray(json)) return type.kind === "array" && json.every((part) => holds(type.elementType, part, rule));
  if (!(json instanceof JsonObject)) return mergeJsonTypes(type, rule(json)) === type;
  if (type.kind !== "struct") return false;
  const types = fieldsByName(type);
  return json.keys.every((key, i) => holds(types.get(key), json.values[i], rule));
}

/** The merge of the type with that of the JSON. It builds nothing in the common case, where the type stays as it is. */
export function widenJsonType(type: DataType, json: Json, rule: ScalarRule = scalarTypeOf): DataType {
  return holds(type, json, rule) ? type : mergeJsonTypes(type, inferJsonType(json, rule));
}

/**
 * The last step of inference. What was only ever NULL becomes STRING, or is dropped if `dropsNulls`; so is a field with no
 * name, and a struct with no fields. It is undefined where nothing is left.
 */
export function settleJsonType(type: DataType, dropsNulls = false): DataType | undefined {
  if (type.kind === "void") return dropsNulls ? undefined : STRING;
  if (type.kind === "array") {
    const element = settleJsonType(type.elementType, dropsNulls);
    return element && arrayType(element);
  }
  if (type.kind !== "struct") return type;
  const fields = type.fields.flatMap((field) => {
    const settled = field.name === "" ? undefined : settleJsonType(field.type, dropsNulls);
    return settled ? [{ ...field, type: settled }] : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}

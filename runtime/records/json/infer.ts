import { isJsonArray, type Json, type JsonNumber, JsonObject } from "../../json/parse.js";
import { arrayType, BIGINT, BOOLEAN, type DataType, DOUBLE, STRING, type StructType, VOID } from "../../types.js";
import { exactTypeOf, mergeInferred, sortedStruct } from "../inference.js";
import { jsonToLong } from "../read-scalar.js";

/** The type of a string, a number or a boolean. */
export type ScalarRule = (json: string | number | boolean | JsonNumber) => DataType;

export function scalarTypeOf(json: Parameters<ScalarRule>[0]): DataType {
  if (typeof json === "string") return json === "" ? VOID : STRING;
  if (typeof json === "boolean") return BOOLEAN;
  if (typeof json === "number" || jsonToLong(json) !== undefined) return BIGINT;
  return json.isInteger ? exactTypeOf(json.text) : DOUBLE;
}

const FEW_ELEMENTS = 32;

/** A long array goes by halves: one by one, objects with ever new keys would take quadratic time. */
function commonTypeOfElements(elements: readonly Json[], rule: ScalarRule): DataType {
  if (elements.length <= FEW_ELEMENTS)
    return elements.reduce<DataType>((type, next) => widenJsonType(type, next, rule), VOID);
  const middle = elements.length >> 1;
  return mergeInferred(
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

function holds(type: DataType | undefined, json: Json, rule: ScalarRule): boolean {
  if (type === undefined) return false;
  if (json === null || type.kind === "string") return true;
  if (isJsonArray(json)) return type.kind === "array" && json.every((part) => holds(type.elementType, part, rule));
  if (!(json instanceof JsonObject)) return mergeInferred(type, rule(json)) === type;
  if (type.kind !== "struct") return false;
  const types = fieldsByName(type);
  return json.keys.every((key, i) => holds(types.get(key), json.values[i], rule));
}

/** The merge of the type with that of the JSON. It builds nothing in the common case, where the type stays as it is. */
export function widenJsonType(type: DataType, json: Json, rule: ScalarRule = scalarTypeOf): DataType {
  return holds(type, json, rule) ? type : mergeInferred(type, inferJsonType(json, rule));
}

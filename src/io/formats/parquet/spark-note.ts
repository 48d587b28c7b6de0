/**
 * Spark's note of the schema in a footer, which alone tells an interval from an integer. Other programs keep the note when
 * they drop, move or change columns, so a part of it counts only where it has the name and fits the type that is stored.
 */
import { DEFAULT_LIMITS, withLimits } from "../../../../runtime/limits.js";
import { type DataType, type StructField, type StructType, structType } from "../../../../runtime/types.js";
import { typeFromJson } from "../../../language/syntax/schema-json.js";
import { namesOf, positionsOf } from "../../storage/names.js";
import type { ParquetLeaf } from "./leaves.js";

/** A schema that is too deep is refused where it is used, under the limits of the run. */
const ANY_DEPTH = { ...DEFAULT_LIMITS, maxDepth: Infinity };

function typeIfKnown(read: () => unknown): DataType | undefined {
  try {
    return withLimits(ANY_DEPTH, () => typeFromJson(read(), "schema"));
  } catch {
    return undefined;
  }
}

/** A field of a type that we lack, such as a vector of MLlib, is left out, and so is read as it is stored. */
export function notedSchema(note: string | undefined): DataType | undefined {
  const isKnown = (field: unknown): boolean => typeIfKnown(() => ({ type: "struct", fields: [field] })) !== undefined;
  const withKnownFields = (key: string, value: unknown): unknown =>
    key === "fields" && Array.isArray(value) ? value.filter(isKnown) : value;
  return note === undefined ? undefined : typeIfKnown(() => JSON.parse(note, withKnownFields));
}

/** The noted type of each of these fields of a struct. */
export function notedFields(noted: DataType | undefined, names: readonly string[]): (DataType | undefined)[] {
  const struct = noted?.kind === "struct" ? noted : structType([]);
  return positionsOf(names, namesOf(struct), { caseSensitive: true }).map((at) => struct.fields[at]?.type);
}

/** The noted type of an array's elements, or those of a map's keys and values. */
export function notedEntries(noted: DataType | undefined, kind: "array" | "map"): DataType[] {
  if (noted?.kind !== kind) return [];
  return noted.kind === "array" ? [noted.elementType] : [noted.keyType, noted.valueType];
}

/** Whether the noted type says more of the column than Parquet's own types can, and is stored as the column is. */
export function refines(noted: DataType, { type, storage, annotation }: ParquetLeaf): boolean {
  switch (noted.kind) {
    case "year_month_interval":
      return type.kind === "int";
    case "day_time_interval":
      return type.kind === "bigint" && storage === "INT64";
    case "collated_string":
      return type.kind === "string";
    default:
      return noted.kind === "void" && annotation === "NULL";
  }
}

/** Whether a struct with no annotation, as Spark 4.0 wrote it, stores a variant. */
export function isNotedVariant(noted: DataType | undefined, { fields }: StructType): boolean {
  const isPart = ({ name, type }: StructField): boolean =>
    name === "typed_value" || (type.kind === "binary" && (name === "metadata" || name === "value"));
  return noted?.kind === "variant" && fields.length > 1 && fields.every(isPart);
}

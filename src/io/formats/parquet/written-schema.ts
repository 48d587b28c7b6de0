/** How each of Spark's types is stored in the Parquet that we write, so that Spark reads the same type back. */

import type { SchemaElement } from "hyparquet-writer";
import { descriptorOf } from "../../../../runtime/descriptors/kinds.js";
import { fail } from "../../../../runtime/errors.js";
import {
  type DataType,
  type DecimalType,
  isText,
  quoteName,
  type StructType,
  type TimeType,
} from "../../../../runtime/types.js";
import { requireCollation } from "../../../language/typing/collations.js";
import { STORED_VARIANT } from "../../storage/stored-variants.js";

type Storage = Omit<SchemaElement, "name">;

function decimalStorage({ precision, scale }: DecimalType): Storage {
  const annotation = { converted_type: "DECIMAL", precision, scale } as const;
  if (precision <= 18) return { ...annotation, type: precision <= 9 ? "INT32" : "INT64" };
  return { ...annotation, type: "FIXED_LEN_BYTE_ARRAY", type_length: Math.ceil((precision * Math.log2(10) + 1) / 8) };
}

export function isStoredInNanos({ precision }: TimeType): boolean {
  return precision > 6;
}

export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case "void":
      return { type: "BOOLEAN", logical_type: { type: "NULL" } };
    case "boolean":
      return { type: "BOOLEAN" };
    case "tinyint":
      return { type: "INT32", converted_type: "INT_8" };
    case "smallint":
      return { type: "INT32", converted_type: "INT_16" };
    case "int":
    case "year_month_interval":
      return { type: "INT32" };
    case "bigint":
    case "day_time_interval":
      return { type: "INT64" };
    case "float":
      return { type: "FLOAT" };
    case "double":
      return { type: "DOUBLE" };
    case "decimal":
      return decimalStorage(type);
    case "string":
    case "collated_string":
      return { type: "BYTE_ARRAY", converted_type: "UTF8" };
    case "binary":
      return { type: "BYTE_ARRAY" };
    case "date":
      return { type: "INT32", converted_type: "DATE" };
    case "timestamp":
      return { type: "INT64", converted_type: "TIMESTAMP_MICROS" };
    case "timestamp_ntz":
      return { type: "INT64", logical_type: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC: false } };
    case "time":
      return {
        type: "INT64",
        logical_type: { type: "TIME", unit: isStoredInNanos(type) ? "NANOS" : "MICROS", isAdjustedToUTC: false },
      };
    case "calendar_interval":
      return fail(
        "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
        "Parquet cannot hold a calendar INTERVAL. Cast it to STRING.",
      );
    case "variant":
      // hyparquet-writer leaves the version out of a VARIANT annotation, and Spark then refuses the file. So the group has
      // no annotation, and Spark learns its type from the schema that `sparkJsonOf` puts in the footer.
      return { num_children: 2 };
    case "array":
      return { converted_type: "LIST", num_children: 1 };
    case "map":
      return { converted_type: "MAP", num_children: 1 };
    case "struct":
      return { num_children: type.fields.length };
  }
}

function fieldElements({ fields }: StructType): SchemaElement[] {
  if (fields.length === 0) fail("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", "Parquet needs a field in every struct.");
  const names = new Set<string>();
  return fields.flatMap(({ name, type }) => {
    if (names.has(name)) {
      fail("COLUMN_ALREADY_EXISTS", `Parquet cannot hold two columns named ${quoteName(name)}. Rename one with AS.`);
    }
    names.add(name);
    return elementsOf(name, type);
  });
}

function innerElements(type: DataType): SchemaElement[] {
  if (type.kind === "array") {
    return [{ name: "list", repetition_type: "REPEATED", num_children: 1 }, ...elementsOf("element", type.elementType)];
  }
  if (type.kind === "variant")
    return STORED_VARIANT.fields.flatMap(({ name, type }) => elementsOf(name, type, "REQUIRED"));
  if (type.kind !== "map") return type.kind === "struct" ? fieldElements(type) : [];
  return [
    { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
    ...elementsOf("key", type.keyType, "REQUIRED"),
    ...elementsOf("value", type.valueType),
  ];
}

function elementsOf(name: string, type: DataType, repetition: "OPTIONAL" | "REQUIRED" = "OPTIONAL"): SchemaElement[] {
  return [{ name, repetition_type: repetition, ...storageOf(type) }, ...innerElements(type)];
}

export function parquetSchemaOf(type: StructType): SchemaElement[] {
  return [{ name: "schema", num_children: type.fields.length }, ...fieldElements(type)];
}

/** The collations of a field's strings, by their paths. The fields of a struct within it list their own. */
function collationsIn(type: DataType, path: string): [path: string, collation: string][] {
  if (type.kind === "array") return collationsIn(type.elementType, `${path}.element`);
  if (type.kind === "map")
    return [...collationsIn(type.keyType, `${path}.key`), ...collationsIn(type.valueType, `${path}.value`)];
  if (type.kind !== "collated_string") return [];
  requireCollation(type, "INDETERMINATE_COLLATION_IN_SCHEMA");
  return [[path, `${type.collation.startsWith("UTF8") ? "spark" : "icu"}.${type.collation}`]];
}

function metadataOf(name: string, type: DataType): object {
  const collations = collationsIn(type, name);
  return collations.length > 0 ? { __COLLATIONS: Object.fromEntries(collations) } : {};
}

/** The type in the JSON of Spark's `schema.json()`, with NULL allowed wherever the file allows it. */
export function sparkJsonOf(type: DataType): unknown {
  switch (type.kind) {
    case "array":
      return { type: "array", elementType: sparkJsonOf(type.elementType), containsNull: true };
    case "map": {
      const [keyType, valueType] = [type.keyType, type.valueType].map(sparkJsonOf);
      return { type: "map", keyType, valueType, valueContainsNull: true };
    }
    case "struct": {
      const fields = type.fields.map(({ name, type }) => ({
        name,
        type: sparkJsonOf(type),
        nullable: true,
        metadata: metadataOf(name, type),
      }));
      return { type: "struct", fields };
    }
    default:
      return isText(type) ? "string" : descriptorOf(type).name;
  }
}

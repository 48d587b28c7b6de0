/**
 * How each of Spark's types is stored in the Parquet that we write, so that Spark reads the same type back. The format asks
 * for the logical type, and beside it for the converted type, which is all that older readers know.
 */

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
  const logical_type = { type: "DECIMAL", precision, scale } as const;
  const annotation = { logical_type, converted_type: "DECIMAL", precision, scale } as const;
  if (precision <= 18) return { ...annotation, type: precision <= 9 ? "INT32" : "INT64" };
  const bitsWithSign = precision * Math.log2(10) + 1;
  return { ...annotation, type: "FIXED_LEN_BYTE_ARRAY", type_length: Math.ceil(bitsWithSign / 8) };
}

export function isStoredInNanos({ precision }: TimeType): boolean {
  return precision > 6;
}

function narrowIntegerStorage(bitWidth: 8 | 16): Storage {
  const logical_type = { type: "INTEGER", bitWidth, isSigned: true } as const;
  return { type: "INT32", logical_type, converted_type: `INT_${bitWidth}` };
}

/** The converted types stand for UTC, but the format asks for them on local times too. It has none for nanoseconds. */
function clockStorage(type: "TIME" | "TIMESTAMP", unit: "MICROS" | "NANOS", isAdjustedToUTC: boolean): Storage {
  const converted_type = unit === "MICROS" ? (`${type}_MICROS` as const) : undefined;
  return { type: "INT64", logical_type: { type, unit, isAdjustedToUTC }, converted_type };
}

export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case "void":
      // Spark stores it as BOOLEAN, which Polars refuses.
      return { type: "INT32", logical_type: { type: "NULL" } };
    case "boolean":
      return { type: "BOOLEAN" };
    case "tinyint":
      return narrowIntegerStorage(8);
    case "smallint":
      return narrowIntegerStorage(16);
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
      return { type: "BYTE_ARRAY", logical_type: { type: "STRING" }, converted_type: "UTF8" };
    case "binary":
      return { type: "BYTE_ARRAY" };
    case "date":
      return { type: "INT32", logical_type: { type: "DATE" }, converted_type: "DATE" };
    case "timestamp":
      return clockStorage("TIMESTAMP", "MICROS", true);
    case "timestamp_ntz":
      return clockStorage("TIMESTAMP", "MICROS", false);
    case "time":
      return clockStorage("TIME", isStoredInNanos(type) ? "NANOS" : "MICROS", false);
    case "calendar_interval":
      return fail(
        "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
        "Parquet cannot hold a calendar INTERVAL. Cast it to STRING.",
      );
    case "variant":
      // Spark 4.0 and Polars refuse a whole file that has the logical type VARIANT. So the group has no annotation, and
      // Spark learns its type from the schema that `sparkJsonOf` puts in the footer.
      return { num_children: 2 };
    case "array":
      return { logical_type: { type: "LIST" }, converted_type: "LIST", num_children: 1 };
    case "map":
      return { logical_type: { type: "MAP" }, converted_type: "MAP", num_children: 1 };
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
  const provider = type.collation.startsWith("UTF8") ? "spark" : "icu";
  return [[path, `${provider}.${type.collation}`]];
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

/** Types in the JSON that Spark's `schema.json()` writes. */

import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { fail } from "../../../runtime/errors.js";
import { checkDepth, checkLength } from "../../../runtime/limits.js";
import {
  arrayType,
  type DataType,
  formatType,
  mapType,
  partsOf,
  structType,
  withParts,
} from "../../../runtime/types.js";
import { stringIn } from "./collations.js";
import { parseDdl } from "./ddl.js";

/** The type with the collations that a field's metadata has for it, as in `{ "tags.element": "icu.UNICODE_CI" }`. */
function withCollations(type: DataType, path: string, collations: Record<string, unknown>): DataType {
  const name = collations[path];
  if (type.kind === "string" && typeof name === "string") return stringIn(name.replace(/^(spark|icu)\./i, ""));
  // The fields of a struct have metadata of their own.
  if (type.kind === "struct") return type;
  const steps = type.kind === "map" ? ["key", "value"] : ["element"];
  const parts = partsOf(type).map((part, i) => ({
    ...part,
    type: withCollations(part.type, `${path}.${steps[i]}`, collations),
  }));
  return withParts(type, parts);
}

/** Also reads our own `DataType`, which has a `kind` where Spark has a `type`, and may have come through JSON. */
export function typeFromJson(json: unknown, path: string, depth = 0): DataType {
  checkDepth(depth, "The schema");
  if (typeof json === "string") return parseDdl(json);
  if (typeof json !== "object" || json === null) badArgument(path, "a type", json);
  const parts = json as Record<string, unknown>;
  const part = (name: string): DataType => typeFromJson(parts[name], `${path}.${name}`, depth + 1);
  switch (parts.kind ?? parts.type) {
    case "array":
      return arrayType(part("elementType"), parts.containsNull !== false);
    case "map":
      return mapType(part("keyType"), part("valueType"), parts.valueContainsNull !== false);
    case "struct": {
      if (!Array.isArray(parts.fields)) badArgument(`${path}.fields`, "an array", parts.fields);
      const fields = parts.fields.map((field: Record<string, unknown> | null, i) => {
        if (typeof field?.name !== "string") badArgument(`${path}.fields[${i}].name`, "a string", field?.name);
        const type = typeFromJson(field.type, `${path}.fields[${i}].type`, depth + 1);
        const collations = (field.metadata as Record<string, Record<string, unknown>> | undefined)?.__COLLATIONS;
        return {
          name: field.name,
          type: collations ? withCollations(type, field.name, collations) : type,
          nullable: field.nullable !== false,
        };
      });
      return structType(fields);
    }
    default:
      return typeof parts.kind === "string"
        ? parseDdl(formatType(json as DataType))
        : badArgument(`${path}.type`, '"struct", "array" or "map"', parts.type);
  }
}

/** A type written as DDL or as Spark's JSON. */
export function parseTypeText(text: string): DataType {
  if (!/^\s*[{"]/.test(text)) return parseDdl(text);
  checkLength(text.length, "The schema");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    fail("PARSE_SYNTAX_ERROR", `The schema is not valid JSON: ${(error as Error).message}`);
  }
  return typeFromJson(json, "schema");
}

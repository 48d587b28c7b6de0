import { fail } from "../../../runtime/errors.js";
import { formatType, type StructType, structType } from "../../../runtime/types.js";
import { parseTypeText, typeFromJson } from "../../language/syntax/schema-json.js";

/** Spark DDL, Spark's schema JSON as text or as an object, or a struct type. */
export type SchemaInput = string | StructType | { readonly type: string; readonly fields: readonly object[] };

export function schemaOf(input: SchemaInput | undefined): StructType {
  const isBlank = typeof input === "string" && input.trim() === "";
  if (input === undefined || isBlank) return structType([]);
  const type = typeof input === "string" ? parseTypeText(input) : typeFromJson(input, "schema");
  if (type.kind === "struct") return type;
  fail("INVALID_INPUT", `A schema names each column before its type, as in "value ${formatType(type)}".`);
}

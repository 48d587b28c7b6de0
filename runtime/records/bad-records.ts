/** What `from_json`, `from_csv` and `from_xml` do with a text that does not fit the schema. */

import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import type { DataType, StructType } from "../types.js";
import { fieldKeys, makeStruct, type Value } from "../values.js";
import { type RecordOptions, textOption } from "./options.js";
import { type FieldTree, fieldsOf, type TypeTree } from "./type-tree.js";

export function failsFast(name: string, options: RecordOptions): boolean {
  const mode = textOption(options, "mode")?.toUpperCase();
  if (mode === "DROPMALFORMED")
    fail("PARSE_MODE_UNSUPPORTED", `${name} cannot drop a row: use PERMISSIVE or FAILFAST.`);
  return mode === "FAILFAST";
}

export function malformedRecord(name: string, text: string, reason: string): never {
  fail("MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION", `${name} cannot read ${quoted(text)}. ${reason}.`);
}

export function corruptFieldName(options: RecordOptions): string {
  return textOption(options, "columnNameOfCorruptRecord") ?? "_corrupt_record";
}

/** The name of the field, if the type has it, that is given the text of a bad record. */
export function corruptFieldOf(type: DataType, options: RecordOptions): string | undefined {
  const name = corruptFieldName(options);
  const field = type.kind === "struct" ? type.fields.find((field) => field.name === name) : undefined;
  if (field && field.type.kind !== "string") {
    fail("INVALID_CORRUPT_RECORD_TYPE", `${name} holds the text of a bad record, so it must be a STRING.`);
  }
  return field?.name;
}

export interface ParsedRecord {
  /** One for each field. What could not be read is NULL. */
  readonly values: Value[];
  /** Why the record is a bad one, if it is. */
  readonly fault?: string;
  /** What to keep of a bad record, if not all its text. It is NULL where the text holds no record at all. */
  readonly corruptText?: string | null;
}

/** Adds the rules for bad records to a parser of the struct's fields, which never sees the field for corrupt text. */
export function structParser<Method>(
  name: string,
  schema: TypeTree<Method>,
  options: RecordOptions,
  parserOf: (fields: readonly FieldTree<Method>[]) => (text: string) => ParsedRecord,
): (text: string) => Value {
  const isStrict = failsFast(name, options);
  const corruptField = corruptFieldOf(schema.type, options);
  const fields = fieldsOf(schema);
  const position = fields.findIndex((field) => field.name === corruptField);
  const parse = parserOf(fields.filter((_, i) => i !== position));
  const keys = fieldKeys(schema.type as StructType);
  return (text) => {
    spend(keys.length);
    const { values, fault, corruptText = text } = parse(text);
    if (fault && isStrict) malformedRecord(name, text, fault);
    if (position >= 0) values.splice(position, 0, fault ? corruptText : null);
    return makeStruct(keys, values);
  };
}

/** One schema for files that each have their own. */
import { fail } from "../../../runtime/errors.js";
import {
  type DataType,
  formatType,
  isNested,
  partsOf,
  quoteName,
  type StructType,
  sameType,
  structType,
  withParts,
} from "../../../runtime/types.js";
import { settingsOf } from "../../api/options/options.js";
import { commonType } from "../../language/typing/common-type.js";
import { namesOf, positionsOf } from "../storage/names.js";
import type { Reading } from "./format.js";

function mergeTypes(a: DataType, b: DataType, path: string, reading: Reading): DataType {
  if (a.kind === "struct" && b.kind === "struct") return mergeStructs(a, b, `${path}.`, reading);
  if (a.kind === b.kind && isNested(a)) {
    const others = partsOf(b);
    const merged = partsOf(a).map(({ type }, i) => mergeTypes(type, others[i].type, path, reading));
    const parts = merged.map((type) => ({ type, nullable: true }));
    return withParts(a, parts);
  }
  const reason = `The column ${path} is ${formatType(a)} in one file and ${formatType(b)} in another. Choose with --schema.`;
  return commonType(a, b, "numbers", settingsOf({})) ?? fail("CANNOT_MERGE_SCHEMAS", reason);
}

function mergeStructs(a: StructType, b: StructType, prefix: string, reading: Reading): StructType {
  if (sameType(a, b)) return a;
  const positions = positionsOf(namesOf(b), namesOf(a), reading);
  const fields = [...a.fields];
  for (const [i, field] of b.fields.entries()) {
    const at = positions[i];
    const path = prefix + quoteName(field.name);
    if (at < 0) fields.push(field);
    else fields[at] = { ...fields[at], type: mergeTypes(fields[at].type, field.type, path, reading) };
  }
  return structType(fields);
}

/** Every field of every schema, matched by name, in the type that holds all of its values. */
export function mergeSchemas(schemas: readonly StructType[], reading: Reading): StructType {
  return schemas.reduce((merged, schema) => mergeStructs(merged, schema, "", reading), structType([]));
}

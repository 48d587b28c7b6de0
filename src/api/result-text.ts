/** A row of a statement's result as `firesteel eval` and the playground show it. */

import { jsonWriter } from "../../runtime/records/exact-json.js";
import type { DataType, StructType } from "../../runtime/types.js";
import type { StructValue } from "../../runtime/values.js";

/** A row of one column is shown as its value, and any other as an object. */
export function shownType(schema: StructType): DataType {
  return schema.fields.length === 1 ? schema.fields[0].type : schema;
}

export function resultWriter(schema: StructType): (row: StructValue) => string {
  const type = shownType(schema);
  const write = jsonWriter(type);
  return (row) => write(type === schema ? row : row[schema.fields[0].name]);
}

/** Some of the columns of a schema or of a batch, chosen by position. */

import { Vector } from "../../../runtime/batches/vector.js";
import { type StructType, structType } from "../../../runtime/types.js";

export function fieldsAt({ fields }: StructType, positions: readonly number[]): StructType {
  return structType(positions.map((at) => fields[at]));
}

export function columnsAt(rows: Vector, positions: readonly number[]): Vector {
  const children = positions.map((at) => rows.children[at]);
  return new Vector(fieldsAt(rows.type as StructType, positions), rows.length, null, { children });
}

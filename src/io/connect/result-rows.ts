/**
 * The rows in a batch of a result. Its Arrow says less than Spark's type of the result does: it renames the fields that
 * share a name, for one. So Arrow gives only the values, which are matched to that type by position.
 */
import { type Field, int64, TimeUnit, Type } from "@uwdata/flechette";
import { isHeldAsNumber } from "../../../runtime/batches/values.js";
import { Vector } from "../../../runtime/batches/vector.js";
import { type DataType, formatType, partsOf, quoteName, type StructType, structType } from "../../../runtime/types.js";
import type { ArrowTable } from "../arrow/arrays.js";
import { arrowRows } from "../arrow/from-arrow.js";
import { BadCall } from "../files/failures.js";
import { batchesOf } from "../storage/batches.js";

/** A field whose name Spark would also give to another, as it makes `a_0` and `a_1` of two fields named `a`. */
function clashIn({ fields }: StructType): string | undefined {
  const counts = new Map<string, number>();
  for (const { name } of fields) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts]
    .flatMap(([name, count]) => (count > 1 ? Array.from({ length: count }, (_, i) => `${name}_${i}`) : []))
    .find((renamed) => counts.get(renamed) === 1);
}

/** Spark mixes up the values of a struct whose names clash, and says nothing. A clash among the columns does no harm. */
export function checkRenaming(result: DataType): void {
  for (const { type } of partsOf(result)) {
    const clash = type.kind === "struct" ? clashIn(type) : undefined;
    if (clash) {
      const cause = `it would rename a repeated field to ${quoteName(clash)}, which is taken`;
      throw new BadCall("UNSUPPORTED", `Spark cannot send ${formatType(type)}, since ${cause}. Rename one of them.`);
    }
    checkRenaming(type);
  }
}

/** We would read Arrow's times as text, to the microsecond. As integers, they are the nanoseconds that a TIME holds. */
function withTimesAsIntegers(field: Field): Field {
  const { type } = field;
  if (type.typeId === Type.Time && type.unit === TimeUnit.NANOSECOND) return { ...field, type: int64() };
  if (!("children" in type)) return field;
  return { ...field, type: { ...type, children: type.children.map(withTimesAsIntegers) } as Field["type"] };
}

/** A table with no columns cannot say how many rows it has, so `count` does. */
export function* storedRows({ schema, children }: ArrowTable, count: number): Generator<Vector> {
  const fields = schema.fields.map(withTimesAsIntegers);
  if (fields.length > 0) yield* arrowRows({ schema: { ...schema, fields }, children });
  else for (const [length] of batchesOf(count, [])) yield new Vector(structType([]), length, null, {});
}

/** The same values, under this type at every depth. */
export function retyped(stored: Vector, type: DataType): Vector {
  const parts = partsOf(type);
  if (stored.children.length !== parts.length || isHeldAsNumber(stored.type) !== isHeldAsNumber(type))
    throw new Error(`It sent ${formatType(stored.type)}, where ${formatType(type)} was due`);
  const children = parts.map((part, i) => retyped(stored.children[i], part.type));
  return new Vector(type, stored.length, stored.validity, { ...stored, children });
}

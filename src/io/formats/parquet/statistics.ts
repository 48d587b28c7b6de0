/** What a file's footer says of the values in each row group. */

import type { ColumnMetaData, ParquetParsers } from "hyparquet";
import type { Possible, Statistics } from "../../../../codegen/analyses/ruling-out.js";
import { orderOf } from "../../../../runtime/descriptors/kinds.js";
import { toLong } from "../../../../runtime/numbers/long.js";
import { isBytes } from "../../../../runtime/typed-arrays.js";
import { isFloating, type StructType, sameType } from "../../../../runtime/types.js";
import type { Value } from "../../../../runtime/values.js";
import { namesOf, positionOf } from "../../storage/names.js";
import type { Reading } from "../format.js";
import type { FieldLayout, StoredColumn } from "./field-layouts.js";

export interface Summary {
  readonly nulls?: number;
  /** The least and the greatest value, as hyparquet gives them. */
  readonly bounds?: readonly unknown[];
}

const asStored = (stored: unknown): unknown => stored;

/** These keep hyparquet from converting the bounds, which would round them. */
export const AS_STORED: Partial<ParquetParsers> = {
  stringFromBytes: asStored,
  uuidFromBytes: asStored,
  dateFromDays: asStored,
  timestampFromMilliseconds: asStored,
  timestampFromMicroseconds: asStored,
  timestampFromNanoseconds: asStored,
};

/** The older pair of bounds, `min` and `max`, is left alone, since writers ordered it wrongly. */
export function summaryOf({ null_count, min_value, max_value }: ColumnMetaData["statistics"] = {}): Summary {
  // A view would take the whole footer with it to another thread.
  const bounds = [min_value, max_value].map((bound) => (isBytes(bound) ? new Uint8Array(bound) : bound));
  return { nulls: null_count === undefined ? undefined : Number(null_count), bounds };
}

/** The value of a bound, or NULL if that cannot be told for sure. */
function boundOf({ type, read, convert, isScaled }: StoredColumn, stored: unknown): Value {
  if (isBytes(stored)) {
    const text = type.kind === "string" ? read?.(stored, 0, stored.length) : null;
    // A string may have been cut within a character.
    return typeof text === "string" && !text.includes("\ufffd") ? text : null;
  }
  if (typeof stored === "boolean") return stored;
  const isNumeric = typeof stored === "number" || typeof stored === "bigint";
  if (!isNumeric || Number.isNaN(stored)) return null;
  if (isScaled && type.kind === "decimal") {
    const unscaled = Math.round(Number(stored) * 10 ** type.scale);
    return Math.abs(unscaled) < 2 ** 48 ? unscaled + 0 : null;
  }
  const value = typeof stored === "bigint" ? toLong(stored) : stored;
  try {
    return convert ? convert(value) : value;
  } catch {
    // The rows are then read, and the fault is reported if it is theirs.
    return null;
  }
}

function boundsOf(column: StoredColumn, { bounds = [] }: Summary): Possible["bounds"] {
  const [least = null, greatest = null] = column.isOrdered ? bounds.map((bound) => boundOf(column, bound)) : [];
  if (least === null || greatest === null || orderOf(column.type)(least, greatest) > 0) return undefined;
  // Writers leave out NaN, which Spark orders above all else.
  return [least, isFloating(column.type) ? NaN : greatest];
}

export function statisticsOf(
  { type, parts }: FieldLayout,
  rows: number,
  chunks: readonly Summary[],
  reading: Reading,
): Statistics {
  return {
    rows,
    of(field) {
      const layout = parts[positionOf(field.name, namesOf(type as StructType), reading)];
      if (!layout || layout.parts.length > 0 || field.type.kind === "void" || !sameType(layout.type, field.type))
        return undefined;
      const [column] = layout.columns;
      const chunk = chunks[column?.index];
      return (
        chunk && { mayBeNull: chunk.nulls !== 0, mayBePresent: chunk.nulls !== rows, bounds: boundsOf(column, chunk) }
      );
    },
  };
}

/** What a file's footer says of the values in each row group. */
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { bytesIn, concatBytes, dataViewOf } from "../../../../runtime/columns/bytes.js";
import { Vector } from "../../../../runtime/columns/vector.js";
import { orderOf } from "../../../../runtime/descriptors/kinds.js";
import { isFloating, type StructType, sameType } from "../../../../runtime/types.js";
import { fieldKeys, type Value } from "../../../../runtime/values.js";
import type { Possible, Statistics } from "../../../plan/ruling-out.js";
import { positionOf } from "../../../tables/conform.js";
import type { Reading } from "../format.js";
import { plainReader } from "./encodings.js";
import type { FieldLayout, StoredColumn } from "./field-layouts.js";

/** Thrift's fields are known by number. Hyparquet's own reading of them would round decimals and timestamps. */
interface StoredStatistics {
  /** The number of NULLs. */
  readonly field_3?: bigint;
  /** The greatest and the least value. The older pair of fields is left alone, since writers ordered it wrongly. */
  readonly field_5?: Uint8Array;
  readonly field_6?: Uint8Array;
}

interface StoredGroup {
  readonly field_1: readonly { readonly field_3?: { readonly field_12?: StoredStatistics } }[];
  readonly field_3: bigint;
}

function boundOf(column: StoredColumn, bytes: Uint8Array): Value {
  const plain = column.storage === "BYTE_ARRAY" ? concatBytes([bytesIn(Int32Array.of(bytes.length)), bytes]) : bytes;
  return new Vector(column.type, 1, null, { values: plainReader(column, plain)(1) }).get(0);
}

function boundsOf(column: StoredColumn, { field_5: max, field_6: min }: StoredStatistics): Possible["bounds"] {
  if (!column.isOrdered || !min || !max) return undefined;
  try {
    const [least, greatest] = [boundOf(column, min), boundOf(column, max)];
    // Writers leave out NaN, which Spark orders above all else.
    if (isFloating(column.type)) return Number.isNaN(least) || Number.isNaN(greatest) ? undefined : [least, NaN];
    // A string may have been cut within a character.
    if (column.type.kind === "string" && `${least}${greatest}`.includes("\ufffd")) return undefined;
    return orderOf(column.type)(least, greatest) <= 0 ? [least, greatest] : undefined;
  } catch {
    // Bounds that cannot be read only mean that the rows must be.
    return undefined;
  }
}

export function statisticsOf(footer: Uint8Array, { type, parts }: FieldLayout, reading: Reading): Statistics[] {
  const groups: StoredGroup[] = deserializeTCompactProtocol({ view: dataViewOf(footer), offset: 0 }).field_4;
  return groups.map(({ field_1: chunks, field_3: rows }) => ({
    rows: Number(rows),
    of(field) {
      const layout = parts[positionOf(field.name, fieldKeys(type as StructType), reading)];
      if (!layout || layout.parts.length > 0 || !sameType(layout.type, field.type)) return undefined;
      const [column] = layout.columns;
      const stored = chunks[column?.index]?.field_3?.field_12;
      return (
        stored && {
          mayBeNull: stored.field_3 !== 0n,
          mayBePresent: stored.field_3 !== rows,
          bounds: boundsOf(column, stored),
        }
      );
    },
  }));
}

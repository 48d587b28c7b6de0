/** From vectors to a table of flechette, in the types that Spark gives to Arrow. */

import * as arrow from "@uwdata/flechette";
import { bitsWhere, countUnset } from "../../../runtime/batches/bitmaps.js";
import { isBuiltAsInArrow } from "../../../runtime/batches/builder.js";
import { writeLongs } from "../../../runtime/batches/bytes.js";
import { packBytes } from "../../../runtime/batches/packing.js";
import type { NumberArray } from "../../../runtime/batches/values.js";
import { Vector } from "../../../runtime/batches/vector.js";
import { fail } from "../../../runtime/errors.js";
import { fitsBits } from "../../../runtime/numbers/integers.js";
import { bytesIn } from "../../../runtime/typed-arrays.js";
import { type DataType, type StructType, VOID } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import { STORED_VARIANT, storedVariants } from "../storage/stored-variants.js";
import { type ArrowArray, INTERVAL_BYTES, VARIANT_MARK } from "./arrays.js";

export interface WrittenArray extends ArrowArray {
  readonly children: readonly WrittenArray[];
  /** It has an integer that a number cannot hold. */
  readonly hasBigints: boolean;
}

function arrowTypeOf(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "void":
      return arrow.nullType();
    case "boolean":
      return arrow.bool();
    case "tinyint":
      return arrow.int8();
    case "smallint":
      return arrow.int16();
    case "int":
      return arrow.int32();
    case "bigint":
      return arrow.int64();
    case "float":
      return arrow.float32();
    case "double":
      return arrow.float64();
    case "decimal":
      return arrow.decimal128(type.precision, type.scale);
    case "string":
    case "collated_string":
      return arrow.utf8();
    case "binary":
      return arrow.binary();
    case "date":
      return arrow.dateDay();
    case "timestamp":
      return arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC");
    case "timestamp_ntz":
      return arrow.timestamp(arrow.TimeUnit.MICROSECOND);
    case "year_month_interval":
      return arrow.interval(arrow.IntervalUnit.YEAR_MONTH);
    case "day_time_interval":
      return arrow.duration(arrow.TimeUnit.MICROSECOND);
    case "time":
      return arrow.timeNanosecond();
    case "calendar_interval":
      return arrow.interval(arrow.IntervalUnit.MONTH_DAY_NANO);
    case "variant":
      return arrow.struct(
        STORED_VARIANT.fields.map(({ name }) =>
          arrow.field(name, arrow.binary(), false, name === "metadata" ? new Map([[VARIANT_MARK, "true"]]) : null),
        ),
      );
    case "array":
      return arrow.list(arrow.field("element", arrowTypeOf(type.elementType)));
    case "map":
      return arrow.map(arrowTypeOf(type.keyType), arrowTypeOf(type.valueType));
    case "struct":
      return arrow.struct(type.fields.map(({ name, type }) => arrow.field(name, arrowTypeOf(type))));
  }
}

type TypedArrayClass = (new (
  from: ArrayLike<number> | ArrayBufferLike,
) => ArrayBufferView) & { BYTES_PER_ELEMENT: number };

/** Each has its months and its days in 32 bits, and then its nanoseconds in 64. */
function packIntervals(intervals: Vector): Uint8Array {
  const view = new DataView(new ArrayBuffer(INTERVAL_BYTES * intervals.length));
  for (const [i, interval] of intervals.toArray().entries()) {
    const [months, days, micros] = (interval ?? [0, 0, 0]) as [number, number, Long];
    const nanos = BigInt(micros) * 1000n;
    if (!fitsBits(nanos, 64)) fail("DATETIME_OVERFLOW", `Arrow cannot hold an interval of ${micros} microseconds.`);
    view.setInt32(INTERVAL_BYTES * i, months, true);
    view.setInt32(INTERVAL_BYTES * i + 4, days, true);
    view.setBigInt64(INTERVAL_BYTES * i + 8, nanos, true);
  }
  return bytesIn(view);
}

function buffersOf(vector: Vector, type: arrow.DataType, ownsNumbers: boolean): Pick<ArrowArray, "values" | "offsets"> {
  const { length, values, offsets } = vector;
  if (type.typeId === arrow.Type.Bool) return { values: bitsWhere(length, (i) => vector.get(i) === true) };
  if (vector.type.kind === "calendar_interval") return { values: packIntervals(vector) };
  if ("children" in type) return "offsets" in type ? { offsets: offsets.slice() } : {};
  if ("offsets" in type) {
    const [bytes, ends] = packBytes(vector);
    return { values: bytes, offsets: ends };
  }
  if (!("values" in type)) return {};
  if (ownsNumbers && isBuiltAsInArrow(vector.type)) return { values: values as Float64Array };
  const Values = type.values as unknown as TypedArrayClass;
  if (Values.BYTES_PER_ELEMENT < 8 || type.typeId === arrow.Type.Float)
    return { values: new Values(values as Float64Array) };
  const words = type.typeId === arrow.Type.Decimal ? 2 : 1;
  return { values: new Values(writeLongs(values as NumberArray, words).buffer) };
}

function arrayOf(vector: Vector, type: arrow.DataType, ownsNumbers: boolean): WrittenArray {
  if (vector.type.kind === "variant") return arrayOf(storedVariants(vector), type, ownsNumbers);
  const { length, validity, values, children } = vector;
  // Between a map and its keys and values, Arrow has a struct.
  const parts = type.typeId === arrow.Type.Map ? [new Vector(VOID, children[0].length, null, { children })] : children;
  const nullCount = validity ? countUnset(validity, length) : 0;
  return {
    type,
    length,
    nullCount,
    validity: new Uint8Array(nullCount > 0 && validity ? validity : []),
    ...buffersOf(vector, type, ownsNumbers),
    children: "children" in type ? type.children.map((field, i) => arrayOf(parts[i], field.type, ownsNumbers)) : [],
    hasBigints: Array.isArray(values),
  };
}

/** A batch of rows in Arrow's buffers. They are copies, but for the numbers that a vector has from `takeOwned`. */
export function writeBatch(rows: Vector, ownsNumbers = false): WrittenArray {
  // Flechette counts the rows of a table by its first column.
  if (rows.children.length === 0)
    fail("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", "Rows that have no columns cannot be written as Arrow.");
  return arrayOf(rows, arrowTypeOf(rows.type), ownsNumbers);
}

function holdsBigints({ hasBigints, children }: WrittenArray): boolean {
  return hasBigints || children.some(holdsBigints);
}

function flechetteBatch(array: WrittenArray, options: arrow.ExtractionOptions): arrow.Batch<unknown> {
  const Batch = arrow.batchType(array.type, options);
  return new Batch({ ...array, children: array.children.map((child) => flechetteBatch(child, options)) });
}

/** Values are extracted as flechette does by default. That refuses a large integer, so a column with one gives bigints. */
export function tableOf({ fields }: StructType, batches: readonly WrittenArray[]): arrow.Table {
  const columns = fields.map(({ name, type }, i): [string, arrow.Column<unknown>] => {
    const arrays = batches.map(({ children }) => children[i]);
    const options = { useBigInt: arrays.some(holdsBigints) };
    const data = arrays.map((array) => flechetteBatch(array, options));
    return [name, new arrow.Column(data, arrowTypeOf(type))];
  });
  return arrow.tableFromColumns(columns);
}

/** Arrow's types that are not nested, as Spark's, and their values. A buffer is used as it is wherever it can be. */

import { type DataType as ArrowType, DateUnit, IntervalUnit, Precision, Type } from "@uwdata/flechette";
import { isBitSet } from "../../../runtime/batches/bitmaps.js";
import {
  type BytesReader,
  copyBetween,
  longAt,
  readLongs,
  readWideIntegers,
  textBetween,
  unsignedLong,
} from "../../../runtime/batches/bytes.js";
import { packedTexts } from "../../../runtime/batches/packed-text.js";
import { type Allocate, type NumberArray, type Values, valuesBy } from "../../../runtime/batches/values.js";
import { fail } from "../../../runtime/errors.js";
import { divideRounding, toLong } from "../../../runtime/numbers/long.js";
import { checkedDays, MILLIS_PER_DAY } from "../../../runtime/time/calendar.js";
import { bytesIn, dataViewOf, holdsFloats, holdsInts } from "../../../runtime/typed-arrays.js";
import * as types from "../../../runtime/types.js";
import type { Long, Value } from "../../../runtime/values.js";
import {
  checkPrecision,
  clockText,
  halfFloat,
  storedDecimal,
  toMicros,
  uuidBetween,
} from "../storage/stored-values.js";
import { type ArrowArray, INTERVAL_BYTES } from "./arrays.js";

export interface ArrowScalar {
  readonly type: types.DataType;
  readonly valuesOf: (array: ArrowArray, allocate: Allocate) => Values;
}

/** The types of integers, in order of width. An integer without a sign takes the next wider type. */
const INTEGERS = [types.TINYINT, types.SMALLINT, types.INT, types.BIGINT, types.decimalType(20, 0)];
const DOUBLES = new Float64Array();
const GREATEST_OFFSET = 2 ** 31 - 1;
const VIEW_BYTES = 16;
const LONGEST_INLINE_VIEW = 12;

export function isPresent({ nullCount, validity }: ArrowArray, index: number): boolean {
  return nullCount === 0 || !validity || isBitSet(validity, index);
}

/** The buffer of values, which must have so many bits for each. */
function bufferOf({ values = new Uint8Array(), length }: ArrowArray, bits: number): ArrayBufferView {
  if (8 * values.byteLength < bits * length) throw new Error("a column has too few values");
  return values;
}

/** Numbers of so many bits, in the typed array that the library has put them in. */
export function numbersOf(array: ArrowArray, bits: number, allocate: Allocate): NumberArray {
  const buffer = bufferOf(array, bits);
  if (holdsFloats(buffer)) return buffer.subarray(0, array.length);
  if (bits === 64) return readLongs(dataViewOf(buffer), allocate(DOUBLES, array.length));
  const integers = (buffer as Int32Array).subarray(0, array.length);
  if (bits < 32) return new Int32Array(integers);
  return holdsInts(integers) ? integers : new Float64Array(integers);
}

/** The offsets of strings or lists, once they are seen to rise, and to stay within a buffer or a child of this length. */
export function offsetsOf({ type, length, offsets }: ArrowArray, limit: number): Int32Array {
  const stride = "stride" in type ? type.stride : undefined;
  let narrow = offsets?.subarray(0, length + 1) ?? new Int32Array();
  const last = stride === undefined ? narrow[length] : length * stride;
  if (last > GREATEST_OFFSET && last <= limit)
    fail("UNSUPPORTED", "It has a batch with more than 2 GiB in one column. Write it in smaller batches.");
  if (stride !== undefined) narrow = new Int32Array(length + 1).map((_, i) => i * stride);
  if (!holdsInts(narrow)) narrow = Int32Array.from(narrow, (offset) => (offset > limit ? -1 : Number(offset)));
  let isSound = narrow[0] >= 0 && narrow[length] <= limit;
  for (let i = 0; i < length; i++) isSound &&= narrow[i] <= narrow[i + 1];
  if (!isSound) throw new Error("a string or a list reaches beyond its buffer");
  return narrow;
}

function numeric(type: types.DataType, bits: number, convert?: (stored: Long) => Value): ArrowScalar {
  const valuesOf = (array: ArrowArray, allocate: Allocate): Values => {
    const numbers = numbersOf(array, bits, allocate);
    return convert ? valuesBy(type, array.length, (i) => (isPresent(array, i) ? convert(numbers[i]) : 0)) : numbers;
  };
  return { type, valuesOf };
}

/** The units are seconds, milliseconds, microseconds and nanoseconds, numbered from 0. */
function inMicros(type: types.DataType, unit: number): ArrowScalar {
  const digits = 3 * unit;
  return numeric(type, 64, digits === 6 ? undefined : toMicros(digits));
}

/** A little-endian integer of so many 64-bit words. */
function wideIntegerAt(view: DataView, at: number, words: number): Long {
  const low = longAt(view, at);
  const signExtension = low < 0 ? -1 : 0;
  let isNarrow = true;
  for (let word = 1; word < words; word++) isNarrow &&= longAt(view, at + 8 * word) === signExtension;
  if (isNarrow) return low;
  const high = BigInt(wideIntegerAt(view, at + 8, words - 1));
  return toLong((high << 64n) | view.getBigUint64(at, true));
}

function decimal(type: types.DecimalType, bits: number): ArrowScalar {
  const valuesOf = (array: ArrowArray, allocate: Allocate): Values => {
    const view = dataViewOf(bufferOf(array, bits));
    const numbers = bits === 128 ? readWideIntegers(view, allocate(DOUBLES, array.length)) : undefined;
    if (numbers) return numbers;
    const read = (at: number): Long => (bits === 32 ? view.getInt32(at, true) : wideIntegerAt(view, at, bits / 64));
    return checkPrecision(
      type,
      valuesBy(type, array.length, (i) => (isPresent(array, i) ? read((i * bits) / 8) : 0)),
    );
  };
  return { type, valuesOf };
}

function packed(type: types.DataType, read: BytesReader): ArrowScalar {
  const valuesOf = (array: ArrowArray): Values => {
    const bytes = bytesIn(bufferOf(array, 0));
    const offsets = offsetsOf(array, bytes.length);
    return read === textBetween ? packedTexts(bytes, offsets) : (i) => read(bytes, offsets[i], offsets[i + 1]);
  };
  return { type, valuesOf };
}

/**
 * A view starts with the length of its value. A short value follows in full. For a long one, the view has its first
 * bytes, the number of the buffer that holds it, and its offset there.
 */
function viewed(type: types.DataType, read: BytesReader): ArrowScalar {
  const valuesOf = (array: ArrowArray): Values => {
    const { data = [] } = array;
    const views = bytesIn(bufferOf(array, 8 * VIEW_BYTES));
    const words = dataViewOf(views);
    const readAt = <T>(i: number, use: BytesReader<T>): T => {
      const at = i * VIEW_BYTES;
      const length = words.getUint32(at, true);
      if (length <= LONGEST_INLINE_VIEW) return use(views, at + 4, at + 4 + length);
      const start = words.getUint32(at + 12, true);
      return use(data[words.getUint32(at + 8, true)], start, start + length);
    };
    const overreaches: BytesReader<boolean> = (bytes, _, end) => !(end <= bytes?.length);
    for (let i = 0; i < array.length; i++)
      if (isPresent(array, i) && readAt(i, overreaches)) throw new Error("a string reaches beyond its buffer");
    return (i) => readAt(i, read);
  };
  return { type, valuesOf };
}

function booleansOf(array: ArrowArray): Values {
  const bits = bytesIn(bufferOf(array, 1));
  return (i) => isBitSet(bits, i);
}

function intervalsOf(array: ArrowArray): Values {
  const view = dataViewOf(bufferOf(array, 8 * INTERVAL_BYTES));
  const micros = toMicros(9);
  const intervalAt = (at: number): Value => [
    view.getInt32(at, true),
    view.getInt32(at + 4, true),
    micros(longAt(view, at + 8)),
  ];
  return (i) => intervalAt(i * INTERVAL_BYTES);
}

/** `extension` is the name that a field may give to what its type stores. */
export function scalarOf(type: ArrowType, extension?: string): ArrowScalar | undefined {
  switch (type.typeId) {
    case Type.Bool:
      return { type: types.BOOLEAN, valuesOf: booleansOf };
    case Type.Int: {
      const { bitWidth, signed } = type;
      const rank = Math.log2(bitWidth / 8);
      const ours = INTEGERS[signed ? rank : rank + 1];
      return numeric(ours, bitWidth, bitWidth === 64 && !signed ? unsignedLong : undefined);
    }
    case Type.Float:
      if (type.precision === Precision.HALF) return numeric(types.FLOAT, 16, (bits) => halfFloat(bits as number));
      return type.precision === Precision.DOUBLE ? numeric(types.DOUBLE, 64) : numeric(types.FLOAT, 32);
    case Type.Decimal:
      return decimal(storedDecimal(type.precision, type.scale), type.bitWidth);
    case Type.Utf8:
    case Type.LargeUtf8:
      return packed(types.STRING, textBetween);
    case Type.Utf8View:
      return viewed(types.STRING, textBetween);
    case Type.Binary:
    case Type.LargeBinary:
      return packed(types.BINARY, copyBetween);
    case Type.FixedSizeBinary:
      return extension === "arrow.uuid" ? packed(types.STRING, uuidBetween) : packed(types.BINARY, copyBetween);
    case Type.BinaryView:
      return viewed(types.BINARY, copyBetween);
    case Type.Date:
      if (type.unit === DateUnit.DAY) return numeric(types.DATE, 32);
      return numeric(types.DATE, 64, (millis) => {
        const days = divideRounding(millis, MILLIS_PER_DAY, "floor");
        return checkedDays(Number(days));
      });
    case Type.Timestamp:
      return inMicros(type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ, type.unit);
    case Type.Duration:
      return inMicros(types.DAY_TO_SECOND, type.unit);
    case Type.Time: {
      const micros = toMicros(3 * type.unit);
      return numeric(types.STRING, type.bitWidth, (count) => clockText(micros(count)));
    }
    case Type.Interval:
      if (type.unit === IntervalUnit.MONTH_DAY_NANO) return { type: types.CALENDAR_INTERVAL, valuesOf: intervalsOf };
      return type.unit === IntervalUnit.YEAR_MONTH ? numeric(types.YEAR_TO_MONTH, 32) : undefined;
    default:
      return undefined;
  }
}

/** The type that Spark gives to each kind of Parquet column, and its values in the form that kernels use. */
import type { ParquetType, SchemaElement } from "hyparquet";
import { type BytesReader, copyBetween, longAt, textBetween, unsignedLong } from "../../../../runtime/batches/bytes.js";
import { fail } from "../../../../runtime/errors.js";
import { fitsBits } from "../../../../runtime/numbers/integers.js";
import { toLong } from "../../../../runtime/numbers/long.js";
import { MICROS_PER_DAY } from "../../../../runtime/time/calendar.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";
import * as types from "../../../../runtime/types.js";
import type { Long, Value } from "../../../../runtime/values.js";
import { clockText, halfFloat, storedDecimal, toMicros, uuidBetween } from "../../storage/stored-values.js";
import { rebaseDay, rebaseMicros } from "./legacy-calendar.js";

/** What the bits of a column mean. */
interface Meaning {
  readonly type: types.DataType;
  /** For integers that are not the values as they are. */
  readonly convert?: (stored: Long) => Value;
  /** For values that are stored as bytes. */
  readonly read?: BytesReader;
  /** False if the order in which writers keep statistics is not Spark's order of the values. */
  readonly isOrdered?: boolean;
  /** Whether hyparquet gives the bounds of a decimal as doubles, and not as they are stored. */
  readonly isScaled?: boolean;
}

export interface ParquetLeaf extends Meaning {
  readonly storage: ParquetType;
  /** The number of bytes in a value, where they are of a fixed length. */
  readonly width: number;
  readonly annotation: string | undefined;
}

/** Which columns are in the legacy calendar of Spark 2. */
export interface Calendars {
  readonly datetimes: boolean;
  readonly int96: boolean;
  /** The zone in which their timestamps were written. */
  readonly timeZone: string;
}

const JULIAN_DAY_OF_1970 = 2_440_588;
const INT96_BYTES = 12;
/** Within so many days of 1970, a timestamp's microseconds are a safe integer, as long as its nanoseconds are. */
const SAFE_DAYS = 100_000;
const PLAIN_TYPES = { BOOLEAN: types.BOOLEAN, FLOAT: types.FLOAT, DOUBLE: types.DOUBLE };
const UNIT_DIGITS: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
/** The length of a value, for the annotations that fix it. */
const WIDTHS: Record<string, number> = { UUID: 16, FLOAT16: 2, INTERVAL: 12 };

function int96Reader({ int96: isJulian, timeZone }: Calendars): BytesReader {
  let view: DataView = new DataView(new ArrayBuffer(0));
  // It has the nanoseconds of the day, then the Julian day.
  return (bytes, start) => {
    if (view.buffer !== bytes.buffer) view = new DataView(bytes.buffer);
    const at = bytes.byteOffset + start;
    const nanos = longAt(view, at);
    const days = view.getInt32(at + 8, true) - JULIAN_DAY_OF_1970;
    let micros: Long = days * MICROS_PER_DAY + Math.trunc(Number(nanos) / 1000);
    // Spark lets the sum wrap around, in writing as in reading.
    if (Math.abs(days) > SAFE_DAYS || typeof nanos === "bigint") {
      const sum = BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(nanos) / 1000n;
      micros = toLong(BigInt.asIntN(64, sum));
    }
    return isJulian ? rebaseMicros(micros, timeZone) : micros;
  };
}

/** Big-endian bytes in two's complement. */
function readUnscaled(bytes: Uint8Array, start: number, end: number): Long {
  let value = start < end ? (bytes[start] << 24) >> 24 : 0;
  for (let at = start + 1; at < end; at++) value = 256 * value + bytes[at];
  if (Math.abs(value) < 2 ** 52) return value;
  const bits = bytes.subarray(start, end).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return toLong(BigInt.asIntN(8 * (end - start), bits));
}

/** Months, days and milliseconds, each in 32 bits with no sign. */
function readInterval(bytes: Uint8Array, start: number, end: number): Value {
  const view = dataViewOf(bytes.subarray(start, end));
  const [months, days, millis] = [0, 4, 8].map((at) => view.getUint32(at, true));
  if (fitsBits(months, 32) && fitsBits(days, 32)) return [months, days, 1000 * millis];
  fail("DATETIME_OVERFLOW", `An interval of ${months} months and ${days} days is out of range.`);
}

/** The annotation, under its older name where it has one: writers give either kind, or both. */
function annotationOf({ logical_type: logical, converted_type: converted }: SchemaElement): string | undefined {
  if (logical?.type === "INTEGER") return `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}`;
  if (logical?.type === "TIME" || logical?.type === "TIMESTAMP") return `${logical.type}_${logical.unit}`;
  // INTERVAL has only the older kind, beside which Java's writer puts NULL.
  if (logical?.type === "NULL") return converted ?? "NULL";
  return logical?.type ?? converted;
}

function unknownAnnotation(element: SchemaElement): never {
  const stored = `${element.type} with the annotation ${annotationOf(element)}`;
  fail("UNSUPPORTED", `The column ${types.quoteName(element.name)} is ${stored}, for which we have no type.`);
}

function decimalOf(element: SchemaElement): types.DataType {
  const { precision = 0, scale = 0 } = element.logical_type?.type === "DECIMAL" ? element.logical_type : element;
  const agrees = !element.precision || (element.precision === precision && (element.scale ?? scale) === scale);
  if (!agrees || precision < 1) throw new Error("a decimal has no one type");
  return storedDecimal(precision, scale);
}

function meaningOfBytes(element: SchemaElement): Meaning {
  switch (annotationOf(element)) {
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return { type: types.STRING, read: textBetween };
    case "DECIMAL":
      // Some writers have compared these bytes as if they had no sign.
      return { type: decimalOf(element), read: readUnscaled, isOrdered: false };
    case "UUID":
      return { type: types.STRING, read: uuidBetween };
    case "FLOAT16":
      return { type: types.FLOAT, read: (bytes, at) => halfFloat(bytes[at] | (bytes[at + 1] << 8)) };
    case "INTERVAL":
      return { type: types.CALENDAR_INTERVAL, read: readInterval, isOrdered: false };
    case "BSON":
    case "GEOMETRY":
    case "GEOGRAPHY":
    case "NULL":
    case undefined:
      // A copy, so that a value does not keep its whole page alive.
      return { type: types.BINARY, read: copyBetween, isOrdered: false };
    default:
      return unknownAnnotation(element);
  }
}

function meaningOfIntegers(element: SchemaElement, { datetimes: isJulian, timeZone }: Calendars): Meaning {
  const logical = element.logical_type;
  const annotation = annotationOf(element);
  const unit = annotation?.split("_")[1] ?? "";
  const micros = toMicros(UNIT_DIGITS[unit] ?? 6);
  switch (annotation) {
    case "INT_8":
      return { type: types.TINYINT };
    case "INT_16":
    case "UINT_8":
      return { type: types.SMALLINT };
    case "UINT_32":
      return { type: types.BIGINT, convert: (bits) => Number(bits) >>> 0 };
    case "UINT_64":
      return { type: types.decimalType(20, 0), convert: unsignedLong };
    case "DECIMAL":
      return { type: decimalOf(element), isScaled: element.converted_type === "DECIMAL" };
    case "DATE":
      return { type: types.DATE, convert: isJulian ? (day) => rebaseDay(Number(day)) : undefined };
    case "TIMESTAMP_MILLIS":
    case "TIMESTAMP_MICROS":
    case "TIMESTAMP_NANOS": {
      const convert = annotation === "TIMESTAMP_MICROS" ? undefined : micros;
      if (logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC) return { type: types.TIMESTAMP_NTZ, convert };
      if (!isJulian) return { type: types.TIMESTAMP, convert };
      return { type: types.TIMESTAMP, convert: (count) => rebaseMicros(micros(count), timeZone), isOrdered: false };
    }
    case "TIME_MILLIS":
    case "TIME_MICROS":
    case "TIME_NANOS":
      return { type: types.STRING, convert: (count) => clockText(micros(count)), isOrdered: false };
    case "UINT_16":
    case "INT_32":
    case "INT_64":
    case "NULL":
    case undefined:
      return { type: element.type === "INT32" ? types.INT : types.BIGINT };
    default:
      return unknownAnnotation(element);
  }
}

function meaningOf(element: SchemaElement, calendars: Calendars): Meaning {
  switch (element.type) {
    case "BOOLEAN":
    case "FLOAT":
    case "DOUBLE":
      return { type: PLAIN_TYPES[element.type] };
    case "INT32":
    case "INT64":
      return meaningOfIntegers(element, calendars);
    case "INT96":
      return { type: types.TIMESTAMP, read: int96Reader(calendars), isOrdered: false };
    default:
      return meaningOfBytes(element);
  }
}

export function leafOf(element: SchemaElement, calendars: Calendars): ParquetLeaf {
  const { type: storage = "BYTE_ARRAY", type_length = 0 } = element;
  const width = storage === "INT96" ? INT96_BYTES : type_length;
  const annotation = annotationOf(element);
  const expectedWidth = WIDTHS[annotation ?? ""] ?? width;
  if (width < 0 || width !== expectedWidth) throw new Error("a column has values of the wrong length");
  return { isOrdered: true, ...meaningOf(element, calendars), storage, width, annotation };
}

/** The type that Spark gives to each kind of Parquet column, and its values in the form that kernels use. */
import type { SchemaElement } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { toLong } from "../../../../runtime/numbers/long.js";
import { bytesToText } from "../../../../runtime/text/utf8.js";
import { dayOf, daysFromCivil, MICROS_PER_DAY, microsAt, timeOfDay } from "../../../../runtime/time/calendar.js";
import * as types from "../../../../runtime/types.js";
import type { Long, Value } from "../../../../runtime/values.js";
import { clockText, storedDecimal, toMicros } from "../columnar.js";

export interface Leaf {
  readonly type: types.DataType;
  /** Takes what hyparquet decodes: a boolean, a number, a bigint or bytes. There is none where that is the value. */
  readonly convert?: (stored: never) => Value;
}

/** Which columns count days as Spark 2 did, in the Julian calendar before October 1582. */
export interface Calendars {
  readonly datetimes: boolean;
  readonly int96: boolean;
}

const JULIAN_DAY_OF_1970 = 2_440_588;
const FIRST_GREGORIAN_DAY = -141_427;
const UNIT_DIGITS: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** The day that has the same name in our calendar as this one has in the Julian. */
function rebaseDay(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  // Counted from 1 March of the year 0, so that a leap day ends its year.
  const count = day + 719_470;
  const year = Math.floor((4 * count + 3) / 1461);
  return daysFromCivil(year, 3, 1) + count - Math.floor((1461 * year) / 4);
}

function timestampLeaf<Stored>(type: types.DataType, read: (stored: Stored) => Long, isJulian: boolean): Leaf {
  const rebase = (micros: Long): Long => microsAt(rebaseDay(dayOf(micros)), timeOfDay(micros));
  return { type, convert: isJulian ? (stored) => rebase(read(stored)) : read };
}

/** Nanoseconds of the day, then the Julian day. Spark lets the sum wrap around, in writing as in reading. */
function readInt96(bytes: Uint8Array): Long {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const days = BigInt(view.getInt32(8, true) - JULIAN_DAY_OF_1970);
  return toLong(BigInt.asIntN(64, days * BigInt(MICROS_PER_DAY) + view.getBigInt64(0, true) / 1000n));
}

/** An integer of 32 or 64 bits, or big-endian bytes in two's complement. */
function readUnscaled(stored: Long | Uint8Array): Long {
  if (typeof stored !== "object") return typeof stored === "bigint" ? toLong(stored) : stored;
  const bits = stored.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return toLong(BigInt.asIntN(8 * stored.length, bits));
}

/** What the column's bits mean, under the older names where they have one: writers give either kind, or both. */
function annotationOf({ logical_type: logical, converted_type: converted }: SchemaElement): string | undefined {
  if (logical?.type === "INTEGER") return `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}`;
  if (logical?.type === "TIME" || logical?.type === "TIMESTAMP") return `${logical.type}_${logical.unit}`;
  return logical?.type ?? converted;
}

function plainLeaf({ type }: SchemaElement, calendars: Calendars): Leaf {
  switch (type) {
    case "BOOLEAN":
      return { type: types.BOOLEAN };
    case "FLOAT":
      return { type: types.FLOAT };
    case "DOUBLE":
      return { type: types.DOUBLE };
    case "INT32":
      return { type: types.INT };
    case "INT64":
      return { type: types.BIGINT, convert: toLong };
    case "INT96":
      return timestampLeaf(types.TIMESTAMP, readInt96, calendars.int96);
    default:
      // A copy, so that a value does not keep its whole page alive.
      return { type: types.BINARY, convert: (bytes: Uint8Array) => new Uint8Array(bytes) };
  }
}

export function leafOf(element: SchemaElement, calendars: Calendars): Leaf {
  const logical = element.logical_type;
  const annotation = annotationOf(element);
  const micros = toMicros(UNIT_DIGITS[annotation?.split("_")[1] ?? ""] ?? 6);
  switch (annotation) {
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return { type: types.STRING, convert: bytesToText };
    case "INT_8":
      return { type: types.TINYINT };
    case "INT_16":
    case "UINT_8":
      return { type: types.SMALLINT };
    case "UINT_32":
      return { type: types.BIGINT, convert: (bits: number) => bits >>> 0 };
    case "UINT_64":
      return { type: types.decimalType(20, 0), convert: (bits: bigint) => toLong(BigInt.asUintN(64, bits)) };
    case "DECIMAL": {
      const { precision = 0, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      return { type: storedDecimal(precision, scale), convert: readUnscaled };
    }
    case "DATE":
      return { type: types.DATE, convert: calendars.datetimes ? rebaseDay : undefined };
    case "TIMESTAMP_MILLIS":
    case "TIMESTAMP_MICROS":
    case "TIMESTAMP_NANOS":
      return logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC
        ? timestampLeaf(types.TIMESTAMP_NTZ, micros, false)
        : timestampLeaf(types.TIMESTAMP, micros, calendars.datetimes);
    case "TIME_MILLIS":
    case "TIME_MICROS":
    case "TIME_NANOS":
      return { type: types.STRING, convert: (count: Long) => clockText(micros(count)) };
    case "UUID":
      return { type: types.STRING, convert: DEFAULT_PARSERS.uuidFromBytes };
    case "FLOAT16":
      return { type: types.FLOAT, convert: (bytes: Uint8Array) => parseFloat16(bytes) ?? null };
    default:
      return plainLeaf(element, calendars);
  }
}

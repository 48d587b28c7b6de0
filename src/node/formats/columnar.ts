/** What Parquet and Arrow share: files that know their own types, and give their values a column at a time. */

import { FiresteelError, fail } from "../../../runtime/errors.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { formatClock, formatFraction } from "../../../runtime/time/iso.js";
import { type DecimalType, decimalType, MAX_PRECISION, type StructType } from "../../../runtime/types.js";
import { fieldKeys, type Long, makeStruct, type StructValue, type Value } from "../../../runtime/values.js";
import { BadRecord } from "../../plan/driver.js";
import { isSystemError } from "../failures.js";
import type { InputFile } from "../input-file.js";
import { type Conversion, conversion, inColumn, positionOf } from "./conform.js";
import type { Batch, Reading } from "./format.js";

const BATCH_ROWS = 2048;

/** Some rows of a file. */
export interface Columns {
  readonly schema: StructType;
  readonly count: number;
  /** A function that gives the values of a column, for the rows in order. */
  open(column: number): (row: number) => Value;
}

/** The rows with the wanted columns, in the wanted types. No other column is opened. */
export function* batchesOf({ schema, count, open }: Columns, wanted: StructType, reading: Reading): Generator<Batch> {
  const keys = fieldKeys(wanted);
  const positions = keys.map((key) => positionOf(key, fieldKeys(schema), reading));
  const readers = positions.map((at) => (at < 0 ? () => null : open(at)));
  const conversions = wanted.fields.map((field, i): Conversion => {
    try {
      return conversion(schema.fields[positions[i]]?.type ?? field.type, field, reading);
    } catch (error) {
      throw inColumn(error, field);
    }
  });
  const values: Value[] = keys.map(() => null);
  const rowAt = (row: number): StructValue | BadRecord => {
    let fault: BadRecord | undefined;
    for (let i = 0; i < readers.length; i++) {
      const value = readers[i](row);
      try {
        values[i] = conversions[i](value);
      } catch (error) {
        fault ??= new BadRecord(inColumn(error, wanted.fields[i]));
      }
    }
    return fault ?? makeStruct(keys, values);
  };
  for (let start = 0; start < count; start += BATCH_ROWS) {
    const rows = Array.from({ length: Math.min(BATCH_ROWS, count - start) }, (_, i) => rowAt(start + i));
    yield { rows, extent: rows.length };
  }
}

/** What a decoder threw, as a failure that names the file. Decoders meet damage with errors of any kind. */
export function undecodable(error: unknown, { name }: InputFile, format: string): unknown {
  if (isSystemError(error)) return error;
  if (error instanceof FiresteelError) return new FiresteelError(error.code, `${name}: ${error.reason}`);
  const detail = error instanceof Error && error.name === "Error" ? `: ${error.message}` : "";
  const reason = `${name} is damaged, cut short or not ${format}${detail}.`;
  return new FiresteelError("INVALID_INPUT", reason, undefined, { cause: error });
}

export function refuseGzip({ gzip }: InputFile): void {
  if (gzip) fail("UNSUPPORTED", "This format cannot be read through gzip. Unpack the file first.");
}

export function storedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION && scale >= 0 && scale <= precision) return decimalType(precision, scale);
  fail("UNSUPPORTED", `It has a column of DECIMAL(${precision},${scale}), which is beyond Spark's decimals.`);
}

/** From a count of seconds × 10 ^ -`digits` to microseconds. Nanoseconds are rounded down. */
export function toMicros(digits: number): (count: Long) => Long {
  if (digits > 6) return (count) => toLong((BigInt(count) - (count < 0 ? 999n : 0n)) / 1000n);
  const unit = 10n ** BigInt(6 - digits);
  return (count) => toLong(BigInt(count) * unit);
}

/** We have no TIME type, so a time of day is text. */
export function clockText(micros: Long): string {
  return formatClock(Number(micros)) + formatFraction(Number(micros));
}

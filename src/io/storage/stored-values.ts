/** How the types and the values that Parquet and Arrow both store become Spark's. */
import type { Values } from "../../../runtime/batches/values.js";
import { FiresteelError, fail, isError } from "../../../runtime/errors.js";
import { fitsBits } from "../../../runtime/numbers/integers.js";
import { divideRounding, multiply } from "../../../runtime/numbers/long.js";
import { formatUuid } from "../../../runtime/text/base-n.js";
import { MICROS_PER_DAY } from "../../../runtime/time/calendar.js";
import { formatClock, formatFraction } from "../../../runtime/time/iso.js";
import { type DataType, type DecimalType, decimalType, MAX_PRECISION } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";

/** A decimal of so many digits is always a safe integer. */
const SAFE_DIGITS = 15;

export function storedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION && scale >= 0 && scale <= precision) return decimalType(precision, scale);
  fail("UNSUPPORTED", `It has a column of DECIMAL(${precision},${scale}), which is beyond Spark's decimals.`);
}

/** Generated code expects no bigint in a short decimal. */
export function checkPrecision(type: DataType, values: Values): Values {
  const isShort = type.kind === "decimal" && type.precision <= SAFE_DIGITS;
  if (isShort && Array.isArray(values)) throw new Error("a decimal has more digits than its type");
  return values;
}

/** From a count of seconds × 10 ^ -`digits` to microseconds. Nanoseconds are rounded down. */
export function toMicros(digits: number): (count: Long) => Long {
  if (digits > 6) return (count) => divideRounding(count, 1000, "floor");
  const unit = 10 ** (6 - digits);
  return (count) => {
    const micros = multiply(count, unit);
    if (fitsBits(micros, 64)) return micros;
    const unitName = digits ? "milliseconds" : "seconds";
    fail("DATETIME_OVERFLOW", `It has a time of ${count} ${unitName}, which is out of range.`);
  };
}

/** A stored time of day is read as text, unless the caller's schema says TIME. */
export function clockText(micros: Long): string {
  if (micros < 0 || micros > MICROS_PER_DAY)
    fail("DATETIME_OVERFLOW", `A time of day of ${micros} microseconds is out of range.`);
  return formatClock(Number(micros)) + formatFraction(Number(micros));
}

/** Spark has no UUID type, so a UUID is text. */
export function uuidBetween(bytes: Uint8Array, start: number, end: number): string {
  return formatUuid(bytes.subarray(start, end));
}

/** The number that a float of 16 bits stands for. */
export function halfFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  const magnitude = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return sign * magnitude;
}

/** What a decoder threw, as a failure that names the input. Decoders meet damage with errors of any kind. */
export function undecodable(error: unknown, name: string, format: string): FiresteelError {
  if (error instanceof FiresteelError) return new FiresteelError(error.code, `${name}: ${error.reason}`);
  const detail = isError(error) && error.name === "Error" ? `: ${error.message}` : "";
  const reason = `${name} is damaged, cut short or not ${format}${detail}.`;
  return new FiresteelError("INVALID_INPUT", reason, undefined, { cause: error });
}

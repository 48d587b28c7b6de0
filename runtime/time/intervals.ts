/** Intervals, which count months or microseconds: their SQL text and their casts. */
import { fail, quoted } from "../errors.js";
import { castOverflow, trimForCast } from "../numbers/casts.js";
import { formatDecimal, rescale } from "../numbers/decimals.js";
import { fitsBits } from "../numbers/integers.js";
import {
  add,
  divideRounding,
  magnitude,
  multiply,
  negate,
  quotient,
  remainder,
  subtract,
  toLong,
} from "../numbers/long.js";
import { formatType, INTERVAL_UNITS, type IntervalType, type IntervalUnit } from "../types.js";
import type { Long } from "../values.js";
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from "./calendar.js";
import { formatFraction, fractionToMicros } from "./iso.js";

/** In months or in microseconds. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, number>> = {
  YEAR: 12,
  MONTH: 1,
  DAY: MICROS_PER_DAY,
  HOUR: MICROS_PER_HOUR,
  MINUTE: MICROS_PER_MINUTE,
  SECOND: MICROS_PER_SECOND,
};

/** What stands before each unit's number, unless it is the first. */
const SEPARATORS = { YEAR: "", MONTH: "-", DAY: "", HOUR: " ", MINUTE: ":", SECOND: ":" };

export function unitsOf({ start, end }: IntervalType): IntervalUnit[] {
  return INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(start), INTERVAL_UNITS.indexOf(end) + 1);
}

export function fitsInterval(value: Long, { kind }: IntervalType): boolean {
  return fitsBits(value, kind === "year_month_interval" ? 32 : 64);
}

/** As a literal: `INTERVAL '1 02:03' DAY TO MINUTE`. */
export function intervalToString(value: Long, type: IntervalType): string {
  let text = value < 0 ? "-" : "";
  let rest = magnitude(value);
  for (const unit of unitsOf(type)) {
    const width = INTERVAL_UNITS.indexOf(unit) > 2 ? 2 : 1;
    const digits = String(quotient(rest, UNIT_SIZES[unit])).padStart(width, "0");
    text += unit === type.start ? digits : SEPARATORS[unit] + digits;
    rest = remainder(rest, UNIT_SIZES[unit]);
  }
  if (type.end === "SECOND") text += formatFraction(Number(rest));
  return formatType(type).replace(" ", ` '${text}' `);
}

/** Reads a whole literal of just this type, or what stands between its quotes. */
export function stringToInterval(text: string, type: IntervalType): Long {
  const invalid = (): never => fail("INVALID_INTERVAL_FORMAT", `${quoted(text)} is not a valid ${formatType(type)}.`);
  const trimmed = trimForCast(text);
  const literal = /^INTERVAL\s+([+-]?)'([^']*)'(\s.*)$/is.exec(trimmed);
  const qualifier = literal?.[3].toUpperCase().replace(/\s+/g, " ");
  if (literal && `INTERVAL${qualifier}` !== formatType(type)) invalid();
  const match = /^([+-]?)(\d+)(?:([- :])(\d\d?))?(?:(:)(\d\d?))?(?:(:)(\d\d?))?(?:\.(\d{1,9}))?$/.exec(
    literal?.[2] ?? trimmed,
  );
  const units = unitsOf(type);
  if (!match || match[2].length > 13) return invalid();
  const hasExtraUnit = match[2 * units.length + 1] === ":" || (units.length === 1 && match[3]);
  const hasStrayFraction = match[9] && type.end !== "SECOND";
  if (hasExtraUnit || hasStrayFraction) invalid();
  let size = add(multiply(Number(match[2]), UNIT_SIZES[type.start]), fractionToMicros(match[9] ?? ""));
  for (let i = 1; i < units.length; i++) {
    const part = Number(match[2 * i + 2]) * UNIT_SIZES[units[i]];
    if (match[2 * i + 1] !== SEPARATORS[units[i]] || part >= UNIT_SIZES[units[i - 1]]) invalid();
    size = add(size, part);
  }
  const isNegative = (match[1] === "-") !== (literal?.[1] === "-");
  const value = isNegative ? negate(size) : size;
  return fitsInterval(value, type) ? value : invalid();
}

/** The number counts the type's last unit. */
export function numberToInterval(unscaled: Long, scale: number, type: IntervalType): Long {
  const value = rescale(multiply(unscaled, UNIT_SIZES[type.end]), scale, 0);
  if (fitsInterval(value, type)) return value;
  castOverflow(scale ? Number(formatDecimal(unscaled, scale)) : unscaled, type);
}

export function truncateInterval(value: Long, unit: number): Long {
  return subtract(value, remainder(value, unit));
}

/** Arithmetic on intervals fails on overflow in legacy mode too. */
export function checkedInterval(value: Long, type: IntervalType): Long {
  if (fitsInterval(value, type)) return value;
  fail("INTERVAL_ARITHMETIC_OVERFLOW", `The result does not fit in ${formatType(type)}.`);
}

function roundedInterval(value: number, type: IntervalType): Long {
  if (!Number.isFinite(value)) fail("INTERVAL_ARITHMETIC_OVERFLOW", `An interval cannot be ${value}.`);
  const rounded = Math.sign(value) * Math.round(Math.abs(value));
  return checkedInterval(toLong(BigInt(rounded)), type);
}

/** `scale` is that of an exact factor, and undefined for a floating one. Halves round away from zero. */
export function multiplyInterval(value: Long, factor: Long, scale: number | undefined, type: IntervalType): Long {
  if (scale === undefined) return roundedInterval(Number(value) * Number(factor), type);
  return checkedInterval(rescale(multiply(value, factor), scale, 0), type);
}

export function checkDivisor(divisor: Long): void {
  if (divisor === 0)
    fail("INTERVAL_DIVIDED_BY_ZERO", "An interval is divided by zero. Use try_divide to get NULL instead.");
}

export function divideInterval(value: Long, divisor: Long, scale: number | undefined, type: IntervalType): Long {
  checkDivisor(divisor);
  if (scale === undefined) return roundedInterval(Number(value) / Number(divisor), type);
  return checkedInterval(divideRounding(rescale(value, 0, scale), divisor, "half-up"), type);
}

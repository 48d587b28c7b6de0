/** Decimals, as unscaled integers: 12.50 of DECIMAL(5,2) is 1250. The scale is in the type, so kernels are told it. */

import { fail } from "../errors.js";
import { type DecimalType, decimalType, MAX_PRECISION } from "../types.js";
import type { Long } from "../values.js";
import { divisor, wrap } from "./integers.js";
import { divideRounding, magnitude, multiply, negate, powerOfTen, quotient, type Rounding, toLong } from "./long.js";
import { formatDecimals, formatInteger } from "./whole-digits.js";

export function rescale(unscaled: Long, from: number, to: number, rounding: Rounding = "half-up"): Long {
  if (to === from) return unscaled;
  if (to > from) return multiply(unscaled, powerOfTen(to - from));
  return divideRounding(unscaled, powerOfTen(from - to), rounding);
}

function fitsPrecision(unscaled: Long, precision: number): boolean {
  if (typeof unscaled === "number") return precision > 15 || Math.abs(unscaled) < (powerOfTen(precision) as number);
  return magnitude(unscaled) < powerOfTen(precision);
}

export function outOfRange(value: string, { precision, scale }: DecimalType): never {
  fail("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", `${value} does not fit in DECIMAL(${precision},${scale}).`);
}

/** A value of the given scale, rounded to the type. */
export function fitDecimal(unscaled: Long, scale: number, type: DecimalType): Long {
  const result = rescale(unscaled, scale, type.scale);
  return fitsPrecision(result, type.precision) ? result : outOfRange(formatDecimal(unscaled, scale), type);
}

/** The quotient in the type. `shift` is the divisor's scale less the dividend's. */
export function divideDecimals(a: Long, b: Long, shift: number, type: DecimalType): Long {
  const digits = type.scale + shift;
  const dividend = multiply(a, powerOfTen(Math.max(digits, 0)));
  const scaledDivisor = multiply(divisor(b), powerOfTen(Math.max(-digits, 0)));
  const result = divideRounding(dividend, scaledDivisor, "half-up");
  return fitDecimal(result, type.scale, type);
}

/** The low 64 bits of the whole quotient of two decimals of one scale, which must fit in a decimal itself. */
export function wideQuotient(a: Long, b: Long): Long {
  const whole = quotient(a, divisor(b));
  return wrap(fitDecimal(whole, 0, decimalType(MAX_PRECISION, 0)), 64);
}

/** The decimal with exactly `scale` decimals and no exponent. */
export function formatDecimal(unscaled: Long, scale: number): string {
  // An amount of money is the commonest decimal, and the engine divides by a constant much faster.
  if (scale === 2 && typeof unscaled === "number" && (unscaled & 0x7fffffff) === unscaled)
    return `${(unscaled / 100) | 0}${formatDecimals(unscaled % 100, 2)}`;
  if (typeof unscaled === "number" && scale <= 15) {
    if (scale === 0) return formatInteger(unscaled);
    const unit = powerOfTen(scale) as number;
    const size = Math.abs(unscaled);
    const whole = Math.floor(size / unit);
    const text = formatInteger(whole) + formatDecimals(size - whole * unit, scale);
    return unscaled < 0 ? `-${text}` : text;
  }
  if (scale === 0) return String(unscaled);
  const digits = String(magnitude(unscaled)).padStart(scale + 1, "0");
  const point = digits.length - scale;
  const sign = unscaled < 0 ? "-" : "";
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

export function decimalToDouble(unscaled: Long, scale: number): number {
  // One division of two exact doubles is correctly rounded.
  if (typeof unscaled === "number" && scale <= 22) return unscaled / Number(powerOfTen(scale));
  return Number(`${unscaled}e-${scale}`);
}

/** A number as it is written: `digits` × 10 ^ -`scale`. The digits have no leading zero, and are empty for zero. */
export interface Numeral {
  readonly negative: boolean;
  readonly digits: string;
  readonly scale: number;
}

export function parseNumeral(text: string): Numeral | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  return {
    negative: sign === "-",
    digits: (whole + fraction).replace(/^0+/, ""),
    scale: fraction.length - Number(exponent),
  };
}

/** The numeral rounded half up to the type, or undefined where it does not fit. A huge exponent costs nothing. */
export function numeralToDecimal({ negative, digits, scale }: Numeral, type: DecimalType): Long | undefined {
  const kept = digits.length - scale + type.scale;
  if (digits === "" || kept < 0) return 0;
  if (kept > type.precision) return undefined;
  const truncated = BigInt(digits.slice(0, kept).padEnd(kept, "0"));
  const size = toLong(digits[kept] >= "5" ? truncated + 1n : truncated);
  if (!fitsPrecision(size, type.precision)) return undefined;
  return negative ? negate(size) : size;
}

/** A sign, a zero, a point and the most digits that a decimal has. */
const LONGEST_SHORT_DECIMAL = MAX_PRECISION + 3;

/** A short way for the commonest text, such as "-12.5": undefined where the text needs `parseNumeral`. */
export function parseShortDecimal(text: string, type: DecimalType): Long | undefined {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length > LONGEST_SHORT_DECIMAL) return undefined;
  let unscaled = 0;
  let decimals = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) unscaled = unscaled * 10 + digit;
    else if (digit === -2 && decimals === 0 && i < text.length - 1) decimals = text.length - 1 - i;
    else return undefined;
  }
  if (decimals > type.scale) return undefined;
  let exact: Long = start === 1 ? 0 - unscaled : unscaled;
  if (unscaled > Number.MAX_SAFE_INTEGER) {
    const withoutPoint = decimals === 0 ? text : text.slice(0, -decimals - 1) + text.slice(-decimals);
    exact = BigInt(withoutPoint);
  }
  const result = rescale(exact, decimals, type.scale);
  return fitsPrecision(result, type.precision) ? result : undefined;
}

/** A short way to round a double to so many decimals, as an unscaled number. It is undefined near a tie, or if large. */
export function roundOffTie(value: number, decimals: number): number | undefined {
  if (decimals > 15) return undefined;
  const unit = powerOfTen(decimals) as number;
  const unscaled = Math.round(value * unit) + 0;
  // The product is within a thousandth of those of the double and of its shortest form, so the three round alike.
  if (Math.abs(unscaled) < 1e12) return Math.abs(value * unit - unscaled) < 0.49 ? unscaled : undefined;
  // Below 15 digits, a decimal that reads back as this double is the double's shortest form.
  return Math.abs(unscaled) < 1e15 && unscaled / unit === value ? unscaled : undefined;
}

/** A finite double's shortest decimal form, rounded half up to the type, or undefined where it does not fit. */
export function doubleToDecimal(value: number, type: DecimalType): Long | undefined {
  const unscaled = roundOffTie(value, type.scale);
  if (unscaled !== undefined) return fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
  const numeral = parseNumeral(String(value));
  return numeral && numeralToDecimal(numeral, type);
}

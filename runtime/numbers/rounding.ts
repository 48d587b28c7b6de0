/** Rounding to a number of decimals, which is negative for tens, hundreds and so on. */
import type { DecimalType } from "../types.js";
import type { Long } from "../values.js";
import { doubleToInteger } from "./casts.js";
import { decimalToDouble, fitDecimal, type Numeral, parseNumeral, rescale } from "./decimals.js";
import { type Bits, narrow, overflow } from "./integers.js";
import { magnitude, negate, powerOfTen, type Rounding, toLong } from "./long.js";

export const NEGATED_DIGITS = 34;

/** The result has no decimals where `decimals` is negative. */
function roundUnscaled(unscaled: Long, scale: number, decimals: number, rounding: Rounding): Long {
  return rescale(rescale(unscaled, scale, decimals, rounding), decimals, Math.max(decimals, 0));
}

export function roundInteger(value: Long, decimals: number, rounding: Rounding, bits: Bits, ansi: boolean): Long {
  return narrow(roundUnscaled(value, 0, decimals, rounding), bits, ansi, overflow);
}

export function roundDecimal(
  unscaled: Long,
  scale: number,
  decimals: number,
  rounding: Rounding,
  type: DecimalType,
): Long {
  return fitDecimal(roundUnscaled(unscaled, scale, decimals, rounding), type.scale, type);
}

/** Spark keeps only 34 significant digits when it negates a decimal. */
export function negateWideDecimal(unscaled: Long, type: DecimalType): Long {
  const digits = String(magnitude(unscaled)).length;
  const excess = Math.max(digits - NEGATED_DIGITS, 0);
  return fitDecimal(roundUnscaled(negate(unscaled), 0, -excess, "half-even"), type.scale, type);
}

function roundShortestForm(value: number, decimals: number, toEven: boolean): number {
  if (!Number.isFinite(value)) return value;
  const { negative, digits, scale } = parseNumeral(String(value)) as Numeral;
  if (decimals >= scale) return value + 0;
  const unscaled = toLong(negative ? -BigInt(digits) : BigInt(digits));
  const rounded = roundUnscaled(unscaled, scale, decimals, toEven ? "half-even" : "half-up");
  return decimalToDouble(rounded, Math.max(decimals, 0)) + 0;
}

/** Spark rounds a double as it prints: 1.005 is a tie, though the double is a little less. The result is never -0.0. */
export function roundDouble(value: number, decimals: number, toEven: boolean): number {
  const unit = decimals >= 0 && decimals <= 15 ? (powerOfTen(decimals) as number) : NaN;
  const size = Math.abs(value);
  const below = Math.floor(size * unit);
  if (!(below < 1e14)) return roundShortestForm(value, decimals, toEven);
  // Within 15 digits, the double nearest to the tie prints as the tie.
  const tie = (below + 0.5) / unit;
  let whole = below + Number(size > tie);
  if (size === tie) whole += toEven ? below % 2 : 1;
  return (Math.sign(value) * whole) / unit + 0;
}

/** The nearest whole number, and the even one at a tie. */
export function nearestWhole(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** The floor or the ceiling as a BIGINT. That of NaN is 0, even in ANSI mode. */
export function wholeBeside(value: number, side: "floor" | "ceil", ansi: boolean): Long {
  if (ansi && (value >= 2 ** 63 || value < -(2 ** 63))) overflow(value, 64);
  return doubleToInteger(Math[side](value), "bigint", false);
}

/** Casts to numbers and to BOOLEAN. Each fails as ANSI mode does, unless it takes an `ansi` flag. */
import { fail, quoted } from "../errors.js";
import { withAsciiDigits } from "../text/code-points.js";
import { type DataType, type DecimalType, formatType, type IntegralKind } from "../types.js";
import type { Long } from "../values.js";
import {
  decimalToDouble,
  doubleToDecimal,
  formatDecimal,
  numeralToDecimal,
  outOfRange,
  parseNumeral,
  parseShortDecimal,
} from "./decimals.js";
import { BITS, fitsBits, wrap } from "./integers.js";
import { toLong } from "./long.js";

/** The classes with which a cast fails on a bad value. */
export const CAST_FAILURES = [
  "CAST_INVALID_INPUT",
  "CAST_OVERFLOW",
  "NUMERIC_VALUE_OUT_OF_RANGE",
  "NUMERIC_OUT_OF_SUPPORTED_RANGE",
];

export function invalidCast(text: string, type: DataType): never {
  fail("CAST_INVALID_INPUT", `${quoted(text)} is not a valid ${formatType(type)}. Use try_cast to get NULL instead.`);
}

export function castOverflow(value: Long, type: DataType): never {
  fail("CAST_OVERFLOW", `${value} does not fit in ${formatType(type)}. Use try_cast to get NULL instead.`);
}

/** The text without the spaces and control characters around it. Spark counts DEL among them, and Java does not. */
export function trimForCast(text: string, del = true): string {
  const isBlank = (code: number): boolean => code <= 32 || (del && code === 127);
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (start < end && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function integerToInteger(value: Long, kind: IntegralKind, ansi: boolean): Long {
  if (fitsBits(value, BITS[kind])) return value;
  return ansi ? castOverflow(value, { kind }) : wrap(value, BITS[kind]);
}

export function doubleToInteger(value: number, kind: IntegralKind, ansi: boolean): Long {
  const whole = Math.trunc(value) + 0;
  const bits = BITS[kind];
  if (Number.isSafeInteger(whole) && fitsBits(whole, bits)) return whole;
  // Spark compares as doubles, in which the largest BIGINT is 2^63.
  const fitsAsDouble = bits === 64 && Math.abs(whole) <= 2 ** 63;
  if (ansi && !fitsAsDouble) castOverflow(value, { kind });
  if (Number.isNaN(whole)) return 0;
  // Java saturates at 32 or 64 bits, and then drops the high ones.
  if (bits < 64) return wrap(Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, whole)), bits);
  return whole >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.max(whole, -(2 ** 63)));
}

export function longToDouble(value: Long): number {
  return Number(value);
}

/** The float nearest to the number in the text. Rounding through a double would be wrong at a tie. */
function parseFloat32(text: string): number {
  const double = Number(text);
  const float = Math.fround(double);
  const other = 2 * double - float;
  if (float === double || !Number.isFinite(float) || Math.fround(other) !== other) return float;
  const [exact, tie] = [text, double.toExponential(100)].map(
    (form) => parseNumeral(form)?.digits.padEnd(101, "0") ?? "",
  );
  if (exact === tie) return float;
  const isPastTie = exact > tie;
  const isOtherLarger = Math.abs(other) > Math.abs(float);
  return isPastTie === isOtherLarger ? other : float;
}

export function decimalToFloat(unscaled: Long, scale: number): number {
  return parseFloat32(formatDecimal(unscaled, scale));
}

export function floatingToDecimal(value: number, type: DecimalType): Long | null {
  return Number.isFinite(value) ? (doubleToDecimal(value, type) ?? outOfRange(String(value), type)) : null;
}

export function booleanToNumber(value: boolean): number {
  return value ? 1 : 0;
}

export function numberToBoolean(value: Long): boolean {
  return value !== 0;
}

export function stringToBoolean(text: string): boolean {
  const word = trimForCast(text).toLowerCase();
  if (["t", "true", "y", "yes", "1"].includes(word)) return true;
  return ["f", "false", "n", "no", "0"].includes(word) ? false : invalidCast(text, { kind: "boolean" });
}

/** The commonest text of a number: up to 15 digits, a minus sign, and a point if it `mayHavePoint`. NaN for any other. */
function parseShortNumber(text: string, mayHavePoint: boolean): number {
  const start = text.length > 1 && text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === 0 || text.length > start + 15) return NaN;
  let digits = 0;
  let decimals = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && mayHavePoint && decimals === 0 && i < text.length - 1) decimals = text.length - 1 - i;
    else return NaN;
  }
  const size = decimals === 0 ? digits : decimalToDouble(digits, decimals);
  return start === 1 ? -size : size;
}

/** Outside ANSI mode a fraction is allowed, and dropped. */
export function stringToInteger(text: string, kind: IntegralKind, ansi: boolean): Long {
  const short = parseShortNumber(text, false) + 0;
  if (kind === "bigint" && !Number.isNaN(short)) return short;
  if (kind === "int" && (short | 0) === short) return short;
  const form = ansi ? /^([+-]?)(\d+)$/ : /^([+-]?)(?=[\d.])(\d*)(?:\.\d*)?$/;
  const match = form.exec(trimForCast(text));
  const digits = match?.[2].replace(/^0+/, "");
  if (digits === undefined || digits.length > 19) invalidCast(text, { kind });
  const signed = `${match?.[1]}0${digits}`;
  const value = digits.length <= 15 ? Number(signed) + 0 : toLong(BigInt(signed));
  return fitsBits(value, BITS[kind]) ? value : invalidCast(text, { kind });
}

/** Undefined where the text is no number. */
export function parseFloating(text: string, single: boolean): number | undefined {
  const short = single ? NaN : parseShortNumber(text, true);
  if (!Number.isNaN(short)) return short;
  const trimmed = trimForCast(text, false);
  const plain = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(trimmed);
  if (plain) return single ? parseFloat32(plain[1]) : Number(plain[1]);
  const sign = trimmed[0] === "-" ? -1 : 1;
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return sign * Infinity;
  if (/^nan$/i.test(trimmed) || /^[+-]NaN$/.test(trimmed)) return NaN;
  const hex = /^[+-]?0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i.exec(trimmed);
  if (!hex) return undefined;
  const [, whole, fraction = "", exponent] = hex;
  const value = sign * Number.parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
  return single ? Math.fround(value) : value;
}

export function stringToFloating(text: string, single: boolean): number {
  return parseFloating(text, single) ?? invalidCast(text, { kind: single ? "float" : "double" });
}

/** Unlike the casts to other numbers, this one takes the digits of any script. */
export function stringToDecimal(text: string, type: DecimalType): Long {
  const short = parseShortDecimal(text, type);
  if (short !== undefined) return short;
  const ascii = withAsciiDigits(trimForCast(text, false));
  const numeral = parseNumeral(ascii) ?? invalidCast(text, type);
  if (numeral.digits.length - numeral.scale > 38) {
    fail("NUMERIC_OUT_OF_SUPPORTED_RANGE", `${quoted(text)} has more than 38 digits.`);
  }
  return numeralToDecimal(numeral, type) ?? outOfRange(quoted(text), type);
}

/** Big-endian, in the integer's own width. */
export function integerToBytes(value: Long, kind: IntegralKind): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
  return bytes.slice(8 - BITS[kind] / 8);
}

import { spend } from "../limits.js";
import { formatDecimal } from "./decimals.js";
import { divisor, modulus } from "./integers.js";
import { remainder } from "./long.js";

export function addDoubles(a: number, b: number): number {
  return a + b;
}

export function subtractDoubles(a: number, b: number): number {
  return a - b;
}

export function multiplyDoubles(a: number, b: number): number {
  return a * b;
}

export function divideDoubles(a: number, b: number): number {
  return a / divisor(b);
}

export function doubleRemainder(a: number, b: number): number {
  return a % modulus(b);
}

export function negateDouble(a: number): number {
  return -a;
}

export function absoluteDouble(a: number): number {
  return Math.abs(a);
}

export function toFloat(value: number): number {
  return Math.fround(value);
}

const STEPS_TO_TRY_DIGITS = 8;

/** The shortest digits that identify a positive float or double, in the form of `toExponential`. */
function shortestDigits(value: number, single: boolean): string {
  // Java writes two digits at least, and takes the closest two: 4.9E-324, where JavaScript has 5e-324.
  if (!single) return value.toExponential().includes(".") ? value.toExponential() : value.toExponential(1);
  for (let decimals = 1; ; decimals++) {
    spend(STEPS_TO_TRY_DIGITS);
    const text = value.toExponential(decimals);
    if (Math.fround(Number(text)) === value) return evenOnTie(value, text, decimals);
  }
}

/** Of two candidates equally close, JavaScript takes the larger and Java the even one. */
function evenOnTie(value: number, text: string, decimals: number): string {
  const [digits, exponent] = value.toExponential(40).split("e");
  const lower = `${digits.slice(0, decimals + 2)}e${exponent}`;
  const isTie = /^50*$/.test(digits.slice(decimals + 2));
  if (!isTie) return text;
  const isLowerEven = Number(digits[decimals + 1]) % 2 === 0;
  return isLowerEven && Math.fround(Number(lower)) === value ? lower : text;
}

/** With no trailing zero but that of a whole number. */
function formatThousandths(count: number): string {
  if (remainder(count, 10) !== 0) return formatDecimal(count, 3);
  return remainder(count, 100) !== 0 ? formatDecimal(count / 10, 2) : formatDecimal(count / 100, 1);
}

/** A DOUBLE, or a FLOAT if `single`, as Java 19 and later print it. */
export function formatFloating(value: number, single: boolean): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  const sign = value < 0 ? "-" : "";
  if (size >= 1e-3 && size < 1e7) {
    // A decimal of few digits that reads back as the double is its shortest form, and is quicker to print.
    const thousandths = Math.round(size * 1000);
    if (!single && thousandths / 1000 === size) return sign + formatThousandths(thousandths);
    const shortest = single ? Number(shortestDigits(size, true)) : size;
    return Number.isInteger(shortest) ? `${sign}${shortest}.0` : `${sign}${shortest}`;
  }
  return sign + shortestDigits(size, single).replace(/e\+?/, "E");
}

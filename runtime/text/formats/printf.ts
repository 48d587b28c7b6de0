/** The format strings of Java's `Formatter`, such as `%-8s %,.2f`. */

import { remember } from "../../cache.js";
import { fail, quoted } from "../../errors.js";
import { checkSize, reserve } from "../../limits.js";
import { formatFloating } from "../../numbers/floats.js";
import { magnitude } from "../../numbers/long.js";
import { displayCalendarInterval } from "../../time/calendar-interval-texts.js";
import type { CalendarInterval } from "../../time/calendar-intervals.js";
import { type DataType, formatType, isFloating } from "../../types.js";
import type { Long, Value } from "../../values.js";
import { variantTextInUtc } from "../../variant/print.js";
import type { Variant } from "../../variant/values.js";
import { withoutLoneSurrogates } from "../charsets.js";
import { formatScientificDecimal } from "../display.js";
import {
  type Digits,
  digitsOfDouble,
  digitsToRound,
  groupDigits,
  hasMinusSign,
  roundDigits,
  splitDigits,
  wholeDigits,
} from "./digits.js";

interface Specifier {
  readonly text: string;
  /** Which argument, from 0. */
  readonly index: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

export type PrintFormat = readonly (string | Specifier)[];

const DEFAULT_PRECISION = 6;

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?(.?)/gs;

/** The flags that each conversion allows, with a dot where it allows a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  s: "<-.",
  b: "<-.",
  c: "<-",
  d: "<-+ 0,(",
  o: "<-#0",
  x: "<-#0",
  e: "<-#+ 0(.",
  f: "<-#+ 0,(.",
  g: "<-+ 0,(.",
  "%": "-",
  n: "",
};

/** The bits of the Java integer that holds each type. Spark hands over dates, times and intervals as it stores them. */
const BITS: Partial<Record<DataType["kind"], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  year_month_interval: 32,
  bigint: 64,
  time: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  day_time_interval: 64,
};

function badSpecifier({ text }: Specifier, reason: string): never {
  fail("INVALID_FORMAT.SPECIFIER", `${quoted(text)} in the format ${reason}.`);
}

function checkSpecifier(specifier: Specifier): void {
  const { text, flags, width, precision, conversion, isUpperCase } = specifier;
  if (/[aht]/.test(conversion)) fail("UNSUPPORTED", `The conversion in ${quoted(text)} is not supported.`);
  const allowed = ALLOWED[conversion];
  if (allowed === undefined || (isUpperCase && /[dofn]/.test(conversion))) badSpecifier(specifier, "is no conversion");
  const given = [...flags, ...(precision === undefined ? "" : ".")];
  const clashes = ["+ ", "-0"].some(([a, b]) => flags.includes(a) && flags.includes(b));
  const repeats = given.some((flag, i) => given.indexOf(flag) < i);
  if (clashes || repeats || given.some((flag) => !allowed.includes(flag)))
    badSpecifier(specifier, "has flags or a precision that do not suit it");
  if (width === 0 && /[-0]/.test(flags)) badSpecifier(specifier, "needs a width");
  if (width !== 0 && conversion === "n") badSpecifier(specifier, "takes no width");
}

function parseFormat(format: string): PrintFormat {
  const parts: (string | Specifier)[] = [];
  let start = 0;
  let next = 0;
  let index = -1;
  for (const match of format.matchAll(SPECIFIER)) {
    const [text, position, flags, width, precision, letter] = match;
    const conversion = letter.toLowerCase();
    const takesArgument = conversion !== "%" && conversion !== "n";
    if (takesArgument && !flags.includes("<")) {
      if (position) index = Number(position) - 1;
      else index = next++;
    }
    const specifier = {
      text,
      index,
      flags,
      width: Number(width ?? 0),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      isUpperCase: letter !== conversion,
    };
    checkSpecifier(specifier);
    parts.push(format.slice(start, match.index), specifier);
    start = match.index + text.length;
  }
  return [...parts, format.slice(start)].filter((part) => part !== "");
}

const formats = new Map<string, PrintFormat>();

export function printFormatOf(format: string): PrintFormat {
  return remember(formats, format, parseFormat);
}

function signOf(isNegative: boolean, flags: string): string {
  if (isNegative) return flags.includes("(") ? "(" : "-";
  if (flags.includes("+")) return "+";
  return flags.includes(" ") ? " " : "";
}

/** The digits with their sign, and with zeros between the two where the flags ask for them. */
function signed(isNegative: boolean, digits: string, { flags, width }: Specifier, mayPad = true): string {
  const sign = signOf(isNegative, flags);
  const rest = sign === "(" ? `${digits})` : digits;
  const padded = mayPad && flags.includes("0") ? rest.padStart(width - sign.length, "0") : rest;
  return sign + padded;
}

function grouped(whole: string, { flags }: Specifier): string {
  return flags.includes(",") ? groupDigits(whole, 3) : whole;
}

function printInteger(value: Long, bits: number, specifier: Specifier): string {
  const { conversion, flags, width } = specifier;
  if (conversion === "d") {
    const digits = String(magnitude(value));
    return signed(value < 0, grouped(digits, specifier), specifier);
  }
  const unsigned = value < 0 ? BigInt.asUintN(bits, BigInt(value)) : value;
  const digits = unsigned.toString(conversion === "x" ? 16 : 8);
  const radixMark = conversion === "x" ? "0x" : "0";
  const prefix = flags.includes("#") ? radixMark : "";
  const padded = flags.includes("0") ? digits.padStart(width - prefix.length, "0") : digits;
  return prefix + padded;
}

function fixed(number: Digits, decimals: number, specifier: Specifier): string {
  const [whole, fraction] = splitDigits(roundDigits(number, decimals));
  const point = decimals > 0 || specifier.flags.includes("#") ? "." : "";
  return grouped(whole || "0", specifier) + point + fraction.padEnd(decimals, "0");
}

function printDigits(number: Digits, specifier: Specifier): string {
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  reserve(precision);
  if (conversion === "f") return fixed(number, precision, specifier);
  const significant = conversion === "e" ? precision + 1 : Math.max(precision, 1);
  const rounded = roundDigits(number, significant - wholeDigits(number));
  const exponent = rounded.digits === "" ? 0 : wholeDigits(rounded) - 1;
  if (conversion === "g" && exponent >= -4 && exponent < significant)
    return fixed(rounded, significant - exponent - 1, specifier);
  const mantissa = fixed({ digits: rounded.digits, scale: rounded.scale + exponent }, significant - 1, specifier);
  const sign = exponent < 0 ? "-" : "+";
  const digits = String(Math.abs(exponent)).padStart(2, "0");
  return `${mantissa}e${sign}${digits}`;
}

function printDouble(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return signed(value < 0, "Infinity", specifier, false);
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  const digits = conversion === "f" ? digitsToRound(value, precision) : digitsOfDouble(value);
  return signed(hasMinusSign(value), printDigits(digits, specifier), specifier);
}

/** Java's `toString`. A binary or a nested value is refused, since Java shows its address or its layout in memory. */
function javaText(value: Value, type: DataType): string {
  if (type.kind === "calendar_interval") return displayCalendarInterval(value as CalendarInterval);
  if (type.kind === "variant") return variantTextInUtc(value as Variant);
  if (typeof value === "object") fail("UNSUPPORTED", `%s of ${formatType(type)} is not supported. Cast it to STRING.`);
  if (type.kind === "decimal") return formatScientificDecimal(value as Long, type.scale);
  return isFloating(type) ? formatFloating(value as number, type.kind === "float") : String(value);
}

function printArgument(value: Value, type: DataType, specifier: Specifier): string {
  const { conversion, precision } = specifier;
  if (conversion === "b") return String(value !== null && value !== false).slice(0, precision);
  if (value === null) return "null".slice(0, precision);
  if (conversion === "s") return javaText(value, type).slice(0, precision);
  const bits = BITS[type.kind];
  if (conversion === "c") {
    const code = value as number;
    if (bits && bits <= 32 && code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  } else if ("dox".includes(conversion)) {
    if (bits) return printInteger(value as Long, bits, specifier);
  } else if (isFloating(type)) return printDouble(value as number, specifier);
  badSpecifier(specifier, `cannot take this ${formatType(type)}`);
}

function printSpecifier(specifier: Specifier, args: readonly unknown[], types: readonly DataType[]): string {
  const { conversion, index, width } = specifier;
  reserve(width);
  let text = conversion === "n" ? "\n" : "%";
  if (conversion !== "%" && conversion !== "n") {
    const type = types[index] ?? badSpecifier(specifier, "has no argument");
    text = printArgument(args[index + 2] as Value, type, specifier);
    reserve(text.length);
    // Java counts a precision in UTF-16 units, and so may cut a pair.
    const mayBeCut = specifier.precision !== undefined && conversion === "s";
    if (mayBeCut || conversion === "c") text = withoutLoneSurrogates(text);
  }
  if (specifier.isUpperCase) text = text.toUpperCase();
  return specifier.flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** The arguments are the format, the types of the values, and the values. */
export function printFormatted(args: readonly unknown[]): string | null {
  const format = args[0] as PrintFormat | null;
  if (format === null) return null;
  let text = "";
  for (const part of format) {
    text += typeof part === "string" ? part : printSpecifier(part, args, args[1] as DataType[]);
    checkSize(text.length);
  }
  return text;
}

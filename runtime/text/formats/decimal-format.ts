/** The patterns of Java's `DecimalFormat`, such as `#,##0.00`, for `format_number`. */

import { fail, quoted } from "../../errors.js";
import { reserve, spend } from "../../limits.js";
import { MeteredCache } from "../../metered-cache.js";
import { multiply } from "../../numbers/long.js";
import type { Long } from "../../values.js";
import {
  type Digits,
  digitsOfDouble,
  digitsOfExact,
  digitsToRound,
  groupDigits,
  hasMinusSign,
  roundDigits,
  splitDigits,
  wholeDigits,
} from "./digits.js";

type Affixes = readonly [prefix: string, suffix: string];

export interface DecimalFormat {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly groupSize: number;
  readonly fewestWhole: number;
  /** It counts only beside an exponent. */
  readonly mostWhole: number;
  readonly fewestDecimals: number;
  readonly mostDecimals: number;
  readonly alwaysHasPoint: boolean;
  /** 0 where there is no exponent. */
  readonly exponentDigits: number;
}

/** Java writes no more for a double, and Spark's patterns inherit the bound. */
const MOST_DECIMALS = 340;

const SYMBOLS: Readonly<Record<string, string>> = { "¤": "$", "¤¤": "USD", "''": "'" };
const MULTIPLIERS: Readonly<Record<string, number>> = { "%": 100, "‰": 1000 };

/** One side of a pattern's `;`. */
interface Section {
  affixes: [string, string];
  number: string;
  multiplier: number;
}

function badPattern(pattern: string): never {
  fail("INVALID_FORMAT.NUMBER_PATTERN", `${quoted(pattern)} is not a number pattern such as "#,##0.00".`);
}

function sectionsOf(pattern: string): Section[] {
  const sections: Section[] = [];
  for (const [token] of `;${pattern}`.matchAll(/''|'(?:[^']|'')*'|¤¤|[#0,.]+(?:E0*)?|./gs)) {
    const section = sections[sections.length - 1];
    if (token === ";") sections.push({ affixes: ["", ""], number: "", multiplier: 1 });
    else if (/^[#0,.]/.test(token)) section.number += token;
    else {
      if (token === "'" || (token in MULTIPLIERS && section.multiplier !== 1)) badPattern(pattern);
      section.multiplier = MULTIPLIERS[token] ?? section.multiplier;
      const unquoted = token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") : token;
      section.affixes[section.number === "" ? 0 : 1] += SYMBOLS[token] ?? unquoted;
    }
  }
  return sections;
}

const STEPS_PER_CHARACTER = 10;

function parsePattern(pattern: string): DecimalFormat {
  spend(pattern.length * STEPS_PER_CHARACTER);
  const [{ affixes, number, multiplier }, other, ...surplus] = sectionsOf(pattern || "#,##0");
  const match = /^([#,]*)(0[0,]*)?(?:(\.)(0*)(#*))?(?:E(0+))?$/.exec(number);
  if (!match || surplus.length > 0 || (other && number === "")) badPattern(pattern);
  const [, optional, required = "", point, zeros = "", hashes = "", exponent = ""] = match;
  const groups = (optional + required).split(",");
  const mostWhole = groups.join("").length;
  const endsWithComma = groups.length > 1 && groups.at(-1) === "";
  const lacksMantissa = exponent && mostWhole + zeros.length + hashes.length === 0;
  if (endsWithComma || lacksMantissa) badPattern(pattern);
  // In a pattern with a point and no 0, the # nearest to the point stands for one.
  const lacksZero = point !== undefined && required + zeros === "";
  const hasNegative =
    other !== undefined && other.affixes.join() !== affixes.join() && other.affixes.join("") + other.number !== "";
  return {
    positive: affixes,
    negative: hasNegative ? other.affixes : [`-${affixes[0]}`, affixes[1]],
    multiplier,
    groupSize: groups.length > 1 ? groups[groups.length - 1].length : 0,
    fewestWhole: lacksZero ? Math.min(mostWhole, 1) : required.replaceAll(",", "").length,
    mostWhole,
    fewestDecimals: lacksZero && mostWhole === 0 ? Math.min(hashes.length, 1) : zeros.length,
    mostDecimals: zeros.length + hashes.length,
    alwaysHasPoint: point !== undefined && (mostWhole === 0 || zeros + hashes === ""),
    exponentDigits: exponent.length,
  };
}

const formats = new MeteredCache(parsePattern);

export function decimalFormatOf(pattern: string): DecimalFormat {
  return formats.get(pattern);
}

/** Thousands, and so many decimals. NULL if they are fewer than none. */
export function decimalFormatWith(decimals: number): DecimalFormat | null {
  if (decimals < 0) return null;
  const zeros = "0".repeat(Math.min(decimals, MOST_DECIMALS));
  return decimalFormatOf(decimals === 0 ? "" : `#,##0.${zeros}`);
}

function plain(number: Digits, format: DecimalFormat, fewestWhole: number, fewestDecimals: number): string {
  const [whole, fraction] = splitDigits(number);
  const before = groupDigits(whole.padStart(fewestWhole, "0"), format.exponentDigits > 0 ? 0 : format.groupSize);
  const after = fraction.padEnd(fewestDecimals, "0");
  if (after) return `${before}.${after}`;
  const point = format.alwaysHasPoint ? "." : "";
  return (before || "0") + point;
}

function scientific(number: Digits, format: DecimalFormat): string {
  const { fewestWhole, mostWhole, fewestDecimals, mostDecimals } = format;
  const rounded = roundDigits(number, mostWhole + mostDecimals - wholeDigits(number));
  const size = wholeDigits(rounded);
  // Where the whole digits may vary in number, the exponent is a multiple of the most.
  const isEngineering = mostWhole > 1 && mostWhole > fewestWhole;
  const shift = isEngineering ? Math.floor((size - 1) / mostWhole) * mostWhole : size - fewestWhole;
  const isZero = rounded.digits === "";
  const exponent = isZero ? 0 : shift;
  let whole = fewestWhole;
  if (isEngineering) whole = isZero ? 1 : size - exponent;
  const mantissa = { digits: rounded.digits, scale: rounded.scale + exponent };
  const digits = String(Math.abs(exponent)).padStart(format.exponentDigits, "0");
  const decimals = fewestWhole + fewestDecimals - whole;
  const sign = exponent < 0 ? "-" : "";
  return `${plain(mantissa, format, whole, decimals)}E${sign}${digits}`;
}

function unsigned(number: Digits, format: DecimalFormat): string {
  if (format.exponentDigits > 0) return scientific(number, format);
  return plain(roundDigits(number, format.mostDecimals), format, format.fewestWhole, format.fewestDecimals);
}

function signed(value: Long, text: string, format: DecimalFormat): string {
  const affixes = hasMinusSign(value) ? format.negative : format.positive;
  reserve(affixes[0].length + text.length + affixes[1].length);
  return affixes[0] + text + affixes[1];
}

function isOdd(digit: number): boolean {
  return digit % 2 === 1;
}

export function formatExactNumber(unscaled: Long, format: DecimalFormat, scale: number): string {
  const { digits } = digitsOfExact(multiply(unscaled, format.multiplier), scale);
  return signed(unscaled, unsigned({ digits, scale, breakTie: isOdd }, format), format);
}

export function formatDoubleNumber(value: number, format: DecimalFormat): string {
  if (Number.isNaN(value)) return "NaN";
  const size = Math.abs(value) * format.multiplier;
  if (size === Infinity) return signed(value, "∞", format);
  const { digits, scale } = format.exponentDigits > 0 ? digitsOfDouble(size) : digitsToRound(size, format.mostDecimals);
  // Where the shortest digits are a tie, the double's exact value decides. If that is a tie too, it rounds to even.
  const breakTie = (kept: number): boolean => {
    const exact = size.toExponential(100).replace(/\.|e.*/g, "");
    const shortest = digits.padEnd(exact.length, "0");
    return exact === shortest ? isOdd(kept) : exact > shortest;
  };
  return signed(value, unsigned({ digits, scale, breakTie }, format), format);
}

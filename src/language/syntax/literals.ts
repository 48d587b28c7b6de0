/** The values of numbers, strings and bytes as they are written. */

import { fail, type Span } from "../../../runtime/errors.js";
import { stringToFloating } from "../../../runtime/numbers/casts.js";
import { type Numeral, numeralToDecimal, parseNumeral } from "../../../runtime/numbers/decimals.js";
import { BITS, fitsBits } from "../../../runtime/numbers/integers.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { NANO_DIGITS } from "../../../runtime/time/time-of-day.js";
import {
  BIGINT,
  BINARY,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  TIME,
  TINYINT,
  type TimeType,
  timeType,
} from "../../../runtime/types.js";
import type { Syntax } from "./syntax.js";
import type { Tokens } from "./tokens.js";

const INTEGER_SUFFIXES = new Map([TINYINT, SMALLINT, BIGINT].map((type, i) => ["YSL"[i], type]));

function decimalLiteral(digits: string, span: Span | undefined): Syntax {
  const numeral = parseNumeral(digits) as Numeral;
  const scale = Math.max(numeral.scale, 0);
  const digitCount = numeral.digits.length || 1;
  const addedZeros = scale - numeral.scale;
  const type = decimalType(Math.max(digitCount + addedZeros, scale), scale);
  if (type.precision > MAX_PRECISION)
    fail("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", "A decimal has at most 38 digits.", span);
  return { kind: "literal", type, value: numeralToDecimal(numeral, type) ?? 0, span };
}

export function numberLiteral(text: string, span?: Span): Syntax {
  const [, digits, suffix] = /^(.*?)(BD|[YSLDF]?)$/.exec(text.toUpperCase()) as RegExpExecArray;
  const outOfRange = (type: object): never =>
    fail("INVALID_NUMERIC_LITERAL_RANGE", `This number does not fit in ${type}.`, span);
  if (suffix === "D" || suffix === "F" || (suffix === "" && digits.includes("E"))) {
    const value = stringToFloating(digits, suffix === "F");
    const type = suffix === "F" ? FLOAT : DOUBLE;
    return Number.isFinite(value) ? { kind: "literal", type, value, span } : outOfRange(type);
  }
  if (suffix === "BD" || digits.includes(".")) return decimalLiteral(digits, span);
  const value = digits.length < 16 ? Number(digits) + 0 : toLong(BigInt(digits));
  const wanted = INTEGER_SUFFIXES.get(suffix);
  const candidates = wanted ? [wanted] : [INT, BIGINT];
  const type = candidates.find(({ kind }) => fitsBits(value, BITS[kind]));
  if (type) return { kind: "literal", type, value, span };
  return wanted ? outOfRange(wanted) : decimalLiteral(digits, span);
}

// `\%` and `\_` keep their backslash, for LIKE.
const ESCAPES = new Map(
  Object.entries({ 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1a", "%": "\\%", _: "\\_" }),
);

const ESCAPE = /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|.)|''|""/gs;

function isRaw(written: string): boolean {
  return written[0] === "r" || written[0] === "R";
}

/** Where a string's token first has a backslash that escapes nothing, and so is dropped. */
export function needlessBackslashIn(written: string): number | undefined {
  const isNeedless = ([, code]: RegExpMatchArray): boolean =>
    code?.length === 1 && !ESCAPES.has(code) && !`\\'"`.includes(code);
  return isRaw(written) ? undefined : [...written.matchAll(ESCAPE)].find(isNeedless)?.index;
}

function unescapeString(written: string): string {
  if (isRaw(written)) return written.slice(2, -1);
  return written.slice(1, -1).replace(ESCAPE, (match, code?: string) => {
    if (code === undefined) return match[0] === written[0] ? match[0] : match;
    if (code.length === 1) return ESCAPES.get(code) ?? code;
    const isOctal = code.length === 3;
    return String.fromCodePoint(isOctal ? Number.parseInt(code, 8) : Number.parseInt(code.slice(1), 16));
  });
}

/** One string, or several side by side. */
export function parseString(tokens: Tokens): string {
  if (tokens.peek().kind !== "string") tokens.unexpected("a string");
  let text = "";
  while (tokens.peek().kind === "string") text += unescapeString(tokens.next().text);
  return text;
}

export function bytesLiteral(hex: string, span: Span): Syntax {
  if (!/^[\da-f]*$/i.test(hex)) fail("INVALID_TYPED_LITERAL", "A binary literal holds only hexadecimal digits.", span);
  const pairs = hex.padStart(hex.length + (hex.length % 2), "0").match(/../g) ?? [];
  return { kind: "literal", type: BINARY, value: Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)), span };
}

/** The type of `TIME 'text'`, which has six digits after the seconds unless more are written. */
export function timeLiteralType(text: string, span: Span): TimeType {
  const digits = /\.(\d*)/.exec(text)?.[1].length ?? 0;
  if (digits > NANO_DIGITS)
    fail(
      "INVALID_TIME_LITERAL_PRECISION",
      `A TIME has at most 9 digits after the seconds, and this has ${digits}.`,
      span,
    );
  return timeType(Math.max(digits, TIME.precision));
}

/** Each short path for numbers, beside the general rule or plain bigint arithmetic. */
import fc from "fast-check";
import { bitwiseXor, shiftLeft, shiftRight, shiftRightUnsigned } from "../../../runtime/numbers/bits.js";
import { stringToFloating, stringToInteger } from "../../../runtime/numbers/casts.js";
import * as decimals from "../../../runtime/numbers/decimals.js";
import { formatFloating } from "../../../runtime/numbers/floats.js";
import { divideRounding, remainder, subtract, toLong } from "../../../runtime/numbers/long.js";
import { formatInteger, padDigits } from "../../../runtime/numbers/whole-digits.js";
import { formatScientificDecimal } from "../../../runtime/text/display.js";
import { digitsOfDouble, digitsToRound, roundDigits, splitDigits } from "../../../runtime/text/formats/digits.js";
import { decimalType } from "../../../runtime/types.js";
import { agree, bigints, marred, textOf } from "../../support/property.js";

const DIGITS = "0123456789";
const divisors = fc.oneof(bigints(70), fc.bigInt(-10n, 10n)).filter((value) => value !== 0n);
const decimalTypes = fc
  .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(38))
  .map(([precision, scale]) => decimalType(precision, scale % (precision + 1)));
const numerals = (most: number) =>
  marred(
    fc
      .tuple(fc.constantFrom("", "-"), textOf(DIGITS, most), fc.constantFrom("", "."), textOf(DIGITS, most))
      .map((parts) => parts.join("")),
    "-+. e/:",
  );
/** Any double, and those of few decimals, which include ties. */
const doubles = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(bigints(53), fc.nat(8)).map(([digits, decimals]) => Number(`${digits}e-${decimals}`)),
  fc.tuple(bigints(45), fc.nat(8)).map(([digits, decimals]) => Number(`${digits}5e-${decimals}`)),
);

function roundedQuotient(a: bigint, b: bigint, rounding: string) {
  const [n, d] = b < 0n ? [-a, -b] : [a, b];
  const rest = ((n % d) + d) % d;
  const floor = (n - rest) / d;
  const isUpAtTie = rounding === "half-up" ? n > 0n : floor % 2n !== 0n;
  const isUp =
    { floor: false, ceiling: true, down: n < 0n }[rounding] ?? (2n * rest > d || (2n * rest === d && isUpAtTie));
  return toLong(rest > 0n && isUp ? floor + 1n : floor);
}

agree(
  "a rounded quotient is that of bigints",
  [bigints(90), divisors, fc.constantFrom("down", "floor", "ceiling", "half-up", "half-even")],
  (a, b, rounding) => divideRounding(toLong(a), toLong(b), rounding),
  roundedQuotient,
);

agree(
  "a remainder and a difference are those of bigints",
  [bigints(56), divisors],
  (a, b) => [remainder(toLong(a), toLong(b)), subtract(toLong(a), toLong(b))],
  (a, b) => [a % b, a - b].map(toLong),
);

agree(
  "operations on two words are those on 64 bits",
  [bigints(64), bigints(64), fc.integer({ min: -130, max: 130 })],
  (a, b, count) => [
    ...[shiftLeft, shiftRight, shiftRightUnsigned].map((shift) => shift(toLong(a), count, 64)),
    bitwiseXor(toLong(a), toLong(b)),
  ],
  (a, b, count) => {
    const by = BigInt(count & 63);
    return [a << by, a >> by, BigInt.asUintN(64, a) >> by, a ^ b].map((value) => toLong(BigInt.asIntN(64, value)));
  },
);

agree(
  "an integer is printed as the engine prints it",
  [bigints(54).filter((value) => typeof toLong(value) === "number"), fc.integer({ min: 1, max: 19 })],
  (value, width) => [formatInteger(Number(value)), padDigits(Math.abs(Number(value)), width)],
  (value, width) => [String(value), String(value).replace("-", "").padStart(width, "0")],
);

agree(
  "a decimal is printed alike from a number and from a bigint",
  [bigints(53), fc.nat(20)],
  (unscaled, scale) => [
    decimals.formatDecimal(Number(unscaled), scale),
    formatScientificDecimal(Number(unscaled), scale % 7),
  ],
  (unscaled, scale) => [decimals.formatDecimal(unscaled, scale), decimals.formatDecimal(unscaled, scale % 7)],
);

function readNumeral(text: string, type) {
  const numeral = decimals.parseNumeral(text);
  return numeral && decimals.numeralToDecimal(numeral, type);
}

agree(
  "a short decimal is read as a numeral is",
  [fc.oneof(numerals(4), numerals(20)), decimalTypes],
  (text, type) => decimals.parseShortDecimal(text, type) ?? readNumeral(text, type),
  readNumeral,
);

agree(
  "a double is rounded to a decimal as its shortest form is",
  [doubles, decimalTypes],
  decimals.doubleToDecimal,
  (value, type) => readNumeral(String(value), type),
);

agree(
  "a double is rounded for a format as its shortest digits are",
  [doubles, fc.nat(17)],
  (value, places) => splitDigits(roundDigits(digitsToRound(value, places), places)),
  (value, places) => splitDigits(roundDigits(digitsOfDouble(value), places)),
);

agree(
  "a double of ordinary size is printed in its shortest form",
  [doubles.filter((value) => Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)],
  (value) => formatFloating(value, false),
  (value) => (Number.isInteger(value) ? `${value}.0` : `${value}`),
);

// A cast ignores a space before the text, and the short path does not take one.
agree(
  "text is cast to an integer alike with a space before it",
  [
    fc.oneof(numerals(9), bigints(64).map(String)),
    fc.constantFrom("tinyint", "smallint", "int", "bigint"),
    fc.boolean(),
  ],
  stringToInteger,
  (text, kind, ansi) => stringToInteger(` ${text}`, kind, ansi),
);

agree(
  "text is cast to a double alike with a space before it",
  [numerals(10), fc.boolean()],
  stringToFloating,
  (text, single) => stringToFloating(` ${text}`, single),
);

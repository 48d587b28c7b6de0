/** Whole numbers as decimal digits. The engine is quick to print only those of 32 bits, and slow to pad or to join them. */

/** For each width up to three, every text of so many digits in order, after the prefix. */
function shortTexts(prefix: string): readonly (readonly string[])[] {
  return [1, 10, 100, 1000].map((count) => Array.from({ length: count }, (_, n) => prefix + `${count + n}`.slice(1)));
}

const DIGITS = shortTexts("");
const FRACTIONS = shortTexts(".");

/** A safe integer that is not negative and has no more than so many digits, in that many. */
function inWidth(value: number, width: number, first: typeof DIGITS): string {
  if (width <= 3) return first[width][value | 0];
  const thousands = Math.floor(value / 1000);
  return inWidth(thousands, width - 3, first) + DIGITS[3][(value - thousands * 1000) | 0];
}

/** As `String` gives it. */
export function formatInteger(value: number): string {
  if ((value | 0) === value) return `${value | 0}`;
  const millions = Math.trunc(value / 1e6);
  return millions + inWidth(Math.abs(value - millions * 1e6), 6, DIGITS);
}

/** A safe integer that is not negative, in at least so many digits. */
export function padDigits(value: number, width: number): string {
  return width <= 3 && value < DIGITS[width].length
    ? DIGITS[width][value | 0]
    : formatInteger(value).padStart(width, "0");
}

/** A point, and then a number that has no more than so many digits, in that many. */
export function formatDecimals(value: number, width: number): string {
  return inWidth(value, width, FRACTIONS);
}

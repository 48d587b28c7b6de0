/** Whole numbers as decimal digits. The engine is quick to print only those of 32 bits, and slow to pad them. */

/** Every text of so many digits, in order. */
function textsOf(width: number): readonly string[] {
  return Array.from({ length: 10 ** width }, (_, n) => String(10 ** width + n).slice(1));
}

const SHORT_TEXTS = /* @__PURE__ */ [0, 1, 2, 3].map(textsOf);

/** A safe integer that is not negative, in at least so many digits. */
export function padDigits(value: number, width: number): string {
  if (value < 1000 && width <= 3)
    return value < SHORT_TEXTS[width].length && width > 0 ? SHORT_TEXTS[width][value] : `${value}`;
  const thousands = Math.floor(value / 1000);
  const last = SHORT_TEXTS[3][(value - thousands * 1000) | 0];
  return (width > 3 ? padDigits(thousands, width - 3) : `${thousands}`) + last;
}

/** As `String` gives it. */
export function formatInteger(value: number): string {
  if ((value | 0) === value) return `${value | 0}`;
  const size = Math.abs(value);
  const millions = Math.floor(size / 1e6);
  return `${value < 0 ? -millions : millions}${padDigits(size - millions * 1e6, 6)}`;
}

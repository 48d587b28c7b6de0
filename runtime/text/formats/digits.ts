/** The decimal digits of a number, rounded and grouped for the formats in this folder. */
import { formatDecimal, type Numeral, parseNumeral, roundOffTie } from "../../numbers/decimals.js";
import { magnitude } from "../../numbers/long.js";
import type { Long } from "../../values.js";

/** A number's magnitude. */
export interface Digits extends Pick<Numeral, "digits" | "scale"> {
  /** Whether a tie is rounded up, given the last digit that is kept. Without this it always is. */
  readonly breakTie?: (kept: number) => boolean;
}

export function digitsOfExact(unscaled: Long, scale: number): Digits {
  return { digits: unscaled === 0 ? "" : formatDecimal(magnitude(unscaled), 0), scale };
}

/** The shortest digits that identify a finite double. Java rounds these, and not the double's exact value. */
export function digitsOfDouble(value: number): Digits {
  return parseNumeral(String(value)) as Numeral;
}

/** The digits of a double that is to be rounded to so many decimals. Where there is no tie, they are rounded already. */
export function digitsToRound(value: number, decimals: number): Digits {
  const unscaled = roundOffTie(value, decimals);
  return unscaled === undefined ? digitsOfDouble(value) : digitsOfExact(unscaled, decimals);
}

export function hasMinusSign(value: Long): boolean {
  return value < 0 || Object.is(value, -0);
}

/** How many digits stand before the point; less than one for a small fraction. */
export function wholeDigits({ digits, scale }: Digits): number {
  return digits.length - scale;
}

/** The number rounded to so many decimals, which may be fewer than none. */
export function roundDigits({ digits, scale, breakTie }: Digits, decimals: number): Digits {
  const kept = digits.length - scale + decimals;
  if (kept >= digits.length) return { digits, scale };
  const head = digits.slice(0, Math.max(kept, 0));
  const isTie = breakTie !== undefined && digits[kept] === "5" && !/[1-9]/.test(digits.slice(kept + 1));
  const goesUp = isTie ? breakTie(Number(head.at(-1) ?? 0)) : digits[kept] >= "5";
  if (!goesUp) return { digits: head, scale: decimals };
  const raised = head.length < 16 ? Number(head) + 1 : BigInt(head) + 1n;
  return { digits: String(raised), scale: decimals };
}

/** The digits before the point and after it, without the zeros at either end. */
export function splitDigits({ digits, scale }: Digits): [whole: string, fraction: string] {
  if (digits === "") return ["", ""];
  if (scale <= 0) return [digits + "0".repeat(-scale), ""];
  const padded = digits.padStart(scale, "0");
  const point = padded.length - scale;
  let end = padded.length;
  while (end > point && padded[end - 1] === "0") end--;
  return [padded.slice(0, point), padded.slice(point, end)];
}

/** With commas between groups of a size, counted from the right; with none if the size is 0. */
export function groupDigits(whole: string, size: number): string {
  if (size === 0) return whole;
  const firstSize = whole.length % size || size;
  let grouped = whole.slice(0, firstSize);
  for (let i = firstSize; i < whole.length; i += size) grouped += `,${whole.slice(i, i + size)}`;
  return grouped;
}

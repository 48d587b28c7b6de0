/** Lists of amounts such as `1 day -2.5 seconds`, of which interval literals and calendar intervals are made. */
import { quoted } from "../errors.js";
import { spend } from "../limits.js";
import { fitsBits } from "../numbers/integers.js";
import { add, multiply } from "../numbers/long.js";
import { INTERVAL_UNITS, type IntervalUnit } from "../types.js";
import type { Long } from "../values.js";
import { MICROS_PER_DAY } from "./calendar.js";
import { UNIT_SIZES } from "./intervals.js";
import { fractionToMicros } from "./iso.js";

const STEPS_FOR_EACH_AMOUNT = 20;

/** The size of what the word names, in months or microseconds, and the unit that it counts towards. */
export function unitNamed(word: string): readonly [size: number, unit: IntervalUnit] | undefined {
  if (word === "week") return [7 * MICROS_PER_DAY, "DAY"];
  if (word === "millisecond") return [1000, "SECOND"];
  if (word === "microsecond") return [1, "SECOND"];
  const unit = INTERVAL_UNITS.find((each) => each.toLowerCase() === word);
  return unit && [UNIT_SIZES[unit], unit];
}

/** Each amount's unit, and its months or microseconds. The word INTERVAL may come first. There is at least one. */
export function* amountsIn(written: string, invalid: (reason: string) => never): Generator<[IntervalUnit, Long]> {
  const text = written.toLowerCase().replace(/^interval\s/, "");
  const amount = /\s*(?:([+-])\s*)?(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/y;
  do {
    spend(STEPS_FOR_EACH_AMOUNT);
    const [, minus, digits, fraction, word] =
      amount.exec(text) ?? invalid(`${quoted(text)} is not a list of amounts such as "1 day 2 hours"`);
    const [size, unit] = unitNamed(word) ?? invalid(`there is no unit named ${word}`);
    if (fraction !== undefined && word !== "second") invalid("only seconds can have a fraction");
    const sign = minus === "-" ? -1 : 1;
    const whole = digits.replace(/^0+/, "");
    // Spark reads the digits as a BIGINT before it gives them their sign.
    const count = whole.length > 19 ? 2n ** 64n : BigInt(whole);
    const isDateUnit = INTERVAL_UNITS.indexOf(unit) <= 2;
    const fits = fitsBits(count, 64) && (!isDateUnit || fitsBits(multiply(count, sign), 32));
    if (!fits) invalid(`it has too many ${word}s`);
    const unsigned = add(multiply(count, size), fractionToMicros(fraction ?? ""));
    yield [unit, multiply(unsigned, sign)];
  } while (amount.lastIndex < text.length);
}

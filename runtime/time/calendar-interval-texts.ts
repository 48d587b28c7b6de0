/** A calendar interval as text: an ISO 8601 duration in rows and results, and a list of amounts in Spark's casts. */
import { attempt } from "../attempt.js";
import { fail } from "../errors.js";
import { trimForCast } from "../numbers/casts.js";
import { fitsBits } from "../numbers/integers.js";
import { add, magnitude, multiply, quotient, remainder } from "../numbers/long.js";
import type { Long } from "../values.js";
import { amountsIn } from "./amounts.js";
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from "./calendar.js";
import type { CalendarInterval } from "./calendar-intervals.js";
import { formatFraction, fractionToMicros, total } from "./iso.js";

const UNIT_WORDS = ["years", "months", "days", "hours", "minutes", "seconds"];
const BAD_AMOUNTS = ["INVALID_INTERVAL_FORMAT"];
const ISO_FORM =
  /^([+-]?)P(?=.)(?:(-?\d{1,10})Y)?(?:(-?\d{1,10})M)?(?:(-?\d{1,10})W)?(?:(-?\d{1,10})D)?(?:T(?=.)(?:(-?\d{1,19})H)?(?:(-?\d{1,19})M)?(?:(-?\d{1,19})(?:[.,](\d+))?S)?)?$/;

/** The count of each of the six units, as text with its own sign. It is empty where the count is zero. */
function countsOf([months, days, micros]: CalendarInterval): string[] {
  const minutes = quotient(remainder(micros, MICROS_PER_HOUR), MICROS_PER_MINUTE);
  const rest = Number(magnitude(remainder(micros, MICROS_PER_MINUTE)));
  const sign = micros < 0 ? "-" : "";
  const seconds = rest && `${sign}${quotient(rest, MICROS_PER_SECOND)}${formatFraction(rest)}`;
  const counts = [quotient(months, 12), months % 12, days, quotient(micros, MICROS_PER_HOUR), minutes, seconds];
  return counts.map((count) => (count ? String(count) : ""));
}

export function formatCalendarInterval(interval: CalendarInterval): string {
  const parts = countsOf(interval).map((count, i) => count && count + "YMDHMS"[i]);
  const date = parts.slice(0, 3).join("");
  const time = parts.slice(3).join("");
  if (time) return `P${date}T${time}`;
  return date ? `P${date}` : "PT0S";
}

/** As a cast writes it: `1 years -3 days 4.5 seconds`. */
export function displayCalendarInterval(interval: CalendarInterval): string {
  const amounts = countsOf(interval).flatMap((count, i) => (count ? `${count} ${UNIT_WORDS[i]}` : []));
  return amounts.join(" ") || "0 seconds";
}

function fits(parts: readonly Long[]): parts is CalendarInterval {
  return parts.every((part, i) => fitsBits(part, i < 2 ? 32 : 64));
}

/** A sign before the P applies to every part, besides the part's own. */
export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  const match = ISO_FORM.exec(text);
  if (!match) return undefined;
  const sign = match[1] === "-" ? -1 : 1;
  const signOfSeconds = match[8]?.[0] === "-" ? -1 : 1;
  const fraction = fractionToMicros(match[9] ?? "") * signOfSeconds;
  const parts = [
    total(match.slice(2), [12, 1]),
    total(match.slice(4), [7, 1]),
    add(total(match.slice(6), [MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND]), fraction),
  ].map((part) => multiply(part, sign));
  return fits(parts) ? parts : undefined;
}

function sumOfAmounts(text: string): CalendarInterval | null {
  const parts: Long[] = [0, 0, 0];
  for (const [unit, amount] of amountsIn(text, (reason) => fail(BAD_AMOUNTS[0], reason))) {
    if (unit === "YEAR" || unit === "MONTH") parts[0] = add(parts[0], amount);
    else if (unit === "DAY") parts[1] = add(parts[1], quotient(amount, MICROS_PER_DAY));
    else parts[2] = add(parts[2], amount);
    // Spark gives up at the first sum that is too large, though a later amount may be negative.
    if (!fits(parts)) break;
  }
  return fits(parts) ? parts : null;
}

/** Text that is no interval gives NULL, in ANSI mode too. */
export function stringToCalendarInterval(text: string): CalendarInterval | null {
  return attempt(BAD_AMOUNTS, sumOfAmounts, trimForCast(text));
}

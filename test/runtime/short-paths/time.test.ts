/** Each short path for dates and timestamps, beside the general rule or the host's calendar. */
import fc from "fast-check";
import { readTimestamp } from "../../../runtime/boundary/read-parsed.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { displayDateTime } from "../../../runtime/text/display.js";
import {
  civilFromDays,
  dayOf,
  daysFromCivil,
  MICROS_PER_DAY,
  microsAt,
  timeOfDay,
} from "../../../runtime/time/calendar.js";
import { lenientDate } from "../../../runtime/time/casts.js";
import { formatClock, formatDate, formatFraction, formatInstant } from "../../../runtime/time/iso.js";
import { formatByPattern } from "../../../runtime/time/pattern-format.js";
import { matchPattern } from "../../../runtime/time/pattern-parse.js";
import { formattingPattern } from "../../../runtime/time/patterns.js";
import { dateSequence, timestampSequence } from "../../../runtime/time/sequences.js";
import { truncateTimestamp } from "../../../runtime/time/truncation.js";
import { zoneOf } from "../../../runtime/time/zones.js";
import { agree, bigints, marred, textOf } from "../../support/property.js";

const UTC = zoneOf("UTC");
const zones = fc.constantFrom("UTC", "+05:45", "Europe/Berlin").map(zoneOf);
/** Any timestamp, and those that end in zeros. */
const instants = fc
  .tuple(fc.oneof(bigints(64), fc.bigInt(-(2n ** 58n), 2n ** 58n)), fc.constantFrom(1n, 100n, 10n ** 6n))
  .map(([micros, unit]) => toLong(micros - (micros % unit)));
const dates = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });

agree("the calendar is the host's", [fc.integer({ min: -1e8, max: 1e8 })], civilFromDays, (days) => {
  const date = new Date(days * 86_400_000);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
});

agree(
  "every DATE comes back from its fields",
  [fc.integer()],
  (days) => daysFromCivil(...Object.values(civilFromDays(days))),
  (days) => days,
);

agree(
  "a moment is split into a day and a time, and joined again, as bigints are",
  [instants],
  (micros) => [dayOf(micros), timeOfDay(micros), microsAt(dayOf(micros), timeOfDay(micros))],
  (micros) => {
    const day = BigInt(MICROS_PER_DAY);
    const time = ((BigInt(micros) % day) + day) % day;
    return [Number((BigInt(micros) - time) / day), Number(time), micros];
  },
);

agree(
  "a timestamp is printed as its date, its clock and its fraction are",
  [instants],
  (micros) => [formatInstant(micros), displayDateTime(micros)],
  (micros) => {
    const [date, time] = [formatDate(dayOf(micros)), timeOfDay(micros)];
    const fraction = String(time % 1e6).padStart(6, "0");
    return [`${date}T${formatClock(time)}.${fraction}Z`, `${date} ${formatClock(time)}${formatFraction(time)}`];
  },
);

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

function readByGrammar(text: string) {
  const [, date = "", hour = 0, minute = 0, second = 0, fraction = "", offset = "Z"] = ISO.exec(text) ?? [];
  const midnight = new Date(`${date}T00:00Z`);
  if (date < "0001" || midnight.toJSON()?.slice(0, 10) !== date) return readTimestamp("no timestamp", "UTC");
  const [hours, minutes] = [Number(offset.slice(1, 3)), offset.length > 3 ? Number(offset.slice(-2)) : 0];
  if (minutes > 59 || hours * 60 + minutes > 18 * 60) return readTimestamp("no offset", "UTC");
  const ahead = (offset[0] === "-" ? -60 : 60) * (hours * 60 + minutes);
  const seconds = midnight.getTime() / 1000 + hour * 3600 + minute * 60 + Number(second) - ahead;
  return toLong(BigInt(seconds) * 10n ** 6n + BigInt(fraction.padEnd(6, "0").slice(0, 6)));
}

const isoTexts = fc
  .tuple(
    dates,
    fc.constantFrom(10, 16, 19, 20, 21, 23),
    textOf("059", 5),
    fc.constantFrom("", "Z", "+02", "-0330", "+05:45"),
  )
  .map(([date, length, digits, offset]) => date.toJSON().slice(0, length) + (length > 19 ? digits : "") + offset);

agree(
  "a timestamp is read by the grammar of ISO 8601",
  [marred(isoTexts, "09:-+.,TZ /")],
  (text) => readTimestamp(text, "UTC"),
  readByGrammar,
);

const utcTexts = fc
  .tuple(dates, fc.constantFrom(19, 23, 26))
  .map(([date, length]) => `${date.toJSON().replace("Z", "789").slice(0, length)}Z`);

agree(
  "so is one in the usual form",
  [marred(utcTexts, "0369:.,TZ /")],
  (text) => readTimestamp(text, "UTC"),
  readByGrammar,
);

agree("text is cast to a date alike with a space before it", [marred(isoTexts, "09-T ")], lenientDate, (text) =>
  lenientDate(` ${text}`),
);

const RUNS = ["yyyy", "MM", "dd", "HH", "mm", "ss", "SSS"];
const patterns = fc
  .tuple(
    fc.oneof(fc.subarray(RUNS), fc.shuffledSubarray(RUNS)),
    fc.array(fc.constantFrom("", "-", ":", ".", " ", "'T'", "'M'", "/", "0"), { minLength: 7, maxLength: 7 }),
  )
  .map(([runs, between]) => formattingPattern(runs.map((run, i) => run + between[i]).join("")));
const usualPatterns = fc
  .constantFrom("yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss.SSS", "yyyyMMddHHmm")
  .map(formattingPattern);
const anyPattern = fc.oneof(patterns, usualPatterns);
const withoutLayout = (pattern) => ({ ...pattern, layout: undefined });

agree(
  "a fixed layout writes what its pattern does",
  [instants, anyPattern, zones],
  formatByPattern,
  (instant, pattern, zone) => formatByPattern(instant, withoutLayout(pattern), zone),
);

const writtenByPattern = fc
  .tuple(dates, anyPattern)
  .chain(([date, pattern]) =>
    marred(fc.constant(formatByPattern(toLong(BigInt(+date) * 1000n), pattern, UTC)), "0369t+- ").map((text) => [
      text,
      pattern,
    ]),
  );

agree(
  "a fixed layout reads what its pattern does",
  [writtenByPattern, fc.option(zones, { nil: undefined })],
  ([text, pattern], zone) => matchPattern(text, pattern, zone),
  ([text, pattern], zone) => matchPattern(text, withoutLayout(pattern), zone),
);

agree(
  "a zone with one offset truncates as any other does",
  [fc.nat(9), instants, fc.constantFrom("UTC", "-03:30").map(zoneOf)],
  truncateTimestamp,
  (period, instant, zone) => truncateTimestamp(period, instant, { ...zone, fixedOffset: undefined }),
);

agree(
  "whole days are counted as the timestamps of their midnights are",
  [
    fc.integer({ min: -60_000, max: 60_000 }),
    fc.integer({ min: -40, max: 40 }),
    fc.constantFrom(undefined, 1, -1, 7, -3),
  ],
  (start, span, days) => dateSequence(start, start + span, days && days * MICROS_PER_DAY, false, UTC),
  (start, span, days) =>
    timestampSequence(microsAt(start), microsAt(start + span), days && days * MICROS_PER_DAY, false, UTC).map(dayOf),
);

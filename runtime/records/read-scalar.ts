/** What Spark's reader takes for each type that is not nested. */

import { attempt } from "../attempt.js";
import { type Json, JsonNumber } from "../json/parse.js";
import { jsonToText } from "../json/print.js";
import { numeralToDecimal, parseNumeral, parseShortDecimal } from "../numbers/decimals.js";
import { BITS, fitsBits, rangeOfBits, wrap } from "../numbers/integers.js";
import { multiply } from "../numbers/long.js";
import { fromBase64 } from "../text/base-n.js";
import { withAsciiDigits } from "../text/code-points.js";
import { MICROS_PER_SECOND } from "../time/calendar.js";
import { parseCalendarInterval, stringToCalendarInterval } from "../time/calendar-interval-texts.js";
import { lenientDate, lenientTimestamp } from "../time/casts.js";
import { stringToInterval } from "../time/intervals.js";
import { parseDuration, parsePeriod } from "../time/iso.js";
import { tickOf, truncateTime } from "../time/time-of-day.js";
import { timeReader } from "../time/time-texts.js";
import { zoneOf } from "../time/zones.js";
import type { DataType, DecimalType, IntegralKind, IntervalType, TimeType } from "../types.js";
import type { Long, Value } from "../values.js";

export interface ScalarOptions {
  readonly timeZone: string;
  /** The JSON is a row of a file, which may have been written by us, and not an argument of `from_json`. */
  readonly isFile?: boolean;
  /** Strings such as "NaN" are not numbers. */
  readonly isFiniteOnly?: boolean;
  /** Parsers by a pattern, in place of the lenient grammar of casts. */
  readonly parseDate?: (text: string) => number | undefined;
  readonly parseTimestamp?: (text: string) => Long | undefined;
  readonly parseLocalTimestamp?: (text: string) => Long | undefined;
  /** The pattern of a TIME. */
  readonly timeFormat?: string;
}

/** Gives undefined for JSON that the type does not take. */
type ScalarReader = (json: Json) => Value | undefined;
export type ScalarFactory = (type: DataType, options: ScalarOptions) => ScalarReader;

const BAD_INTERVAL = ["INVALID_INTERVAL_FORMAT"];

/** The integer, if the JSON is one of 64 bits. */
export function jsonToLong(json: Json): Long | undefined {
  if (typeof json === "number") return json;
  if (!(json instanceof JsonNumber && json.isInteger && json.text.length <= 20)) return undefined;
  const integer = BigInt(json.text);
  return fitsBits(integer, 64) ? integer : undefined;
}

function jsonToDouble(json: Json, isFiniteOnly = false): number | undefined {
  if (typeof json === "number") return json;
  if (json instanceof JsonNumber) return Number(json.text);
  const isNamed = !isFiniteOnly && typeof json === "string" && /^(NaN|[+-]INF|[+-]?Infinity)$/.test(json);
  return isNamed ? Number(json.replace("INF", "Infinity")) : undefined;
}

function jsonToDecimal(json: Json, type: DecimalType): Long | undefined {
  if (typeof json === "object" && !(json instanceof JsonNumber)) return undefined;
  const text = json instanceof JsonNumber ? json.text : String(json).replaceAll(",", "");
  const short = parseShortDecimal(text, type);
  if (short !== undefined) return short;
  const numeral = parseNumeral(withAsciiDigits(text));
  return numeral && numeralToDecimal(numeral, type);
}

/** Whole groups of four digits, with blanks only between groups. */
function isBase64(text: string): boolean {
  const runs = text.split(/\s+/);
  return runs.every((run) => run.length % 4 === 0) && /^[a-z\d+/]*={0,2}$/i.test(runs.join(""));
}

/** What is not a date may be a count of days, as Spark 1.5 wrote them. */
function defaultDate(text: string): number | undefined {
  const date = lenientDate(text);
  if (date !== undefined) return date;
  const days = withAsciiDigits(text);
  return /^[+-]?\d{1,9}$/.test(days) ? Number(days) + 0 : undefined;
}

/** Unlike a cast, the reader refuses a zone after the time. */
function defaultLocalTimestamp(text: string): Long | undefined {
  return /:\d\d?[^\d.:]|\.\d*\D/.test(text.trim()) ? undefined : lenientTimestamp(text);
}

function secondsToMicros(seconds: Long | undefined): Long | undefined {
  return seconds && wrap(multiply(seconds, MICROS_PER_SECOND), 64);
}

export function fromString(parse: (text: string) => Value | undefined): ScalarReader {
  return (json) => (typeof json === "string" ? parse(json) : undefined);
}

export const nothingFromJson: ScalarFactory = () => () => undefined;

export const booleanFromJson: ScalarFactory = () => (json) => (typeof json === "boolean" ? json : undefined);

export const integerFromJson: ScalarFactory = ({ kind }, { isFile }) => {
  if (kind === "bigint") return jsonToLong;
  const bits = BITS[kind as IntegralKind];
  const [least, greatest] = rangeOfBits(bits);
  // Spark reads 128 to 255 as the bytes that they would be without a sign.
  const most = bits === 8 && !isFile ? 255 : greatest;
  return (json) => (typeof json === "number" && json >= least && json <= most ? wrap(json, bits) : undefined);
};

export const floatingFromJson: ScalarFactory =
  ({ kind }, { isFiniteOnly }) =>
  (json) => {
    const double = jsonToDouble(json, isFiniteOnly);
    return double && kind === "float" ? Math.fround(double) : double;
  };

export const decimalFromJson: ScalarFactory = (type) => (json) => jsonToDecimal(json, type as DecimalType);

export const textFromJson: ScalarFactory = () => jsonToText;

export const bytesFromJson: ScalarFactory = () => fromString((text) => (isBase64(text) ? fromBase64(text) : undefined));

export const dateFromJson: ScalarFactory = (_, { parseDate = defaultDate }) => fromString(parseDate);

export const timestampFromJson: ScalarFactory = (_, options) => {
  const zone = zoneOf(options.timeZone);
  const parse = options.parseTimestamp ?? ((text) => lenientTimestamp(text, zone));
  return (json) => (typeof json === "string" ? parse(json) : secondsToMicros(jsonToLong(json)));
};

export const localTimestampFromJson: ScalarFactory = (_, { parseLocalTimestamp = defaultLocalTimestamp }) =>
  fromString(parseLocalTimestamp);

export const intervalFromJson: ScalarFactory = (type, { isFile }) => {
  const parseIso = type.kind === "day_time_interval" ? parseDuration : parsePeriod;
  const parseSql = (text: string): Long | null => attempt(BAD_INTERVAL, stringToInterval, text, type as IntervalType);
  return fromString((text) => {
    const fromIso = isFile ? parseIso(text) : undefined;
    return fromIso ?? parseSql(text) ?? undefined;
  });
};

/** `from_json` keeps nine digits, whatever the type's precision. A column of a file holds only those of its type. */
export const timeFromJson: ScalarFactory = (type, { timeFormat, isFile }) => {
  const parse = timeReader(timeFormat);
  const tick = isFile ? tickOf((type as TimeType).precision) : 1;
  return fromString((text) => {
    const time = parse(text);
    return time && truncateTime(time, tick);
  });
};

/** To `from_json`, a string that is no interval is NULL, and does not make the record a bad one. */
export const calendarIntervalFromJson: ScalarFactory = (_, { isFile }) =>
  fromString((text) =>
    isFile
      ? (parseCalendarInterval(text) ?? stringToCalendarInterval(text) ?? undefined)
      : stringToCalendarInterval(text),
  );

/** The fields of dates, times, timestamps and intervals, each by a function of its own or by `extract`. */

import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail, quoted } from "../../../runtime/errors.js";
import { quotient } from "../../../runtime/numbers/long.js";
import type { Kernel } from "../../../runtime/prepared.js";
import { dayOfYear, weekday, yearOf } from "../../../runtime/time/calendar.js";
import { calendarDays, calendarMicros, calendarMonths } from "../../../runtime/time/calendar-intervals.js";
import * as fields from "../../../runtime/time/fields.js";
import { UNIT_SIZES, unitsOf } from "../../../runtime/time/intervals.js";
import { NANOS_PER_MICRO, tickOf } from "../../../runtime/time/time-of-day.js";
import {
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  INTERVAL_UNITS,
  type IntervalUnit,
  isInterval,
  isText,
  STRING,
  TIMESTAMP_NTZ,
  TINYINT,
  YEAR_TO_MONTH,
} from "../../../runtime/types.js";
import { type Context, define, type Entry } from "../../language/functions/entry.js";
import { cast, expect } from "../../language/operations/casts.js";
import { constantValue } from "../../language/operations/constants.js";
import { ANY, ANY_TIME, ANY_TIMESTAMP, DAY_TIME, exactly, oneOf, YEAR_MONTH } from "../../language/typing/type-sets.js";

const EXACT_SECONDS = decimalType(8, 6);
const WITH_CLOCK = oneOf(ANY_TIMESTAMP, ANY_TIME);

/** Each field of `extract`: its other names, and its kernel if it is a field of a date. */
const EXTRACTED: Readonly<Record<string, readonly [aliases: string, ofDate?: Kernel]>> = {
  YEAR: ["Y YEARS YR YRS", yearOf],
  YEAROFWEEK: ["", fields.yearOfWeek],
  QUARTER: ["QTR", fields.quarterOf],
  MONTH: ["MON MONS MONTHS", fields.monthOf],
  WEEK: ["W WEEKS", fields.weekOfYear],
  DAY: ["D DAYS", fields.dayOfMonth],
  DAYOFWEEK: ["DOW", fields.dayOfWeek],
  DAYOFWEEK_ISO: ["DOW_ISO", fields.isoDayOfWeek],
  DOY: ["", dayOfYear],
  HOUR: ["H HOURS HR HRS"],
  MINUTE: ["M MIN MINS MINUTES"],
  SECOND: ["S SEC SECONDS SECS"],
};

function read(kernel: Kernel, source: Node, type: DataType, ...sizes: number[]): Node {
  return call({ name: kernel.name, kernel, neverFails: true }, [source], type, sizes);
}

/** The size of the unit, and that of the next larger one. */
function sizesOf(unit: IntervalUnit): [number, number] {
  const larger = INTERVAL_UNITS[INTERVAL_UNITS.indexOf(unit) - 1];
  return [UNIT_SIZES[unit], UNIT_SIZES[larger]];
}

/** The unit's count within the next larger unit. As a decimal, seconds keep their microseconds. */
function readUnit(kernel: Kernel, source: Node, unit: IntervalUnit, type: DataType): Node {
  const [size, larger] = sizesOf(unit);
  return read(kernel, source, type, type === EXACT_SECONDS ? 1 : size, larger);
}

/** As a decimal, the seconds of a TIME have as many decimals as its precision. */
function readClock(moment: Node, unit: IntervalUnit, type: DataType, context: Context): Node {
  if (moment.type.kind !== "time") return readUnit(fields.clockField, cast(moment, TIMESTAMP_NTZ, context), unit, type);
  const { precision } = moment.type;
  const [size, larger] = sizesOf(unit).map((micros) => micros * NANOS_PER_MICRO);
  return type === EXACT_SECONDS
    ? read(fields.unitsWithin, moment, decimalType(2 + precision, precision), tickOf(precision), larger)
    : read(fields.unitsWithin, moment, type, size, larger);
}

function readInterval(interval: Node, unit: IntervalUnit): Node {
  if (unit === "YEAR" || unit === "DAY") return read(quotient, interval, INT, UNIT_SIZES[unit]);
  return readUnit(fields.unitsWithin, interval, unit, unit === "SECOND" ? EXACT_SECONDS : TINYINT);
}

function readCalendarInterval(interval: Node, unit: IntervalUnit): Node {
  if (unit === "DAY") return call({ name: "calendarDays", kernel: calendarDays }, [interval], INT);
  const isOfMonths = unit === "YEAR" || unit === "MONTH";
  const part = isOfMonths
    ? read(calendarMonths, interval, YEAR_TO_MONTH)
    : read(calendarMicros, interval, DAY_TO_SECOND);
  return readInterval(part, unit);
}

function extract([field, source]: readonly Node[], context: Context): Node {
  const written = isText(field.type) || field.type.kind === "void" ? constantValue(field, context) : undefined;
  if (written === null) return literal(null, DOUBLE);
  if (typeof written !== "string")
    fail("NON_FOLDABLE_ARGUMENT", `The field of ${context.name} must be a constant STRING.`);
  const upper = written.toUpperCase();
  const unknown = (): never => fail("INVALID_EXTRACT_FIELD", `${source.type} has no field ${quoted(written)}.`);
  const found = Object.entries(EXTRACTED).find(([name, [aliases]]) => {
    const spellings = `${name} ${aliases}`.trim().split(" ");
    return spellings.includes(upper);
  });
  const [name, [, ofDate]] = found ?? unknown();
  if (isInterval(source.type))
    return readInterval(source, unitsOf(source.type).find((unit) => unit === name) ?? unknown());
  if (source.type.kind === "calendar_interval")
    return readCalendarInterval(source, INTERVAL_UNITS.find((unit) => unit === name) ?? unknown());
  if (ofDate && source.type.kind === "time") unknown();
  const what = `The source of ${context.name}`;
  if (ofDate) return read(ofDate, expect(source, DATE, what, context), INT);
  const type = name === "SECOND" ? EXACT_SECONDS : INT;
  return readClock(expect(source, WITH_CLOCK, what, context), name as IntervalUnit, type, context);
}

function ofDate(names: string, doc: string, result: string, kernel: Kernel, returns: DataType = INT): Entry {
  return define(names, {
    doc,
    example: [`${names.split(" ")[0]}(DATE '2024-02-09')`, result],
    params: { date: DATE },
    returns,
    kernel,
    neverFails: true,
  });
}

function ofClock(unit: IntervalUnit, doc: string, result: string): Entry {
  const name = unit.toLowerCase();
  return define(name, {
    doc,
    example: [`${name}(TIMESTAMP '2024-02-09 17:30:05')`, result],
    params: { timestamp: WITH_CLOCK },
    resolve: ([timestamp], context) => readClock(timestamp, unit, INT, context),
  });
}

export const FIELDS: readonly Entry[] = [
  ofDate("year", "The date's year.", "2024", yearOf),
  ofDate("quarter", "The quarter of the year, from 1 to 4.", "1", fields.quarterOf),
  ofDate("month", "The month, from 1 for January.", "2", fields.monthOf),
  ofDate("monthname", "The first three letters of the month's English name.", "Feb", fields.monthName, STRING),
  ofDate("weekofyear", "The ISO 8601 week: week 1 has the year's first Thursday.", "6", fields.weekOfYear),
  ofDate("dayofyear", "The day of the year, from 1.", "40", dayOfYear),
  ofDate("day dayofmonth", "The day of the month, from 1.", "9", fields.dayOfMonth),
  ofDate("dayofweek", "The day of the week, from 1 for Sunday to 7 for Saturday.", "6", fields.dayOfWeek),
  ofDate("weekday", "The day of the week, from 0 for Monday to 6 for Sunday.", "4", weekday),
  ofDate("dayname", "The first three letters of the day's English name.", "Fri", fields.dayName, STRING),
  ofDate("last_day", "The last day of the date's month.", "2024-02-29", fields.lastDayOfMonth, DATE),
  ofClock("HOUR", "The hour, from 0 to 23.", "17"),
  ofClock("MINUTE", "The minute of the hour.", "30"),
  ofClock("SECOND", "The whole seconds of the minute.", "5"),
  define("extract date_part datepart", {
    doc: `A field of a date, time, timestamp or interval: ${Object.keys(EXTRACTED).join(", ")}. Also written \`extract(field FROM source)\`.`,
    example: ["date_part('MONTH', DATE '2024-02-09')", "2"],
    pyspark: { literals: ["field"] },
    params: { field: ANY, source: exactly(oneOf(STRING, DATE, WITH_CLOCK, YEAR_MONTH, DAY_TIME, CALENDAR_INTERVAL)) },
    resolve: extract,
  }),
];

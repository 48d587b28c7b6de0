/** Dates, timestamps and intervals from numbers, and the counts since 1970 that stand for them. */

import { call, staticArg } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { divideRounding } from "../../../runtime/numbers/long.js";
import { makeCalendarInterval } from "../../../runtime/time/calendar-intervals.js";
import * as making from "../../../runtime/time/making.js";
import { timeToTimestamp } from "../../../runtime/time/time-of-day.js";
import { namedZone } from "../../../runtime/time/zones.js";
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  decimalType,
  INT,
  isFloating,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_TO_MONTH,
} from "../../../runtime/types.js";
import {
  type Context,
  defaulting,
  define,
  type Entry,
  optional,
  prepare,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { cast } from "../../language/operations/casts.js";
import { retype } from "../../language/operations/exact.js";
import { zoneFor } from "../../language/operations/temporal-casts.js";
import { ANY_TIME, ANY_TIMESTAMP, exactly, INTEGRAL, NUMERIC } from "../../language/typing/type-sets.js";

const BAD_FIELDS = ["DATETIME_FIELD_OUT_OF_BOUNDS", "INVALID_FRACTION_OF_SECOND"];
const FIELD_PARAMS = { year: INT, month: INT, day: INT, hour: INT, minute: INT, second: decimalType(16, 6) };
const DATE_AND_TIME = { date: exactly(DATE), time: exactly(ANY_TIME) };
const ZERO = defaulting(INT, 0);
const ZERO_SECONDS = defaulting(decimalType(18, 6), 0);
const INTERVAL_PARAMS = {
  years: ZERO,
  months: ZERO,
  weeks: ZERO,
  days: ZERO,
  hours: ZERO,
  minutes: ZERO,
  seconds: ZERO_SECONDS,
};
const OVERFLOW = ["ARITHMETIC_OVERFLOW"];

const MIDNIGHT: SignatureSpec = {
  params: { date: exactly(DATE) },
  resolve: ([date], context) => cast(date, TIMESTAMP, context),
};

/** The function and its `try_` form. */
function timestampMakers(name: string, doc: string, type: DataType, ...more: SignatureSpec[]): Entry[] {
  const zoneArgument = (given: Node | undefined, context: Context): Node =>
    given ? prepare(namedZone, given) : staticArg(zoneFor(type, context));
  const fromDateAndTime: SignatureSpec = {
    params: type === TIMESTAMP ? { ...DATE_AND_TIME, zone: optional(exactly(STRING)) } : DATE_AND_TIME,
    resolve: ([date, time, zone], context) =>
      call({ name: context.name, kernel: timeToTimestamp }, [date, time, zoneArgument(zone, context)], type),
  };
  const fromFields = (isTry: boolean): SignatureSpec => ({
    params: type === TIMESTAMP ? { ...FIELD_PARAMS, zone: optional(STRING) } : FIELD_PARAMS,
    resolve(args, context) {
      const nullOn = isTry || !context.ansi ? BAD_FIELDS : undefined;
      const operation = { name: context.name, kernel: making.makeTimestamp, nullOn };
      return call(operation, [...args.slice(0, 6), zoneArgument(args[6], context)], type);
    },
  });
  return [
    define(name, {
      doc,
      example: [`${name}(2024, 2, 9, 17, 30, 5.25)`, "2024-02-09 17:30:05.25"],
      overloads: [fromFields(false), fromDateAndTime, ...more],
    }),
    define(`try_${name}`, {
      doc: `As ${name}, but NULL for a field that is out of range in any mode.`,
      example: [`try_${name}(2024, 2, 30, 17, 30, 0)`, "NULL"],
      overloads: [fromFields(true), fromDateAndTime, ...more],
    }),
  ];
}

/** `digits` are the decimals of a second that the count stands for. */
function fromCount(name: string, count: Node, digits: number): Node {
  if (isFloating(count.type))
    return call({ name, kernel: making.approximateTimestamp, neverFails: true, returnsNull: true }, [count], TIMESTAMP);
  const scale = count.type.kind === "decimal" ? count.type.scale : digits;
  return call({ name, kernel: making.exactTimestamp }, [count], TIMESTAMP, [scale]);
}

/** The functions to and from a count of these units since 1970. */
function counters(suffix: string, units: string, digits: number): Entry[] {
  const count = `${60 * 10 ** digits}`;
  return [
    define(`timestamp_${suffix}`, {
      doc: `The instant so many ${units} after the start of 1970 in UTC.`,
      example: [`timestamp_${suffix}(${count})`, "1970-01-01 00:01:00"],
      params: { [units]: exactly(digits === 0 ? NUMERIC : INTEGRAL) },
      resolve: ([amount], { name }) => fromCount(name, amount, digits),
    }),
    define(`unix_${suffix}`, {
      doc: `The ${units} since the start of 1970 in UTC, rounded down.`,
      example: [`unix_${suffix}(TIMESTAMP '1970-01-01 00:01:00Z')`, count],
      params: { timestamp: exactly(ANY_TIMESTAMP) },
      returns: BIGINT,
      kernel: divideRounding,
      staticArgs: () => [10 ** (6 - digits), "floor"],
      neverFails: true,
    }),
  ];
}

export const MAKERS: readonly Entry[] = [
  define("make_date", {
    doc: "The date with these fields.",
    example: ["make_date(2024, 2, 9)", "2024-02-09"],
    params: { year: INT, month: INT, day: INT },
    returns: DATE,
    kernel: making.makeDate,
    legacyNullOn: BAD_FIELDS,
  }),
  ...timestampMakers(
    "make_timestamp",
    "The instant with these fields, or this date and time, in the zone or else in the session's. From a date alone, its start.",
    TIMESTAMP,
    MIDNIGHT,
  ),
  ...timestampMakers(
    "make_timestamp_ltz",
    "The instant with these fields, or this date and time, in the zone or else in the session's.",
    TIMESTAMP,
  ),
  ...timestampMakers(
    "make_timestamp_ntz",
    "The TIMESTAMP_NTZ with these fields, or this date and time.",
    TIMESTAMP_NTZ,
  ),
  define("make_ym_interval", {
    doc: "The interval of so many years and months.",
    example: ["make_ym_interval(1, 14)", "INTERVAL '2-2' YEAR TO MONTH"],
    params: { years: ZERO, months: ZERO },
    returns: YEAR_TO_MONTH,
    kernel: making.makeYearMonth,
  }),
  define("make_dt_interval", {
    doc: "The interval of so many days, hours, minutes and seconds.",
    example: ["make_dt_interval(1, 2, 3, 4.5)", "INTERVAL '1 02:03:04.5' DAY TO SECOND"],
    params: { days: ZERO, hours: ZERO, minutes: ZERO, seconds: ZERO_SECONDS },
    returns: DAY_TO_SECOND,
    kernel: making.makeDayTime,
  }),
  define("make_interval", {
    doc: "The calendar interval of so many years, months, weeks, days, hours, minutes and seconds.",
    example: ["make_interval(1, 14, 1, -10, 0, 90)", "2 years 2 months -3 days 1 hours 30 minutes"],
    params: INTERVAL_PARAMS,
    returns: CALENDAR_INTERVAL,
    kernel: makeCalendarInterval,
    legacyNullOn: OVERFLOW,
  }),
  define("try_make_interval", {
    doc: "As make_interval, but NULL for an overflow in any mode.",
    example: ["try_make_interval(2000000000)", "NULL"],
    params: { ...INTERVAL_PARAMS, years: INT },
    returns: CALENDAR_INTERVAL,
    kernel: makeCalendarInterval,
    nullOn: OVERFLOW,
  }),
  define("date_from_unix_date", {
    doc: "The date so many days after 1 January 1970.",
    example: ["date_from_unix_date(31)", "1970-02-01"],
    params: { days: INT },
    resolve: ([days]) => retype(days, DATE),
  }),
  define("unix_date", {
    doc: "The days since 1 January 1970.",
    example: ["unix_date(DATE '1970-02-01')", "31"],
    params: { date: exactly(DATE) },
    resolve: ([date]) => retype(date, INT),
  }),
  ...counters("seconds", "seconds", 0),
  ...counters("millis", "milliseconds", 3),
  ...counters("micros", "microseconds", 6),
];

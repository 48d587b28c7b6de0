/** Moving and truncating dates and timestamps, and the distances between them. */
import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail, quoted } from "../../../runtime/errors.js";
import * as time from "../../../runtime/time/arithmetic.js";
import { weekdayNamed } from "../../../runtime/time/names.js";
import { periodNamed, truncateDate, truncateTimestamp } from "../../../runtime/time/truncation.js";
import { BIGINT, BOOLEAN, DATE, DOUBLE, INT, SMALLINT, STRING, TIMESTAMP, TINYINT } from "../../../runtime/types.js";
import {
  type Context,
  constant,
  defaulting,
  define,
  type Entry,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { cast, castIn } from "../../language/operations/casts.js";
import { constantValue } from "../../language/operations/constants.js";
import { integerArithmetic, SUBTRACT } from "../../language/operations/exact.js";
import { moveByDays } from "../../language/operations/temporal-arithmetic.js";
import { sessionZone, zoneFor } from "../../language/operations/temporal-casts.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY_TIMESTAMP, exactly, oneOf } from "../../language/typing/type-sets.js";

/** Outside ANSI mode, Spark reads a string as a count of days only if it is a constant. */
function dayCount(days: Node, context: Context): Node {
  if (days.type.kind !== "string" || context.ansi) return cast(days, INT, context);
  const count = constantValue(castIn("try", days, INT, context), context);
  if (count === undefined)
    mismatch("UNEXPECTED_INPUT_TYPE", `The days of ${context.name} must be an INT, not a STRING.`);
  if (count === null && constantValue(days, context) !== null)
    fail("SECOND_FUNCTION_ARGUMENT_NOT_INTEGER", `The days of ${context.name} must be a whole number.`);
  return literal(count, INT);
}

function byDays(sign: "+" | "-"): SignatureSpec {
  return {
    params: { date: DATE, days: exactly(oneOf(INT, SMALLINT, TINYINT, STRING)) },
    resolve: ([date, days], context) => moveByDays(sign, date, dayCount(days, context)),
  };
}

function unitOf(unit: Node, context: Context): time.TimeUnit {
  const name = String(constantValue(unit, context)).toUpperCase();
  const key = name === "DAYOFYEAR" && context.name === "timestampadd" ? "DAY" : name;
  if (Object.hasOwn(time.TIME_UNITS, key)) return time.TIME_UNITS[key];
  const known = Object.keys(time.TIME_UNITS).join(", ");
  fail(
    "INVALID_PARAMETER_VALUE.DATETIME_UNIT",
    `${quoted(name)} is not a unit of ${context.name}. Use one of ${known}.`,
  );
}

function period(name: Node): Node {
  return call({ name: "period", kernel: periodNamed, neverFails: true, returnsNull: true }, [name], INT);
}

export const MOVES: readonly Entry[] = [
  define("date_add dateadd", {
    doc: "The date so many days later. With a unit first, it is timestampadd.",
    example: ["date_add(DATE '2024-02-28', 2)", "2024-03-01"],
    ...byDays("+"),
  }),
  define("date_sub", {
    doc: "The date so many days earlier.",
    example: ["date_sub(DATE '2024-03-01', 2)", "2024-02-28"],
    ...byDays("-"),
  }),
  define("datediff date_diff", {
    doc: "The days from start to end. With a unit first, it is timestampdiff.",
    example: ["datediff(DATE '2024-03-01', DATE '2024-02-28')", "2"],
    params: { end: DATE, start: DATE },
    resolve: ([end, start]) => integerArithmetic(SUBTRACT, end, start, INT, "legacy"),
  }),
  define("add_months", {
    doc: "The date so many months later, or the last day of that month if it is too short.",
    example: ["add_months(DATE '2024-01-31', 1)", "2024-02-29"],
    params: { date: DATE, months: INT },
    returns: DATE,
    kernel: time.addMonths,
  }),
  define("months_between", {
    doc: "The months from start to end, a part of one counted in 31sts, and rounded to 8 decimals unless told not to.",
    example: ["months_between('2024-03-20', '2024-01-10')", "2.32258065"],
    params: { end: TIMESTAMP, start: TIMESTAMP, round: defaulting(BOOLEAN, true) },
    returns: DOUBLE,
    kernel: time.monthsBetween,
    staticArgs: (context) => [sessionZone(context)],
    neverFails: true,
  }),
  define("next_day", {
    doc: "The first later date that falls on the day, which is named in English in full or by two or three letters.",
    example: ["next_day(DATE '2024-02-09', 'Mon')", "2024-02-12"],
    pyspark: { literals: ["day"] },
    params: { date: DATE, day: STRING },
    resolve([date, day], { name, ansi }) {
      const nullOn = ansi ? undefined : ["ILLEGAL_DAY_OF_WEEK"];
      const weekday = call({ name: "weekday", kernel: weekdayNamed, nullOn }, [day], INT);
      return call({ name, kernel: time.nextWeekday, neverFails: true }, [date, weekday], DATE);
    },
  }),
  define("timestampadd", {
    doc: "The timestamp so many units later. The unit, from MICROSECOND to YEAR, is written without quotes.",
    example: ["timestampadd(HOUR, 8, TIMESTAMP '2024-02-09 17:30')", "2024-02-10 01:30:00"],
    params: { unit: constant(STRING), count: BIGINT, timestamp: ANY_TIMESTAMP },
    resolve([unit, count, timestamp], context) {
      const staticArgs = [unitOf(unit, context), zoneFor(timestamp.type, context)];
      return call({ name: context.name, kernel: time.addUnits }, [count, timestamp], timestamp.type, staticArgs);
    },
  }),
  define("timestampdiff", {
    doc: "The whole units from start to end. The unit, from MICROSECOND to YEAR, is written without quotes.",
    example: ["timestampdiff(MONTH, DATE '2024-01-31', DATE '2024-03-30')", "1"],
    params: { unit: constant(STRING), start: TIMESTAMP, end: TIMESTAMP },
    resolve([unit, start, end], context) {
      const staticArgs = [unitOf(unit, context), sessionZone(context)];
      return call({ name: context.name, kernel: time.unitsBetween }, [start, end], BIGINT, staticArgs);
    },
  }),
  define("trunc", {
    doc: "The first day of the date's YEAR, QUARTER, MONTH or WEEK. NULL for any other unit.",
    example: ["trunc(DATE '2024-02-09', 'MONTH')", "2024-02-01"],
    pyspark: { literals: ["unit"] },
    params: { date: DATE, unit: STRING },
    resolve: ([date, unit], { name }) =>
      call({ name, kernel: truncateDate, neverFails: true, returnsNull: true }, [period(unit), date], DATE),
  }),
  define("date_trunc", {
    doc: "The start of the timestamp's YEAR, QUARTER, MONTH, WEEK, DAY, HOUR and so on. NULL for an unknown unit.",
    example: ["date_trunc('HOUR', TIMESTAMP '2024-02-09 17:30')", "2024-02-09 17:00:00"],
    pyspark: { literals: ["unit"] },
    params: { unit: STRING, timestamp: TIMESTAMP },
    resolve: ([unit, timestamp], { name, timeZone }) =>
      call({ name, kernel: truncateTimestamp }, [period(unit), timestamp], TIMESTAMP, [sessionZone({ timeZone })]),
  }),
];

/** The arithmetic operators on dates, times, timestamps and intervals. */

import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { safeRangeOf } from "../../../codegen/tree/ranges.js";
import { quotient } from "../../../runtime/numbers/long.js";
import type { Data, Kernel } from "../../../runtime/prepared.js";
import { addDuration, addMonths, addMonthsToTimestamp, durationBetween } from "../../../runtime/time/arithmetic.js";
import { MICROS_PER_DAY } from "../../../runtime/time/calendar.js";
import { dateToLocal } from "../../../runtime/time/casts.js";
import { checkedInterval, divideInterval, multiplyInterval } from "../../../runtime/time/intervals.js";
import {
  BIGINT,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  intervalType,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_TO_MONTH,
} from "../../../runtime/types.js";
import type { Mode, Settings } from "../settings.js";
import { listTypes, mismatch } from "../typing/mismatch.js";
import { NUMERIC } from "../typing/type-sets.js";
import { type Arithmetic, arithmeticIn } from "./arithmetic.js";
import { calendarArithmetic } from "./calendar-arithmetic.js";
import { cast, castIn, expect } from "./casts.js";
import { ADD, type ExactOperator, exactArithmetic, integerArithmetic, retype, SUBTRACT } from "./exact.js";
import { type Pair, sameTypeFor } from "./operands.js";
import { zoneFor } from "./temporal-casts.js";
import { timeArithmetic } from "./time-arithmetic.js";

const FAILURES = ["ARITHMETIC_OVERFLOW", "INTERVAL_ARITHMETIC_OVERFLOW", "INTERVAL_DIVIDED_BY_ZERO"];
const EXACT = { "+": ADD, "-": SUBTRACT };

type Sign = keyof typeof EXACT;

/** Unlike those of numbers, these failures are the same in legacy mode. */
function checked(
  mode: Mode,
  kernel: Kernel,
  args: readonly Node[],
  staticArgs: readonly Data[],
  type: DataType,
  more?: Partial<Operation>,
): Node {
  const operation = { name: kernel.name, kernel, nullOn: mode === "try" ? FAILURES : undefined, ...more };
  return call(operation, args, type, staticArgs);
}

function combineIntervals(mode: Mode, operator: ExactOperator, [a, b]: Pair): Node {
  const result = exactArithmetic(operator, a, b, decimalType(20, 0));
  return checked(mode, checkedInterval, [result], [a.type], a.type, {
    inline: { code: (value) => value, fits: safeRangeOf(a.type) },
  });
}

export function negateInterval(mode: Mode, interval: Node): Node {
  return combineIntervals(mode, SUBTRACT, [literal(0, interval.type), interval]);
}

/** A count of days wraps around, in ANSI mode too. */
export function moveByDays(sign: Sign, date: Node, days: Node): Node {
  return integerArithmetic(EXACT[sign], date, days, DATE, "legacy");
}

function moveByInterval(mode: Mode, sign: Sign, moment: Node, interval: Node, settings: Settings): Node {
  const { type } = moment;
  if (type.kind === "date" && isInterval(interval.type) && interval.type.end === "DAY") {
    const days = checked("ansi", quotient, [interval], [MICROS_PER_DAY], INT, { neverFails: true });
    return moveByDays(sign, moment, days);
  }
  const amount = sign === "+" ? interval : negateInterval(mode, interval);
  if (interval.type.kind === "year_month_interval") {
    if (type.kind === "date") return checked(mode, addMonths, [moment, amount], [], type);
    return checked(mode, addMonthsToTimestamp, [moment, amount], [zoneFor(type, settings)], type);
  }
  const start = type.kind === "timestamp_ntz" ? moment : castIn(mode, moment, TIMESTAMP, settings);
  const moved = checked(mode, addDuration, [start, amount], [zoneFor(start.type, settings)], start.type);
  return type.kind === "string" ? cast(moved, STRING, settings) : moved;
}

/** Timestamps are as far apart as the session's clocks show, whatever time has passed. */
function distance(mode: Mode, pair: Pair, settings: Settings): Node {
  if (pair.some(({ type }) => type.kind === "timestamp" || type.kind === "timestamp_ntz")) {
    const instant = (side: Node): Node => (isDatetime(side.type) ? side : castIn(mode, side, TIMESTAMP, settings));
    const locals = pair.map((side) => cast(instant(side), TIMESTAMP_NTZ, settings));
    return checked(mode, durationBetween, locals, [], DAY_TO_SECOND);
  }
  const [end, start] = pair.map((side) => castIn(mode, side, DATE, settings));
  return checked(mode, dateToLocal, [exactArithmetic(SUBTRACT, end, start, BIGINT)], [], intervalType("DAY"));
}

function sum(mode: Mode, sign: Sign, [a, b]: Pair, settings: Settings): Node | undefined {
  const left = a.type;
  const right = b.type;
  const movesString = left.kind === "string" && right.kind === "day_time_interval";
  if (isInterval(right) && (isDatetime(left) || movesString)) return moveByInterval(mode, sign, a, b, settings);
  if (left.kind === "date" && isIntegral(right) && right.kind !== "bigint") return moveByDays(sign, a, b);
  if (sign === "+") {
    const isMovedByNull = isDatetime(left) && right.kind === "void";
    return isMovedByNull ? sum(mode, sign, [a, cast(b, DAY_TO_SECOND, settings)], settings) : undefined;
  }
  if (left.kind === "void") return sum(mode, sign, [cast(a, right, settings), b], settings);
  if (right.kind === "void") return sum(mode, sign, [a, cast(b, left, settings)], settings);
  // Outside ANSI mode, the only string that is read as a moment is one from which a date is taken.
  const readsStrings = settings.ansi || right.kind === "date";
  const isMoment = (type: DataType): boolean => isDatetime(type) || (type.kind === "string" && readsStrings);
  return isMoment(left) && isMoment(right) ? distance(mode, [a, b], settings) : undefined;
}

/** How many decimals a number of the type has. It is undefined for a float. */
function scaleOf(type: DataType): number | undefined {
  if (type.kind === "decimal") return type.scale;
  return isFloating(type) ? undefined : 0;
}

function product(mode: Mode, kernel: Kernel, [interval, number]: Pair, settings: Settings): Node | undefined {
  if (!isInterval(interval.type)) return undefined;
  const read = number.type.kind === "string" ? castIn(mode, number, DOUBLE, settings) : number;
  const factor = expect(read, NUMERIC, "What an interval is multiplied or divided by", settings);
  const scale = scaleOf(factor.type);
  const type = interval.type.kind === "year_month_interval" ? YEAR_TO_MONTH : DAY_TO_SECOND;
  return checked(mode, kernel, [interval, factor], [scale, type], type);
}

function resolve(mode: Mode, operator: Arithmetic, [a, b]: Pair, settings: Settings): Node | undefined {
  const intervals = (): Pair => sameTypeFor(operator, [a, b], isInterval, DAY_TO_SECOND, settings);
  switch (operator) {
    case "+":
    case "-":
      if ([a, b].every(({ type }) => isInterval(type) || type.kind === "void"))
        return combineIntervals(mode, EXACT[operator], intervals());
      if (operator === "-") return sum(mode, "-", [a, b], settings);
      return sum(mode, "+", [a, b], settings) ?? sum(mode, "+", [b, a], settings);
    case "*":
      return product(mode, multiplyInterval, isInterval(a.type) ? [a, b] : [b, a], settings);
    case "/":
      return product(mode, divideInterval, [a, b], settings);
    case "div": {
      const [dividend, divisor] = intervals();
      return arithmeticIn(mode, operator, [retype(dividend, BIGINT), retype(divisor, BIGINT)]);
    }
    case "%":
      return undefined;
  }
}

/** The rules for these operands. Those of a calendar interval come first, since it moves dates and timestamps too. */
function rulesFor(pair: Pair): typeof resolve | undefined {
  if (pair.some(({ type }) => type.kind === "calendar_interval")) return calendarArithmetic;
  if (pair.some(({ type }) => type.kind === "time")) return timeArithmetic;
  return pair.some(({ type }) => isDatetime(type) || isInterval(type)) ? resolve : undefined;
}

/** Undefined if neither side is a date, a time, a timestamp or an interval. For "try", what fails on a row is NULL. */
export function temporalArithmetic(mode: Mode, operator: Arithmetic, pair: Pair, settings: Settings): Node | undefined {
  const rules = rulesFor(pair);
  if (!rules) return undefined;
  return (
    rules(mode, operator, pair, settings) ??
    mismatch("BINARY_OP_DIFF_TYPES", `${operator} cannot take ${listTypes(pair)}.`)
  );
}

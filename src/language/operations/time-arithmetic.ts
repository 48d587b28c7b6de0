/** The arithmetic operators on a TIME. */

import { call } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { moveTime, NANOS_PER_MICRO, tickOf, timeUnitsBetween } from "../../../runtime/time/time-of-day.js";
import { DAY_TO_SECOND, intervalType, TIME, type TimeType, timeType } from "../../../runtime/types.js";
import type { Mode, Settings } from "../settings.js";
import type { Arithmetic } from "./arithmetic.js";
import { cast, castIn } from "./casts.js";
import type { Pair } from "./operands.js";

const FAILURES = ["DATETIME_OVERFLOW", "ARITHMETIC_OVERFLOW"];

/** An interval that has seconds has their microseconds too, so the result needs at least that precision. */
function move(mode: Mode, sign: 1 | -1, [time, amount]: Pair, settings: Settings): Node | undefined {
  const interval = amount.type.kind === "void" ? cast(amount, DAY_TO_SECOND, settings) : amount;
  if (interval.type.kind !== "day_time_interval") return undefined;
  const intervalPrecision = interval.type.end === "SECOND" ? TIME.precision : 0;
  const precision = Math.max((time.type as TimeType).precision, intervalPrecision);
  const operation = { name: "moveTime", kernel: moveTime, nullOn: mode === "try" ? FAILURES : undefined };
  return call(operation, [time, interval], timeType(precision), [sign, tickOf(precision)]);
}

/** NULL stands for a time here, and so in ANSI mode does a string. */
function distance(mode: Mode, pair: Pair, settings: Settings): Node | undefined {
  const { type } = pair[0].type.kind === "time" ? pair[0] : pair[1];
  const isTime = ({ type: { kind } }: Node): boolean =>
    kind === "time" || kind === "void" || (kind === "string" && settings.ansi);
  if (!pair.every(isTime)) return undefined;
  const [end, start] = pair.map((side) => (side.type.kind === "time" ? side : castIn(mode, side, type, settings)));
  const operation = { name: "timeBetween", kernel: timeUnitsBetween, neverFails: true, rightToLeft: true };
  return call(operation, [start, end], intervalType("HOUR", "SECOND"), [NANOS_PER_MICRO]);
}

/** At least one side is a TIME. Undefined if the operator does not take the two. */
export function timeArithmetic(mode: Mode, operator: Arithmetic, [a, b]: Pair, settings: Settings): Node | undefined {
  const isTimeFirst = a.type.kind === "time";
  if (operator === "+") return move(mode, 1, isTimeFirst ? [a, b] : [b, a], settings);
  if (operator !== "-") return undefined;
  const difference = distance(mode, [a, b], settings);
  if (difference) return difference;
  return isTimeFirst ? move(mode, -1, [a, b], settings) : undefined;
}

/** The arithmetic operators on a calendar interval. Unlike those on other intervals, they heed legacy mode. */

import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Data, Kernel } from "../../../runtime/prepared.js";
import * as intervals from "../../../runtime/time/calendar-intervals.js";
import { CALENDAR_INTERVAL, DOUBLE, isDatetime, STRING, TIMESTAMP } from "../../../runtime/types.js";
import type { Mode, Settings } from "../settings.js";
import type { Arithmetic } from "./arithmetic.js";
import { cast, castIn, expect } from "./casts.js";
import { castBoth, type Pair } from "./operands.js";
import { zoneFor } from "./temporal-casts.js";

const DIVIDED_BY_ZERO = ["INTERVAL_DIVIDED_BY_ZERO"];
const FAILURES = [...DIVIDED_BY_ZERO, "ARITHMETIC_OVERFLOW", "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION"];

function isCalendar({ type }: Node): boolean {
  return type.kind === "calendar_interval";
}

/** The error classes for which the kernel gives NULL in this mode. */
function nullOnFor(mode: Mode, kernel: Kernel): readonly string[] | undefined {
  if (mode === "try") return FAILURES;
  const divides = kernel === intervals.divideCalendarInterval;
  return mode === "legacy" && divides ? DIVIDED_BY_ZERO : undefined;
}

/** A call whose result has the type of its first argument. */
function apply(mode: Mode, kernel: Kernel, args: Pair, ...staticArgs: Data[]): Node {
  const nullOn = nullOnFor(mode, kernel);
  return call({ name: kernel.name, kernel, nullOn }, args, args[0].type, staticArgs);
}

function combine(mode: Mode, sign: 1 | -1, pair: Pair): Node {
  return apply(mode, intervals.combineCalendarIntervals, pair, sign, mode !== "legacy");
}

export function negateCalendarInterval(mode: Mode, interval: Node): Node {
  return combine(mode, -1, [literal([0, 0, 0], CALENDAR_INTERVAL), interval]);
}

/** A string is read as a TIMESTAMP, and the result is a string again. */
function move(mode: Mode, moment: Node, interval: Node, settings: Settings): Node | undefined {
  const { type } = moment;
  const zone = zoneFor(type, settings);
  if (type.kind === "date")
    return apply(mode, intervals.addCalendarIntervalToDate, [moment, interval], zone, mode !== "legacy");
  if (isDatetime(type)) return apply(mode, intervals.addCalendarInterval, [moment, interval], zone);
  if (type.kind !== "string") return undefined;
  const timestamp = castIn(mode, moment, TIMESTAMP, settings);
  const moved = move(mode, timestamp, interval, settings) as Node;
  return cast(moved, STRING, settings);
}

function scale(mode: Mode, kernel: Kernel, interval: Node, number: Node, settings: Settings): Node {
  const read = number.type.kind === "string" ? castIn(mode, number, DOUBLE, settings) : number;
  const factor = expect(read, DOUBLE, "What an interval is multiplied or divided by", settings);
  return apply(mode, kernel, [interval, factor], mode !== "legacy");
}

/** At least one side is a calendar interval. Undefined if the operator does not take the two. */
export function calendarArithmetic(
  mode: Mode,
  operator: Arithmetic,
  [a, b]: Pair,
  settings: Settings,
): Node | undefined {
  const [interval, other] = isCalendar(a) ? [a, b] : [b, a];
  if (operator === "*") return scale(mode, intervals.multiplyCalendarInterval, interval, other, settings);
  if (operator === "/")
    return isCalendar(a) ? scale(mode, intervals.divideCalendarInterval, a, b, settings) : undefined;
  if (operator !== "+" && operator !== "-") return undefined;
  if (isCalendar(other) || other.type.kind === "void")
    return combine(mode, operator === "+" ? 1 : -1, castBoth([a, b], CALENDAR_INTERVAL, settings));
  if (operator === "+") return move(mode, other, interval, settings);
  return isCalendar(b) ? move(mode, a, negateCalendarInterval(mode, b), settings) : undefined;
}

/** Casts from and to dates, times, timestamps and intervals, but for those to STRING. */

import { foldConstants } from "../../../codegen/passes/fold-constants.js";
import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { numberToBoolean } from "../../../runtime/numbers/casts.js";
import { quotient } from "../../../runtime/numbers/long.js";
import type { Data, Kernel } from "../../../runtime/prepared.js";
import { Prepared } from "../../../runtime/prepared.js";
import { dayOf, microsAt, secondOf } from "../../../runtime/time/calendar.js";
import { stringToCalendarInterval } from "../../../runtime/time/calendar-interval-texts.js";
import * as casts from "../../../runtime/time/casts.js";
import { currentMicros } from "../../../runtime/time/clock.js";
import { numberToInterval, stringToInterval, truncateInterval, UNIT_SIZES } from "../../../runtime/time/intervals.js";
import { findNamedZone, shiftTimestamp, toInstant, toLocal, zoneOf } from "../../../runtime/time/zones.js";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  type IntervalType,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNumeric,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../../runtime/types.js";
import { pinnedInstant } from "./clock.js";
import { retype } from "./exact.js";
import { type CastRules, castNumber, castScalar, checkedCast, safeCast } from "./scalar-casts.js";
import { castFromTime, castToTime } from "./time-casts.js";

/** The session's time zone, as a static argument for a kernel. */
export function sessionZone({ timeZone }: { readonly timeZone: string }): Data {
  return new Prepared(zoneOf, [timeZone]);
}

/** The zone in which a value of the type is worked on: a TIMESTAMP_NTZ behaves as a TIMESTAMP does in UTC. */
export function zoneFor(type: DataType, settings: { readonly timeZone: string }): Data {
  return sessionZone(type.kind === "timestamp_ntz" ? { timeZone: "UTC" } : settings);
}

const DAYS_FROM_TODAY = ["yesterday", "today", "tomorrow"];

/** The words that Spark reads as a moment in a constant, though not in a column. It fixes them as it compiles. */
function namedMoment(text: string, to: DataType, rules: CastRules): Node | undefined {
  const [, word = "", zoneId] = /^([a-z]+)(?:\s+(\S+))?$/i.exec(text.trim()) ?? [];
  const name = word.toLowerCase();
  if (zoneId && (name === "now" || !findNamedZone(zoneId))) return undefined;
  if (name === "epoch") return literal(0, to);
  if (name !== "now" && !DAYS_FROM_TODAY.includes(name)) return undefined;
  const instant = pinnedInstant(rules) ?? currentMicros();
  const now = toLocal(instant, zoneOf(rules.timeZone));
  const local = name === "now" ? now : microsAt(dayOf(now) + DAYS_FROM_TODAY.indexOf(name) - 1);
  return amongDatetimes(literal(local, TIMESTAMP_NTZ), to, rules);
}

function fromString(node: Node, to: DataType, rules: CastRules): Node {
  const text = node.kind === "call" ? foldConstants(node) : node;
  const isConstant = text.kind === "literal" && text.value !== null;
  const named = isConstant && namedMoment(text.value as string, to, rules);
  if (named) return named;
  if (to.kind === "date") return checkedCast(casts.stringToDate, node, to, rules.mode);
  if (to.kind === "timestamp_ntz") return checkedCast(casts.stringToTimestamp, node, to, rules.mode);
  // A time with no date is on today's date.
  const now = pinnedInstant(rules);
  const staticArgs = now === undefined ? [sessionZone(rules)] : [sessionZone(rules), now];
  return checkedCast(casts.stringToTimestamp, node, to, rules.mode, staticArgs);
}

function amongDatetimes(node: Node, to: DataType, rules: CastRules): Node {
  const from = node.type.kind;
  if (from === to.kind) return node;
  const zone = from === "timestamp" || to.kind === "timestamp" ? [sessionZone(rules)] : [];
  if (to.kind === "date") return safeCast(from === "timestamp" ? casts.instantToDate : dayOf, node, to, zone);
  if (from !== "date")
    return safeCast(shiftTimestamp, node, to, [...zone, from === "timestamp" ? toLocal : toInstant], {
      neverFails: false,
    });
  return safeCast(to.kind === "timestamp" ? casts.dateToInstant : casts.dateToLocal, node, to, zone, {
    neverFails: false,
  });
}

/** As a number, a TIMESTAMP is its seconds since 1970. */
function timestampToNumber(node: Node, to: DataType, { mode }: CastRules): Node {
  if (to.kind === "decimal") return castNumber(retype(node, decimalType(19, 6)), to, mode);
  if (!isIntegral(to)) return castNumber(safeCast(casts.timestampToDouble, node, DOUBLE), to, mode);
  return castNumber(safeCast(secondOf, node, BIGINT), to, mode === "ansi" ? mode : "try");
}

function numberToTimestamp(node: Node, { mode }: CastRules): Node {
  const from = node.type;
  if (from.kind === "decimal") return safeCast(casts.decimalToTimestamp, node, TIMESTAMP, [from.scale]);
  if (isFloating(from)) return checkedCast(casts.doubleToTimestamp, node, TIMESTAMP, mode, [mode !== "legacy"]);
  return safeCast(casts.integerToTimestamp, node, TIMESTAMP);
}

/** The casts that ANSI mode refuses. */
function legacyCast(node: Node, to: DataType, rules: CastRules): Node | undefined {
  const from = node.type.kind;
  if (from === "date" && (to.kind === "boolean" || isNumeric(to))) return literal(null, to);
  if (from === "timestamp" && to.kind === "boolean") return safeCast(numberToBoolean, node, to);
  if (from === "boolean" && to.kind === "timestamp") return retype(castScalar(node, BIGINT, rules) as Node, to);
  return undefined;
}

function isExact(type: DataType): boolean {
  return isIntegral(type) || type.kind === "decimal";
}

// Intervals came to Spark with ANSI mode, and their casts fail in legacy mode too.
function toInterval(node: Node, to: IntervalType, { mode }: CastRules): Node | undefined {
  const from = node.type;
  const nullOn = mode === "try" ? ["CAST_OVERFLOW", "INVALID_INTERVAL_FORMAT"] : undefined;
  const by = (kernel: Kernel, ...staticArgs: Data[]): Node =>
    call({ name: "cast", kernel, nullOn }, [node], to, staticArgs);
  if (from.kind === "string") return by(stringToInterval, to);
  if (isExact(from)) return by(numberToInterval, from.kind === "decimal" ? from.scale : 0, to);
  if (from.kind !== to.kind) return undefined;
  return to.end === "SECOND" ? retype(node, to) : safeCast(truncateInterval, node, to, [UNIT_SIZES[to.end]]);
}

function intervalToNumber(node: Node, { end }: IntervalType, to: DataType, { mode }: CastRules): Node {
  const count =
    end === "SECOND" && to.kind === "decimal"
      ? retype(node, decimalType(19, 6))
      : safeCast(quotient, node, BIGINT, [UNIT_SIZES[end]]);
  return castNumber(count, to, mode === "try" ? mode : "ansi");
}

/** The cast, or undefined if it is not one of these. */
export function castTemporal(node: Node, to: DataType, rules: CastRules): Node | undefined {
  const from = node.type;
  if (to.kind === "time") return castToTime(node, to, rules.mode, sessionZone(rules));
  if (from.kind === "time") return castFromTime(node, to, rules, sessionZone(rules));
  if (from.kind === "string" && to.kind === "calendar_interval")
    return safeCast(stringToCalendarInterval, node, to, [], { returnsNull: true });
  if (isInterval(to)) return toInterval(node, to, rules);
  if (isInterval(from)) return isExact(to) ? intervalToNumber(node, from, to, rules) : undefined;
  if (from.kind === "string" && isDatetime(to)) return fromString(node, to, rules);
  if (isDatetime(from) && isDatetime(to)) return amongDatetimes(node, to, rules);
  if (from.kind === "timestamp" && isNumeric(to)) return timestampToNumber(node, to, rules);
  if (isNumeric(from) && to.kind === "timestamp") return numberToTimestamp(node, rules);
  return rules.mode === "legacy" ? legacyCast(node, to, rules) : undefined;
}

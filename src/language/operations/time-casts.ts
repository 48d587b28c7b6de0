/** Casts from and to TIME, but for the one to STRING. `zone` is the session's, which a TIMESTAMP_NTZ has no need of. */

import { call } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { quotient } from "../../../runtime/numbers/long.js";
import type { Data } from "../../../runtime/prepared.js";
import { instantToDate } from "../../../runtime/time/casts.js";
import {
  NANO_DIGITS,
  tickOf,
  timestampToTime,
  timeToTimestamp,
  truncateTime,
} from "../../../runtime/time/time-of-day.js";
import { stringToTime } from "../../../runtime/time/time-texts.js";
import { DATE, type DataType, decimalType, INT, isIntegral, type TimeType } from "../../../runtime/types.js";
import type { Mode } from "../settings.js";
import { readClock, unlessPinned } from "./clock.js";
import { retype } from "./exact.js";
import { type CastRules, castNumber, checkedCast, safeCast } from "./scalar-casts.js";

function isTimestamp({ kind }: DataType): boolean {
  return kind === "timestamp" || kind === "timestamp_ntz";
}

/** Digits beyond the precision are dropped, and never rounded. */
export function castToTime(node: Node, to: TimeType, mode: Mode, zone: Data): Node | undefined {
  const from = node.type;
  const tick = tickOf(to.precision);
  if (from.kind === "string") return checkedCast(stringToTime, node, to, mode, [to]);
  if (from.kind === "time") return safeCast(truncateTime, node, to, [tick], { isMonotonic: true });
  if (!isTimestamp(from)) return undefined;
  return safeCast(timestampToTime, node, to, from.kind === "timestamp" ? [tick, zone] : [tick]);
}

/** As a number, a time is its seconds since midnight. As a timestamp, it is on today's date in the session's zone. */
export function castFromTime(node: Node, to: DataType, rules: CastRules, zone: Data): Node | undefined {
  const { mode } = rules;
  if (to.kind === "decimal") return castNumber(retype(node, decimalType(5 + NANO_DIGITS, NANO_DIGITS)), to, mode);
  if (isIntegral(to)) {
    const seconds = safeCast(quotient, node, INT, [tickOf(0)]);
    return castNumber(seconds, to, mode === "ansi" ? mode : "try");
  }
  if (!isTimestamp(to)) return undefined;
  const now = unlessPinned(readClock(), rules);
  const today = safeCast(instantToDate, now, DATE, [zone]);
  return call(
    { name: "cast", kernel: timeToTimestamp, neverFails: true },
    [today, node],
    to,
    to.kind === "timestamp" ? [zone] : [],
  );
}

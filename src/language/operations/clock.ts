/** The present instant, which is the system's unless the option `now` pins it. */

import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { readTimestamp } from "../../../runtime/boundary/read-parsed.js";
import { currentMicros } from "../../../runtime/time/clock.js";
import { TIMESTAMP } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import type { Settings } from "../settings.js";

export type ClockSettings = Pick<Settings, "now" | "timeZone">;

export function pinnedInstant({ now, timeZone }: ClockSettings): Long | undefined {
  return readTimestamp(now, timeZone) ?? undefined;
}

export function readClock(): Node {
  return call({ name: "now", kernel: currentMicros, neverFails: true, volatile: true, varies: "clock" }, [], TIMESTAMP);
}

/** The pinned instant as a constant, or else this reading of the clock. */
export function unlessPinned(reading: Node, settings: ClockSettings): Node {
  const instant = pinnedInstant(settings);
  return instant === undefined ? reading : literal(instant, TIMESTAMP);
}

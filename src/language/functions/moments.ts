/** Dates and times as text by a pattern, which `to_char` gives as well as `date_format`. */

import { call, staticArg } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { formatByPattern } from "../../../runtime/time/pattern-format.js";
import { formattingPattern, localFormattingPattern } from "../../../runtime/time/patterns.js";
import { formatTimeByPattern } from "../../../runtime/time/time-texts.js";
import { STRING, TIMESTAMP } from "../../../runtime/types.js";
import { cast } from "../operations/casts.js";
import { sessionZone } from "../operations/temporal-casts.js";
import { type Context, prepare } from "./entry.js";

/** The TIMESTAMP as text, in the session's zone. */
export function formatTimestamp(timestamp: Node, pattern: Node, context: Context): Node {
  const args = [timestamp, prepare(formattingPattern, pattern), staticArg(sessionZone(context))];
  return call({ name: context.name, kernel: formatByPattern }, args, STRING);
}

/** The DATE, TIME or timestamp as text. */
export function formatMoment(moment: Node, pattern: Node, context: Context): Node {
  if (moment.type.kind !== "time") return formatTimestamp(cast(moment, TIMESTAMP, context), pattern, context);
  const args = [moment, prepare(localFormattingPattern, pattern)];
  return call({ name: context.name, kernel: formatTimeByPattern }, args, STRING);
}

/** The present moment, and time zones. */

import { call, literal, staticArg, unlessNull } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Kernel } from "../../../runtime/prepared.js";
import { namedZone, shiftTimestamp, toInstant, toLocal } from "../../../runtime/time/zones.js";
import { DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../../runtime/types.js";
import { define, type Entry, prepare } from "../../language/functions/entry.js";
import { presentInstant } from "../../language/functions/row-constants.js";
import { cast } from "../../language/operations/casts.js";
import { sessionZone } from "../../language/operations/temporal-casts.js";

function present(names: string, doc: string, type: DataType): Entry {
  return define(names, {
    doc,
    example: [`${names.split(" ")[0]}()`],
    params: {},
    resolve: (_, context) => cast(presentInstant(context), type, context),
  });
}

function named(id: Node): Node {
  return prepare(namedZone, id);
}

function shift(kernel: Kernel, moment: Node, zone: Node): Node {
  return call({ name: kernel.name, kernel: shiftTimestamp }, [moment, zone], moment.type, [kernel]);
}

/** A NULL target gives NULL, even if the source is no zone. */
function convert(sourceZone: Node, targetId: Node, timestamp: Node): Node {
  return unlessNull("zone", targetId, (id) => shift(toLocal, shift(toInstant, timestamp, sourceZone), named(id)));
}

export const CLOCK: readonly Entry[] = [
  present("current_timestamp now", "The present instant. It is the same throughout one call.", TIMESTAMP),
  present("current_date curdate", "Today's date in the session's time zone.", DATE),
  present("localtimestamp", "What clocks in the session's time zone show now, as a TIMESTAMP_NTZ.", TIMESTAMP_NTZ),
  define("current_timezone", {
    doc: "The session's time zone, which is the option timeZone.",
    example: ["current_timezone()", "UTC"],
    params: {},
    resolve: (_, { timeZone }) => literal(timeZone, STRING),
  }),
  define("from_utc_timestamp", {
    doc: "The timestamp moved on by the zone's offset from UTC.",
    example: ["from_utc_timestamp('2024-07-01 12:00', 'Europe/Berlin')", "2024-07-01 14:00:00"],
    pyspark: { literals: ["zone"] },
    params: { timestamp: TIMESTAMP, zone: STRING },
    resolve: ([timestamp, zone]) => shift(toLocal, timestamp, named(zone)),
  }),
  define("to_utc_timestamp", {
    doc: "The timestamp moved back by the zone's offset from UTC.",
    example: ["to_utc_timestamp('2024-07-01 12:00', 'Europe/Berlin')", "2024-07-01 10:00:00"],
    pyspark: { literals: ["zone"] },
    params: { timestamp: TIMESTAMP, zone: STRING },
    resolve: ([timestamp, zone]) => shift(toInstant, timestamp, named(zone)),
  }),
  define("convert_timezone", {
    doc: "What clocks in the target zone show when those in the source zone, or else the session's, show the timestamp.",
    example: ["convert_timezone('Europe/Berlin', 'Asia/Tokyo', '2024-07-01 12:00')", "2024-07-01 19:00:00"],
    overloads: [
      {
        params: { source: STRING, target: STRING, timestamp: TIMESTAMP_NTZ },
        resolve: ([source, target, timestamp]) =>
          unlessNull("source", source, (id) => convert(named(id), target, timestamp)),
      },
      {
        params: { target: STRING, timestamp: TIMESTAMP_NTZ },
        resolve: ([target, timestamp], context) => convert(staticArg(sessionZone(context)), target, timestamp),
      },
    ],
  }),
];

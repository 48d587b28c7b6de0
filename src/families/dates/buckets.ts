import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { durationBucket, monthsBucket } from "../../../runtime/time/buckets.js";
import { TIMESTAMP, TIMESTAMP_NTZ, VOID } from "../../../runtime/types.js";
import { type Context, constant, define, type Entry, optional } from "../../language/functions/entry.js";
import { cast, expect } from "../../language/operations/casts.js";
import { zoneFor } from "../../language/operations/temporal-casts.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY_TIMESTAMP, DAY_TIME, exactly, oneOf, YEAR_MONTH } from "../../language/typing/type-sets.js";

/** An untyped NULL is left as it is, to take the type of the other timestamp. */
const MOMENT = exactly(oneOf(ANY_TIMESTAMP, VOID));

function timeBucket([size, timestamp, origin]: readonly Node[], context: Context): Node {
  const { name } = context;
  if (size.kind === "literal" && size.value !== null && Number(size.value) <= 0)
    mismatch("VALUE_OUT_OF_RANGE", `The size of a bucket of ${name} must be more than zero.`);
  const type = [timestamp, origin].find((arg) => arg && arg.type.kind !== "void")?.type ?? TIMESTAMP;
  const start = origin ? expect(origin, exactly(type), `The origin of ${name}`, context) : literal(0, TIMESTAMP_NTZ);
  const args = [size, cast(timestamp, type, context), cast(start, type, context)];
  const kernel = size.type.kind === "year_month_interval" ? monthsBucket : durationBucket;
  return call({ name, kernel }, args, type, [zoneFor(type, context)]);
}

export const BUCKETS: readonly Entry[] = [
  define("time_bucket", {
    doc: "The start of the bucket that holds the timestamp. Buckets are counted from the origin, or else from the start of 1970.",
    example: ["time_bucket(INTERVAL 15 MINUTES, TIMESTAMP '2024-02-09 17:40')", "2024-02-09 17:30:00"],
    params: {
      size: constant(exactly(oneOf(DAY_TIME, YEAR_MONTH))),
      timestamp: MOMENT,
      origin: constant(optional(MOMENT)),
    },
    resolve: timeBucket,
  }),
];

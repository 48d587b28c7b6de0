import { call, staticArg } from "../../../codegen/tree/build.js";
import { dateSequence, timestampSequence } from "../../../runtime/time/sequences.js";
import { arrayType, CALENDAR_INTERVAL, DATE, isDatetime, STRING, VOID } from "../../../runtime/types.js";
import { optional, type SignatureSpec } from "../../language/functions/entry.js";
import { unify } from "../../language/operations/casts.js";
import { zoneFor } from "../../language/operations/temporal-casts.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY_TIMESTAMP, DAY_TIME, exactly, oneOf, strictly, YEAR_MONTH } from "../../language/typing/type-sets.js";

const BOUND = exactly(oneOf(DATE, ANY_TIMESTAMP, STRING, VOID));

export const TEMPORAL_SEQUENCES: readonly SignatureSpec[] = [
  {
    params: { start: BOUND, stop: BOUND, step: optional(strictly(oneOf(DAY_TIME, YEAR_MONTH, CALENDAR_INTERVAL))) },
    resolve([start, stop, step], context) {
      const [bounds, type] = unify([start, stop], "The start and stop of sequence", context);
      if (!isDatetime(type)) mismatch("SEQUENCE_WRONG_INPUT_TYPES", "An interval is a step for dates or timestamps.");
      const staticArgs = [step?.type.kind === "year_month_interval", zoneFor(type, context)];
      const operation = { name: context.name, kernel: type.kind === "date" ? dateSequence : timestampSequence };
      return call(operation, [...bounds, step ?? staticArg(undefined)], arrayType(type, false), staticArgs);
    },
  },
];

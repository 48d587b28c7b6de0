/** The functions that make a TIME or take only a TIME. */

import { call } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { quotient } from "../../../runtime/numbers/long.js";
import * as times from "../../../runtime/time/time-of-day.js";
import { parseTimeByPattern, UNREADABLE_TIME } from "../../../runtime/time/time-texts.js";
import { BIGINT, decimalType, INT, isFloating, STRING, TIME, timeType } from "../../../runtime/types.js";
import {
  type Context,
  constant,
  defaulting,
  define,
  type Entry,
  optional,
  prepare,
} from "../../language/functions/entry.js";
import { presentInstant } from "../../language/functions/row-constants.js";
import { cast } from "../../language/operations/casts.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY_TIME, exactly, INTEGRAL, NUMERIC } from "../../language/typing/type-sets.js";

function currentTime([precision]: readonly Node[], context: Context): Node {
  const digits = precision.kind === "literal" ? precision.value : null;
  if (typeof digits !== "number") mismatch("UNEXPECTED_NULL", `The precision of ${context.name} cannot be NULL.`);
  if (digits < 0 || digits > times.NANO_DIGITS)
    mismatch("VALUE_OUT_OF_RANGE", `The precision of ${context.name} must be from 0 to 9, but is ${digits}.`);
  return cast(presentInstant(context), timeType(digits), context);
}

const READER = {
  params: { text: exactly(STRING), pattern: optional(exactly(STRING)) },
  returns: TIME,
  kernel: parseTimeByPattern,
};

/** The functions to and from a count of these units since midnight. `digits` are the decimals of a second that one is. */
function counters(suffix: string, units: string, digits: number): Entry[] {
  const count = `${90 * 10 ** digits}`;
  return [
    define(`time_from_${suffix}`, {
      doc: `The time so many ${units} after midnight.`,
      example: [`time_from_${suffix}(${count})`, "00:01:30"],
      params: { [units]: exactly(digits === 0 ? NUMERIC : INTEGRAL) },
      resolve([amount], { name }) {
        const { type } = amount;
        if (isFloating(type)) return call({ name, kernel: times.approximateTime }, [amount], TIME);
        const scale = type.kind === "decimal" ? type.scale : digits;
        return call({ name, kernel: times.exactTime }, [amount], TIME, [scale]);
      },
    }),
    define(`time_to_${suffix}`, {
      doc: `The ${units} since midnight, ${digits === 0 ? "with six decimals" : "rounded down"}.`,
      example: [`time_to_${suffix}(TIME '00:01:30')`, digits === 0 ? "90.000000" : count],
      params: { time: exactly(ANY_TIME) },
      resolve: ([time], context) =>
        digits === 0
          ? cast(time, decimalType(14, 6), context)
          : call({ name: context.name, kernel: quotient, neverFails: true }, [time], BIGINT, [times.tickOf(digits)]),
    }),
  ];
}

export const TIMES: readonly Entry[] = [
  define("current_time localtime", {
    doc: "What clocks in the session's time zone show now, as a TIME with so many digits after the seconds, or else six.",
    example: ["current_time()"],
    params: { precision: constant(defaulting(INT, TIME.precision)) },
    resolve: currentTime,
  }),
  define("make_time", {
    doc: "The time with these fields.",
    example: ["make_time(17, 30, 5.25)", "17:30:05.25"],
    params: { hour: INT, minute: INT, second: decimalType(16, 6) },
    returns: TIME,
    kernel: times.makeTime,
  }),
  define("to_time", {
    doc: "The time in the text, read by the pattern or else as a cast reads it.",
    example: ["to_time('5.30 PM', 'h.mm a')", "17:30:00"],
    ...READER,
  }),
  define("try_to_time", {
    doc: "As to_time, but NULL for text that cannot be read and for a pattern that is not valid.",
    example: ["try_to_time('24:00')", "NULL"],
    ...READER,
    nullOn: UNREADABLE_TIME,
  }),
  define("time_trunc", {
    doc: "The time rounded down to a whole HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.",
    example: ["time_trunc('MINUTE', TIME '17:30:05.25')", "17:30:00"],
    params: { unit: STRING, time: ANY_TIME },
    resolve: ([unit, time], { name }) =>
      call(
        { name, kernel: times.truncateTime, neverFails: true },
        [time, prepare(times.timeUnitNamed, unit)],
        time.type,
      ),
  }),
  define("time_diff", {
    doc: "The whole units from one time to another. The units are those of time_trunc.",
    example: ["time_diff('HOUR', TIME '09:00', TIME '17:30')", "8"],
    params: { unit: STRING, start: ANY_TIME, end: ANY_TIME },
    resolve([unit, start, end], { name }) {
      const operation = { name, kernel: times.timeUnitsBetween, neverFails: true };
      return call(operation, [start, end, prepare(times.timeUnitNamed, unit)], BIGINT);
    },
  }),
  ...counters("seconds", "seconds", 0),
  ...counters("millis", "milliseconds", 3),
  ...counters("micros", "microseconds", 6),
];

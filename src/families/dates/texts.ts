/** Writing and reading dates and timestamps by patterns. */

import { call, literal, staticArg } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { quotient } from "../../../runtime/numbers/long.js";
import { MICROS_PER_SECOND } from "../../../runtime/time/calendar.js";
import { matchPattern, parseByPattern } from "../../../runtime/time/pattern-parse.js";
import { localParsingPattern, parsingPattern } from "../../../runtime/time/patterns.js";
import { BIGINT, DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../../runtime/types.js";
import {
  type Context,
  defaulting,
  define,
  type Entry,
  optional,
  prepare,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { formatMoment, formatTimestamp } from "../../language/functions/moments.js";
import { presentInstant } from "../../language/functions/row-constants.js";
import { cast, castIn } from "../../language/operations/casts.js";
import { integerArithmetic, MULTIPLY, retype } from "../../language/operations/exact.js";
import { sessionZone } from "../../language/operations/temporal-casts.js";
import { ANY_TIME, ANY_TIMESTAMP, exactly, NUMERIC, oneOf } from "../../language/typing/type-sets.js";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const MOMENT = oneOf(STRING, DATE, ANY_TIMESTAMP);

/** For what is not text Spark ignores the pattern, and takes the value's microseconds as they are. */
function readByPattern(value: Node, pattern: Node, type: DataType, isStrict: boolean, context: Context): Node {
  if (value.type.kind === "date") return retype(cast(value, TIMESTAMP, context), type);
  if (value.type.kind !== "string") return retype(value, type);
  const zone = staticArg(type === TIMESTAMP ? sessionZone(context) : undefined);
  const operation = { name: context.name, kernel: isStrict ? parseByPattern : matchPattern, returnsNull: !isStrict };
  const prepared = prepare(type === TIMESTAMP ? parsingPattern : localParsingPattern, pattern);
  return call(operation, [value, prepared, zone], type);
}

function reader(type: DataType, isTry = false): { overloads: SignatureSpec[] } {
  const plain: SignatureSpec = {
    params: { value: type === TIMESTAMP ? oneOf(MOMENT, NUMERIC) : MOMENT },
    resolve: ([value], context) => (isTry ? castIn("legacy", value, type, context) : cast(value, type, context)),
  };
  const byPattern: SignatureSpec = {
    params: { value: MOMENT, pattern: STRING },
    resolve([value, pattern], context) {
      const timestampType = type === DATE ? TIMESTAMP : type;
      const isStrict = context.ansi && !isTry;
      const timestamp = readByPattern(value, pattern, timestampType, isStrict, context);
      return cast(timestamp, type, context);
    },
  };
  return { overloads: [plain, byPattern] };
}

function unixSeconds(value: Node, pattern: Node | undefined, context: Context): Node {
  const timestamp = readByPattern(value, pattern ?? literal(DEFAULT_PATTERN, STRING), TIMESTAMP, context.ansi, context);
  return call({ name: "seconds", kernel: quotient, neverFails: true }, [timestamp], BIGINT, [MICROS_PER_SECOND]);
}

export const TEXTS: readonly Entry[] = [
  define("date_format", {
    doc: "The timestamp or time as text, by a pattern of Java's letters.",
    example: ["date_format(TIMESTAMP '2024-02-09 17:30', 'EEE d MMM yyyy, HH:mm')", "Fri 9 Feb 2024, 17:30"],
    pyspark: { literals: ["pattern"] },
    params: { timestamp: oneOf(TIMESTAMP, ANY_TIME), pattern: STRING },
    resolve: ([timestamp, pattern], context) => formatMoment(timestamp, pattern, context),
  }),
  define("from_unixtime", {
    doc: `The instant so many seconds after the start of 1970, as text. The pattern is ${DEFAULT_PATTERN} unless given.`,
    example: ["from_unixtime(86400, 'yyyy-MM-dd')", "1970-01-02"],
    pyspark: { literals: ["pattern"] },
    params: { seconds: BIGINT, pattern: defaulting(STRING, DEFAULT_PATTERN) },
    resolve([seconds, pattern], context) {
      const micros = integerArithmetic(MULTIPLY, seconds, literal(MICROS_PER_SECOND, BIGINT), TIMESTAMP, "legacy");
      return formatTimestamp(micros, pattern, context);
    },
  }),
  define("to_date", {
    doc: "The date in the text, read by the pattern or else as a cast reads it.",
    example: ["to_date('09/02/2024', 'dd/MM/yyyy')", "2024-02-09"],
    pyspark: { literals: ["pattern"] },
    ...reader(DATE),
  }),
  define("try_to_date", {
    doc: "As to_date, but NULL for text that cannot be read in any mode.",
    example: ["try_to_date('30/02/2024', 'dd/MM/yyyy')", "NULL"],
    pyspark: { literals: ["pattern"] },
    ...reader(DATE, true),
  }),
  define("to_timestamp to_timestamp_ltz", {
    doc: "The instant in the text, read by the pattern or else as a cast reads it.",
    example: ["to_timestamp('09/02/2024 17:30', 'dd/MM/yyyy HH:mm')", "2024-02-09 17:30:00"],
    pyspark: { literals: ["pattern"], except: ["to_timestamp_ltz"] },
    ...reader(TIMESTAMP),
  }),
  define("try_to_timestamp", {
    doc: "As to_timestamp, but NULL for text that cannot be read in any mode.",
    example: ["try_to_timestamp('soon', 'yyyy-MM-dd')", "NULL"],
    ...reader(TIMESTAMP, true),
  }),
  define("to_timestamp_ntz", {
    doc: "As to_timestamp, but a TIMESTAMP_NTZ: a zone in the text is ignored.",
    example: ["to_timestamp_ntz('2024-02-09 17:30+09', 'yyyy-MM-dd HH:mmX')", "2024-02-09 17:30:00"],
    ...reader(TIMESTAMP_NTZ),
  }),
  define("to_unix_timestamp", {
    doc: `The whole seconds since the start of 1970. Text is read by the pattern, which is ${DEFAULT_PATTERN} unless given.`,
    example: ["to_unix_timestamp('1970-01-02', 'yyyy-MM-dd')", "86400"],
    params: { value: exactly(MOMENT), pattern: optional(exactly(STRING)) },
    resolve: ([value, pattern], context) => unixSeconds(value, pattern, context),
  }),
  define("unix_timestamp", {
    doc: "As to_unix_timestamp, and of the present instant if given nothing.",
    example: ["unix_timestamp('1970-01-02', 'yyyy-MM-dd')", "86400"],
    pyspark: { literals: ["pattern"] },
    params: { value: optional(exactly(MOMENT)), pattern: optional(exactly(STRING)) },
    resolve: ([value, pattern], context) => unixSeconds(value ?? presentInstant(context), pattern, context),
  }),
];

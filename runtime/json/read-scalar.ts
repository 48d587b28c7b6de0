/** What Spark's reader takes for each type that is not nested. */
import { numeralToDecimal, parseNumeral, parseShortDecimal } from "../numbers/decimals.js";
import { BITS, fitsBits, wrap } from "../numbers/integers.js";
import { multiply } from "../numbers/long.js";
import { MICROS_PER_SECOND } from "../time/calendar.js";
import { parseDate, parseDuration, parsePeriod, parseTimestamp } from "../time/iso.js";
import { findZone, toInstant } from "../time/zones.js";
import type { DataType, DecimalType } from "../types.js";
import type { Long, Value } from "../values.js";
import { type Json, JsonNumber } from "./parse.js";
import { jsonToText } from "./print.js";

export interface ScalarOptions {
  readonly timeZone: string;
  /** The JSON is a row of a file, which may have been written by us, and not an argument of `from_json`. */
  readonly isFile?: boolean;
}

/** Gives undefined for JSON that the type does not take. */
type ScalarReader = (json: Json) => Value | undefined;

/** The integer, if the JSON is one of 64 bits. */
export function jsonToLong(json: Json): Long | undefined {
  if (typeof json === "number") return json;
  if (!(json instanceof JsonNumber && json.isInteger && json.text.length <= 20)) return undefined;
  const integer = BigInt(json.text);
  return fitsBits(integer, 64) ? integer : undefined;
}

function jsonToDouble(json: Json): number | undefined {
  if (typeof json === "number") return json;
  if (json instanceof JsonNumber) return Number(json.text);
  const isNamed = typeof json === "string" && /^(NaN|[+-]INF|[+-]?Infinity)$/.test(json);
  return isNamed ? Number(json.replace("INF", "Infinity")) : undefined;
}

function jsonToDecimal(json: Json, type: DecimalType): Long | undefined {
  if (typeof json === "object" && !(json instanceof JsonNumber)) return undefined;
  const text = json instanceof JsonNumber ? json.text : String(json).replaceAll(",", "");
  const short = parseShortDecimal(text, type);
  if (short !== undefined) return short;
  const numeral = parseNumeral(text);
  return numeral && numeralToDecimal(numeral, type);
}

function fromString(parse: (text: string) => Value | undefined): ScalarReader {
  return (json) => (typeof json === "string" ? parse(json) : undefined);
}

export function scalarReader(type: DataType, { timeZone, isFile }: ScalarOptions): ScalarReader {
  switch (type.kind) {
    case "boolean":
      return (json) => (typeof json === "boolean" ? json : undefined);
    case "tinyint":
    case "smallint":
    case "int": {
      const bits = BITS[type.kind];
      // Spark reads 128 to 255 as the bytes that they would be without a sign.
      const most = bits === 8 && !isFile ? 255 : 2 ** (bits - 1) - 1;
      const least = -(2 ** (bits - 1));
      return (json) => (typeof json === "number" && json >= least && json <= most ? wrap(json, bits) : undefined);
    }
    case "bigint":
      return jsonToLong;
    case "float":
      return (json) => {
        const double = jsonToDouble(json);
        return double && Math.fround(double);
      };
    case "double":
      return jsonToDouble;
    case "decimal":
      return (json) => jsonToDecimal(json, type);
    case "string":
      return jsonToText;
    case "binary":
      return fromString((text) =>
        /^[\w+/]*={0,2}$/.test(text) && !text.includes("_") && text.length % 4 === 0
          ? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))
          : undefined,
      );
    case "date":
      return fromString((text) => parseDate(text.slice(0, 10)));
    case "timestamp":
      return (json) => {
        if (typeof json === "number") return multiply(json, MICROS_PER_SECOND);
        const parsed = typeof json === "string" ? parseTimestamp(json) : undefined;
        const zone = parsed && findZone(parsed.offset ?? timeZone);
        return parsed && zone ? toInstant(parsed.local, zone) : undefined;
      };
    case "timestamp_ntz":
      return fromString((text) => {
        const parsed = parseTimestamp(text);
        return parsed?.offset === undefined ? parsed?.local : undefined;
      });
    case "year_month_interval":
      return fromString(parsePeriod);
    case "day_time_interval":
      return fromString(parseDuration);
    default:
      return () => undefined;
  }
}

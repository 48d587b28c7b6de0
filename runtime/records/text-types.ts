/** The types that Spark sees in bare text, such as a CSV cell, the content of an XML element or a folder's name. */

import { parseNumeral } from "../numbers/decimals.js";
import { fitsBits } from "../numbers/integers.js";
import { toLong } from "../numbers/long.js";
import { timeReader } from "../time/time-texts.js";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_PRECISION,
  STRING,
  TIME,
  TIMESTAMP,
} from "../types.js";
import { parseJavaBoolean } from "./bare-text.js";
import { datetimeParsersOf, exactDateParser, flagOption, type RecordOptions } from "./options.js";
import { timestampFromJson } from "./read-scalar.js";

/** What it costs to try a text as each type in turn. */
export const STEPS_TO_INFER = 40;

/** Only a whole number can be a DECIMAL. Undefined where the text is no number. */
export function numberType(text: string): DataType | undefined {
  if (/^[+-]?\d{1,9}$/.test(text)) return INT;
  if (/^[+-]?\d*\.\d+$/.test(text)) return DOUBLE;
  const numeral = parseNumeral(text);
  if (!numeral) return /^[+-]?(NaN|Infinity)$/.test(text) ? DOUBLE : undefined;
  if (numeral.scale !== 0 || numeral.digits.length > MAX_PRECISION) return DOUBLE;
  const integer = /[.e]/i.test(text) ? undefined : toLong(BigInt(text));
  if (integer !== undefined && fitsBits(integer, 64)) return fitsBits(integer, 32) ? INT : BIGINT;
  return decimalType(numeral.digits.length || 1, 0);
}

/** Gives the type of a text that is no number. A time of day counts as a TIME only where it `findsTimes`. */
export function nonNumberTyper(
  options: RecordOptions,
  timeZone: string,
  findsTimes: boolean,
): (text: string) => DataType {
  const parsers = datetimeParsersOf(options, timeZone);
  const readDate = flagOption(options, "preferDate", true) ? exactDateParser(options) : undefined;
  const readTime = timeReader(parsers.timeFormat);
  const readTimestamp = timestampFromJson(TIMESTAMP, parsers);
  return (text) => {
    if (readDate?.(text) !== undefined) return DATE;
    if (findsTimes && readTime(text) !== undefined) return TIME;
    if (readTimestamp(text) !== undefined) return TIMESTAMP;
    return parseJavaBoolean(text) === undefined ? STRING : BOOLEAN;
  };
}

/** The type of a cell, as Spark infers it, and its value in a given type. */

import { fail, quoted } from "../../../../runtime/errors.js";
import { parseJson } from "../../../../runtime/json/parse.js";
import { withLimits } from "../../../../runtime/limits.js";
import {
  stringToBoolean,
  stringToDecimal,
  stringToFloating,
  stringToInteger,
} from "../../../../runtime/numbers/casts.js";
import { parseNumeral, parseShortDecimal } from "../../../../runtime/numbers/decimals.js";
import { BITS, fitsBits } from "../../../../runtime/numbers/integers.js";
import { jsonRowReader, jsonTextReader } from "../../../../runtime/records/exact-json.js";
import { numberType } from "../../../../runtime/records/text-types.js";
import { dayOf } from "../../../../runtime/time/calendar.js";
import { lenientDate, lenientTimestamp } from "../../../../runtime/time/casts.js";
import { stringToInterval } from "../../../../runtime/time/intervals.js";
import { parseDate } from "../../../../runtime/time/iso.js";
import { patternReader } from "../../../../runtime/time/pattern-parse.js";
import { zoneOf } from "../../../../runtime/time/zones.js";
import {
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  formatType,
  isIntegral,
  isInterval,
  isNested,
  STRING,
  TIMESTAMP,
} from "../../../../runtime/types.js";
import type { Value } from "../../../../runtime/values.js";
import { asCall } from "../../files/failures.js";
import type { Reading } from "../format.js";
import { plainDate, plainNumber, type Spelling } from "./spelling.js";

export type CellReader = (text: string) => Value;

const SHORT_INTEGER = decimalType(15, 0);

/** A fault in the pattern is the caller's. */
const readerBy: typeof patternReader = (...args) => asCall(() => patternReader(...args));

/** Spark also takes 12F for a DOUBLE, and 10:30 for that time today. Neither is what was written, so we do not. */
export function cellTyper(spelling: Spelling, reading: Reading): (text: string) => DataType {
  const zone = zoneOf(reading.timeZone);
  const date = readerBy(reading.dateFormat) ?? parseDate;
  const timestamp =
    readerBy(reading.timestampFormat, zone) ??
    ((text: string) => (/^\d{4,}-/.test(text) ? lenientTimestamp(text, zone) : undefined));
  return (text) => {
    const number = numberType(plainNumber(text, spelling));
    if (number) return number;
    if (date(text) !== undefined) return DATE;
    if (timestamp(text) !== undefined) return TIMESTAMP;
    if (/^(true|false)$/i.test(text)) return BOOLEAN;
    return /^-?Inf$/.test(text) ? DOUBLE : STRING;
  };
}

/** A whole number that is spelled 12.0 or 1.2E+01, in plain digits. */
function wholeDigits(text: string): string {
  const numeral = /[.e]/i.test(text) && parseNumeral(text);
  if (!numeral || numeral.scale < -20) return text;
  const length = Math.max(0, numeral.digits.length - numeral.scale);
  if (/[1-9]/.test(numeral.digits.slice(length))) return text;
  const sign = numeral.negative ? "-" : "";
  const digits = numeral.digits.slice(0, length).padEnd(length, "0");
  return `${sign}0${digits}`;
}

function numberAdvice(text: string): string {
  if (/^[+-]?\d[\d.]*[,\s][\d.,\s]+$/.test(text)) return " Name its decimal mark with --decimal-mark.";
  if (/[1-9]|\P{ASCII}/u.test(text)) return " Read the column as STRING to convert it with an expression.";
  return " If it stands for NULL, pass it as --null-value.";
}

function numberParser(type: DataType): CellReader {
  if (type.kind === "decimal") return (text) => stringToDecimal(text, type);
  if (!isIntegral(type)) return (text) => stringToFloating(text, type.kind === "float");
  const bits = BITS[type.kind];
  return (text) => {
    const short = parseShortDecimal(text, SHORT_INTEGER);
    return short !== undefined && fitsBits(short, bits) ? short : stringToInteger(wholeDigits(text), type.kind, true);
  };
}

function numberReader(type: DataType, spelling: Spelling): CellReader {
  const parse = numberParser(type);
  return (text) => {
    try {
      return parse(plainNumber(text, spelling));
    } catch (error) {
      if ((error as { code?: string }).code !== "CAST_INVALID_INPUT") throw error;
      return invalidCell(text, type, numberAdvice(text));
    }
  };
}

function invalidCell(text: string, type: DataType, advice = ""): never {
  fail("CAST_INVALID_INPUT", `${quoted(text)} is not a valid ${formatType(type)}.${advice}`);
}

function datetimeReader(type: DataType, spelling: Spelling, reading: Reading): CellReader {
  const isDate = type.kind === "date";
  const zone = type.kind === "timestamp" ? zoneOf(reading.timeZone) : undefined;
  // A column of timestamps may hold dates too.
  const formats = isDate ? [reading.dateFormat] : [reading.timestampFormat, reading.dateFormat];
  const patterns = formats.flatMap((format) => readerBy(format, zone) ?? []);
  const option = isDate ? '--date-format, such as "dd/MM/yyyy"' : '--timestamp-format, such as "dd/MM/yyyy HH:mm"';
  const readWithoutPattern = (text: string): Value | undefined => {
    // Where the caller gave a pattern, the only other spelling that is taken is an ISO date.
    const hasPattern = formats[0] !== undefined;
    if (hasPattern && parseDate(text) === undefined) return undefined;
    const plain = hasPattern ? text : plainDate(text, spelling);
    if (plain === undefined) return undefined;
    return isDate ? lenientDate(plain) : lenientTimestamp(plain, zone);
  };
  return (text) => {
    for (const match of patterns) {
      const micros = match(text);
      if (micros !== undefined) return isDate ? dayOf(micros) : micros;
    }
    const value = readWithoutPattern(text);
    return (
      value ?? invalidCell(text, type, ` If it is spelled in another order or way, give a pattern with ${option}.`)
    );
  };
}

/** Whether a cell of the type is a whole JSON text, in which even a string keeps its quotes. */
export function isWrittenAsJson(type: DataType): boolean {
  return isNested(type) || type.kind === "variant";
}

/** Reads a cell that is not NULL. What CSV has no form for is read as we write it: as in JSON. */
export function cellReader(type: DataType, spelling: Spelling, reading: Reading): CellReader {
  switch (type.kind) {
    case "string":
    case "collated_string":
      return (text) => text;
    case "boolean":
      return stringToBoolean;
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
    case "float":
    case "double":
    case "decimal":
      return numberReader(type, spelling);
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return datetimeReader(type, spelling, reading);
  }
  if (isWrittenAsJson(type)) {
    const read = jsonRowReader(type, reading.timeZone);
    return (text) => withLimits(reading.limits, () => read(parseJson(text)));
  }
  const read = jsonTextReader(type, reading.timeZone);
  if (isInterval(type)) return (text) => read(text) ?? stringToInterval(text, type);
  return (text) => read(text) ?? invalidCell(text, type);
}

/** `from_csv` and `schema_of_csv`. */

import { fail, quoted } from "../../errors.js";
import { spend } from "../../limits.js";
import { withAsciiDigits } from "../../text/code-points.js";
import { textToBytes } from "../../text/utf8.js";
import { lenientDate, lenientTimestamp } from "../../time/casts.js";
import { zoneOf } from "../../time/zones.js";
import { type DataType, DOUBLE, formatType, isFloating, isNested, STRING, structType } from "../../types.js";
import type { Value } from "../../values.js";
import { weighText } from "../../weights.js";
import { structParser } from "../bad-records.js";
import { parseJavaFloating, type ReaderTree, type TextReader, textReaderOf, unreadable } from "../bare-text.js";
import { datetimeParsersOf, exactDateParser, flagOption, type RecordOptions, textOption } from "../options.js";
import type { ScalarOptions } from "../read-scalar.js";
import { nonNumberTyper, numberType, STEPS_TO_INFER } from "../text-types.js";
import { csvSyntaxOf } from "./options.js";
import { type Cell, splitRecord } from "./split.js";

/** Gives the cells of a record, in which NULL has taken the place of `nullValue`. */
function cellSplitter(options: RecordOptions): (text: string) => Cell[] | undefined {
  const syntax = csvSyntaxOf(options, false);
  const nullValue = textOption(options, "nullValue") ?? "";
  const emptyValue = textOption(options, "emptyValue") ?? "";
  const meaningOf = (cell: Cell): Cell => {
    const text = cell === "" ? weighText(emptyValue) : cell;
    return text === nullValue ? null : text;
  };
  return (text) => splitRecord(text, syntax)?.map(meaningOf);
}

function namedNumbersOf(options: RecordOptions): ReadonlyMap<string, number> {
  return new Map([
    [textOption(options, "positiveInf") ?? "Inf", Infinity],
    [textOption(options, "negativeInf") ?? "-Inf", -Infinity],
    [textOption(options, "nanValue") ?? "NaN", NaN],
  ]);
}

/** What does not fit its pattern is read as a cast would read it: by default, only where no pattern was given. */
function parsersWithFallback(options: RecordOptions, timeZone: string): ScalarOptions {
  const parsers = datetimeParsersOf(options, timeZone);
  const fallsBack = (byDefault: boolean): boolean => flagOption(options, "enableDateTimeParsingFallback", byDefault);
  const exactDate = exactDateParser(options);
  const zone = zoneOf(parsers.timeZone);
  return {
    ...parsers,
    parseDate: fallsBack(!parsers.parseDate) ? (text) => exactDate(text) ?? lenientDate(text) : exactDate,
    parseTimestamp: fallsBack(false)
      ? (text) => parsers.parseTimestamp?.(text) ?? lenientTimestamp(text, zone)
      : parsers.parseTimestamp,
  };
}

function cellReaderOf(field: ReaderTree, options: RecordOptions, parsers: ScalarOptions): TextReader {
  const { type } = field;
  if (isNested(type) || type.kind === "void") fail("UNSUPPORTED_DATATYPE", `CSV cannot hold ${formatType(type)}.`);
  if (type.kind === "binary") return textToBytes;
  const read = textReaderOf(field, parsers);
  if (!isFloating(type)) return read;
  const named = namedNumbersOf(options);
  return (text) => named.get(text) ?? read(text);
}

export function csvParser(schema: ReaderTree, options: RecordOptions, timeZone: string): (text: string) => Value {
  const split = cellSplitter(options);
  const parsers = parsersWithFallback(options, timeZone);
  return structParser("from_csv", schema, options, (fields) => {
    const readers = fields.map((field) => cellReaderOf(field, options, parsers));
    // With no field to fill, Spark does not look at the text.
    if (fields.length === 0) return () => ({ values: [] });
    return (text) => {
      const cells = split(text) ?? [];
      let fault = cells.length === fields.length ? undefined : `Expected ${fields.length} cells, got ${cells.length}`;
      const values = readers.map((read, i) => {
        const cell = cells[i] ?? null;
        const value = cell === null ? null : read(cell);
        if (value === undefined) fault ??= unreadable(cell as string, fields[i].type);
        return value ?? null;
      });
      if (!fault) return { values };
      return { values, fault, corruptText: cells.length === 0 ? null : text.replace(/(\r\n|[\r\n])$/, "") };
    };
  });
}

export function schemaOfCsv(text: string, options: RecordOptions, timeZone: string): string {
  const cells = cellSplitter(options)(text) ?? fail("MALFORMED_CSV_RECORD", `${quoted(text)} holds no record.`);
  const named = namedNumbersOf(options);
  // Spark looks for a TIME only after it has looked for a DATE.
  const otherTypeOf = nonNumberTyper(options, timeZone, flagOption(options, "preferDate", true));
  const typeOf = (cell: Cell): DataType => {
    if (!cell) return STRING;
    spend(STEPS_TO_INFER);
    const isDouble = named.has(cell) || parseJavaFloating(cell) !== undefined;
    // Java reads the digits of any script in a whole number, but only those of ASCII in a DOUBLE.
    const number = numberType(withAsciiDigits(cell));
    if (number && number !== DOUBLE) return number;
    return isDouble ? DOUBLE : otherTypeOf(cell);
  };
  const fields = cells.map((cell, i) => ({ name: `_c${i}`, type: typeOf(cell), nullable: true }));
  return formatType(structType(fields));
}

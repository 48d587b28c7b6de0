/** `to_csv`. */

import { checkSize, spend } from "../../limits.js";
import type { Display } from "../../text/display.js";
import { Joiner } from "../../text/joining.js";
import { isNested } from "../../types.js";
import { fieldKeys, type MapValue, partsIn, type StructValue, type Value } from "../../values.js";
import { checkOptions, datetimeStyleOf, flagOption, type RecordOptions, textOption } from "../options.js";
import { fieldsOf, type TypeTree } from "../type-tree.js";
import type { JsonStyle, JsonWriter } from "../write.js";
import { type CsvSyntax, csvSyntaxOf } from "./options.js";
import { type Cell, trimCell } from "./split.js";

type CsvWriterTree = TypeTree<JsonWriter>;

function joinWithinLimits<T>(items: Iterable<T>, separator: string, show: (item: T, index: number) => string): string {
  const pieces = new Joiner(separator);
  let index = 0;
  for (const item of items) {
    const piece = show(item, index++);
    spend(piece.length + separator.length);
    pieces.add(piece);
    checkSize(pieces.length);
  }
  return pieces.text;
}

/** A nested value is written as a cast to STRING writes it, but a NULL in it is left out unless `nullValue` is given. */
function displayOf({ type, parts, method }: CsvWriterTree, style: JsonStyle, nullValue: string | undefined): Display {
  if (!isNested(type)) return (value) => method(value, style);
  const displays = parts.map((part) => displayOf(part, style, nullValue));
  const nullText = nullValue === undefined ? "" : ` ${nullValue}`;
  const show = (display: Display, value: Value, isSpaced: boolean): string => {
    if (value === null) return nullText;
    return isSpaced ? ` ${display(value)}` : display(value);
  };
  if (type.kind === "map") {
    const showEntry = ([key, value]: [Value, Value], i: number): string =>
      `${show(displays[0], key, i > 0)} ->${show(displays[1], value, true)}`;
    return (map) => `{${joinWithinLimits(map as MapValue, ",", showEntry)}}`;
  }
  const keys = type.kind === "struct" ? fieldKeys(type) : undefined;
  const showPart = (part: Value, i: number): string => show(displays[keys ? i : 0], part, i > 0);
  return (value) => {
    const text = joinWithinLimits(partsIn(value, keys), ",", showPart);
    return keys ? `{${text}}` : `[${text}]`;
  };
}

function cellWriter(options: RecordOptions, syntax: CsvSyntax): (cell: Cell, isFirst: boolean) => string {
  const { quote, trimsStart, trimsEnd } = syntax;
  checkOptions(options, "lineSep", /^..?$/s, "one or two characters", "INVALID_LINE_SEPARATOR");
  const trim = (text: string): string => trimCell(text, trimsStart, trimsEnd);
  const nullValue = trim(textOption(options, "nullValue") ?? "");
  const emptyValue = trim(textOption(options, "emptyValue") ?? '""');
  const quotesAll = flagOption(options, "quoteAll");
  const needQuotes = [syntax.delimiter, "\n", "\r", ...(textOption(options, "lineSep") ?? "")];
  if (flagOption(options, "escapeQuotes", true)) needQuotes.push(quote);
  const escapeCharacter = (character: string): string => {
    if (character === quote) return syntax.escape + character;
    return character === syntax.escape ? syntax.escapeOfEscape + character : character;
  };

  return (cell, isFirst) => {
    const own = trim(cell ?? "");
    const substitute = cell === null ? nullValue : emptyValue;
    const text = own || substitute;
    // A pair of quotes that stands for an empty cell is not quoted again.
    if (own === "" && text === quote + quote) return text;
    const startsBadly = text[0] === quote || (isFirst && cell?.[0] === syntax.comment);
    // Spark looks for these marks before it trims the end of a cell.
    const untrimmed = (cell && trimCell(cell, trimsStart, false)) || text;
    const isQuoted = quotesAll || startsBadly || needQuotes.some((mark) => untrimmed.includes(mark));
    return isQuoted ? quote + Array.from(text, escapeCharacter).join("") + quote : text;
  };
}

/** Gives NULL in place of an empty line, as Spark does. */
export function csvPrinter(
  schema: CsvWriterTree,
  options: RecordOptions,
  timeZone: string,
): (struct: Value) => string | null {
  const syntax = csvSyntaxOf(options, true);
  const writeCell = cellWriter(options, syntax);
  const style = datetimeStyleOf(options, timeZone);
  const fields = fieldsOf(schema);
  const displays = fields.map((field) => displayOf(field, style, textOption(options, "nullValue")));
  return (struct) =>
    joinWithinLimits(fields, syntax.delimiter, ({ key }, i) => {
      const value = (struct as StructValue)[key];
      return writeCell(value === null ? null : displays[i](value), i === 0);
    }) || null;
}

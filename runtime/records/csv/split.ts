/** One record as its cells. The whole text is the record, so a line break is a character like any other. */

import { fail, quoted } from "../../errors.js";
import { spend } from "../../limits.js";
import { type CsvSyntax, NO_CHARACTER } from "./options.js";

/** An empty cell is NULL, unless it is in quotes. */
export type Cell = string | null;

/** A cell, and the offset of the delimiter after it or of the text's end. */
type Scanned = readonly [cell: Cell, end: number];

/** Spark counts the control characters as white space, as Java does. */
export function trimCell(text: string, atStart: boolean, atEnd: boolean): string {
  let start = 0;
  let end = text.length;
  while (atStart && start < end && text[start] <= " ") start++;
  while (atEnd && start < end && text[end - 1] <= " ") end--;
  return text.slice(start, end);
}

function skipBlanks(text: string, start: number, { delimiter }: CsvSyntax): number {
  let at = start;
  while (at < text.length && text[at] <= " " && !text.startsWith(delimiter, at)) at++;
  return at;
}

/** Takes all up to the next delimiter as it stands, after what the cell has so far. */
function scanPlain(text: string, start: number, { delimiter, trimsEnd }: CsvSyntax, soFar = ""): Scanned {
  const found = text.indexOf(delimiter, start);
  const end = found < 0 ? text.length : found;
  return [trimCell(soFar + text.slice(start, end), false, trimsEnd) || null, end];
}

/** Starts at a quote that neither is escaped nor closes its cell. Undefined where the cell goes on, still in quotes. */
function scanStrayQuote(text: string, at: number, syntax: CsvSyntax, soFar: string): Scanned | undefined {
  switch (syntax.unescapedQuote) {
    case "STOP_AT_DELIMITER":
      // The cell is taken to have no quotes, so its opening quote is put back, unless an escape follows.
      return scanPlain(text, at, syntax, text[at + 1] === syntax.escape ? soFar : syntax.quote + soFar);
    case "STOP_AT_CLOSING_QUOTE":
      return undefined;
    case "SKIP_VALUE":
      return [null, scanPlain(text, at, syntax)[1]];
    case "RAISE_ERROR":
      return malformedCsv(text, "a quote within a value is not escaped");
    default:
      fail("UNSUPPORTED", `${quoted(text)} has an unescaped quote, and ${syntax.unescapedQuote} is not supported.`);
  }
}

/** Starts after the opening quote. A cell that is never closed runs to the end of the text. */
function scanQuoted(text: string, start: number, syntax: CsvSyntax): Scanned {
  const { quote, escape: escapeMark, escapeOfEscape } = syntax;
  const close = text.indexOf(quote, start);
  if (close >= 0 && text.startsWith(syntax.delimiter, close + 1)) {
    const whole = text.slice(start, close);
    if (!whole.includes(escapeMark)) return [whole, close + 1];
  }
  // With no escape character, Spark takes a quote at the start of any other cell for an escaped one.
  let cell = escapeMark === NO_CHARACTER && text[start] === quote ? quote : "";
  for (let at = start + cell.length; at < text.length; at++) {
    const character = text[at];
    const next = text[at + 1];
    spend(1);
    const escapesQuote = character === escapeMark && next === quote;
    const escapesEscape = character === escapeOfEscape && next === escapeMark;
    if (escapesQuote || escapesEscape) {
      cell += next;
      at++;
    } else if (character === quote && next !== quote) {
      const end = skipBlanks(text, at + 1, syntax);
      if (end === text.length || text.startsWith(syntax.delimiter, end)) return [cell, end];
      const scanned = scanStrayQuote(text, at, syntax, cell);
      if (scanned) return scanned;
      cell += quote;
    } else if (character === escapeMark) {
      // Spark keeps an escape that escapes nothing, unless it is the last character.
      if (next !== undefined) cell += character;
    } else if (character !== escapeOfEscape) {
      // Spark drops an `escapeOfEscape` that escapes nothing.
      cell += character;
    }
  }
  return [start === text.length ? quote : cell, text.length];
}

/** Spark fails for these faults in every mode. */
function malformedCsv(text: string, reason: string): never {
  fail("MALFORMED_CSV_RECORD", `${quoted(text)} cannot be split into cells: ${reason}.`);
}

const STEPS_PER_CELL = 4;

/** Undefined for an empty text or a comment. */
export function splitRecord(text: string, syntax: CsvSyntax): Cell[] | undefined {
  if (text === "" || text[0] === syntax.comment) return undefined;
  const { maxColumns, maxCharsPerColumn } = syntax;
  const cells: Cell[] = [];
  for (let at = 0; at <= text.length; ) {
    spend(STEPS_PER_CELL);
    const start = syntax.trimsStart ? skipBlanks(text, at, syntax) : at;
    const [cell, end] =
      text[start] === syntax.quote ? scanQuoted(text, start + 1, syntax) : scanPlain(text, start, syntax);
    cells.push(cell);
    if (cells.length > maxColumns) malformedCsv(text, `maxColumns is ${maxColumns}`);
    if (maxCharsPerColumn !== -1 && (cell?.length ?? 0) > maxCharsPerColumn) {
      malformedCsv(text, `maxCharsPerColumn is ${maxCharsPerColumn}`);
    }
    at = end + syntax.delimiter.length;
  }
  return cells;
}

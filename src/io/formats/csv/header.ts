/** Guesses from the first lines of a file: the delimiter, the titles above the table, and the names of its columns. */
import { fail, quoted } from "../../../../runtime/errors.js";
import { badCall } from "../../files/failures.js";
import { foldedName } from "../../storage/names.js";
import type { Reading } from "../format.js";
import { linesOf, parseRecords, type RecordSyntax } from "./records.js";

export interface Heading {
  readonly syntax: RecordSyntax;
  /** The text above the first row of data. */
  readonly preamble: string;
  readonly names: readonly string[];
  /** The columns up to the last with a name. Those after it may come from a delimiter at the end of each line. */
  readonly named: number;
  /** Whether some names are words above columns of numbers or dates, so that the row cannot be data. */
  readonly isSurelyHeader?: boolean;
}

interface SampleRow {
  readonly cells: readonly string[];
  readonly start: number;
  readonly end: number;
}

/** The first lines as one delimiter would have them. */
interface Sample {
  readonly syntax: RecordSyntax;
  /** The header, if there is one, and the rows below it. None is blank. */
  readonly rows: readonly SampleRow[];
}

export const SAMPLE_LINES = 100;
const MOST_TITLE_LINES = 20;
/** Of two that fit as well, the earlier is the less likely to be there by chance. */
const DELIMITERS = ["\t", ";", "|", ","];

/** The number of cells up to the last that holds something. */
export function extentOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

/** A number, a date or a truth value, however it is spelled: something that a header seldom holds. */
function isFigure(cell: string): boolean {
  return /^(?:[-+]?\.?\d[\d\s.,:/+\-ETZe]*|true|false)$/i.test(cell);
}

/** The row's cells in the columns that hold only figures below it. */
function cellsOverFigures([row, ...below]: readonly SampleRow[]): string[] {
  return row.cells.filter((_, i) => {
    const column = below.map(({ cells }) => cells[i]).filter(Boolean);
    return column.length > 0 && column.every(isFigure);
  });
}

function headsFigures(rows: readonly SampleRow[]): boolean {
  const cells = cellsOverFigures(rows);
  return cells.some(Boolean) && !cells.some(isFigure);
}

/** Years and dates may head columns of numbers, and pandas heads its index with nothing. */
function startsWithData(rows: readonly SampleRow[]): boolean {
  const cells = rows.length === 1 ? rows[0].cells.filter(isFigure) : cellsOverFigures(rows).filter(Boolean);
  const holdsDate = ({ cells }: SampleRow): boolean => cells.some((cell) => isFigure(cell) && /\d[-/]\d/.test(cell));
  if (cells.length === 0 || !cells.every(isFigure) || rows[0].cells[0] === "") return false;
  const areYears = cells.every((cell) => /^(1[89]|20)\d\d$/.test(cell));
  const hasDatesOnlyAtTop = holdsDate(rows[0]) && !rows.slice(1).some(holdsDate);
  return !areYears && !hasDatesOnlyAtTop;
}

function usualWidth(rows: readonly SampleRow[]): number {
  const lengths = rows.map(({ cells }) => cells.length);
  const count = (length: number): number => lengths.filter((other) => other === length).length;
  const commonest = lengths.reduce((best, length) => (count(length) >= count(best) ? length : best), 0);
  return Math.min(commonest, Math.max(...rows.map(({ cells }) => extentOf(cells))));
}

/** How many rows are titles and notes: narrow ones, which are set apart from the table or stand over a plain header. */
function countTitles(rows: readonly SampleRow[]): number {
  const width = usualWidth(rows);
  const isComment = ({ cells }: SampleRow): boolean => cells[0].startsWith("#") && extentOf(cells) !== width;
  const count = rows.findIndex((row) => !isComment(row) && extentOf(row.cells) > Math.max(1, width / 2));
  if (count <= 0 || count > MOST_TITLE_LINES) return 0;
  const isApart = isComment(rows[count - 1]) || rows[count - 1].end < rows[count].start;
  return isApart || headsFigures(rows.slice(count)) ? count : 0;
}

function sampleOf(text: string, syntax: RecordSyntax, findsTitles: boolean): Sample {
  const rows = parseRecords(text, syntax).filter(
    ({ cells }) => extentOf(cells) > 0 || (!findsTitles && cells.length > 1),
  );
  return { syntax, rows: rows.slice(findsTitles ? countTitles(rows) : 0) };
}

/** The share of the rows that have as many fields as the first. */
function regularity({ rows }: Sample): number {
  const width = rows[0].cells.length;
  const fitting = rows.filter(({ cells }) => cells.length >= extentOf(rows[0].cells) && extentOf(cells) <= width);
  return fitting.length / rows.length;
}

function bestSample(samples: readonly Sample[], usual: string): Sample {
  const isDivided = (row: SampleRow): boolean => row.cells.length > 1;
  const isTable = ({ rows }: Sample): boolean => {
    if (rows.length === 0 || !isDivided(rows[0])) return false;
    return rows.length === 1 || rows.slice(1).some(isDivided);
  };
  const [best] = samples
    .filter(isTable)
    .sort(
      (a, b) =>
        regularity(b) - regularity(a) ||
        a.rows[0].start - b.rows[0].start ||
        b.rows[0].cells.length - a.rows[0].cells.length,
    );
  return best ?? samples.find(({ syntax }) => syntax.delimiter === usual) ?? samples[0];
}

function checkHeader({ rows }: Sample, name: string, skipped: number): void {
  const [header, next] = rows;
  const refuse = (row: SampleRow, what: string, advice: string): never => {
    const place = `${name}, line ${skipped + row.start + 1}`;
    fail("INVALID_INPUT", `${place}: ${quoted(row.cells.join(", "))} looks like ${what}. ${advice}`);
  };
  if (startsWithData(rows)) {
    refuse(header, "data, and not a header", "Pass --no-header if it is data, or --header if it is not.");
  }
  // Group names above the header leave gaps in it, and units below it leave gaps in their row.
  const hasGaps = (row: SampleRow): boolean =>
    row.cells.slice(row === header ? 1 : 0, extentOf(next.cells)).includes("");
  if (rows.length < 4 || next.cells.some(isFigure) || !headsFigures(rows.slice(1))) return;
  if (hasGaps(header) || header.cells.length > extentOf(header.cells) + 1) {
    refuse(next, "a second header", `Pass --skip-lines ${skipped + next.start} to use it, or --header if it is data.`);
  }
  if (hasGaps(next)) refuse(next, "a row of units", "Remove it, or pass --header if it is data.");
}

/** As in Spark, a name that is missing or repeated is given its column's number. */
function uniqueNames(names: readonly string[], reading: Reading): string[] {
  const folded = names.map((name) => foldedName(name, reading));
  const isRepeated = (i: number): boolean => folded.indexOf(folded[i]) !== folded.lastIndexOf(folded[i]);
  return names.map((name, i) => {
    if (name === "") return `_c${i}`;
    return isRepeated(i) ? `${name}${i}` : name;
  });
}

function badDelimiter(text: string): never {
  badCall(`--delimiter: expected one character or "tab", got ${quoted(text)}.`);
}

function delimiterOption(text: string): string {
  const delimiter = text === "\\t" || text === "tab" ? "\t" : text;
  return /^[^"\r\n]+$/.test(delimiter) ? delimiter : badDelimiter(text);
}

/** Only a cluster reads a whole file whose delimiter has several characters. */
export function checkLocalDelimiter({ delimiter }: Reading): void {
  if (delimiter !== undefined && delimiterOption(delimiter).length > 1) badDelimiter(delimiter);
}

/** `head` is the start of the file's text. `usual` is how such a file is written where nothing says otherwise. */
export function headingOf(head: string, usual: RecordSyntax, name: string, reading: Reading): Heading {
  const lines = linesOf(head);
  // Excel's own way to name the delimiter.
  const hint = /^"?sep=([^"\r\n])"?[\r\n]/i.exec(head)?.[1];
  const hintLines = hint ? 1 : 0;
  const skipped = reading.skipLines ?? hintLines;
  const text = lines.slice(skipped, skipped + SAMPLE_LINES).join("");
  const known = reading.delimiter === undefined ? hint : delimiterOption(reading.delimiter);
  const findsTitles = !usual.verbatim && reading.skipLines === undefined && reading.header !== false;
  const samples = (known ? [known] : DELIMITERS).map((delimiter) =>
    sampleOf(text, { ...usual, delimiter }, findsTitles),
  );
  const sample = bestSample(samples, usual.delimiter);
  const { syntax, rows } = sample;
  const preambleTo = (line: number): string => lines.slice(0, skipped + line).join("");
  if (rows.length === 0) return { syntax, preamble: preambleTo(0), names: [], named: 0 };

  const [{ cells, end }] = rows;
  if (reading.header === false) {
    return { syntax, preamble: preambleTo(0), names: cells.map((_, i) => `_c${i}`), named: cells.length };
  }
  if (reading.header === undefined && !reading.verbatim) checkHeader(sample, name, skipped);
  const names = uniqueNames(syntax.verbatim ? cells : cells.map((cell) => cell.trim()), reading);
  const named = syntax.verbatim ? cells.length : extentOf(cells);
  return { syntax, preamble: preambleTo(end), names, named, isSurelyHeader: headsFigures(rows) };
}

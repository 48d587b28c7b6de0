/** Finds the records and the fields of CSV in its bytes, which are UTF-8. No text is made until it is asked for. */
import { textBetween } from "../../../../runtime/batches/bytes.js";
import { grown } from "../../../../runtime/typed-arrays.js";
import { BACKSLASH, NEWLINE, QUOTE, RETURN, SPACE, TAB } from "../ascii.js";

export interface RecordSyntax {
  /** One character, but for samples of a file that a cluster is to read. */
  readonly delimiter: string;
  readonly escape: '"' | "\\";
  /** Whether spaces around a field are part of it, and rows of bare delimiters at the end are rows. */
  readonly verbatim: boolean;
}

export function isLineEnd(byte: number): boolean {
  return byte === NEWLINE || byte === RETURN;
}

/** The lines, each with its end. */
export function linesOf(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/);
}

/** Some records of a block. The fields of them all are numbered in one sequence. */
export class Records {
  length = 0;
  /** Where each field starts, and where it ends. The end is `~end` if the field has escapes in it. */
  bounds = new Int32Array(2 ** 12);
  /** Each record's first field, first byte, and line from 0. Each has one more item, for what follows the records. */
  readonly firstFields: Int32Array;
  readonly offsets: Int32Array;
  readonly lines: Int32Array;
  /** Whether the last record has a quote that is never closed. */
  isOpen = false;
  /** Whether a quoted field has been met that suggests the other escape: a backslash for a doubled quote, or the reverse. */
  needsOtherEscape = false;
  bytes: Buffer = Buffer.alloc(0);
  private readonly delimiter: Buffer;
  private line = 0;

  constructor(
    private readonly syntax: RecordSyntax,
    private readonly capacity: number,
  ) {
    this.delimiter = Buffer.from(syntax.delimiter);
    this.firstFields = new Int32Array(capacity + 1);
    this.offsets = new Int32Array(capacity + 1);
    this.lines = new Int32Array(capacity + 1);
  }

  /** Moves through a block, which starts with a record, so many at a time. */
  *through(block: Buffer): Generator<void> {
    // With a line end after the last field, no loop need look for the end of the bytes.
    this.bytes = isLineEnd(block[block.length - 1]) ? block : Buffer.concat([block, Buffer.from("\n")]);
    for (let at = 0; at < block.length; at = this.offsets[this.length]) {
      this.scan(at);
      yield;
    }
  }

  widthOf(record: number): number {
    return this.firstFields[record + 1] - this.firstFields[record];
  }

  text(field: number): string {
    const start = this.bounds[2 * field];
    const end = this.bounds[2 * field + 1];
    if (end >= 0) return textBetween(this.bytes, start, end);
    const escaped = this.bytes.toString("utf8", start, ~end);
    return this.syntax.escape === '"' ? escaped.replaceAll('""', '"') : escaped.replace(/"(")|\\(["\\])/g, "$1$2");
  }

  cells(record: number): string[] {
    return Array.from({ length: this.widthOf(record) }, (_, i) => this.text(this.firstFields[record] + i));
  }

  /** The record as the file has it. */
  source(record: number): string {
    return this.bytes.toString("utf8", this.offsets[record], this.offsets[record + 1]).replace(/\r?\n?$/, "");
  }

  private scan(from: number): void {
    const { bytes, firstFields, offsets, lines, capacity } = this;
    const mark = this.delimiter[0];
    const markLength = this.delimiter.length;
    let at = from;
    let field = 0;
    let record = 0;
    this.line = 0;
    this.isOpen = false;
    offsets[0] = from;
    while (at < bytes.length && record < capacity) {
      if (2 * field === this.bounds.length) this.bounds = grown(this.bounds, 2 * this.bounds.length);
      // Most fields start and end with an ordinary byte, and have no control character within.
      let end = at;
      for (let byte = bytes[end]; byte !== mark && byte > RETURN; ) byte = bytes[++end];
      const isEnded = bytes[end] === mark ? markLength === 1 : isLineEnd(bytes[end]);
      const hasOrdinaryEdges = end === at || (bytes[at] > QUOTE && bytes[end - 1] > SPACE);
      if (isEnded && hasOrdinaryEdges) {
        this.bounds[2 * field] = at;
        this.bounds[2 * field + 1] = end;
      } else end = this.scanField(at, field);
      field++;
      if (bytes[end] === mark) {
        at = end + markLength;
        continue;
      }
      const isCrlf = bytes[end] === RETURN && end + 1 < bytes.length && bytes[end + 1] === NEWLINE;
      at = isCrlf ? end + 2 : end + 1;
      record++;
      this.line++;
      firstFields[record] = field;
      offsets[record] = at;
      lines[record] = this.line;
    }
    this.length = record;
  }

  private isPadding(byte: number): boolean {
    return (byte === SPACE || byte === TAB) && byte !== this.delimiter[0] && !this.syntax.verbatim;
  }

  /** The next delimiter or line end. */
  private endOfField(from: number): number {
    const { bytes, delimiter } = this;
    for (let at = from; ; at++) {
      let matched = 0;
      while (matched < delimiter.length && bytes[at + matched] === delimiter[matched]) matched++;
      if (matched === delimiter.length || isLineEnd(bytes[at])) return at;
    }
  }

  /** Notes the bounds of any field, and gives the place of the delimiter or the line end after it. */
  private scanField(from: number, field: number): number {
    const { bytes, bounds } = this;
    let start = from;
    while (this.isPadding(bytes[start])) start++;
    if (bytes[start] === QUOTE) return this.scanQuoted(start, field);
    const after = this.endOfField(start);
    let end = after;
    while (end > start && this.isPadding(bytes[end - 1])) end--;
    bounds[2 * field] = start;
    bounds[2 * field + 1] = end;
    return after;
  }

  private scanQuoted(open: number, field: number): number {
    const { bytes, bounds } = this;
    const escapeMark = this.syntax.escape === '"' ? QUOTE : BACKSLASH;
    const last = bytes.length - 1;
    let close = open + 1;
    let hasEscapes = false;
    for (; close < last; close++) {
      const byte = bytes[close];
      if (byte === QUOTE || byte === escapeMark) {
        const next = bytes[close + 1];
        if (byte === QUOTE && next !== QUOTE) break;
        const isEscape = next === QUOTE || next === escapeMark;
        if (byte !== escapeMark || !isEscape) this.needsOtherEscape = true;
        if (!isEscape) continue;
        hasEscapes = true;
        close++;
      } else if (byte === NEWLINE || (byte === RETURN && bytes[close + 1] !== NEWLINE)) this.line++;
    }
    const after = this.endOfField(Math.min(close + 1, last));
    const rest = after > close + 1 ? bytes.toString("utf8", close + 1, after).trimEnd() : "";
    this.isOpen = close >= last;
    if (this.isOpen || rest !== "") this.needsOtherEscape ||= bytes.subarray(open + 1, close + 1).includes('\\"');
    if (rest === "") {
      bounds[2 * field] = open + 1;
      bounds[2 * field + 1] = hasEscapes ? ~close : close;
    } else {
      // As in Spark, the quotes of `"Big" Joe` are part of the text.
      bounds[2 * field] = open;
      bounds[2 * field + 1] = close + 1 + Buffer.byteLength(rest);
    }
    return after;
  }
}

/** The cells of each record of a short text, and the lines where it starts and ends, from 0. */
export function parseRecords(text: string, syntax: RecordSyntax): { cells: string[]; start: number; end: number }[] {
  const records = new Records(syntax, linesOf(text).length);
  records.through(Buffer.from(text)).next();
  const { length, lines } = records;
  return Array.from({ length }, (_, i) => ({ cells: records.cells(i), start: lines[i], end: lines[i + 1] }));
}

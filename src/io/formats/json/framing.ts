/** From the bytes of a file to blocks of records, one to a line. */

import { readRange } from "../../files/input-file.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  NEWLINE,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RETURN,
  SPACE,
} from "../ascii.js";

/** UTF-8 that ends with a newline. */
export interface Lines {
  readonly bytes: Buffer;
  /** The line of the file, from 0, on which each record starts, where that is not its own number. */
  readonly starts?: readonly number[];
}

const LINE_END = Buffer.from("\n");
const USUAL_LINE_BYTES = 2 ** 14;

/** The lines that start from `start` up to `end`. `start` itself starts one only if it is the `first`. */
export function linesInRange(path: string, start: number, end: number, first: boolean, spare?: Buffer): Lines {
  const from = first ? start : start - 1;
  for (let extra = USUAL_LINE_BYTES; ; extra *= 8) {
    const bytes = readRange(path, from, end + extra, spare);
    const begin = first ? 0 : bytes.indexOf(NEWLINE) + 1;
    if (!first && (begin === 0 || from + begin >= end)) return { bytes: LINE_END.subarray(1) };
    const last = bytes.indexOf(NEWLINE, end - 1 - from);
    if (last >= 0) return { bytes: bytes.subarray(begin, last + 1) };
    if (from + bytes.length < end + extra) return { bytes: Buffer.concat([bytes.subarray(begin), LINE_END]) };
  }
}

export async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Lines> {
  let partial: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      yield { bytes: Buffer.concat([...partial, chunk.subarray(0, end)]) };
      partial = [];
    }
    if (end < chunk.length) partial.push(chunk.subarray(end));
  }
  if (partial.length > 0) yield { bytes: Buffer.concat([...partial, LINE_END]) };
}

/**
 * Puts each element of a top-level array, and each other top-level value, on a line of its own. It only counts brackets,
 * because it must find the end of a record that the parser would refuse, so that the records after it are not lost.
 */
class Unfolder {
  readonly starts: number[] = [];
  private line = 0;
  private inArray = false;
  private inRecord = false;
  private inString = false;
  private escaped = false;
  private depth = 0;

  unfold(chunk: Buffer): Buffer {
    const lines = Buffer.allocUnsafe(2 * chunk.length + 1);
    let length = 0;
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      const endsScalar = byte === NEWLINE || (!this.inString && (byte === COMMA || byte === CLOSE_ARRAY));
      if (this.inRecord && this.depth === 0 && endsScalar) {
        lines[length++] = NEWLINE;
        this.inRecord = this.inString = false;
      }
      if (this.inRecord || this.begins(byte)) {
        lines[length++] = byte === NEWLINE ? RETURN : byte;
        if (this.ends(byte)) lines[length++] = NEWLINE;
      }
      if (byte === NEWLINE) this.line++;
    }
    return lines.subarray(0, length);
  }

  /** An array that is never closed becomes a record, which the parser will find cut short. */
  finish(): Buffer {
    if (this.inRecord && this.depth > 0) return LINE_END;
    if (this.inArray) this.starts.push(this.line);
    return Buffer.from(`${this.inRecord ? "\n" : ""}${this.inArray ? "[\n" : ""}`);
  }

  private begins(byte: number): boolean {
    if (byte === (this.inArray ? CLOSE_ARRAY : OPEN_ARRAY)) this.inArray = !this.inArray;
    else if (byte > SPACE && byte !== COMMA) {
      this.inRecord = true;
      this.starts.push(this.line);
    }
    return this.inRecord;
  }

  private ends(byte: number): boolean {
    if (this.inString) {
      this.inString = byte !== NEWLINE && (this.escaped || byte !== QUOTE);
      this.escaped = !this.escaped && byte === BACKSLASH;
    } else if (byte === QUOTE) this.inString = true;
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.depth++;
    else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && this.depth > 0) this.inRecord = --this.depth > 0;
    return !this.inRecord;
  }
}

export async function* unfoldedLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Lines> {
  const unfolder = new Unfolder();
  async function* unfolded(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) yield unfolder.unfold(chunk);
    yield unfolder.finish();
  }
  for await (const { bytes } of wholeLines(unfolded())) {
    let count = 0;
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
    yield { bytes, starts: unfolder.starts.splice(0, count) };
  }
}

/** Whether text that starts so has a record on each line, though the first of them may be a bad one. */
export function isLineByLine(head: string): boolean {
  const [first = "", second = ""] = head.trimStart().split(/[ \t]*[\r\n]+/, 2);
  // Lines that end with a bare carriage return are found as documents are.
  if (first.startsWith("[") || (second !== "" && !head.includes("\n"))) return false;
  return first.endsWith("}") || (!/[[{:,]$/.test(first) && (second === "" || second.startsWith("{")));
}

/** From JSON that is laid out in any way to blocks of records, one to a line. */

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
import { LINE_END, type Lines, wholeLines } from "../lines.js";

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
        this.inRecord = false;
        this.inString = false;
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
    const recordEnd = this.inRecord ? "\n" : "";
    const unclosedArray = this.inArray ? "[\n" : "";
    return Buffer.from(recordEnd + unclosedArray);
  }

  private begins(byte: number): boolean {
    const outerBracket = this.inArray ? CLOSE_ARRAY : OPEN_ARRAY;
    if (byte === outerBracket) this.inArray = !this.inArray;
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
    else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && this.depth > 0) {
      this.depth--;
      this.inRecord = this.depth > 0;
    }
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
  const hasBareReturns = second !== "" && !head.includes("\n");
  if (first.startsWith("[") || hasBareReturns) return false;
  if (first.endsWith("}")) return true;
  const goesOn = /[[{:,]$/.test(first);
  return !goesOn && (second === "" || second.startsWith("{"));
}

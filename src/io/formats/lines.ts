/** Files that have a record on each line, as JSON Lines and plain text do: their parts, and the blocks of lines in a part. */

import { FiresteelError } from "../../../runtime/errors.js";
import { bytesOf, type InputFile, readRange, withSpareBuffer } from "../files/input-file.js";
import { detectEncoding, markLength, utf8Of } from "../files/text-decoding.js";
import { NEWLINE } from "./ascii.js";
import { PART_BYTES, type Part, type Reading } from "./format.js";

/** UTF-8 that ends at the end of a line. */
export interface Lines {
  readonly bytes: Buffer;
  /** The line of the file, from 0, on which each record starts, where that is not its own number. */
  readonly starts?: readonly number[];
}

export interface LinesPart extends Part {
  readonly encoding: string;
  /** The length of the byte-order mark. */
  readonly mark: number;
  /** Without one, the part is the whole file. */
  readonly range?: readonly [start: number, end: number];
}

/** So much of a file's start is looked at to tell how it is written. */
export const HEAD_BYTES = 2 ** 18;
export const LINE_END = Buffer.from("\n");
const USUAL_LINE_BYTES = 2 ** 14;

export function wholeFile(file: InputFile, head: Buffer, { encoding }: Reading): LinesPart {
  return { file, encoding: detectEncoding(head, file.name, encoding), mark: markLength(head) };
}

/** The file cut into ranges, if it can be read from any place. */
export function inRanges<P extends LinesPart>(whole: P): P[] {
  const { file, encoding, mark } = whole;
  if (encoding !== "utf-8" || file.codec || file.piped) return [whole];
  const count = Math.ceil((file.size - mark) / PART_BYTES);
  return Array.from({ length: count }, (_, i): P => {
    const start = mark + i * PART_BYTES;
    return { ...whole, range: [start, Math.min(start + PART_BYTES, file.size)] };
  });
}

/** The lines that start from `start` up to `end`. `start` itself starts one only if it is the `first`. */
export function linesInRange(path: string, start: number, end: number, first: boolean, spare?: Buffer): Lines {
  const from = first ? start : start - 1;
  for (let extra = USUAL_LINE_BYTES; ; extra *= 8) {
    const bytes = readRange(path, from, end + extra, spare);
    const begin = first ? 0 : bytes.indexOf(NEWLINE) + 1;
    const startsNoLine = !first && (begin === 0 || from + begin >= end);
    if (startsNoLine) return { bytes: LINE_END.subarray(1) };
    const last = bytes.indexOf(NEWLINE, end - 1 - from);
    if (last >= 0) return { bytes: bytes.subarray(begin, last + 1) };
    if (from + bytes.length < end + extra) return { bytes: Buffer.concat([bytes.subarray(begin), LINE_END]) };
  }
}

function lastNewline(chunk: Buffer): number {
  return chunk.lastIndexOf(NEWLINE);
}

/** `lastEndIn` gives the place of the last byte of a chunk that ends a line, or -1. */
export async function* wholeLines(chunks: AsyncIterable<Buffer>, lastEndIn = lastNewline): AsyncGenerator<Lines> {
  let partial: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = lastEndIn(chunk) + 1;
    if (end > 0) {
      yield { bytes: Buffer.concat([...partial, chunk.subarray(0, end)]) };
      partial = [];
    }
    if (end < chunk.length) partial.push(chunk.subarray(end));
  }
  if (partial.length > 0) yield { bytes: Buffer.concat([...partial, LINE_END]) };
}

/** The lines of a part. `frame` finds them in the stream of a part that is a whole file. */
export async function* linesOfPart(
  { file, encoding, mark, range }: LinesPart,
  frame: (chunks: AsyncIterable<Buffer>) => AsyncIterable<Lines>,
): AsyncGenerator<Lines> {
  if (!range) return yield* frame(utf8Of(bytesOf(file), encoding, file.name));
  const [start, end] = range;
  yield* withSpareBuffer(PART_BYTES + HEAD_BYTES, (spare) =>
    linesInRange(file.path, start, end, start === mark, spare),
  );
}

export function notUtf8(): FiresteelError {
  return new FiresteelError("INVALID_INPUT", "The text is not UTF-8. Name its encoding with --encoding.");
}

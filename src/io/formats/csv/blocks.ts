/** Cuts a stream of CSV between its records. */
import { fail } from "../../../../runtime/errors.js";
import { NEWLINE, QUOTE, RETURN, SPACE } from "../ascii.js";
import { isLineEnd, type RecordSyntax, Records } from "./records.js";

const LONGEST_RECORD = 2 ** 26;
const RECORDS_AT_A_TIME = 2 ** 10;

/** Where the line that has the byte at this place starts. */
export function startOfLine(bytes: Buffer, place: number): number {
  const endsCrlf = place > 0 && bytes[place] === NEWLINE && bytes[place - 1] === RETURN;
  let start = endsCrlf ? place - 1 : place;
  while (start > 0 && !isLineEnd(bytes[start - 1])) start--;
  return Math.max(0, start);
}

/** Where the last whole record ends, or 0. The last line is left out, since it may go on. */
function endOfRecords(bytes: Buffer, records: Records): number {
  const end = startOfLine(bytes, bytes.length - 1);
  const quote = bytes.subarray(0, end).indexOf(QUOTE);
  if (quote < 0) return end;
  const start = startOfLine(bytes, quote);
  for (const _ of records.through(bytes.subarray(start, end)));
  return records.isOpen ? start + records.offsets[records.length - 1] : end;
}

/** The bytes without the rows of bare delimiters that a spreadsheet leaves below a table. */
function withoutEmptyTail(bytes: Buffer, { delimiter, verbatim }: RecordSyntax): Buffer {
  const blank = [SPACE, NEWLINE, RETURN];
  const marks = [...Buffer.from(delimiter)];
  const bare = verbatim ? blank.filter((byte) => !marks.includes(byte)) : [...blank, ...marks];
  let end = bytes.length;
  while (end > 0 && bare.includes(bytes[end - 1])) end--;
  if (end === 0) return bytes.subarray(0, 0);
  while (end < bytes.length && !isLineEnd(bytes[end])) end++;
  const isCrlf = bytes[end] === RETURN && bytes[end + 1] === NEWLINE;
  return bytes.subarray(0, isCrlf ? end + 2 : end + 1);
}

/**
 * The same bytes in blocks that hold whole records, none of them empty. An empty tail waits to see if it is the end.
 * If it is, `onTail` is given it. A block lasts only until the next is asked for.
 */
export async function* blocksOf(
  chunks: AsyncIterable<Buffer>,
  syntax: RecordSyntax,
  name: string,
  onTail?: (tail: Buffer) => void,
): AsyncGenerator<Buffer> {
  const records = new Records(syntax, RECORDS_AT_A_TIME);
  let buffer = Buffer.alloc(0);
  let length = 0;
  let enough = 0;
  for await (const chunk of chunks) {
    if (length + chunk.length > buffer.length)
      buffer = Buffer.concat([buffer.subarray(0, length), chunk], 2 * (length + chunk.length));
    length += chunk.copy(buffer, length);
    if (length < enough) continue;
    const end = endOfRecords(buffer.subarray(0, length), records);
    const block = withoutEmptyTail(buffer.subarray(0, end), syntax);
    if (block.length > 0) yield block;
    buffer.copyWithin(0, block.length, length);
    length -= block.length;
    // So that a long record is not scanned again for each piece of it.
    enough = 2 * length;
    if (length > LONGEST_RECORD) {
      const start = JSON.stringify(buffer.toString("utf8", 0, 240).slice(0, 60));
      fail("INVALID_INPUT", `${name} has a record that never ends. Is a quote left open? It starts ${start}.`);
    }
  }
  const rest = withoutEmptyTail(buffer.subarray(0, length), syntax);
  if (rest.length > 0) yield rest;
  onTail?.(buffer.subarray(rest.length, length));
}

/** Whether a quoted field of the block makes more sense with the other escape. */
export function needsOtherEscape(block: Buffer, syntax: RecordSyntax): boolean {
  const signs = syntax.escape === '"' ? ['\\"'] : ["\\", '""'];
  if (!signs.some((sign) => block.includes(sign))) return false;
  const records = new Records(syntax, RECORDS_AT_A_TIME);
  for (const _ of records.through(block));
  return records.needsOtherEscape;
}

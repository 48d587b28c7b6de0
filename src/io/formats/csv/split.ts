/** One pass over a file, to settle how it is written and to find where it can be cut between records. */
import { isUtf8 } from "node:buffer";
import { isDatetime } from "../../../../runtime/types.js";
import { borrowedBytesOf, bytesOf, type InputFile, readRange, withSpareBuffer } from "../../files/input-file.js";
import { countLines, decodeText, encodingOfFile, markLength, utf8Of } from "../../files/text-decoding.js";
import { PART_BYTES, type Part, type Reading } from "../format.js";
import { blocksOf, needsOtherEscape, startOfLine } from "./blocks.js";
import { checkLocalDelimiter, type Heading, headingOf, SAMPLE_LINES } from "./header.js";
import { linesOf, parseRecords, type RecordSyntax } from "./records.js";
import { likelySyntaxes } from "./spark-parts.js";
import type { Spelling } from "./spelling.js";
import { SpellingSurvey } from "./survey.js";

export interface Dialect extends Heading, Spelling {
  readonly encoding: string;
  /** The last record, where it looks like the totals of the rest. */
  readonly totals?: readonly string[];
  /** How many rows of bare delimiters are dropped from the end. */
  readonly droppedRows: number;
}

export interface CsvPart extends Part {
  readonly dialect: Dialect;
  readonly isFirst: boolean;
  /** Its bytes. There is no range where the file cannot be cut, and the part is all that follows the preamble. */
  readonly range?: { readonly start: number; readonly end: number };
}

const LONGEST_HEAD = 2 ** 22;

/** For the encodings in which the length of a text in the file can be told from its UTF-8. */
const BYTE_LENGTHS: Record<string, ((utf8: Buffer) => number) | undefined> = {
  "utf-8": (utf8) => utf8.length,
  "windows-1252": (utf8) => utf8.toString().length,
};

async function headOf(file: InputFile, encoding: string, lines: number): Promise<string> {
  let head = "";
  for await (const text of decodeText(bytesOf(file), encoding, file.name)) {
    head += text;
    if (countLines(head) > lines || head.length > LONGEST_HEAD) break;
  }
  return head;
}

function blocksBelow(
  { preamble, syntax }: Heading,
  file: InputFile,
  encoding: string,
  onTail?: (tail: Buffer) => void,
): AsyncIterable<Buffer> {
  const skipped = Buffer.byteLength(preamble);
  const chunks = utf8Of(borrowedBytesOf(file), encoding, file.name, skipped);
  return blocksOf(chunks, syntax, file.name, onTail);
}

export async function* blocksOfPart({ file, dialect, range }: CsvPart): AsyncGenerator<Buffer> {
  const { encoding } = dialect;
  if (!range) return yield* blocksBelow(dialect, file, encoding);
  const bytes = withSpareBuffer(range.end - range.start, (spare) =>
    readRange(file.path, range.start, range.end, spare),
  );
  yield* encoding === "utf-8" ? bytes : utf8Of(bytes, encoding, file.name);
}

/** The last record of the block, if it is the word "Total", then sums and gaps. */
function totalsIn(block: Buffer, syntax: RecordSyntax): string[] | undefined {
  const line = block.toString("utf8", startOfLine(block, block.length - 1));
  const record = !syntax.verbatim && /total|sum/i.test(line) ? parseRecords(line, syntax)[0].cells : undefined;
  const [label, ...rest] = record ?? [];
  const areSums = rest.some(Boolean) && rest.every((cell) => /^[-+\d.,\s]*$/.test(cell));
  return /^(grand )?(totals?|sum):?$/i.test(label) && areSums ? record : undefined;
}

async function splitAs(
  file: InputFile,
  encoding: string,
  syntaxes: readonly RecordSyntax[],
  reading: Reading,
): Promise<CsvPart[]> {
  const [usual, ...others] = syntaxes;
  const head = await headOf(file, encoding, (reading.skipLines ?? 0) + SAMPLE_LINES);
  const heading = headingOf(head, usual, file.name, reading);
  const { syntax } = heading;
  const hasDates = reading.declared?.fields.some(({ type }) => isDatetime(type)) ?? false;
  const survey = new SpellingSurvey(syntax, hasDates);
  const byteLength = file.codec ? undefined : BYTE_LENGTHS[encoding];
  const ranges: { start: number; end: number }[] = [];
  const preambleLength = byteLength?.(Buffer.from(heading.preamble)) ?? 0;
  let end = markLength(readRange(file.path, 0, 3)) + preambleLength;
  let totals: string[] | undefined;
  let droppedRows = 0;
  const countDropped = (tail: Buffer): void => {
    droppedRows = linesOf(tail.toString()).filter((line) => line.includes(syntax.delimiter)).length;
  };
  for await (const block of blocksBelow(heading, file, encoding, countDropped)) {
    // The decoder is slower, but its error says where the fault is.
    if (!isUtf8(block)) for await (const _ of decodeText(bytesOf(file), encoding, file.name));
    if (others.length > 0 && needsOtherEscape(block, syntax)) return splitAs(file, encoding, others, reading);
    survey.add(block);
    totals = totalsIn(block, syntax);
    if (!byteLength) continue;
    const last = ranges.at(-1);
    if (!last || end - last.start >= PART_BYTES) ranges.push({ start: end, end });
    end += byteLength(block);
    ranges[ranges.length - 1].end = end;
  }
  const { decimalMark, isDayFirst } = survey.spelling;
  const guessedMark = syntax.verbatim ? undefined : decimalMark;
  const dialect: Dialect = {
    ...heading,
    encoding,
    isDayFirst,
    decimalMark: reading.decimalMark ?? guessedMark,
    totals,
    droppedRows,
  };
  if (ranges.length === 0) return [{ file, dialect, isFirst: true }];
  return ranges.map((range, i) => ({ file, dialect, isFirst: i === 0, range }));
}

export async function splitCsv(file: InputFile, delimiter: string, reading: Reading): Promise<CsvPart[]> {
  checkLocalDelimiter(reading);
  const encoding = await encodingOfFile(file, reading.encoding);
  return splitAs(file, encoding, likelySyntaxes(file.name, delimiter, reading), reading);
}

/** One pass over a file, to settle how it is written and to find where it can be cut between records. */
import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { fail } from "../../../../runtime/errors.js";
import { isDatetime } from "../../../../runtime/types.js";
import { bytesOf, type InputFile, readRange } from "../../input-file.js";
import { countLines, decodeText, encodingOfFile, markLength } from "../../text-decoding.js";
import { PART_BYTES, type Part, type Reading } from "../format.js";
import { type Heading, headingOf, SAMPLE_LINES } from "./header.js";
import { blocksOf, needsBackslash, parseRecords, type Syntax } from "./records.js";
import type { Spelling } from "./spelling.js";
import { SpellingSurvey } from "./survey.js";

export interface Dialect extends Heading, Spelling {
  readonly encoding: string;
  /** The last record, where it looks like the totals of the rest. */
  readonly totals?: readonly string[];
}

export interface CsvPart extends Part {
  readonly dialect: Dialect;
  readonly isFirst: boolean;
  /** Its bytes. There is no range where the file cannot be cut, and the part is all that follows the preamble. */
  readonly range?: { readonly start: number; readonly end: number };
}

/** By their first bytes, the files that are most often given the wrong extension. */
const BINARY_KINDS = [
  ["504b0304", "an Excel workbook or a ZIP archive"],
  ["d0cf11e0", "an old Excel workbook"],
  ["5041523115", "Parquet"],
];

const LONGEST_HEAD = 2 ** 22;

/** For the encodings in which the length of a text in bytes can be told from the text. */
const BYTE_LENGTHS: Record<string, ((text: string) => number) | undefined> = {
  "utf-8": (text) => Buffer.byteLength(text),
  "windows-1252": (text) => text.length,
};

async function headOf(file: InputFile, encoding: string, lines: number): Promise<string> {
  let head = "";
  for await (const text of decodeText(bytesOf(file), encoding, file.name)) {
    head += text;
    if (countLines(head) > lines || head.length > LONGEST_HEAD) break;
  }
  return head;
}

async function* textBelow({ preamble }: Heading, file: InputFile, encoding: string): AsyncGenerator<string> {
  let skip = preamble.length;
  for await (const text of decodeText(bytesOf(file), encoding, file.name)) {
    yield text.slice(skip);
    skip = Math.max(0, skip - text.length);
  }
}

export function blocksOfPart({ file, dialect, range }: CsvPart): AsyncIterable<string> {
  const { encoding, syntax } = dialect;
  const texts = range
    ? decodeText(createReadStream(file.path, { start: range.start, end: range.end - 1 }), encoding, file.name)
    : textBelow(dialect, file, encoding);
  return blocksOf(texts, syntax, file.name);
}

/** The record, if it is the word "Total", then sums and gaps. */
function totalsIn(block: string, syntax: Syntax): string[] | undefined {
  const record = !syntax.verbatim && /total|sum/i.test(block) ? parseRecords(block, syntax).cells.at(-1) : undefined;
  const [label, ...rest] = record ?? [];
  const areSums = rest.some(Boolean) && rest.every((cell) => /^[-+\d.,\s]*$/.test(cell));
  return /^(grand )?(totals?|sum):?$/i.test(label) && areSums ? record : undefined;
}

async function splitAs(file: InputFile, encoding: string, usual: Syntax, reading: Reading): Promise<CsvPart[]> {
  const head = await headOf(file, encoding, (reading.skipLines ?? 0) + SAMPLE_LINES);
  const heading = headingOf(head, usual, file.name, reading);
  const { syntax } = heading;
  const survey = new SpellingSurvey(syntax, reading.declared?.fields.some(({ type }) => isDatetime(type)) ?? false);
  const mayBeBackslash = reading.escape === undefined && syntax.escape === '"';
  const byteLength = file.gzip ? undefined : BYTE_LENGTHS[encoding];
  const ranges: { start: number; end: number }[] = [];
  let end = markLength(await readRange(file.path, 0, 3)) + (byteLength?.(heading.preamble) ?? 0);
  let last = "";
  for await (const block of blocksOf(textBelow(heading, file, encoding), syntax, file.name)) {
    if (mayBeBackslash && needsBackslash(block, syntax)) {
      return splitAs(file, encoding, { ...usual, escape: "\\" }, reading);
    }
    survey.add(block);
    last = block;
    if (!byteLength) continue;
    if (end - (ranges.at(-1)?.start ?? -Infinity) >= PART_BYTES) ranges.push({ start: end, end });
    end += byteLength(block);
    ranges[ranges.length - 1].end = end;
  }
  const { decimalMark, isDayFirst } = survey.spelling;
  const dialect: Dialect = {
    ...heading,
    encoding,
    isDayFirst,
    decimalMark: reading.decimalMark ?? (syntax.verbatim ? undefined : decimalMark),
    totals: totalsIn(last, syntax),
  };
  if (ranges.length === 0) return [{ file, dialect, isFirst: true }];
  return ranges.map((range, i) => ({ file, dialect, isFirst: i === 0, range }));
}

export async function splitCsv(file: InputFile, delimiter: string, reading: Reading): Promise<CsvPart[]> {
  const start = (await readRange(file.path, 0, 5)).toString("hex");
  const binary = BINARY_KINDS.find(([magic]) => start.startsWith(magic))?.[1];
  if (binary) fail("INVALID_INPUT", `${file.name} is not CSV. It looks like ${binary}.`);
  // No person saved one of Spark's part files.
  const verbatim = reading.verbatim ?? /^part-\d{5}/.test(basename(file.path));
  const usual = { delimiter, escape: reading.escape ?? '"', verbatim };
  return splitAs(file, await encodingOfFile(file, reading.encoding), usual, reading);
}

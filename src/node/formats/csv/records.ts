/**
 * From text to records. Papa Parse reads strict RFC 4180 with one kind of line end, so other text is first put in that
 * form, with each line left where it is.
 */
import Papa from "papaparse";
import { fail } from "../../../../runtime/errors.js";

export interface Syntax {
  /** One character. */
  readonly delimiter: string;
  readonly escape: '"' | "\\";
  /** Whether spaces around a field are part of it, and rows of bare delimiters at the end are rows. */
  readonly verbatim: boolean;
}

export interface Records {
  readonly cells: readonly string[][];
  /** The line where each record starts, from 0, and then the line after them all. */
  readonly starts: readonly number[];
  /** Whether the last record has a quote that is never closed. */
  readonly isOpen: boolean;
}

const LONGEST_RECORD = 2 ** 26;
const LINE_END = /\r\n?|\n/g;

/** The lines, each with its end. */
export function linesOf(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/);
}

/** Parts of regular expressions. */
export function patternsOf({ delimiter, escape: escapeMark, verbatim }: Syntax) {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const inField = `[^${mark}\\r\\n]`;
  const space = `[${verbatim ? "" : " \t".replace(delimiter, "")}]`;
  const body = escapeMark === '"' ? '[^"]*(?:""[^"]*)*' : '[^"\\\\]*(?:(?:""|\\\\[^]?)[^"\\\\]*)*';
  const [start, end] = [`(?<!${inField})`, `(?!${inField})`];
  return {
    start,
    end,
    /** Its groups are the content, the closing quote and whatever follows that in the field. */
    quoted: `${start}${space}*"(${body})("|$)(${inField}*)`,
    padding: `${start}${space}+|(?<!${space})${space}+${end}`,
    /** Much quicker to look for than the padding itself. */
    nearPadding: `[${mark}\\n]${space}|${space}[${mark}\\n]`,
  };
}

function quotedFields(text: string, syntax: Syntax): RegExpExecArray[] {
  return text.includes('"') ? [...text.matchAll(new RegExp(patternsOf(syntax).quoted, "g"))] : [];
}

/** Whether a quoted field makes sense only if a backslash escapes a quote. */
export function needsBackslash(text: string, syntax: Syntax): boolean {
  if (!text.includes('\\"')) return false;
  return quotedFields(text, syntax).some(
    ([, content, close, rest]) => (content + close).includes('\\"') && (close === "" || rest.trim() !== ""),
  );
}

function strictForm(text: string, syntax: Syntax): string {
  const { quoted, padding } = patternsOf(syntax);
  const irregular = new RegExp(`${quoted}|\\r\\n?|${padding}`, "g");
  return text.replace(irregular, (match, content: string | undefined, close: string, rest: string) => {
    if (content === undefined) return match[0] === "\r" ? "\n" : "";
    // As in Spark, the quotes of `"Big" Joe` are part of the text.
    if (rest.trim() !== "") return `"${match.trim().replaceAll('"', '""')}"`;
    if (syntax.escape === '"') return `"${content}${close}`;
    return `"${content.replace(/\\(["\\])/g, (_, escaped) => (escaped === '"' ? '""' : escaped))}${close}`;
  });
}

function parseStrict(text: string, { delimiter }: Syntax): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, false);
}

/** The records of a text that starts at the start of one. */
export function parseRecords(block: string, syntax: Syntax): Records {
  const text = /[\r\n]$/.test(block.slice(-1)) ? block : `${block}\n`;
  const mayBeStrict =
    !text.includes("\r") && syntax.escape === '"' && !new RegExp(patternsOf(syntax).nearPadding).test(`\n${text}`);
  const first = mayBeStrict ? parseStrict(text, syntax) : undefined;
  const { data: cells, errors } = first?.errors.length === 0 ? first : parseStrict(strictForm(text, syntax), syntax);
  const isOpen = errors.length > 0;
  // What follows the last line end is no record.
  if (!isOpen) cells.pop();
  const starts = [0];
  const hasBreaks = text.includes('"') && text.match(LINE_END)?.length !== cells.length;
  for (const [i, record] of cells.entries()) {
    starts.push(starts[i] + 1 + (hasBreaks ? (record.join().match(LINE_END)?.length ?? 0) : 0));
  }
  return { cells, starts, isOpen };
}

/** Where the last whole record ends, or 0. The last character is left out: it may be half of a line end. */
function endOfRecords(text: string, syntax: Syntax): number {
  const fields = quotedFields(text, syntax);
  for (let at = text.length - 2; at >= 0; at--) {
    const field = fields.at(-1);
    if (field && at < field.index + field[0].length) {
      at = Math.min(at, field.index);
      fields.pop();
    } else if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) return at + 1;
  }
  return 0;
}

/** The text without the rows of bare delimiters that a spreadsheet leaves below a table. */
function withoutEmptyTail(text: string, { delimiter, verbatim }: Syntax): string {
  const isBare = (character: string): boolean => " \r\n".includes(character) || (!verbatim && character === delimiter);
  let end = text.length;
  while (end > 0 && isBare(text[end - 1])) end--;
  return end === 0 ? "" : text.slice(0, end) + (/^[^\r\n]*(?:\r\n?|\n)?/.exec(text.slice(end))?.[0] ?? "");
}

/** The same text in pieces that hold whole records, none of them empty. An empty tail waits to see if it is the end. */
export async function* blocksOf(texts: AsyncIterable<string>, syntax: Syntax, name: string): AsyncGenerator<string> {
  let pending = "";
  let enough = 0;
  for await (const text of texts) {
    pending += text;
    if (pending.length < enough) continue;
    const block = withoutEmptyTail(pending.slice(0, endOfRecords(pending, syntax)), syntax);
    if (block !== "") yield block;
    pending = pending.slice(block.length);
    // So that a long record is not scanned again for each piece of it.
    enough = 2 * pending.length;
    if (pending.length > LONGEST_RECORD) {
      const start = JSON.stringify(pending.slice(0, 60));
      fail("INVALID_INPUT", `${name} has a record that never ends. Is a quote left open? It starts ${start}.`);
    }
  }
  const rest = withoutEmptyTail(pending, syntax);
  if (rest !== "") yield rest;
}

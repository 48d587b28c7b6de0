/** How CSV on the server is written. The guesses are those of a local run, made from some of its lines. */
import { isUtf8 } from "node:buffer";
import { fail } from "../../../runtime/errors.js";
import { checkIsText } from "../files/signatures.js";
import { detectEncoding } from "../files/text-decoding.js";
import { needsOtherEscape } from "../formats/csv/blocks.js";
import { extentOf, type Heading, headingOf, SAMPLE_LINES } from "../formats/csv/header.js";
import { parseRecords, type RecordSyntax } from "../formats/csv/records.js";
import { checkPartHeaders, likelySyntaxes } from "../formats/csv/spark-parts.js";
import { SpellingSurvey } from "../formats/csv/survey.js";
import type { Reading } from "../formats/format.js";
import type { Request } from "../run/options.js";
import { sample } from "./samples.js";
import { literalPath } from "./server-files.js";
import type { Session } from "./session.js";

export interface ServerDialect extends RecordSyntax {
  /** Whether a backslash may be an escape, so that a wrong guess would garble fields. */
  readonly hasBackslashes: boolean;
  /** Whether the first line ends in CRLF. */
  readonly hasCrlf?: boolean;
}

interface Head {
  readonly name: string;
  readonly text: string;
}

/** Two are enough to tell parts that have no header. Spark holds the other files to the header of the first. */
const FILES_SAMPLED = 2;
const LINES_SEARCHED = 1000;
const LONGEST_LINE = 2 ** 22;
const NEWLINE = Buffer.from("\n");

/** The first lines for which the condition holds, each with a line end. */
async function linesWhere(session: Session, paths: readonly string[], where: string, limit: number): Promise<Buffer[]> {
  // A line keeps any carriage return. It is cut short, since a file with no line feed is all one line.
  const select = `substring(binary(value), 1, ${LONGEST_LINE})`;
  const lines = await sample(session, { paths, options: { lineSep: "\n" }, where, select, limit });
  return lines.map((line) => Buffer.concat([line as Uint8Array, NEWLINE]));
}

function refuse(name: string, fault: string, advice: string): never {
  fail("UNSUPPORTED", `${name} ${fault}. ${advice}`);
}

function refuseEncoding(name: string): never {
  refuse(name, "is not UTF-8", "A cluster guesses no encoding, so name it with --encoding, such as iso-8859-1.");
}

/** The start of each of the first files that have any lines. */
async function headsOf(session: Session, files: readonly string[], reading: Reading): Promise<Head[]> {
  const heads: Head[] = [];
  for (const name of files) {
    const bytes = Buffer.concat(await linesWhere(session, [literalPath(name)], "true", SAMPLE_LINES));
    checkIsText(bytes, name, "CSV");
    if (reading.encoding === undefined && detectEncoding(bytes, name) !== "utf-8") refuseEncoding(name);
    // Whatever the encoding, the characters that shape a table are those of ASCII.
    if (bytes.length > 0) heads.push({ name, text: bytes.toString().replaceAll("\0", "") });
    if (heads.length === FILES_SAMPLED) break;
  }
  return heads;
}

/** It refuses what a local run would tidy, and a cluster cannot. */
function checkedHeading({ name, text }: Head, syntax: RecordSyntax, reading: Reading): Heading {
  const heading = headingOf(text, syntax, name, reading);
  const rowsAbove = parseRecords(heading.preamble, syntax).filter(({ cells }) => extentOf(cells) > 0);
  const headerRows = reading.header === false ? 0 : 1;
  if (rowsAbove.length > headerRows)
    refuse(name, "has lines above its table, which a cluster cannot pass over", "Remove them, or read it locally.");
  const survey = new SpellingSurvey(syntax, false);
  survey.add(Buffer.from(text));
  if (survey.spelling.decimalMark && !syntax.verbatim)
    refuse(name, "has decimal commas, which a cluster cannot read", "Pass --verbatim to read them as text.");
  return heading;
}

/** The first of the syntaxes that the lines of all the files bear out. It takes a pass over them. */
async function searchedDialect(
  session: Session,
  paths: readonly string[],
  syntaxes: readonly RecordSyntax[],
  reading: Reading,
): Promise<ServerDialect> {
  // To a pattern, a byte that is not UTF-8 is the replacement character.
  const lines = await linesWhere(session, paths, String.raw`value RLIKE r'[\\\x{FFFD}]'`, LINES_SEARCHED);
  if (reading.encoding === undefined && !lines.every((line) => isUtf8(line))) refuseEncoding(paths.join(", "));
  const hasBackslashes = lines.some((line) => line.includes("\\"));
  if (!hasBackslashes) return { ...syntaxes[0], escape: '"', hasBackslashes };
  // Spark writes an empty string as two quotes, so only those within a field are a sign of the other escape.
  if (syntaxes[0].escape === "\\")
    lines.push(...(await linesWhere(session, paths, String.raw`value RLIKE r'"""|\w""|""\w'`, LINES_SEARCHED)));
  const fits = (syntax: RecordSyntax): boolean => !lines.some((line) => needsOtherEscape(line, syntax));
  return { ...(syntaxes.find(fits) ?? syntaxes[syntaxes.length - 1]), hasBackslashes };
}

export async function csvDialectOf(
  session: Session,
  paths: readonly string[],
  files: readonly string[],
  usualDelimiter: string,
  { reading, warn }: Request,
): Promise<ServerDialect> {
  const heads = await headsOf(session, files, reading);
  const { name = "", text = "" } = heads[0] ?? {};
  // The header is not judged until the escape is known.
  const [usual] = likelySyntaxes(name, usualDelimiter, reading);
  const { delimiter } = headingOf(text, usual, name, { ...reading, header: reading.header ?? true }).syntax;
  const dialect = await searchedDialect(session, paths, likelySyntaxes(name, delimiter, reading), reading);
  const headed = heads.map((head) => ({ name: head.name, heading: checkedHeading(head, dialect, reading) }));
  checkPartHeaders(headed, reading, warn);
  return { ...dialect, hasCrlf: /^[^\r\n]*\r\n/.test(text) };
}

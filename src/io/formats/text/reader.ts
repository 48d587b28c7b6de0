/** Plain text, as Spark reads it: each line is a row of one column, `value`. */

import { isUtf8 } from "node:buffer";
import { BadRecord } from "../../../../runtime/queries/driver.js";
import { formatFields, isText, STRING, type StructType, structType } from "../../../../runtime/types.js";
import { badCall } from "../../files/failures.js";
import { headOf } from "../../files/input-file.js";
import { NEWLINE, RETURN } from "../ascii.js";
import type { FormatReader } from "../format.js";
import { HEAD_BYTES, inRanges, type LinesPart, linesOfPart, notUtf8, wholeFile, wholeLines } from "../lines.js";

const SCHEMA = structType([{ name: "value", type: STRING, nullable: true }]);

/** Few enough that rows die young. */
const BATCH_LINES = 4096;

/** A carriage return at the very end of the chunk may yet be followed by a line feed. */
function lastLineEnd(chunk: Buffer): number {
  return Math.max(chunk.lastIndexOf(NEWLINE), chunk.subarray(0, -1).lastIndexOf(RETURN));
}

/** The text ends with the end of a line. */
function splitLines(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n|\n|\r/) : text.split("\n");
  lines.pop();
  return lines;
}

/** The text of each line, or else its bytes if those are not UTF-8. */
function decodeLines(bytes: Buffer): (string | Buffer)[] {
  if (isUtf8(bytes)) return splitLines(bytes.toString());
  const lines = splitLines(bytes.toString("latin1")).map((line) => Buffer.from(line, "latin1"));
  return lines.map((line) => (isUtf8(line) ? line.toString() : line));
}

/** A caller's schema may give the column another name. */
function columnNameIn(schema: StructType): string {
  const [column = SCHEMA.fields[0], other] = schema.fields;
  if (other || !isText(column.type))
    badCall(`Lines of text are one column of STRING, but the schema has ${formatFields(schema)}.`);
  return column.name;
}

export const textReader: FormatReader<LinesPart> = {
  unit: "line",
  streamsRows: true,

  async split(file, reading) {
    const head = await headOf(file, HEAD_BYTES);
    const whole = wholeFile(file, head, reading);
    // A range starts after a line feed, and the lines may end in carriage returns alone.
    return head.includes(NEWLINE) ? inRanges(whole) : [whole];
  },

  infer: async () => undefined,

  merge: () => SCHEMA,

  async *read(part, { schema }) {
    const name = columnNameIn(schema);
    for await (const { bytes } of linesOfPart(part, (chunks) => wholeLines(chunks, lastLineEnd))) {
      const all = decodeLines(bytes);
      for (let start = 0; start < all.length; start += BATCH_LINES) {
        const lines = all.slice(start, start + BATCH_LINES);
        const rows = lines.map((line) => (typeof line === "string" ? { [name]: line } : new BadRecord(notUtf8())));
        yield { rows, extent: lines.length, textOf: (index) => String(lines[index]) };
      }
    }
  },
};

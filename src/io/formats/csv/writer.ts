/** CSV and TSV with a header, quoted as RFC 4180 has it. What has no form in CSV is written as in JSON. */

import type { Vector } from "../../../../runtime/batches/vector.js";
import { jsonWriter } from "../../../../runtime/records/exact-json.js";
import { type DataType, isIntegral, isText } from "../../../../runtime/types.js";
import type { Long } from "../../../../runtime/values.js";
import { NEWLINE } from "../ascii.js";
import type { Writer, Writing } from "../format.js";
import { Printer } from "../printer.js";
import { isWrittenAsJson } from "./cells.js";

/** What a spreadsheet would run. A signed number is safe. */
const FORMULA = /^(?![+-]\d+(?:\.\d+)?$)(?:\s*[=+\-@]|[\t\r])/;
/** Any delimiter that a reader might guess is quoted, and so are spaces that it might trim. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$|^$/;

function delimiterOf({ format }: Writing): string {
  return format === "tsv" ? "\t" : ",";
}

function quoteField(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function textWriter({ escapeFormulas = true }: Writing): (text: string) => string {
  return (text) => quoteField(escapeFormulas && FORMULA.test(text) ? `'${text}` : text);
}

function cellPrinter(type: DataType, printer: Printer, writing: Writing): (cells: Vector, row: number) => void {
  if (isIntegral(type)) return ({ values }, row) => printer.long((values as Long[])[row]);
  if (type.kind === "double") return ({ values }, row) => printer.double((values as number[])[row]);
  const writeText = textWriter(writing);
  const writeJson = jsonWriter(type);
  if (isText(type)) return (cells, row) => printer.text(writeText(cells.get(row) as string));
  return (cells, row) => {
    const json = writeJson(cells.get(row));
    if (isWrittenAsJson(type)) printer.text(quoteField(json));
    else printer.text(json[0] === '"' ? json.slice(1, -1) : json);
  };
}

export const csvWriter: Writer<Uint8Array> = {
  encoder({ fields }, writing) {
    const printer = new Printer();
    const printers = fields.map((field) => cellPrinter(field.type, printer, writing));
    const delimiter = delimiterOf(writing);
    const mark = delimiter.charCodeAt(0);
    return ({ length, children }) => {
      for (let row = 0; row < length; row++) {
        const start = printer.length;
        for (let i = 0; i < children.length; i++) {
          if (i > 0) printer.byte(mark);
          if (!children[i].isNull(row)) printers[i](children[i], row);
        }
        // A row of NULLs alone would pass for a blank line.
        if (printer.length - start < children.length) {
          printer.length = start;
          printer.text(`""${delimiter.repeat(children.length - 1)}`);
        }
        printer.byte(NEWLINE);
      }
      return printer.take();
    };
  },

  async *assemble(chunks, { fields }, writing) {
    const write = textWriter(writing);
    const header = fields.map(({ name }) => write(name)).join(delimiterOf(writing));
    if (fields.length > 0) yield `${header}\n`;
    yield* chunks;
  },
};

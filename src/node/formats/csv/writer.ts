/** CSV and TSV with a header, quoted as RFC 4180 has it. What has no form in CSV is written as in JSON. */
import { jsonWriter } from "../../../../runtime/descriptors/json.js";
import { type DataType, isNested } from "../../../../runtime/types.js";
import { fieldKeys, type Value } from "../../../../runtime/values.js";
import type { Writer, Writing } from "../format.js";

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

function cellWriter(type: DataType, writing: Writing): (value: Value) => string {
  if (type.kind === "string") return textWriter(writing) as (value: Value) => string;
  const write = jsonWriter(type);
  if (isNested(type)) return (value) => quoteField(write(value));
  return (value) => {
    const json = write(value);
    return json[0] === '"' ? json.slice(1, -1) : json;
  };
}

export const csvWriter: Writer<Uint8Array> = {
  encoder(type, writing) {
    const keys = fieldKeys(type);
    const writers = type.fields.map((field) => cellWriter(field.type, writing));
    const delimiter = delimiterOf(writing);
    return (rows) => {
      let text = "";
      for (const row of rows) {
        let line = "";
        for (let i = 0; i < keys.length; i++) {
          const value = row[keys[i]];
          line += (i > 0 ? delimiter : "") + (value === null ? "" : writers[i](value));
        }
        // A row of NULLs alone would pass for a blank line.
        text += line.length < keys.length ? `""${line}\n` : `${line}\n`;
      }
      // Bytes take far less room than a string that is still in pieces.
      return Buffer.from(text);
    };
  },

  async *assemble(chunks, { fields }, writing) {
    const write = textWriter(writing);
    if (fields.length > 0) yield `${fields.map(({ name }) => write(name)).join(delimiterOf(writing))}\n`;
    yield* chunks;
  },
};

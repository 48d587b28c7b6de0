/** The rows that a visitor gives, read exactly and typed as `firesteel run` would. */

import { FiresteelError, fail } from "../../runtime/errors.js";
import {
  isJsonArray,
  type Json,
  JsonObject,
  parseJson,
  parseLeadingJson,
  READER_LENIENCIES,
} from "../../runtime/json/parse.js";
import { settleInferred } from "../../runtime/records/inference.js";
import { widenJsonType } from "../../runtime/records/json/infer.js";
import { type DataType, formatFields, VOID } from "../../runtime/types.js";

export interface PageRows {
  readonly rows: readonly Json[];
  /** The inferred schema, as DDL. */
  readonly schema: string;
}

function parseLines(lines: readonly string[]): Json[] {
  let end = -1;
  return lines.flatMap((line, i) => {
    const start = end + 1;
    end = start + line.length;
    try {
      return line.trim() === "" ? [] : [parseJson(line)];
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      return fail(error.code, `Line ${i + 1}: ${error.reason}`, { text: lines.join("\n"), start, end });
    }
  });
}

/** JSON Lines if the first line is a whole object, and else one value: an array of rows, or a row. */
function parseRows(text: string): readonly Json[] {
  // With no rows at all, an expression of constants still has one to run on.
  if (text.trim() === "") return [new JsonObject([], [])];
  const [first] = text.trimStart().split("\n", 1);
  if (parseLeadingJson(first, READER_LENIENCIES) instanceof JsonObject) return parseLines(text.split("\n"));
  const json = parseJson(text);
  return isJsonArray(json) ? json : [json];
}

let last: (PageRows & { readonly text: string }) | undefined;

/** The last answer is kept, since a large file stays the same while the expression is typed. */
export function readRows(text: string): PageRows {
  if (last?.text === text) return last;
  const rows = parseRows(text);
  const objects = rows.filter((row) => row instanceof JsonObject);
  const type = settleInferred(objects.reduce<DataType>((known, row) => widenJsonType(known, row), VOID));
  last = { text, rows, schema: type?.kind === "struct" ? formatFields(type, true) : "" };
  return last;
}

/** The rows that a visitor gives, read exactly and typed as `firesteel run` would. */

import { FiresteelError, fail } from "../../runtime/errors.js";
import { isJsonArray, type Json, JsonObject, parseJson } from "../../runtime/json/parse.js";
import { settleInferred } from "../../runtime/records/inference.js";
import { widenJsonType } from "../../runtime/records/json/infer.js";
import { type DataType, formatFields, VOID } from "../../runtime/types.js";

export interface PageRows {
  readonly rows: readonly Json[];
  /** The inferred schema, as DDL. */
  readonly schema: string;
}

/** A string, in which a bracket is only text, or a bracket. */
const STRING_OR_BRACKET = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|[{}[\]]/g;

/** Where each value at the top of the text ends: just after the bracket that closes it. */
function* endsOfValues(text: string): Generator<number> {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(STRING_OR_BRACKET)) {
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") {
      depth--;
      if (depth <= 0) yield index + 1;
    }
  }
  yield text.length;
}

function parsePart(text: string, start: number, end: number): Json {
  try {
    return parseJson(text.slice(start, end));
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    const line = text.slice(0, start).split("\n").length;
    return fail(error.code, `Line ${line}: ${error.reason}`, { text, start, end });
  }
}

/** Objects, or arrays of them, one after another: each on a line as in JSON Lines, or on many as jq prints them. */
function parseRows(text: string): Json[] {
  const values: Json[] = [];
  let position = 0;
  for (const end of endsOfValues(text)) {
    const blanks = text.slice(position, end).search(/\S/);
    if (blanks >= 0) values.push(parsePart(text, position + blanks, end));
    position = end;
  }
  return values.flatMap((json) => (isJsonArray(json) ? json : [json]));
}

let last: (PageRows & { readonly text: string }) | undefined;

/** The last answer is kept, since a large file stays the same while the expression is typed. */
export function readRows(text: string): PageRows {
  if (last?.text === text) return last;
  const rows = parseRows(text);
  const objects = rows.filter((row) => row instanceof JsonObject);
  const widest = objects.reduce<DataType>((known, row) => widenJsonType(known, row), VOID);
  const type = settleInferred(widest);
  last = { text, rows, schema: type?.kind === "struct" ? formatFields(type, true) : "" };
  return last;
}

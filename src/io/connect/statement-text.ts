/**
 * Turns a statement into one that Spark takes. Firesteel cannot parse all that Spark can, so this goes by tokens, and keeps
 * the text as it is but for `:name` markers, Velox's `ARRAY [1, 2]`, and files that are named as in csv.`PATH`.
 */
import { attempt } from "../../../runtime/attempt.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { isName, isParamMarker, type Token, tokenise, wholeText } from "../../language/syntax/tokens.js";
import type { InputFormat } from "../formats/format.js";
import { formatInName } from "../run/statement.js";
import { printParam } from "./dialect.js";

/** Files get a view, so that they are read as in a local run. By itself Spark takes the header of a CSV file for a row. */
export interface NamedFiles {
  readonly view: string;
  readonly inputFormat: InputFormat;
  readonly path: string;
}

/** What is known within one pair of brackets, or outside all of them. */
interface ClauseLevel {
  /** Whether a comma here is followed by a table. */
  isInFrom?: boolean;
  readonly isArray?: boolean;
}

const ENDS_FROM = ["select", "where", "by", "having", "view", "window", "qualify", "set", "|>"];

function formatAt(tokens: readonly Token[], i: number, { isInFrom }: ClauseLevel): InputFormat | undefined {
  const [before = "", format, dot, path] = [tokens[i - 1]?.key, tokens[i], tokens[i + 1], tokens[i + 2]];
  const isTable = before === "," ? isInFrom : ["from", "join"].includes(before) || (before === "table" && i === 1);
  const namesFiles = isTable && isName(format) && dot.key === "." && path.kind === "quoted-name";
  return namesFiles ? formatInName([format.text, path.text]) : undefined;
}

/** A text that is not made of our tokens is for Spark to judge, and is not changed. */
export function translateStatement(text: string, params: ReadonlyMap<string, Syntax>): [string, NamedFiles[]] {
  const tokens =
    attempt(["PARSE_SYNTAX_ERROR", "UNCLOSED_BRACKETED_COMMENT"], tokenise, wholeText(text, "The statement")) ?? [];
  const files: NamedFiles[] = [];
  const levels: ClauseLevel[] = [{}];
  let [written, at] = ["", 0];
  for (const [i, { key, start }] of tokens.entries()) {
    const replace = (count: number, replacement: string): void => {
      [written, at] = [written + text.slice(at, start) + replacement, tokens[i + count - 1].end];
    };
    const level = levels[levels.length - 1];
    const inputFormat = formatAt(tokens, i, level);
    const param = isParamMarker(tokens, i) && isName(tokens[i + 1]) && params.get(tokens[i + 1].text);
    if (param) replace(2, printParam(param));
    else if (inputFormat) {
      const view = `firesteel_files_${files.length + 1}`;
      files.push({ view, inputFormat, path: tokens[i + 2].text });
      replace(3, `${view} `);
    } else if (key === "(" || key === "[") {
      const isArray = key === "[" && tokens[i - 1]?.key === "array" && tokens[i - 2]?.key !== ".";
      levels.push({ isArray });
      if (isArray) replace(1, "(");
    } else if ((key === ")" || key === "]") && levels.length > 1) {
      if (levels.pop()?.isArray) replace(1, ")");
    } else if (key === "from" || ENDS_FROM.includes(key)) level.isInFrom = key === "from";
  }
  return [written + text.slice(at), files];
}

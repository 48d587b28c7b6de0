import { compiling } from "../../../codegen/backends.js";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { isPlainObject } from "../../../runtime/boundary/objects.js";
import type { Expression } from "../../api/analyse.js";
import { textOf } from "../../api/analyse.js";
import { hostLimits } from "../../api/options/environment.js";
import { type CompileOptions, settingsOf } from "../../api/options/options.js";
import type { Rule } from "../../api/options/rules.js";
import { checkOption, FLAG, rule, TEXT, wholeNumber } from "../../api/options/rules.js";
import { schemaOf } from "../../api/options/schema.js";
import { parse } from "../../language/syntax/parser.js";
import type { Warn } from "../files/failures.js";
import type { Reading, ReadOptions, WriteOptions, Writing } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import type { Query } from "./query.js";

export interface Progress {
  readonly stage: "inferring" | "reading";
  /** The rows read so far. */
  readonly rows: number;
  /** The share of the input that this stage is through, where that is known. */
  readonly fraction: number | undefined;
}

/** Without a `schema`, it is inferred from all of the input. */
export interface FileOptions extends CompileOptions, ReadOptions {
  /** The columns of the result. By default, those of the input. */
  readonly select?: readonly Expression[];
  /** A condition on the input's columns. */
  readonly where?: Expression;
  /** The most rows to give. The reading stops at the last of them. */
  readonly limit?: number;
  /** The most threads to use, this one among them. By default it depends on the cores and on the input's size. */
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Called once with each warning, such as that of a type which loses digits. By default they go to `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

export interface TransformOptions extends Omit<FileOptions, "output">, WriteOptions {
  /** A file in which to set bad rows aside, with their errors. Without one, a bad row stops the run. */
  readonly rejects?: string;
}

/** The options, checked and sorted by who reads them. */
export interface Request extends Pick<TransformOptions, "threads" | "onProgress" | "rejects"> {
  readonly query: Query;
  readonly reading: Reading;
  readonly writing: Writing;
  /** It passes over a message that it has been given before. */
  readonly warn: Warn;
}

const READ_RULES: Record<keyof ReadOptions, Rule> = {
  inputFormat: Object.keys(READERS),
  encoding: TEXT,
  delimiter: TEXT,
  escape: ['"', "\\"],
  verbatim: FLAG,
  decimalMark: [".", ","],
  header: FLAG,
  skipLines: wholeNumber(0),
  nullValue: TEXT,
  dateFormat: TEXT,
  timestampFormat: TEXT,
};

const WRITE_RULES: Record<keyof WriteOptions, Rule> = { format: Object.keys(WRITERS), escapeFormulas: FLAG };

const CALLBACK = rule("a function", (value) => typeof value === "function");

const RUN_RULES: Record<string, Rule> = {
  threads: wholeNumber(1),
  onProgress: CALLBACK,
  onWarning: CALLBACK,
  rejects: TEXT,
};

/** Moves the options that the rules name out of `from`. */
function take(from: Record<string, unknown>, rules: Record<string, Rule>): object {
  const taken = Object.fromEntries(
    Object.entries(from).filter(([name, value]) => name in rules && value !== undefined),
  );
  checkOption(taken, rules, "options");
  for (const name of Object.keys(rules)) delete from[name];
  return taken;
}

function warnerOf({ onWarning }: FileOptions): Warn {
  const given = new Set<string>();
  return (message) => {
    if (given.has(message)) return;
    given.add(message);
    if (onWarning) onWarning(message);
    else process.emitWarning(message, "FiresteelWarning");
  };
}

export function requestOf(options: FileOptions & TransformOptions, statement?: string): Request {
  if (!isPlainObject(options as unknown)) badArgument("options", "an object", options);
  const { select = ["*"], where, limit, schema, ...compile } = options;
  checkOption(limit, wholeNumber(0), "options.limit");
  const [read, write, run] = [READ_RULES, WRITE_RULES, RUN_RULES].map((rules) => take(compile, rules));
  const { timeZone, caseSensitive, limits } = settingsOf(compile);
  if (!Array.isArray(select)) badArgument("options.select", "an array", select);
  // A slip in an expression is reported before any file is read.
  const checked = (expression: Expression): string => {
    const text = textOf(expression);
    compiling(limits, () => parse(text));
    return text;
  };
  const declared = schema === undefined ? undefined : compiling(limits, () => schemaOf(schema));
  return {
    ...run,
    query: {
      select: select.map(checked),
      where: where === undefined ? undefined : checked(where),
      statement,
      limit,
      compile,
    },
    reading: { ...read, timeZone, caseSensitive, limits: hostLimits(limits), declared },
    writing: { ...write, timeZone },
    warn: warnerOf(options),
  };
}

import { compiling } from "../../../codegen/backends.js";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { isPlainObject } from "../../../runtime/boundary/objects.js";
import type { StructType } from "../../../runtime/types.js";
import { type Expression, textOf } from "../../api/expression.js";
import { hostLimits } from "../../api/options/environment.js";
import { type CompileOptions, settingsOf } from "../../api/options/options.js";
import type { Rule } from "../../api/options/rules.js";
import { checkOption, FLAG, rule, TEXT, wholeNumber } from "../../api/options/rules.js";
import { schemaOf } from "../../api/options/schema.js";
import { type ParsedDefinitions, withScripts } from "../../api/scripts.js";
import type { Settings } from "../../language/settings.js";
import type { SourceText } from "../../language/syntax/tokens.js";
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
  /** The warnings that `check` has for the text are given too, as the command line wants. */
  readonly checksText?: boolean;
  /** Single rows of the input are wanted again after a pass, so a pipe is copied, and each id of a range is a row. */
  readonly revisitsRows?: boolean;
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
  const given = Object.entries(from).filter(([name, value]) => name in rules && value !== undefined);
  const taken = Object.fromEntries(given);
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

function queryOf(options: FileOptions, statement: SourceText | undefined): Query {
  const { select = ["*"], where, limit, definitions, computed = {}, ...compile } = withScripts(options);
  checkOption(limit, wholeNumber(0), "options.limit");
  if (!Array.isArray(select)) badArgument("options.select", "an array", select);
  const texts = Object.entries(computed).map(([name, value]) => [name, textOf(value, `options.computed.${name}`)]);
  return {
    select: select.map((item) => textOf(item)),
    where: where === undefined ? undefined : textOf(where),
    statement,
    limit,
    compile: { ...compile, computed: Object.fromEntries(texts) },
    definitions: (definitions as ParsedDefinitions).source,
  };
}

export function requestOf(options: FileOptions & TransformOptions, statement?: SourceText): Request {
  if (!isPlainObject(options as unknown)) badArgument("options", "an object", options);
  const { schema, ...rest } = options;
  const [read, write, run] = [READ_RULES, WRITE_RULES, RUN_RULES].map((rules) => take(rest, rules));
  const { select, where, limit, ...compile } = rest;
  const { timeZone, caseSensitive, limits, now } = settingsOf(compile);
  const declared = schema === undefined ? undefined : compiling(limits, () => schemaOf(schema));
  return {
    ...run,
    // As text, the instant can be sent to another thread.
    query: queryOf({ ...rest, now }, statement),
    reading: { ...read, timeZone, caseSensitive, limits: hostLimits(limits), declared },
    writing: { ...write, timeZone },
    warn: warnerOf(options),
  };
}

/** The request under the settings that a script has left. The columns that it declares take the place of `schema`. */
export function underScript<Given extends Request>(
  request: Given,
  { timeZone, caseSensitive }: Settings,
  schema?: StructType,
): Given {
  const { reading, writing } = request;
  return {
    ...request,
    reading: { ...reading, timeZone, caseSensitive, declared: schema ?? reading.declared },
    writing: { ...writing, timeZone },
  };
}

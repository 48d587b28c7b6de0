/** A script, parsed as far as it can be without the options of a compilation. */

import { fail, type Span } from "../../../runtime/errors.js";
import { checkLength } from "../../../runtime/limits.js";
import { Functions } from "../functions/functions.js";
import type { Settings } from "../settings.js";
import type { QueryLanguage } from "../statement/language.js";
import { leaveToSpark } from "../syntax/engine-only.js";
import type { Command } from "./commands.js";
import { Configuration, parseChange } from "./configuration.js";
import { isSetting, parseCommand } from "./parse-command.js";
import { mayChangeAnswers } from "./spark-settings.js";
import { type ScannedStatement, splitScript } from "./split.js";

export interface ScriptStatement {
  readonly command: Command;
  readonly span: Span;
  /** The settings that earlier statements have changed. */
  readonly settings: Partial<Settings>;
}

export interface Script {
  /** The number of its characters. */
  readonly length: number;
  readonly statements: readonly ScriptStatement[];
  /** What is in force after the last statement. */
  readonly configuration: Configuration;
}

interface ScriptContext {
  /** The script that comes before this one. */
  readonly earlier: Script;
  /** Spark is to run it, so it may have any of Spark's settings. */
  readonly isForCluster?: boolean;
}

/** A language in which only syntax can be at fault. */
function syntaxOnly(settings: Settings): QueryLanguage {
  return {
    settings: { ...settings, caseSensitive: true },
    functions: new Functions({ families: [], own: new Map(), allowed: undefined, namesByFamily: {} }),
    params: new Map(),
    identify: () => ["name"],
  };
}

/**
 * The script with its values put in. Each statement sees the SETs before it, so those are run here once for that alone.
 * What stands between statements is kept, so an error still has the line that it has in the file.
 */
function withValues(source: Span, earlier: Configuration): Span {
  if (!source.text.includes("${")) return source;
  const configuration = new Configuration(earlier);
  let text = "";
  let copied = 0;
  for (const statement of splitScript(source)) {
    const { start, end } = statement.span;
    const substituted = configuration.substituted(source.text.slice(start, end));
    text += source.text.slice(copied, start) + substituted;
    copied = end;
    checkLength(text.length, "The script, with its values put in,");
    if (!isSetting(statement)) continue;
    const span = { ...source, text, start: text.length - substituted.length, end: text.length };
    const change = parseChange(span);
    if (change) configuration.apply(change, span);
  }
  text += source.text.slice(copied);
  return { ...source, text, end: text.length };
}

function parseSetting({ span }: ScannedStatement, configuration: Configuration, isForCluster?: boolean): Command {
  const change = parseChange(span);
  if (!change) return { kind: "passed-over" };
  const { key, value } = change;
  if (!isForCluster && key !== undefined && value !== undefined && mayChangeAnswers(key, value))
    leaveToSpark(`the setting ${key}, which could change an answer`, span);
  configuration.apply(change, span);
  return { kind: "set", ...change };
}

export function parseScript(source: Span, settings: Settings, { earlier, isForCluster }: ScriptContext): Script {
  const configuration = new Configuration(earlier.configuration);
  const language = syntaxOnly(settings);
  const statements = splitScript(withValues(source, earlier.configuration)).map((statement): ScriptStatement => {
    const before = configuration.settings;
    const command = isSetting(statement)
      ? parseSetting(statement, configuration, isForCluster)
      : parseCommand(statement, language);
    return { command, span: statement.span, settings: before };
  });
  return { length: source.text.length, statements, configuration };
}

/** One script of several texts, each of which goes on from the last. */
export function parseScripts(sources: readonly Span[], settings: Settings, isForCluster?: boolean): Script {
  let earlier: Script = { length: 0, statements: [], configuration: new Configuration() };
  for (const source of sources) {
    const { length, statements, configuration } = parseScript(source, settings, { earlier, isForCluster });
    earlier = { length: earlier.length + length, statements: [...earlier.statements, ...statements], configuration };
  }
  return earlier;
}

/** The query that gives the script's rows. After it may stand only statements that define nothing. */
export function lastQueryOf({ statements }: Script): ScriptStatement | undefined {
  const last = statements.findLast(({ command }) => !["passed-over", "drop", "set"].includes(command.kind));
  return last?.command.kind === "query" ? last : undefined;
}

export function refuseWithoutQuery({ statements }: Script, source: Span): never {
  const last = statements.at(-1);
  if (!last) fail("PARSE_SYNTAX_ERROR", "Expected a query, such as SELECT, but found the end of the text.", source);
  const reason = "A script gives the rows of its last statement, and this is no query. Add one, such as TABLE name.";
  fail("UNSUPPORTED", `${reason} Given alone, \`firesteel sql --remote\` runs any statement on Spark.`, last.span);
}

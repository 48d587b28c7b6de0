/** Tells what kind of statement one is, and parses those that define something. */

import { fail, type Span } from "../../../runtime/errors.js";
import { acceptAny, phrases, seesCommand } from "../statement/keywords.js";
import type { QueryLanguage } from "../statement/language.js";
import { parseType } from "../syntax/ddl.js";
import { Tokens } from "../syntax/tokens.js";
import { CommandParser } from "./command-parser.js";
import type { Assignment, Command, Creation, Declare, Drop } from "./commands.js";
import { parseCreateFunction } from "./create-function.js";
import { parseCreateTable } from "./create-table.js";
import type { ScannedStatement } from "./split.js";

const STORES = "(schema|database|namespace|catalog|(external )?volume|(bloomfilter )?index|external location|widget)";
const NOTES = "set (tblproperties|tags|owner)|unset|owner to|cluster by|(add|drop) constraint|recover partitions";

/** The skeletons of the statements that cannot change any rows. */
const PASSED_OVER = new RegExp(
  `^(${[
    "analyze|clear cache|comment on|deny|desc|describe|explain|fsck|grant|list|msck|optimize|refresh|reorg|repair",
    "revoke|show|uncache|vacuum|add (jar|file|archive)s?|(un)?set tag on|remove widget",
    "cache (lazy )?table [\\w.']+( options ?\\([^)]*\\))?$|cache select",
    `(create|alter) ${STORES}|alter function \\S+ (set )?owner to`,
    `alter (table|(materialized )?view) \\S+ (${NOTES}|(alter|change) (column )?\\S+ (comment|set tags|(set|drop) not null))`,
  ].join("|")})(\\b|$)`,
);

/** A change of rows that does not start its statement, as after a WITH clause. */
const WRITES = /\b(insert (into|overwrite)|merge into)\b|\) ?(delete from|update \S+( \S+){0,2} set)\b/;

const DEFINING = ["cache", "create", "declare", "drop", "replace", "set", "use"];

const TABLE_KINDS = phrases("external, private, materialized, streaming, incremental, live");

function refuseChange(span: Span): never {
  const reason = "This statement could change rows, so Firesteel can neither run it nor pass over it.";
  fail("UNSUPPORTED", `${reason} Given alone, \`firesteel sql --remote\` runs it on Spark.`, span);
}

function acceptTemporary(tokens: Tokens): boolean {
  return tokens.accept("temporary") || tokens.accept("temp");
}

function acceptVariable(tokens: Tokens): boolean {
  return tokens.isName(1) && (tokens.accept("variable") || tokens.accept("var"));
}

function parseLifetime(tokens: Tokens): Creation["lifetime"] {
  const isGlobal = tokens.accept("global");
  const isTemporary = acceptTemporary(tokens);
  if (isGlobal) return "global";
  return isTemporary ? "temporary" : "lasting";
}

/** All that follows the word CREATE. It is undefined for an object that we do not know. */
function parseCreate(parser: CommandParser, replaces: boolean): Command | undefined {
  const { tokens } = parser;
  const head: Omit<Creation, "name"> = {
    lifetime: parseLifetime(tokens),
    ifExists: replaces ? "replace" : "fail",
  };
  if (tokens.accept("function")) return parseCreateFunction(parser, head);
  const isMaterialized = tokens.sees("materialized");
  while (acceptAny(tokens, TABLE_KINDS));
  if (tokens.accept("view")) return parseCreateTable(parser, head, !isMaterialized);
  return tokens.accept("table") ? parseCreateTable(parser, head, false) : undefined;
}

function parseDeclare(parser: CommandParser): Declare {
  const { tokens } = parser;
  const replaces = tokens.accept("or", "replace");
  acceptVariable(tokens);
  const names = tokens.list(() => parser.name());
  const type = tokens.isName() && !tokens.sees("default") ? parseType(tokens) : undefined;
  const hasValue = tokens.accept("default") || tokens.accept("=");
  const value = hasValue ? parser.value() : undefined;
  if (!type && !value)
    fail("INVALID_SQL_SYNTAX.VARIABLE_TYPE_OR_DEFAULT_REQUIRED", "A variable needs a type or a value.", names[0].span);
  return { kind: "declare", names, replaces, type, value };
}

function parseAssignments(parser: CommandParser): Assignment[] {
  const { tokens } = parser;
  if (tokens.sees("(")) {
    const names = tokens.inBrackets(() => tokens.list(() => parser.name()));
    tokens.expect("=");
    const value = parser.query();
    return names.map((name, index) => ({ name, value, column: { index, count: names.length } }));
  }
  return tokens.list(() => {
    const name = parser.name();
    tokens.expect("=");
    return { name, value: tokens.accept("default") ? undefined : parser.value() };
  });
}

function acceptSchema(tokens: Tokens): boolean {
  return tokens.isName(1) && (tokens.accept("schema") || tokens.accept("database") || tokens.accept("namespace"));
}

function parseDropped(tokens: Tokens): Drop["object"] | undefined {
  tokens.accept("materialized");
  if (tokens.accept("table") || tokens.accept("view")) return "table";
  if (tokens.accept("function")) return "function";
  if (acceptVariable(tokens)) return "variable";
  return acceptSchema(tokens) ? "schema" : undefined;
}

function parseDrop(parser: CommandParser): Drop | undefined {
  const { tokens } = parser;
  const isTemporary = acceptTemporary(tokens);
  const object = parseDropped(tokens);
  if (!object) return undefined;
  const mayBeMissing = tokens.accept("if", "exists");
  const name = parser.name();
  const cascades = tokens.accept("cascade");
  if (!tokens.accept("purge")) tokens.accept("restrict");
  return { kind: "drop", object, name, isTemporary, mayBeMissing, cascades };
}

/** It is undefined for a statement that is none of ours. */
function parseDefining(parser: CommandParser): Command | undefined {
  const { tokens } = parser;
  if (tokens.accept("create")) {
    const replaces = tokens.accept("or", "replace") || tokens.accept("or", "refresh");
    return parseCreate(parser, replaces);
  }
  if (tokens.accept("replace")) return parseCreate(parser, true);
  if (tokens.accept("cache", "table") || tokens.accept("cache", "lazy", "table"))
    return parseCreateTable(parser, { lifetime: "temporary", ifExists: "fail" }, true);
  if (tokens.accept("declare")) return parseDeclare(parser);
  if (tokens.accept("drop")) return parseDrop(parser);
  if (tokens.accept("set", "var") || tokens.accept("set", "variable"))
    return { kind: "assign", assignments: parseAssignments(parser) };
  if (tokens.accept("set", "catalog") || (tokens.isName(2) && tokens.accept("use", "catalog")))
    return { kind: "use", name: parser.name(), isCatalog: true };
  if (!tokens.accept("use")) return undefined;
  acceptSchema(tokens);
  return { kind: "use", name: parser.name(), isCatalog: false };
}

/** Whether the statement is a SET of a setting or a RESET, which are read as text and not as tokens. */
export function isSetting({ skeleton }: ScannedStatement): boolean {
  return /^(re)?set\b/.test(skeleton) && !/^set +((var|variable|catalog)( *\(| +[\w'])|tag +on\b)/.test(skeleton);
}

/** Any statement but a setting. `language` is for checking the syntax of what stands within it. */
export function parseCommand({ span, skeleton }: ScannedStatement, language: QueryLanguage): Command {
  const words = skeleton.replace(/ +/g, " ");
  if (WRITES.test(words) && !words.startsWith("explain")) refuseChange(span);
  if (PASSED_OVER.test(words)) return { kind: "passed-over" };
  if (/^(\(|(select|with|from|table|values)\b)/.test(words)) return { kind: "query" };
  const start = new Tokens(span, "The statement", 1);
  if (!seesCommand(start)) start.unexpected("a query, such as SELECT, or a definition");
  if (!DEFINING.includes(start.peek().key)) refuseChange(span);
  // What stands between `$$` is in another language, and is not made of our tokens.
  const foreign = /\bas '$/.test(words) ? span.text.slice(span.start, span.end).search(/(?<=\sas\s*)\$\$/i) : -1;
  const tokens = new Tokens(foreign < 0 ? span : { ...span, end: span.start + foreign }, "The statement");
  const command = parseDefining(new CommandParser(tokens, language)) ?? refuseChange(span);
  const hasFault = "fault" in command && command.fault;
  if (!hasFault) tokens.expectEnd();
  return command;
}

/** The grammar of CREATE FUNCTION. */

import { fail, type Span } from "../../../runtime/errors.js";
import { acceptAny, phrases } from "../statement/keywords.js";
import { parseType } from "../syntax/ddl.js";
import { leaveToSpark, startsQuery } from "../syntax/engine-only.js";
import { parseString } from "../syntax/literals.js";
import { type CommandParser, checkDistinct, refusalIn } from "./command-parser.js";
import type { CreateFunction, Creation, Parameter } from "./commands.js";

/** What a function may say of itself that makes no difference to its values. */
const CHARACTERISTICS = phrases(
  "language sql, deterministic, not deterministic, contains sql, reads sql data, called on null input, " +
    "sql security invoker, sql security definer",
);

/** What Spark itself refuses in a SQL function. */
const REFUSED = phrases("specific, no sql, modifies sql data, returns null on null input");

function parseParameter(parser: CommandParser): Parameter {
  const { tokens } = parser;
  const first = tokens.peek();
  const name = tokens.name();
  const type = parseType(tokens);
  if (tokens.accept("not", "null"))
    fail(
      "USER_DEFINED_FUNCTIONS.NOT_NULL_ON_FUNCTION_PARAMETERS",
      "A parameter cannot be NOT NULL.",
      tokens.spanFrom(first),
    );
  let fallback: Parameter["fallback"];
  while (tokens.sees("default") || tokens.sees("comment")) {
    if (tokens.next().key === "default") fallback = parser.value();
    else parseString(tokens);
  }
  return { name, type, fallback };
}

function parseParameters(parser: CommandParser): Parameter[] {
  const { tokens } = parser;
  const first = tokens.peek();
  const params = tokens.inBrackets(() => (tokens.sees(")") ? [] : tokens.list(() => parseParameter(parser))));
  const span = tokens.spanFrom(first);
  checkDistinct(params, "DUPLICATE_ROUTINE_PARAMETER_NAMES", span);
  if (params.some((param, i) => !param.fallback && params[i - 1]?.fallback)) {
    const reason = "A parameter that follows one with a default needs a default too.";
    fail("USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION", reason, span);
  }
  return params;
}

function parseReturns(parser: CommandParser): Pick<CreateFunction, "returns" | "table"> {
  const { tokens } = parser;
  const first = tokens.peek();
  if (tokens.sees("returns", "null") || !tokens.accept("returns")) return {};
  if (!tokens.accept("table")) return { returns: parseType(tokens) };
  const columns = parser.columns();
  checkDistinct(columns ?? [], "DUPLICATE_ROUTINE_RETURNS_COLUMNS", tokens.spanFrom(first));
  return { table: { columns } };
}

/** All that stands before RETURN. It gives the function's comment. */
function parseCharacteristics({ tokens }: CommandParser): string | undefined {
  let comment: string | undefined;
  while (!tokens.accept("return")) {
    const first = tokens.peek();
    if (acceptAny(tokens, CHARACTERISTICS)) continue;
    if (acceptAny(tokens, REFUSED))
      fail("INVALID_SQL_SYNTAX", "Spark does not allow this in a SQL function.", tokens.spanFrom(first));
    if (tokens.accept("default", "collation")) leaveToSpark("a default collation", tokens.spanFrom(first));
    if (tokens.sees("language") || tokens.sees("as")) refuseLanguage(tokens.spanFrom(first));
    if (!tokens.accept("comment")) tokens.unexpected("RETURN");
    if (comment !== undefined) fail("DUPLICATE_CLAUSES", "The function has two comments.", tokens.spanFrom(first));
    comment = parseString(tokens);
  }
  return comment;
}

function refuseLanguage(span: Span): never {
  const reason = "This function is not written in SQL. Give one that does the same in the option functions.";
  fail("UNSUPPORTED", reason, span);
}

function parseDefinition(parser: CommandParser): Omit<CreateFunction, keyof Creation | "kind"> {
  const { tokens } = parser;
  if (tokens.sees("as")) refuseLanguage(tokens.spanFrom(tokens.peek()));
  const params = parseParameters(parser);
  const { returns, table } = parseReturns(parser);
  const comment = parseCharacteristics(parser);
  // A query in brackets may be only the start of an expression.
  const isQuery = table ? parser.seesQuery() : startsQuery(tokens, 0);
  const body = isQuery ? parser.query() : parser.value();
  if (table && !isQuery)
    fail("USER_DEFINED_FUNCTIONS.SQL_TABLE_UDF_BODY_MUST_BE_A_QUERY", "A table function must return a query.", body);
  tokens.expectEnd();
  return { params, returns, table, comment, body, isQuery };
}

/** All that follows the word FUNCTION. */
export function parseCreateFunction(parser: CommandParser, head: Omit<Creation, "name">): CreateFunction {
  const creation = parser.creation(head, "INVALID_SQL_SYNTAX.CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE");
  let definition: ReturnType<typeof parseDefinition> = { params: [] };
  const fault = refusalIn(() => {
    definition = parseDefinition(parser);
  });
  return { kind: "create-function", ...creation, ...definition, fault };
}

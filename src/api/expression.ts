import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { QueryLanguage } from "../language/statement/language.js";
import { parse } from "../language/syntax/parser.js";
import type { Syntax } from "../language/syntax/syntax.js";
import { type SourceText, wholeText } from "../language/syntax/tokens.js";

/** Spark SQL as text, or a Column of `firesteel/functions`. */
export type Expression = string | { toSql(): string };

/** `path` names the argument in the message for one that is no expression. */
export function textOf(expression: Expression, path = "expression"): string {
  const isColumn = typeof expression === "object" && typeof expression?.toSql === "function";
  const text = isColumn ? expression.toSql() : expression;
  return typeof text === "string" ? text : badArgument(path, "a string or a Column", expression);
}

export function parseIn({ parseExpression = parse }: QueryLanguage, source: SourceText): Syntax {
  return parseExpression(wholeText(source, "The expression"));
}

export function syntaxOf(expression: Expression, language: QueryLanguage): Syntax {
  return parseIn(language, { text: textOf(expression) });
}

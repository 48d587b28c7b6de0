/**
 * What names mean at a place in a text that is still being typed. The text may not parse, or may have a fault elsewhere,
 * so a short expression is resolved instead: the **probe**, which keeps only the lambdas around the place.
 */

import { compiling } from "../../codegen/backends.js";
import { unlessFaulty } from "../../runtime/errors.js";
import type { StructType, Typed } from "../../runtime/types.js";
import { type Analysis, resolveExpression } from "../api/analyse.js";
import { analyseText } from "../api/analyse-plan.js";
import { parseIn } from "../api/expression.js";
import { type Environment, environmentOf, resolving } from "../api/options/environment.js";
import type { CompileOptions } from "../api/options/options.js";
import { type Interceptor, type OnResolved, reporting } from "../language/resolve/resolver.js";
import type { Scope } from "../language/resolve/scope.js";
import { isName, type Token, tokenise, wholeText } from "../language/syntax/tokens.js";

export interface EditorEnvironment extends Environment {
  readonly options: CompileOptions;
  /** Whether the text may be a statement or a script, whose table has the schema. The playground's may. */
  readonly takesStatements: boolean;
  /** What the names of a probe mean, where that is not the schema's columns. */
  readonly row?: Scope;
}

export function editorEnvironmentOf(options: CompileOptions, takesStatements = false): EditorEnvironment {
  return { ...environmentOf(options), options, takesStatements };
}

export function analyse(text: string, environment: Environment, takesStatements: boolean): Analysis {
  return (takesStatements ? analyseText : resolveExpression)({ text }, environment);
}

/** The tokens without the one for the end. Undefined if a quote or a comment is left open, or the text is too long. */
export function tokensOf(text: string, { settings }: Environment): Token[] | undefined {
  const read = (): Token[] => tokenise(wholeText(text, "The expression")).slice(0, -1);
  return unlessFaulty(() => compiling(settings.limits, read));
}

/** The names of `a.b.c`, if the tokens end with such a path. */
export function pathAtEnd(tokens: readonly Token[]): string[] {
  const last = tokens.at(-1);
  if (!last || !isName(last)) return [];
  const start = tokens.at(-2)?.key === "." ? pathAtEnd(tokens.slice(0, -2)) : [];
  return [...start, last.text];
}

/** Resolves the text as far as its first fault, and reports each part on the way. */
export function resolveParts(text: string, environment: EditorEnvironment, onResolved: OnResolved): void {
  const { row, takesStatements } = environment;
  const reported = { ...environment, intercept: reporting(onResolved) };
  unlessFaulty(() =>
    row
      ? resolving(reported, (resolver) => resolver.resolve(parseIn(reported, { text }), row))
      : analyse(text, reported, takesStatements),
  );
}

/** What stands within one pair of brackets, or outside all of them. */
interface BracketLevel {
  /** Where the last operand starts, with its fields, indexes and arguments, as in `f(a).b[0]`. */
  operandStart: number;
  /** Where the body of a lambda starts, if the last argument is one. */
  bodyStart?: number;
}

function continuesOperand({ key }: Token, previous: Token | undefined): boolean {
  if (key === "(") return previous !== undefined && isName(previous);
  return key === "." || key === "[" || previous?.key === "." || previous?.key === ":";
}

/** The levels that are open after the tokens, the outermost first. */
function openLevels(tokens: readonly Token[]): BracketLevel[] {
  const levels: BracketLevel[] = [{ operandStart: 0 }];
  for (const [i, token] of tokens.entries()) {
    const { key } = token;
    const level = levels[levels.length - 1];
    if ((key === ")" || key === "]") && levels.length > 1) levels.pop();
    else if (!continuesOperand(token, tokens[i - 1])) level.operandStart = token.start;
    if (key === "(" || key === "[") levels.push({ operandStart: token.end });
    if (key === "->") level.bodyStart = token.end;
    if (key === ",") level.bodyStart = undefined;
  }
  return levels;
}

/**
 * Resolves the operand within the lambdas that are open at these levels, as in `exists(items, it -> (it.qty AS x))`. The
 * alias makes a struct of the operand, which gives the part a known start without calling a function that may be forbidden.
 */
function probe(
  text: string,
  levels: readonly BracketLevel[],
  operand: string,
  environment: EditorEnvironment,
): { type: StructType; scope: Scope } | undefined {
  const calls = levels.flatMap(({ bodyStart }, i) =>
    bodyStart === undefined || i === 0 ? [] : text.slice(levels[i - 1].operandStart, bodyStart),
  );
  const before = calls.join("");
  const after = ")".repeat(calls.length);
  let found: { type: StructType; scope: Scope } | undefined;
  // Whatever fails after the struct has been resolved does not matter.
  resolveParts(`${before}(${operand} AS x)${after}`, environment, (syntax, node, scope) => {
    if (syntax.span?.start === before.length) found = { type: node.type as StructType, scope };
  });
  return found;
}

/** The columns and the variables of lambdas after these first tokens of the text. */
export function scopeAfter(text: string, tokens: readonly Token[], environment: EditorEnvironment): Scope | undefined {
  return probe(text, openLevels(tokens), "NULL", environment)?.scope;
}

/** The type of the operand with which these first tokens of the text end. */
export function typeOfLast(text: string, tokens: readonly Token[], environment: EditorEnvironment): Typed | undefined {
  const levels = openLevels(tokens);
  const operand = text.slice(levels[levels.length - 1].operandStart, tokens.at(-1)?.end ?? 0);
  return probe(text, levels, operand, environment)?.type.fields[0];
}

/**
 * The columns that a statement has where a name is being typed, after these first tokens and up to `end`. The statement is
 * resolved with a NULL in the name's place, since the tables are named later in the text. If a fault stops that before the
 * place is reached, the result is the last columns that were seen.
 */
export function rowAt(
  text: string,
  before: readonly Token[],
  { start, end }: Pick<Token, "start" | "end">,
  environment: EditorEnvironment,
): Scope | undefined {
  const place = before.at(-1)?.key === "." ? (openLevels(before).at(-1) as BracketLevel).operandStart : start;
  const patched = `${text.slice(0, place)}NULL${text.slice(end)}`;
  const unclosed = openLevels(tokensOf(patched, environment) ?? []).length - 1;
  let row: Scope | undefined;
  let isSettled = false;
  const intercept: Interceptor = ({ span }, scope, resolve) => {
    if (!isSettled) row = scope;
    isSettled ||= span !== undefined && span.start <= place && place < span.end;
    return resolve();
  };
  unlessFaulty(() => analyseText({ text: patched + ")".repeat(unclosed) }, { ...environment, intercept }));
  return row;
}

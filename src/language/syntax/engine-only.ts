/** The refusal of what is valid in Spark and is left to it. Most of that needs more than one row at a time. */
import { fail, type Span } from "../../../runtime/errors.js";
import type { Token, Tokens } from "./tokens.js";

/** The kinds of function that need a query engine. */
export type EngineFunction = "aggregate" | "window";

const REMOTE = "`firesteel sql --remote` runs it on Spark.";

/** The words with which a query can start. */
export const QUERY_WORDS = ["select", "with", "from", "table", "values"];

/** The words that carry an expression on after a name. */
const OPERATOR_WORDS = /^(and|as|between|collate|div|ilike|in|is|like|not|or|regexp|rlike)$/;

/** The clauses besides OVER that go with a call, each as its first two tokens. */
const CALL_CLAUSES = new Map(Object.entries({ filter: "(", within: "group", ignore: "nulls", respect: "nulls" }));

export function leaveToSpark(feature: string, span?: Span): never {
  fail("UNSUPPORTED", `Firesteel does not support ${feature}. ${REMOTE}`, span);
}

/** `feature` starts the sentence, as in "A join". */
export function needsEngine(feature: string, span?: Span, hint?: string): never {
  const reason = `${feature} needs a query engine, and Firesteel works on one row at a time. ${REMOTE}`;
  fail("UNSUPPORTED", hint ? `${reason} ${hint}` : reason, span);
}

export function refuseFunction(kind: EngineFunction, span?: Span): never {
  if (kind === "window") needsEngine("A window", span);
  needsEngine("An aggregate", span, "Use aggregate(array, start, merge) for the elements of an array.");
}

/** Whether a clause of an aggregate or a window comes next, before a call's closing bracket or after it. */
export function seesCallClause(tokens: Tokens): boolean {
  const ahead = tokens.sees(")") ? 1 : 0;
  const { key } = tokens.peek(ahead);
  return key === "over" || CALL_CLAUSES.get(key) === tokens.peek(ahead + 1).key;
}

/** Refuses the call that starts at `first` and whose bracket is open, with the clauses that follow it. */
export function refuseCall(tokens: Tokens, first: Token, kind: EngineFunction): never {
  tokens.skipToClosing();
  while (tokens.accept("within", "group", "(") || tokens.accept("filter", "(")) tokens.skipToClosing();
  if (!tokens.accept("ignore", "nulls")) tokens.accept("respect", "nulls");
  const isWindow = tokens.accept("over");
  if (isWindow && tokens.next().key === "(") tokens.skipToClosing();
  refuseFunction(isWindow ? "window" : kind, tokens.spanFrom(first));
}

export function seesSubquery(tokens: Tokens): boolean {
  return tokens.sees("(") && startsQuery(tokens, 1);
}

/** Whether a query starts so many tokens ahead. No word is reserved, so `from > 1` is an expression, on a column named from. */
export function startsQuery(tokens: Tokens, ahead: number): boolean {
  const { key } = tokens.peek(ahead);
  const next = tokens.peek(ahead + 1);
  if (next.kind === "end" && ahead === 0) return false;
  if (key === "select") return ![",", ")", ".", "["].includes(next.key);
  const startsOperand = next.kind === "symbol" ? next.key === "(" : !OPERATOR_WORDS.test(next.key);
  return QUERY_WORDS.includes(key) && startsOperand;
}

/** Refuses the subquery that starts at `first` and whose bracket is open. An expression alone has no parser of queries. */
export function refuseSubquery(tokens: Tokens, first: Token): never {
  tokens.skipToClosing();
  const reason = "A subquery can stand in a statement, or in an expression that is given the option definitions.";
  fail("UNSUPPORTED", `${reason} If it reads a table, it needs a query engine: ${REMOTE}`, tokens.spanFrom(first));
}

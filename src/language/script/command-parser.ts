/** The parts of grammar that a script's statements share. */

import { FiresteelError, fail, type Span } from "../../../runtime/errors.js";
import type { QueryLanguage } from "../statement/language.js";
import { expressionsIn, parseQuery } from "../statement/parser.js";
import { parseType } from "../syntax/ddl.js";
import { QUERY_WORDS } from "../syntax/engine-only.js";
import type { Tokens } from "../syntax/tokens.js";
import type { Creation, DeclaredColumn, WrittenName } from "./commands.js";

/** Does the work, and gives back the failure for anything that is left to Spark. */
export function refusalIn(work: () => unknown): FiresteelError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof FiresteelError && error.code === "UNSUPPORTED") return error;
    throw error;
  }
}

/** The first two tokens of each kind of constraint that can stand among a table's columns. */
const CONSTRAINTS = [
  ["primary", "key"],
  ["foreign", "key"],
  ["unique", "("],
  ["check", "("],
];

/** It checks the syntax of expressions and queries, in a language that has no names. What is left to Spark passes. */
export class CommandParser {
  constructor(
    readonly tokens: Tokens,
    private readonly language: QueryLanguage,
  ) {}

  name(): WrittenName {
    const { tokens } = this;
    const first = tokens.peek();
    const isComputed = tokens.sees("identifier", "(");
    const path = expressionsIn(tokens, this.language).path();
    return { path: isComputed ? undefined : path, span: tokens.spanFrom(first) };
  }

  /** An expression that ends at a comma, at a word of the statement, or at the end. */
  value(): Span {
    const { tokens } = this;
    const first = tokens.peek();
    const start = tokens.mark();
    if (refusalIn(() => expressionsIn(tokens, this.language).expression())) {
      tokens.rewind(start);
      this.skipItem();
    }
    return tokens.spanFrom(first);
  }

  seesQuery(ahead = 0): boolean {
    const { key } = this.tokens.peek(ahead);
    return key === "(" ? this.seesQuery(ahead + 1) : QUERY_WORDS.includes(key);
  }

  /** The rest of the statement, which is a query. */
  query(): Span {
    const span = this.tokens.rest();
    refusalIn(() => parseQuery(span, this.language));
    return span;
  }

  /** Takes one token, or all of a pair of brackets. */
  skip(): void {
    if (this.tokens.next().key === "(") this.tokens.skipToClosing();
  }

  private seesEndOfItem(): boolean {
    const { kind, key } = this.tokens.peek();
    return kind === "end" || key === "," || key === ")";
  }

  private skipItem(): void {
    while (!this.seesEndOfItem()) this.skip();
  }

  /** A list of columns in brackets, if one comes next. Constraints in it are passed over. */
  columns(): DeclaredColumn[] | undefined {
    const { tokens } = this;
    if (!tokens.sees("(")) return undefined;
    if (this.seesQuery() && !this.seesColumnAhead()) return undefined;
    return tokens.inBrackets(() => tokens.list(() => this.column())).flat();
  }

  /** No word is reserved, so the first column may be named `from` or `values`. */
  private seesColumnAhead(): boolean {
    return !["select", "with", "("].includes(this.tokens.peek(1).key);
  }

  private column(): DeclaredColumn[] {
    const { tokens } = this;
    const isConstraint = tokens.sees("constraint") || CONSTRAINTS.some((words) => tokens.sees(...words));
    const name = tokens.name();
    const hasType = !isConstraint && tokens.isName() && !["comment", "mask", "not"].includes(tokens.peek().key);
    const type = hasType ? parseType(tokens) : undefined;
    let isNotNull = false;
    while (!this.seesEndOfItem()) {
      const first = tokens.peek();
      if (tokens.sees("mask") || tokens.sees("on", "violation"))
        tokens.unsupported("masks and expectations, which change rows", first);
      if (tokens.accept("not", "null")) isNotNull = true;
      else this.skip();
    }
    return isConstraint ? [] : [{ name, type, isNotNull }];
  }

  /** The name of what is created, after any IF NOT EXISTS. `conflict` is the error class for both that and OR REPLACE. */
  creation({ lifetime, ifExists }: Omit<Creation, "name">, conflict: string): Creation {
    const { tokens } = this;
    const first = tokens.peek();
    const keeps = tokens.accept("if", "not", "exists");
    if (keeps && ifExists === "replace")
      fail(conflict, "OR REPLACE cannot go with IF NOT EXISTS.", tokens.spanFrom(first));
    if (keeps && lifetime !== "lasting")
      fail("INVALID_SQL_SYNTAX", "TEMPORARY cannot go with IF NOT EXISTS.", tokens.spanFrom(first));
    return { name: this.name(), lifetime, ifExists: keeps ? "keep" : ifExists };
  }
}

/** Fails if two of the items have one name, in any letter case. */
export function checkDistinct(items: readonly { readonly name: string }[], errorClass: string, span: Span): void {
  const seen = new Set<string>();
  for (const { name } of items) {
    if (seen.has(name.toLowerCase())) fail(errorClass, `The name ${name} is given twice.`, span);
    seen.add(name.toLowerCase());
  }
}

/**
 * Turns a statement, or a part of one, into text that Spark takes. It goes by tokens, and keeps the text as it is but for
 * `:name` markers, Velox's `ARRAY [1, 2]`, the readings of a pinned clock, and the names that Spark knows by another.
 */

import { attempt } from "../../../runtime/attempt.js";
import type { Span } from "../../../runtime/errors.js";
import type { TableName } from "../../language/plan/plan.js";
import { sameName } from "../../language/settings.js";
import { nextOf, seesTableAlias, TABLE_OPTIONS } from "../../language/statement/keywords.js";
import type { QueryLanguage } from "../../language/statement/language.js";
import { expressionsIn } from "../../language/statement/parser.js";
import { QUERY_WORDS } from "../../language/syntax/engine-only.js";
import { printName, printPath, printSql } from "../../language/syntax/print.js";
import { type Syntax, sourceText } from "../../language/syntax/syntax.js";
import { isParamMarker, type Token, Tokens } from "../../language/syntax/tokens.js";
import { formatInName } from "../run/statement.js";
import { takePinnedReading } from "./pinned-clock.js";
import { TablePlaces } from "./table-places.js";

/** What Spark is to call the things that a text names. Each method gives undefined for a name that stays. */
export interface SparkNames {
  table(name: TableName): readonly string[] | undefined;
  function?(name: TableName): readonly string[] | undefined;
  /** A column, a parameter or a variable. It is given keywords too. */
  value?(name: TableName): readonly string[] | undefined;
}

/** The error classes of a text that cannot be cut into tokens or into statements. */
export const SCANNING_FAULTS = ["PARSE_SYNTAX_ERROR", "UNCLOSED_BRACKETED_COMMENT"];

/** The keywords that can stand where the name of a table could. */
const KEYWORDS = [...QUERY_WORDS, "lateral"];

/** In brackets, a value cannot join what is next to it: `-:n` must not become a comment. */
export function printParam(value: Syntax): string {
  return ` (${printSql(value)})`;
}

class StatementTranslator {
  private readonly places = new TablePlaces();
  /** For each open square bracket, whether it is that of `ARRAY [`. */
  private readonly brackets: boolean[] = [];
  private written = "";
  private copied: number;

  constructor(
    private readonly source: Span,
    private readonly tokens: Tokens,
    private readonly language: QueryLanguage,
    private readonly names: SparkNames,
  ) {
    this.copied = source.start;
  }

  translate(): string {
    const { tokens, source } = this;
    while (tokens.peek().kind !== "end") {
      if (tokens.isName() && tokens.peek(-1)?.key !== ".") this.name();
      else this.symbol();
    }
    return this.written + source.text.slice(this.copied, source.end);
  }

  /** Replaces all that has been taken since the token `first`. */
  private replace(first: Token, replacement: string): void {
    this.written += this.source.text.slice(this.copied, first.start) + replacement;
    this.copied = this.tokens.spanFrom(first).end;
  }

  private symbol(): void {
    const { tokens, brackets } = this;
    const before = tokens.peek(-1);
    const token = tokens.next();
    const isMarker = isParamMarker([before, token], 1) && tokens.isName();
    const param = isMarker && this.language.params.get(tokens.peek().text);
    if (param) {
      tokens.next();
      this.replace(token, printParam(param));
    } else if (token.key === "[") {
      const isArray = before?.key === "array" && tokens.peek(-3)?.key !== ".";
      brackets.push(isArray);
      if (isArray) this.replace(token, "(");
    } else if (token.key === "]") {
      const isArray = brackets.pop();
      if (isArray) this.replace(token, ")");
    }
    this.places.pass(token);
  }

  /** A name may end in `.*`, which is not taken. */
  private writtenPath(): string[] {
    const { tokens } = this;
    const path = [tokens.name()];
    while (tokens.isName(1) && tokens.accept(".")) path.push(tokens.name());
    return path;
  }

  private name(): void {
    const { tokens, language } = this;
    const first = tokens.peek();
    // Only a script can say what IDENTIFIER stands for. In a lone statement that is left to Spark.
    const isComputed = language.identify !== undefined && tokens.sees("identifier", "(");
    const path = isComputed ? expressionsIn(tokens, language).path() : this.writtenPath();
    const isKeyword = path.length === 1 && KEYWORDS.includes(first.key);
    let replacement = isKeyword ? undefined : this.renamed({ path, span: tokens.spanFrom(first) });
    replacement ??= isComputed ? printPath(path) : this.pinnedReading(first);
    if (replacement !== undefined) this.replace(first, `${replacement} `);
    this.places.pass({ ...first, text: path[0] }, isComputed || path.length > 1);
  }

  private pinnedReading(first: Token): string | undefined {
    const { tokens } = this;
    const isWordOfExpression = first.kind === "word" && tokens.peek(-1) === first && this.places.role === "other";
    const reading = isWordOfExpression ? takePinnedReading(first.key, tokens, this.language) : undefined;
    return reading && printParam(reading);
  }

  private renamed(name: TableName): string | undefined {
    const { names } = this;
    const { role } = this.places;
    if (role === "common table") return undefined;
    const isCall = this.tokens.sees("(");
    if (!isCall && (role === "table" || role === "bare table")) return this.renamedTable(name);
    // An alias may have the names of its columns in brackets.
    if (isCall && role === "alias") return undefined;
    const path = isCall ? names.function?.(name) : names.value?.(name);
    return path && printPath(path);
  }

  /** A table that gets a new name keeps the old one as its alias, unless that is a path. */
  private renamedTable(name: TableName): string | undefined {
    const { tokens, places, language } = this;
    const own = name.path[name.path.length - 1];
    const isCommon = places.commonTables().some((common) => sameName(common, own, language.settings));
    const path = isCommon && name.path.length === 1 ? undefined : this.names.table(name);
    if (!path) return undefined;
    const hasAlias = tokens.sees("as") || seesTableAlias(tokens);
    const canHaveAlias = places.role === "table" && !nextOf(tokens, TABLE_OPTIONS) && !formatInName(name.path);
    return canHaveAlias && !hasAlias ? `${printPath(path)} AS ${printName(own)}` : printPath(path);
  }
}

/** A text that is not made of our tokens is for Spark to judge, and is not changed. */
export function translateStatement(source: Span, language: QueryLanguage, names: SparkNames): string {
  const tokens = attempt(SCANNING_FAULTS, () => new Tokens(source, "The statement"));
  if (!tokens) return sourceText({ span: source }) as string;
  return new StatementTranslator(source, tokens, language, names).translate();
}

/** Spark SQL's expression grammar, by precedence climbing. A chain of operators is a loop, and so may be long. */

import { extended } from "../../../codegen/tree/extended.js";
import { attempt } from "../../../runtime/attempt.js";
import { fail, type Span } from "../../../runtime/errors.js";
import { likePattern } from "../../../runtime/patterns/like.js";
import { BOOLEAN, DATE, type DataType, STRING, TIME, TIMESTAMP, TIMESTAMP_NTZ, VOID } from "../../../runtime/types.js";
import { parseCollation } from "./collations.js";
import { parseType } from "./ddl.js";
import { refuseCall, refuseSubquery, seesCallClause, seesSubquery } from "./engine-only.js";
import { Expansion } from "./expansion.js";
import { parseInterval } from "./intervals.js";
import { type Operands, parseArguments } from "./keyword-calls.js";
import { bytesLiteral, numberLiteral, parseString, timeLiteralType } from "./literals.js";
import { printPath } from "./print.js";
import { PRECEDENCE, PREDICATE_PRECEDENCE, pathOf, type SubqueryForm, type Syntax, type SyntaxOf } from "./syntax.js";
import { type Token, Tokens } from "./tokens.js";
import { parseVariantPath } from "./variant-paths.js";

const TYPED_LITERALS = new Map<string, DataType>(
  Object.entries({
    date: DATE,
    time: TIME,
    timestamp: TIMESTAMP,
    timestamp_ltz: TIMESTAMP,
    timestamp_ntz: TIMESTAMP_NTZ,
  }),
);
const PREDICATES = ["between", "in", "like", "ilike", "rlike", "regexp"];
const PREFIXES = new Map(Object.entries({ "-": "negative", "+": "positive", "~": "~" }));

function isBadPattern(syntax: Syntax): boolean {
  if (syntax.kind !== "literal" || typeof syntax.value !== "string") return false;
  return attempt(["INVALID_FORMAT"], likePattern, syntax.value, "\\") === null;
}

/** Whether the word CASE starts an expression when this token follows it, and is not the name of a column. */
function continuesCase({ kind, key }: Token): boolean {
  if (kind === "symbol") return ["(", "-", "+", "~", ":"].includes(key);
  return kind !== "end" && key !== "end";
}

export class Parser implements Operands {
  constructor(
    readonly tokens: Tokens,
    readonly expansion = new Expansion(),
  ) {}

  /** An expression with an optional alias, or a star. */
  item(): Syntax {
    const { tokens } = this;
    const first = tokens.peek();
    const operand = this.expression();
    const seesNames = tokens.sees("(") && tokens.peek(2).key === ",";
    const isAliased = tokens.accept("as") || seesNames || this.seesAlias();
    if (!isAliased) return operand;
    const names = tokens.namesInBrackets() ?? [this.aliasName()];
    return { kind: "alias", operand, names, span: tokens.spanFrom(first) };
  }

  /** Whether an alias comes next, with no AS before it. */
  protected seesAlias(): boolean {
    return this.tokens.isName();
  }

  protected aliasName(): string {
    return this.tokens.name();
  }

  /** The subquery whose bracket comes next, in the expression that starts at `first`. `sought` is what stands before IN. */
  protected subquery(_form: SubqueryForm, first: Token, _sought?: Syntax): Syntax {
    this.tokens.expect("(");
    return refuseSubquery(this.tokens, first);
  }

  protected negated(operand: Syntax, first: Token): Syntax {
    return this.call("not", [operand], first);
  }

  argument(): Syntax {
    const { tokens } = this;
    const first = tokens.peek();
    if (tokens.isName() && tokens.peek(1).key === "=>") {
      const name = tokens.name();
      tokens.next();
      return { kind: "named", name, operand: this.expression(), span: tokens.spanFrom(first) };
    }
    const operand = this.expression();
    const isAliased = tokens.accept("as") || (tokens.isName() && [",", ")"].includes(tokens.peek(1).key));
    return isAliased ? { kind: "alias", operand, names: [tokens.name()], span: tokens.spanFrom(first) } : operand;
  }

  value(): Syntax {
    return this.infix(PREDICATE_PRECEDENCE + 1);
  }

  expression(): Syntax {
    return this.tokens.nested(() => this.infix(1));
  }

  /** Columns, or fields within them, that are to be left out of a star. */
  excepted(): string[] {
    return this.tokens.list(() => printPath(this.tokens.path()));
  }

  private call(name: string, args: readonly Syntax[], first: Token): Syntax {
    return { kind: "call", name, args, span: this.tokens.spanFrom(first) };
  }

  /** The tokens of the infix operator that comes next. */
  protected operator(): string[] {
    const keys = [this.tokens.peek().key];
    const joins = (i: number): boolean =>
      this.tokens.peek(i).key === ">" && this.tokens.peek(i).start === this.tokens.peek(i - 1).end;
    while (keys[0] === ">" && joins(keys.length)) keys.push(">");
    return keys;
  }

  private infix(lowest: number): Syntax {
    const first = this.tokens.peek();
    let left = lowest <= PREDICATE_PRECEDENCE ? this.negation() : this.prefix();
    for (;;) {
      const keys = this.operator();
      const precedence = PRECEDENCE.get(keys.join("")) ?? 0;
      if (precedence < lowest) return left;
      // Only AND and OR can follow a predicate.
      if (lowest <= PREDICATE_PRECEDENCE && precedence > PREDICATE_PRECEDENCE) return left;
      this.tokens.accept(...keys);
      left = this.call(keys.join(""), [left, this.infix(precedence + 1)], first);
    }
  }

  private negation(): Syntax {
    const { tokens } = this;
    const first = tokens.peek();
    if (tokens.accept("not") || tokens.accept("!"))
      return this.negated(
        tokens.nested(() => this.negation()),
        first,
      );
    const operand = this.value();
    const isTest = tokens.accept("is");
    const mayBeNegated = isTest || PREDICATES.includes(tokens.peek(1).key);
    const isNegated = mayBeNegated && tokens.accept("not");
    if (!isTest && !PREDICATES.includes(tokens.peek().key)) return operand;
    if (!isTest) return this.predicate(operand, isNegated, first);
    if (tokens.accept("null") || tokens.accept("unknown"))
      return this.call(isNegated ? "isnotnull" : "isnull", [operand], first);
    const isDistinct = tokens.accept("distinct", "from");
    if (!isDistinct && !["true", "false"].includes(tokens.peek().key))
      tokens.unexpected("NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM");
    const other = isDistinct ? this.value() : this.primary();
    const same = this.call("<=>", [operand, other], first);
    return isDistinct === isNegated ? same : this.call("not", [same], first);
  }

  private predicate(operand: Syntax, isNegated: boolean, first: Token): Syntax {
    const { tokens } = this;
    const { key: name } = tokens.next();
    const test = (...args: Syntax[]): Syntax =>
      this.signed(this.call(name, [operand, ...args], first), isNegated, first);
    if (name === "in" && seesSubquery(tokens))
      return this.signed(this.subquery("in", first, operand), isNegated, first);
    if (name === "in") {
      const args = [operand].concat(this.bracketedList(first));
      return this.signed(this.call(name, args, first), isNegated, first);
    }
    if (name === "between") {
      const low = this.value();
      tokens.expect("and");
      return test(low, this.value());
    }
    const isLike = name.endsWith("like") && name !== "rlike";
    const seesQuantifier = ["any", "some", "all"].includes(tokens.peek().key) && tokens.peek(1).key === "(";
    if (isLike && seesQuantifier) {
      const join = tokens.next().key === "all" ? "and" : "or";
      const subject = tokens.spanFrom(first);
      const patterns = this.bracketedList(first);
      this.noteRepeats(subject, patterns.length);
      // Spark reads every constant pattern before it tries any, so a bad one fails even where another would decide.
      return [...patterns.filter(isBadPattern).slice(0, 1), ...patterns]
        .map((pattern) => test(pattern))
        .reduce((all, one) => this.call(join, [all, one], first));
    }
    const pattern = this.value();
    return tokens.accept("escape")
      ? test(pattern, { kind: "literal", type: STRING, value: parseString(tokens) })
      : test(pattern);
  }

  /** `LIKE ALL` repeats its subject for each pattern. */
  private noteRepeats({ start, end }: Span, times: number): void {
    const written = end - start;
    const whole = written + this.expansion.takeFrom(start);
    this.expansion.add(start, whole * times - written, "The subject of LIKE, once for each pattern,");
  }

  private signed(test: Syntax, isNegated: boolean, first: Token): Syntax {
    return isNegated ? this.negated(test, first) : test;
  }

  private bracketedList(first: Token): Syntax[] {
    const { tokens } = this;
    tokens.expect("(");
    if (tokens.accept(")"))
      fail("INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE", "This list needs at least one value.", tokens.spanFrom(first));
    const items = tokens.list(() => this.argument());
    tokens.expect(")");
    return items;
  }

  private prefix(): Syntax {
    const { tokens } = this;
    const first = tokens.peek();
    const name = PREFIXES.get(first.key);
    const isNegativeNumber = name === "negative" && tokens.peek(1).kind === "number";
    if (!name || isNegativeNumber) return this.postfix(this.primary(), first);
    tokens.next();
    return this.call(name, [tokens.nested(() => this.prefix())], first);
  }

  private postfix(operand: Syntax, first: Token): Syntax {
    const { tokens } = this;
    const more = (syntax: Syntax): Syntax =>
      tokens.nested(() => this.postfix(extended(syntax, { span: tokens.spanFrom(first) }), first));
    if (tokens.accept(".", "*")) return this.star(first, operand);
    if (tokens.accept(".")) {
      const name = tokens.name();
      const namespace = tokens.sees("(") && pathOf(operand);
      return more(namespace ? this.functionCall(first, name, namespace) : { kind: "member", operand, name });
    }
    if (tokens.accept("::")) return more({ kind: "cast", operand, type: parseType(tokens), isTry: false });
    if (tokens.accept("collate")) {
      const collation: Syntax = { kind: "literal", type: STRING, value: parseCollation(tokens) };
      return more(this.call("collate", [operand, collation], first));
    }
    if (tokens.accept(":")) {
      const args = [operand].concat(parseVariantPath(tokens));
      return more(this.call(":", args, first));
    }
    if (!tokens.accept("[")) return operand;
    const key = this.expression();
    tokens.expect("]");
    return more({ kind: "index", operand, key });
  }

  private star(first: Token, operand?: Syntax): Syntax {
    const { tokens } = this;
    const except = tokens.accept("except", "(") ? this.excepted() : undefined;
    if (except) tokens.expect(")");
    return { kind: "star", operand, except, span: tokens.spanFrom(first) };
  }

  private isLambda(): boolean {
    const { tokens } = this;
    if (tokens.peek().key !== "(") return tokens.isName() && tokens.peek(1).key === "->";
    let ahead = 1;
    while (tokens.isName(ahead) && tokens.peek(ahead + 1).key === ",") ahead += 2;
    return tokens.isName(ahead) && tokens.peek(ahead + 1).key === ")" && tokens.peek(ahead + 2).key === "->";
  }

  private lambda(first: Token): Syntax {
    const { tokens } = this;
    const params = tokens.accept("(") ? tokens.list(() => tokens.name()) : [tokens.name()];
    if (tokens.accept(")") && params.length === 1) {
      fail("PARSE_SYNTAX_ERROR", "Spark takes a lambda's only parameter without brackets.", tokens.spanFrom(first));
    }
    tokens.expect("->");
    return { kind: "lambda", params, body: this.expression(), span: tokens.spanFrom(first) };
  }

  protected primary(): Syntax {
    const { tokens } = this;
    const first = tokens.peek();
    if (this.isLambda()) return this.lambda(first);
    if (first.kind === "string")
      return { kind: "literal", type: STRING, value: parseString(tokens), span: tokens.spanFrom(first) };
    if (first.kind === "number" || first.key === "-") {
      const sign = tokens.accept("-") ? "-" : "";
      const digits = tokens.next().text;
      return numberLiteral(sign + digits, tokens.spanFrom(first));
    }
    if (tokens.accept("*")) return this.star(first);
    if (tokens.accept(":")) return { kind: "parameter", name: tokens.name(), span: tokens.spanFrom(first) };
    if (first.key === "?")
      fail("UNBOUND_SQL_PARAMETER", "A param is given by name. Write :name in place of ?.", tokens.spanFrom(first));
    if (seesSubquery(tokens)) return this.subquery("scalar", first);
    if (first.key === "(" && tokens.peek(1).key !== ")") {
      const items = this.bracketedList(first);
      return items.length === 1 && items[0].kind !== "alias" ? items[0] : this.call("struct", items, first);
    }
    return tokens.isName() ? this.named(tokens.next()) : tokens.unexpected("an expression");
  }

  /** What begins with a name. No word is reserved, so any may be a column. */
  private named(first: Token): Syntax {
    const { tokens } = this;
    const { key } = first;
    const next = tokens.peek();
    if (key === "null") return { kind: "literal", type: VOID, value: null, span: tokens.spanFrom(first) };
    if (key === "true" || key === "false")
      return { kind: "literal", type: BOOLEAN, value: key === "true", span: tokens.spanFrom(first) };
    if (key === "case" && continuesCase(next)) return this.caseWhen(first);
    if (next.kind === "string" && (key === "x" || TYPED_LITERALS.has(key))) return this.typedLiteral(first);
    const interval = key === "interval" && parseInterval(tokens, first);
    if (interval) return interval;
    if (key === "array" && tokens.accept("[")) {
      const elements = tokens.peek().key === "]" ? [] : tokens.list(() => this.expression());
      tokens.expect("]");
      return this.call("array", elements, first);
    }
    if (!tokens.sees("(")) return { kind: "name", name: first.text, span: tokens.spanFrom(first) };
    if (key === "exists" && seesSubquery(tokens)) return this.subquery("exists", first);
    return key === "cast" || key === "try_cast" ? this.cast(first) : this.functionCall(first, first.text);
  }

  private typedLiteral(first: Token): Syntax {
    const text = parseString(this.tokens);
    const span = this.tokens.spanFrom(first);
    if (first.key === "x") return bytesLiteral(text, span);
    const type = first.key === "time" ? timeLiteralType(text, span) : TYPED_LITERALS.get(first.key);
    return { kind: "typed", type: type as DataType, text, span };
  }

  private cast(first: Token): Syntax {
    const { tokens } = this;
    tokens.expect("(");
    const operand = this.expression();
    tokens.expect("as");
    const type = parseType(tokens);
    tokens.expect(")");
    return { kind: "cast", operand, type, isTry: first.key === "try_cast", span: tokens.spanFrom(first) };
  }

  /** The call that starts at `first`, from its opening bracket on. */
  functionCall(first: Token, calledAs: string, namespace?: readonly string[]): SyntaxOf<"call"> {
    const { tokens } = this;
    tokens.expect("(");
    if (tokens.sees("distinct") && tokens.isName(1)) refuseCall(tokens, first, "aggregate");
    const [name, args] = tokens.sees(")") ? [calledAs, []] : parseArguments(this, calledAs);
    if (seesCallClause(tokens)) refuseCall(tokens, first, "aggregate");
    tokens.expect(")");
    return { kind: "call", name, args, calledAs, namespace, span: tokens.spanFrom(first) };
  }

  private caseWhen(first: Token): Syntax {
    const { tokens } = this;
    const operand = tokens.peek().key === "when" ? undefined : this.expression();
    const branches: SyntaxOf<"case">["branches"][number][] = [];
    do {
      tokens.expect("when");
      const when = this.expression();
      tokens.expect("then");
      branches.push({ when, value: this.expression() });
    } while (tokens.peek().key === "when");
    const otherwise = tokens.accept("else") ? this.expression() : undefined;
    tokens.expect("end");
    return { kind: "case", operand, branches, otherwise, span: tokens.spanFrom(first) };
  }

  /** All of the text, as one item. */
  whole(): Syntax {
    const { tokens } = this;
    const first = tokens.peek();
    const syntax = this.item();
    if (first.key === "select" && tokens.peek().kind !== "end") {
      const reason =
        "An expression is wanted here, and this is a statement. sql, compileQuery and `firesteel sql` take one.";
      fail("PARSE_SYNTAX_ERROR", reason, tokens.spanFrom(first));
    }
    tokens.expectEnd();
    return syntax;
  }
}

export function parse(source: string | Span): Syntax {
  return new Parser(new Tokens(source, "The expression")).whole();
}

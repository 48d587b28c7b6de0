/** The grammar of queries. It builds the relational plan as it goes, and refuses what needs more than one row at a time. */
import type { Span } from "../../../runtime/errors.js";
import { fail } from "../../../runtime/errors.js";
import { ONE_ROW, type Plan, STAR, type TableName } from "../plan/plan.js";
import { leaveToSpark, needsEngine, refuseFunction } from "../syntax/engine-only.js";
import type { SyntaxOf } from "../syntax/syntax.js";
import { type Syntax, sourceText } from "../syntax/syntax.js";
import { Tokens } from "../syntax/tokens.js";
import { type CommonTable, CommonTables } from "./common-tables.js";
import type { EnclosingQuery } from "./expressions.js";
import { ExpressionParser } from "./expressions.js";
import { FromParser, type Queries } from "./from-clause.js";
import { acceptAny, GROUPINGS, SET_OPERATIONS, SORTS, seesCommand, seesPipe, WINDOW_CLAUSES } from "./keywords.js";
import type { Parsed, QueryLanguage } from "./language.js";

const FOR_SCRIPTS = "sql takes a script, and parseDefinitions makes one into the option definitions.";

class QueryParser implements Queries, EnclosingQuery {
  readonly expressions: ExpressionParser;
  readonly commonTables: CommonTables;
  isOpen = false;
  private readonly from: FromParser;
  /** How many correlated queries stand around this place. */
  private level = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly language: QueryLanguage,
  ) {
    this.expressions = new ExpressionParser(tokens, language, this);
    this.commonTables = new CommonTables(language.settings);
    this.from = new FromParser(this.expressions, this);
  }

  query(): Plan {
    const { isOpen } = this;
    const { visible } = this.commonTables;
    const outside = visible.length;
    this.isOpen = true;
    if (this.tokens.accept("with")) this.withClause();
    const plan = this.continued(this.primary());
    visible.length = outside;
    this.isOpen = isOpen;
    return plan;
  }

  correlated(parse: () => Plan): Plan {
    this.level++;
    const plan = parse();
    this.level--;
    return plan;
  }

  correlatedQuery(): Plan {
    return this.correlated(() => this.bracketedQuery());
  }

  continued(start: Plan): Plan {
    const { tokens } = this;
    let plan = start;
    this.refuseSetOperation();
    while (seesPipe(tokens)) {
      tokens.next();
      plan = this.pipe(plan);
      this.refuseSetOperation();
    }
    return this.limits(plan);
  }

  table(table: TableName): Plan {
    const query = this.commonTables.read(table, this.level) ?? this.language.defined?.table(table);
    return query ? this.included(query, table.span) : { kind: "scan", table };
  }

  tableCall(call: SyntaxOf<"call">): Plan | undefined {
    const query = this.language.defined?.tableCall(call);
    return query && this.included(query, call.span as Span);
  }

  private included(query: Parsed<Plan>, use: Span): Plan {
    this.expressions.include(query, use);
    return query.body;
  }

  private withClause(): void {
    const { tokens, commonTables, level } = this;
    const { visible, unused } = commonTables;
    const isRecursive = tokens.isName(1) && tokens.peek(1).key !== "as" && tokens.accept("recursive");
    const outside = visible.length;
    do {
      const first = tokens.peek();
      const common: CommonTable = { name: this.expressions.aliasName(), level };
      commonTables.checkIsNew(common.name, outside, tokens.spanFrom(first));
      const hasNames = tokens.sees("(") && [",", ")"].includes(tokens.peek(2).key);
      const names = hasNames ? tokens.namesInBrackets() : undefined;
      const span = tokens.spanFrom(first);
      if (isRecursive && tokens.accept("max", "recursion", "level")) tokens.next();
      tokens.accept("as");
      if (isRecursive) visible.push(common);
      const body: Plan = { kind: "alias", names, span, input: this.bracketedQuery() };
      // The query counts where it is read, and not here.
      const added = this.expressions.expansion.takeFrom(first.start);
      common.query = { body, length: tokens.spanFrom(first).end - first.start + added, depth: 0 };
      if (!isRecursive) visible.push(common);
      // One within a correlated query cannot be checked apart from that.
      if (level === 0) unused.add(body);
    } while (tokens.accept(","));
  }

  private bracketedQuery(): Plan {
    const { tokens } = this;
    return tokens.inBrackets(() => tokens.nested(() => this.query()));
  }

  private primary(): Plan {
    const { tokens } = this;
    if (tokens.sees("(")) return this.bracketedQuery();
    if (tokens.sees("values")) return this.from.values();
    if (tokens.accept("table")) return this.from.namedTable();
    if (tokens.sees("select")) return this.select();
    if (tokens.accept("from")) {
      const input = this.from.clause();
      const plan = tokens.sees("select") ? this.select(input) : input;
      if (tokens.sees("select")) needsEngine("A set operation", tokens.spanFrom(tokens.peek()));
      return plan;
    }
    if (seesCommand(tokens))
      fail("UNSUPPORTED", `Only a query can stand here. ${FOR_SCRIPTS}`, tokens.spanFrom(tokens.peek()));
    return tokens.unexpected("a query, such as SELECT");
  }

  /** `SELECT` and its clauses. `source` is given where FROM has come first. */
  private select(source?: Plan): Plan {
    const { tokens } = this;
    const items = this.selectedItems();
    if (tokens.sees("using")) leaveToSpark("transforms by a script", tokens.spanFrom(tokens.peek()));
    const hasFrom = !source && tokens.accept("from");
    const last = items[items.length - 1];
    const lacksFrom = !source && !hasFrom;
    // In `SELECT a, FROM t`, the last item is read as a column named from, with the alias t.
    const endsInAlias = items.length > 1 && last.kind === "alias";
    if (lacksFrom && endsInAlias && /^from\s/i.test(sourceText(last) ?? ""))
      fail("TRAILING_COMMA_IN_SELECT", "There is a comma too many before FROM.", last.span);
    const table = hasFrom ? this.from.clause() : this.from.lateralViews(source ?? ONE_ROW);
    const input = tokens.accept("where") ? this.filter(table) : table;
    const first = tokens.peek();
    if (acceptAny(tokens, GROUPINGS)) refuseFunction("aggregate", tokens.spanFrom(first));
    return { kind: "project", items, input };
  }

  private selectedItems(): Syntax[] {
    const { tokens } = this;
    tokens.expect("select");
    const first = tokens.peek();
    const isColumn = [",", "."].includes(tokens.peek(1).key);
    if (!isColumn && tokens.accept("distinct")) needsEngine("DISTINCT", tokens.spanFrom(first));
    if (!isColumn) tokens.accept("all");
    return tokens.list(() => this.expressions.item());
  }

  private filter(input: Plan): Plan {
    return { kind: "filter", input, condition: this.expressions.expression(), isStrict: true };
  }

  /** What can end any query: sorts, which are refused, then LIMIT and OFFSET. */
  private limits(input: Plan): Plan {
    const { tokens, expressions } = this;
    const first = tokens.peek();
    if (acceptAny(tokens, SORTS)) needsEngine("A sort", tokens.spanFrom(first));
    if (acceptAny(tokens, WINDOW_CLAUSES)) refuseFunction("window", tokens.spanFrom(first));
    const hasLimit = tokens.accept("limit") && !tokens.accept("all");
    const count = hasLimit ? expressions.expression() : undefined;
    const rest: Plan = tokens.accept("offset") ? { kind: "offset", input, count: expressions.expression() } : input;
    return count ? { kind: "limit", input: rest, count } : rest;
  }

  private refuseSetOperation(): void {
    const first = this.tokens.peek();
    if (!acceptAny(this.tokens, SET_OPERATIONS)) return;
    this.tokens.accept("all");
    needsEngine("A set operation", this.tokens.spanFrom(first));
  }

  /** The operator after `|>`. */
  private pipe(input: Plan): Plan {
    const { tokens, expressions } = this;
    const first = tokens.peek();
    if (tokens.sees("select")) return { kind: "project", input, items: this.selectedItems() };
    if (tokens.accept("where")) return this.filter(input);
    if (tokens.accept("extend"))
      return { kind: "project", input, items: [STAR, ...tokens.list(() => expressions.item())] };
    if (tokens.accept("as")) return { kind: "alias", input, qualifier: [tokens.name()], span: tokens.spanFrom(first) };
    if (tokens.accept("set")) return this.assignments(input);
    if (tokens.accept("drop")) {
      const except = expressions.excepted();
      return { kind: "project", input, items: [{ kind: "star", except, span: tokens.spanFrom(first) }] };
    }
    if (tokens.accept("aggregate")) refuseFunction("aggregate", tokens.spanFrom(first));
    this.refuseSetOperation();
    const plan = this.from.extension(input) ?? this.limits(input);
    return tokens.peek() === first ? tokens.unexpected("WHERE, SELECT, EXTEND, SET, DROP, AS, LIMIT or OFFSET") : plan;
  }

  /** Each assignment of SET sees those before it. */
  private assignments(start: Plan): Plan {
    const { tokens } = this;
    let input = start;
    do {
      const first = tokens.peek();
      const names = [tokens.name()];
      const replaced: Syntax = { kind: "name", name: names[0], span: tokens.spanFrom(first) };
      tokens.expect("=");
      const item: Syntax = {
        kind: "alias",
        operand: this.expressions.expression(),
        names,
        span: tokens.spanFrom(first),
      };
      input = { kind: "project", input, items: [item], keep: { replaced } };
    } while (tokens.accept(","));
    return input;
  }
}

/** Parses all of a text, and measures it. */
function parseWhole<Body>(source: Span, language: QueryLanguage, parse: (parser: QueryParser) => Body): Parsed<Body> {
  const tokens = new Tokens(source, "The statement");
  const parser = new QueryParser(tokens, language);
  const body = parse(parser);
  const isClosed = tokens.sees(";");
  while (tokens.accept(";"));
  if (isClosed && tokens.peek().kind !== "end")
    fail("PARSE_SYNTAX_ERROR", `Only one statement can stand here. ${FOR_SCRIPTS}`, tokens.spanFrom(tokens.peek()));
  tokens.expectEnd();
  return { body, length: source.end - source.start + parser.expressions.expansion.length, depth: tokens.deepest };
}

export function parseQuery(source: Span, language: QueryLanguage): Parsed<Plan> {
  return parseWhole(source, language, (parser) => {
    const input = parser.query();
    return { kind: "statement", input, unused: [...parser.commonTables.unused] };
  });
}

/** An expression that may have subqueries. */
export function parseValue(source: Span, language: QueryLanguage): Parsed<Syntax> {
  return parseWhole(source, language, ({ expressions }) => expressions.expression());
}

/** The parser of the expressions that stand among these tokens, outside any query. */
export function expressionsIn(tokens: Tokens, language: QueryLanguage): ExpressionParser {
  return new QueryParser(tokens, language).expressions;
}

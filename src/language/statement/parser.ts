/** The grammar of queries. It builds the relational plan as it goes, and refuses what needs more than one row at a time. */
import { fail } from "../../../runtime/errors.js";
import type { Functions } from "../functions/functions.js";
import { ONE_ROW, type Plan, STAR, type TableName } from "../plan/plan.js";
import { type Settings, sameName } from "../settings.js";
import { leaveToSpark, needsEngine, refuseFunction } from "../syntax/engine-only.js";
import { printPath } from "../syntax/print.js";
import { type Syntax, sourceText } from "../syntax/syntax.js";
import { Tokens } from "../syntax/tokens.js";
import { ExpressionParser } from "./expressions.js";
import { FromParser, type Queries } from "./from-clause.js";
import { acceptAny, GROUPINGS, SET_OPERATIONS, SORTS, seesCommand, seesPipe, WINDOW_CLAUSES } from "./keywords.js";

/** What the meaning of a statement's names depends on. */
export interface Language {
  readonly settings: Settings;
  readonly functions: Functions;
}

/** A query that a WITH clause names. It has no plan while it is being parsed. */
interface CommonTable {
  readonly name: string;
  plan?: Plan;
}

class QueryParser implements Queries {
  /** The queries of WITH clauses that nothing has read so far. */
  readonly unused = new Set<Plan>();
  private readonly expressions: ExpressionParser;
  private readonly from: FromParser;
  /** Those that can be read here, the innermost last. */
  private readonly commonTables: CommonTable[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly language: Language,
  ) {
    this.expressions = new ExpressionParser(tokens, language.functions);
    this.from = new FromParser(this.expressions, this);
  }

  query(): Plan {
    const outside = this.commonTables.length;
    if (this.tokens.accept("with")) this.withClause();
    const plan = this.continued(this.primary());
    this.commonTables.length = outside;
    return plan;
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
    const [name, ...others] = table.path;
    const found = others.length > 0 ? undefined : this.commonTables.findLast((common) => this.isNamed(common, name));
    if (!found) return { kind: "scan", table };
    if (!found.plan) needsEngine("A recursive query", table.span);
    this.unused.delete(found.plan);
    return found.plan;
  }

  private isNamed(common: CommonTable, name: string): boolean {
    return sameName(common.name, name, this.language.settings);
  }

  private withClause(): void {
    const { tokens, commonTables } = this;
    const isRecursive = tokens.isName(1) && tokens.peek(1).key !== "as" && tokens.accept("recursive");
    const outside = commonTables.length;
    do {
      const first = tokens.peek();
      const common: CommonTable = { name: tokens.name() };
      if (commonTables.slice(outside).some((other) => this.isNamed(other, common.name)))
        fail("DUPLICATED_CTE_NAMES", `Two queries are named ${printPath([common.name])}.`, tokens.spanFrom(first));
      const hasNames = tokens.sees("(") && [",", ")"].includes(tokens.peek(2).key);
      const [names, span] = [hasNames ? tokens.namesInBrackets() : undefined, tokens.spanFrom(first)];
      if (isRecursive && tokens.accept("max", "recursion", "level")) tokens.next();
      tokens.accept("as");
      if (isRecursive) commonTables.push(common);
      common.plan = { kind: "alias", names, span, input: this.bracketedQuery() };
      if (!isRecursive) commonTables.push(common);
      this.unused.add(common.plan);
    } while (tokens.accept(","));
  }

  private bracketedQuery(): Plan {
    const { tokens } = this;
    tokens.expect("(");
    const plan = tokens.nested(() => this.query());
    tokens.expect(")");
    return plan;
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
    if (seesCommand(tokens)) leaveToSpark("statements other than queries", tokens.spanFrom(tokens.peek()));
    return tokens.unexpected("a query, such as SELECT");
  }

  /** `SELECT` and its clauses. `source` is given where FROM has come first. */
  private select(source?: Plan): Plan {
    const { tokens } = this;
    const items = this.selectedItems();
    if (tokens.sees("using")) leaveToSpark("transforms by a script", tokens.spanFrom(tokens.peek()));
    const hasFrom = !source && tokens.accept("from");
    const last = items[items.length - 1];
    if (!source && !hasFrom && items.length > 1 && last.kind === "alias" && /^from\s/i.test(sourceText(last) ?? ""))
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
    const count = tokens.accept("limit") && !tokens.accept("all") ? expressions.expression() : undefined;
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
    this.from.refuseOptions();
    const plan = this.from.join(input) ?? this.limits(input);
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

export function parseStatement(text: string, language: Language): Plan {
  const tokens = new Tokens(text, "The statement");
  const parser = new QueryParser(tokens, language);
  const input = parser.query();
  const isClosed = tokens.sees(";");
  while (tokens.accept(";"));
  if (isClosed && tokens.peek().kind !== "end") tokens.unexpected("only one statement");
  tokens.expectEnd();
  return { kind: "statement", input, unused: [...parser.unused] };
}

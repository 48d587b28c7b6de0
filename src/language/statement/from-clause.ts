/** The grammar of what follows FROM. */

import { isInNamespace } from "../functions/functions.js";
import { type Alias, ONE_ROW, type Plan, type TableName } from "../plan/plan.js";
import { leaveToSpark, needsEngine } from "../syntax/engine-only.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";
import type { Token, Tokens } from "../syntax/tokens.js";
import type { ExpressionParser } from "./expressions.js";
import { acceptAny, JOIN_TYPES, seesQuery, seesTableAlias, TABLE_OPTIONS } from "./keywords.js";

/** What FROM needs of the parser of queries. */
export interface Queries {
  query(): Plan;
  /** The rest of a query that starts with this one. */
  continued(start: Plan): Plan;
  /** A query of a WITH clause, or else a scan. */
  table(name: TableName): Plan;
}

function isRange(call: SyntaxOf<"call">): boolean {
  return call.name.toLowerCase() === "range" && isInNamespace("builtin", call);
}

export class FromParser {
  private readonly tokens: Tokens;

  constructor(
    private readonly expressions: ExpressionParser,
    private readonly queries: Queries,
  ) {
    this.tokens = expressions.tokens;
  }

  /** All that follows the word FROM. */
  clause(): Plan {
    return this.lateralViews(this.joins(this.relation()));
  }

  /** A table by its name, which is also the qualifier of its columns. */
  namedTable(first = this.tokens.peek(), path = this.tokens.path()): Plan {
    return { kind: "alias", qualifier: path, input: this.queries.table({ path, span: this.tokens.spanFrom(first) }) };
  }

  /** `VALUES`, with its alias. A row is a struct of its values, or a single value. */
  values(): Plan {
    const { tokens } = this;
    const first = tokens.next();
    const rows: (readonly Syntax[])[] = [];
    do {
      const row = this.expressions.expression();
      rows.push(row.kind === "call" && row.name.toLowerCase() === "struct" ? row.args : [row]);
    } while (!tokens.sees(",", "lateral") && tokens.accept(","));
    return this.withAlias({ kind: "values", rows, span: tokens.spanFrom(first) }, "values");
  }

  lateralViews(start: Plan): Plan {
    const { tokens } = this;
    let input = start;
    while (tokens.accept("lateral", "view")) {
      const isOuter = tokens.accept("outer");
      const call = this.call(tokens.peek(), tokens.path());
      const first = tokens.peek();
      // In `explode(xs) AS x`, Spark takes the word AS for the name of the table.
      const qualifier = [tokens.name()];
      const names = tokens.accept("as") || seesTableAlias(tokens) ? tokens.list(() => tokens.name()) : undefined;
      const alias = { qualifier, names, span: tokens.spanFrom(first) };
      input = { kind: "lateral", input, call, alias, isView: true, isOuter };
    }
    return input;
  }

  /** The join that comes next, if one does. Only an inner join with a lateral generator works one row at a time. */
  join(input: Plan): Plan | undefined {
    const { tokens } = this;
    const first = tokens.peek();
    const types: string[] = [];
    while (JOIN_TYPES.includes(tokens.peek().key)) types.push(tokens.next().key);
    if (types.length > 0) tokens.expect("join");
    else if (!tokens.accept("join")) return undefined;
    if (types.some((type) => type !== "inner" && type !== "cross")) needsEngine("A join", tokens.spanFrom(first));
    const joined = this.lateral(input, first);
    if (tokens.accept("using")) needsEngine("A join", tokens.spanFrom(first));
    return tokens.accept("on")
      ? { kind: "filter", input: joined, condition: this.expressions.expression(), isStrict: true }
      : joined;
  }

  /** Refuses whatever comes next that changes how a table is read. */
  refuseOptions(): void {
    const { tokens } = this;
    const first = tokens.peek();
    if (tokens.accept("pivot", "(")) {
      tokens.skipToClosing();
      needsEngine("PIVOT", tokens.spanFrom(first));
    }
    if (acceptAny(tokens, TABLE_OPTIONS)) leaveToSpark("this clause", tokens.spanFrom(first));
  }

  private joins(start: Plan): Plan {
    const { tokens } = this;
    for (let input = start; ; ) {
      this.refuseOptions();
      const first = tokens.peek();
      const joined = tokens.accept(",") ? this.lateral(input, first) : this.join(input);
      if (!joined) return input;
      input = joined;
    }
  }

  /** The right side of the join that starts at `join`. */
  private lateral(input: Plan, join: Token): Plan {
    const { tokens } = this;
    const refuse = (): never => needsEngine("A join", tokens.spanFrom(join));
    const isLateral = tokens.accept("lateral");
    if (tokens.accept("(")) {
      tokens.skipToClosing();
      refuse();
    }
    const [first, path] = [tokens.peek(), tokens.path()];
    const call = isLateral && tokens.sees("(") ? this.call(first, path) : refuse();
    return isRange(call) ? refuse() : this.generator(input, call);
  }

  private relation(): Plan {
    const { tokens } = this;
    if (tokens.isName(1) && tokens.peek(2).key === "(") tokens.accept("lateral");
    if (tokens.accept("(")) return this.bracketed();
    if (tokens.sees("values") && this.seesRows()) return this.values();
    if (!tokens.isName()) tokens.unexpected("a table");
    const [first, path] = [tokens.peek(), tokens.path()];
    if (!tokens.sees("(")) return this.withAlias(this.namedTable(first, path));
    if (first.key === "identifier") leaveToSpark("IDENTIFIER", tokens.spanFrom(first));
    const call = this.call(first, path);
    return isRange(call) ? this.withAlias({ kind: "range", call }, "function") : this.generator(ONE_ROW, call);
  }

  /** Whether the word VALUES starts rows, and is not the name of a table. */
  private seesRows(): boolean {
    const { kind, key } = this.tokens.peek(1);
    return kind !== "end" && ![")", ";", ",", ".", "|>", "as", "where", "limit", "lateral"].includes(key);
  }

  /** A subquery hides the names of the tables within it. Brackets around a table do not. */
  private bracketed(): Plan {
    const { tokens, queries } = this;
    const isQuery = seesQuery(tokens);
    const input = tokens.nested(() => (isQuery ? queries.query() : queries.continued(this.joins(this.relation()))));
    tokens.expect(")");
    return this.withAlias(isQuery ? { kind: "alias", input } : input);
  }

  private call(first: Token, path: readonly string[]): SyntaxOf<"call"> {
    return this.expressions.functionCall(first, path[path.length - 1], path.length > 1 ? path.slice(0, -1) : undefined);
  }

  private generator(input: Plan, call: SyntaxOf<"call">): Plan {
    return { kind: "lateral", input, call, alias: this.alias() ?? {}, isView: false, isOuter: false };
  }

  private alias(): Alias | undefined {
    const { tokens } = this;
    const first = tokens.peek();
    if (!tokens.accept("as") && !seesTableAlias(tokens)) return undefined;
    const [qualifier, names] = [[tokens.name()], tokens.namesInBrackets()];
    return { qualifier, names, span: tokens.spanFrom(first) };
  }

  /** The new alias takes the place of any that the input has by default. */
  private withAlias(plan: Plan, of?: "values" | "function"): Plan {
    const alias = this.alias();
    const input = plan.kind === "alias" && !plan.span ? plan.input : plan;
    return alias ? { kind: "alias", input, of, ...alias } : plan;
  }
}

/** The grammar of what follows FROM. */

import { isInNamespace } from "../functions/functions.js";
import { type Alias, ONE_ROW, type Plan, type TableName } from "../plan/plan.js";
import { leaveToSpark, needsEngine } from "../syntax/engine-only.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";
import type { Token, Tokens } from "../syntax/tokens.js";
import type { ExpressionParser } from "./expressions.js";
import { checkLateral, type JoinHead, orientedJoin, parseJoinCriteria, parseJoinHead } from "./join-clause.js";
import { acceptAny, seesQuery, seesTableAlias, TABLE_OPTIONS } from "./keywords.js";
import { parseUnpivot } from "./unpivot-clause.js";

/** What FROM needs of the parser of queries. */
export interface Queries {
  query(): Plan;
  /** The rest of a query that starts with this one. */
  continued(start: Plan): Plan;
  /** A query of a WITH clause, or else a scan. */
  table(name: TableName): Plan;
  /** The query of a function that a script defines, if the call is of one. */
  tableCall(call: SyntaxOf<"call">): Plan | undefined;
  /** Parses a table that sees the names around it. */
  correlated(parse: () => Plan): Plan;
}

function isRange(call: SyntaxOf<"call">): boolean {
  return call.name.toLowerCase() === "range" && isInNamespace("builtin", call);
}

const COMMA: JoinHead = { type: "cross", isNatural: false };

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
    const input = this.lateralViews(this.joins(this.relation()));
    return this.unpivot(input) ?? input;
  }

  /** A table by its name, which is also the qualifier of its columns. */
  namedTable(first = this.tokens.peek(), path = this.expressions.path()): Plan {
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
      const call = this.expressions.pathCall(tokens.peek(), tokens.path());
      const first = tokens.peek();
      // In `explode(xs) AS x`, Spark takes the word AS for the name of the table.
      const qualifier = [tokens.name()];
      const hasNames = tokens.accept("as") || seesTableAlias(tokens);
      const names = hasNames ? tokens.list(() => tokens.name()) : undefined;
      const alias = { qualifier, names, span: tokens.spanFrom(first) };
      input = { kind: "lateral", input, call, alias, isView: true, isOuter };
    }
    return input;
  }

  /** The join or the UNPIVOT that comes next, if one does. */
  extension(input: Plan): Plan | undefined {
    this.refuseOptions();
    const first = this.tokens.peek();
    const head = parseJoinHead(this.tokens);
    return head ? this.join(input, first, head) : this.unpivot(input);
  }

  /** Refuses whatever comes next that changes how a table is read. */
  private refuseOptions(): void {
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
      const first = tokens.peek();
      const extended = tokens.accept(",") ? this.join(input, first) : this.extension(input);
      if (!extended) return input;
      input = extended;
    }
  }

  /** The rest of the join that starts at `first`. A comma has no head, and takes no condition. */
  private join(left: Plan, first: Token, head?: JoinHead): Plan {
    const { tokens } = this;
    const isLateral = this.acceptLateral();
    const right = isLateral ? this.queries.correlated(() => this.relation()) : this.relation();
    const span = tokens.spanFrom(first);
    if (isLateral && head) checkLateral(head, tokens.sees("using"), span);
    const join = orientedJoin(left, right, head ?? COMMA, isLateral, span);
    const criteria = head ? parseJoinCriteria(this.expressions, head) : {};
    if (!isLateral || join.type !== "inner" || right.kind !== "lateral") return { ...join, ...criteria };
    // A generator is an operator by itself.
    const input = { ...right, input: left };
    return criteria.on ? { kind: "filter", input, condition: criteria.on, isStrict: true } : input;
  }

  private unpivot(input: Plan): Plan | undefined {
    const unpivot = parseUnpivot(this.tokens);
    return unpivot && this.withAlias({ ...unpivot, input });
  }

  /** Takes the word LATERAL, unless it is the name of a table. */
  private acceptLateral(): boolean {
    const { tokens } = this;
    let ahead = 1;
    while (tokens.isName(ahead) && tokens.peek(ahead + 1).key === ".") ahead += 2;
    if (tokens.isName(ahead)) ahead++;
    return tokens.peek(ahead).key === "(" && tokens.accept("lateral");
  }

  private relation(): Plan {
    const { tokens, expressions } = this;
    this.acceptLateral();
    if (tokens.accept("(")) return this.bracketed();
    if (tokens.sees("values") && this.seesRows()) return this.values();
    if (!tokens.isName()) tokens.unexpected("a table");
    const first = tokens.peek();
    if (this.seesStream()) leaveToSpark("streams", tokens.spanFrom(first));
    const path = expressions.path();
    if (!tokens.sees("(")) return this.withAlias(this.namedTable(first, path));
    const call = expressions.pathCall(first, path);
    if (isRange(call)) return this.withAlias({ kind: "range", call }, "function");
    const defined = this.queries.tableCall(call);
    if (defined) return this.withAlias({ kind: "alias", qualifier: [call.name], input: defined }, "function");
    return { kind: "lateral", input: ONE_ROW, call, alias: this.alias() ?? {}, isView: false, isOuter: false };
  }

  /** Whether the word STREAM stands before a table, and is not the name of one that has an alias. */
  private seesStream(): boolean {
    const { tokens } = this;
    const isBeforePathOrCall = tokens.isName(1) && [".", "("].includes(tokens.peek(2).key);
    const isBeforeTable = tokens.peek(1).key === "(" || isBeforePathOrCall;
    return tokens.sees("stream") && isBeforeTable && !["as", "where", "join"].includes(tokens.peek(1).key);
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
    const input = tokens.nested(() => {
      if (isQuery) return queries.query();
      const joined = this.joins(this.relation());
      return queries.continued(joined);
    });
    tokens.expect(")");
    return this.withAlias(isQuery ? { kind: "alias", input } : input);
  }

  private alias(): Alias | undefined {
    const { tokens } = this;
    const first = tokens.peek();
    if (!tokens.accept("as") && !seesTableAlias(tokens)) return undefined;
    const qualifier = [this.expressions.aliasName()];
    const names = tokens.namesInBrackets();
    return { qualifier, names, span: tokens.spanFrom(first) };
  }

  /** The new alias takes the place of any that the input has by default. */
  private withAlias(plan: Plan, of?: "values" | "function"): Plan {
    const alias = this.alias();
    const input = plan.kind === "alias" && !plan.span ? plan.input : plan;
    return alias ? { kind: "alias", input, of, ...alias } : plan;
  }
}

import { fail, type Span } from "../../../runtime/errors.js";
import { type Plan, tableOf } from "../plan/plan.js";
import { hasRows } from "../resolve/nested-rows.js";
import type { Subquery } from "../resolve/resolver.js";
import { inSubquery, nestedQuery, scalarSubquery } from "../resolve/subqueries.js";
import { needsEngine, refuseCall } from "../syntax/engine-only.js";
import { Expansion } from "../syntax/expansion.js";
import { Parser } from "../syntax/parser.js";
import { pathSyntax, type SubqueryForm, type Syntax, type SyntaxOf } from "../syntax/syntax.js";
import type { Token, Tokens } from "../syntax/tokens.js";
import { identifiedBy } from "./identifier.js";
import { seesItemAlias, seesPipe } from "./keywords.js";
import type { Extent, QueryLanguage } from "./language.js";

/** What expressions need of the parser of queries. */
export interface EnclosingQuery {
  /** Whether a query is being parsed, so that a clause or a pipe can end an expression. */
  readonly isOpen: boolean;
  /** The query in brackets that comes next, which sees the names around it. */
  correlatedQuery(): Plan;
}

interface ParsedSubquery extends Subquery {
  /** Whether an odd number of NOTs stand around it, with only AND and OR between. */
  isNegated: boolean;
}

/** The query as a part of an expression. `operand` is what stands before IN. */
export function subqueryOf(plan: Plan, form: SubqueryForm, span: Span, operand?: Syntax): Syntax {
  if (tableOf(plan)) needsEngine("A subquery that reads a table", span);
  const subquery: ParsedSubquery = {
    kind: "subquery",
    form,
    operand,
    span,
    isNegated: false,
    resolve(resolver, scope) {
      const query = nestedQuery(plan, resolver, scope);
      if (operand) return inSubquery(resolver.resolve(operand, scope), query, subquery.isNegated, resolver.settings);
      return form === "exists" ? hasRows(query.actions) : scalarSubquery(query);
    },
  };
  return subquery;
}

const CONNECTIVES = ["and", "or", "not"];

/** The parser of expressions that may have subqueries, IDENTIFIER and the functions of a script. */
export class ExpressionParser extends Parser {
  private hasSubquery = false;

  constructor(
    tokens: Tokens,
    private readonly language: QueryLanguage,
    private readonly queries: EnclosingQuery,
  ) {
    super(tokens, new Expansion(language.defined?.freeLength));
  }

  /** Holds to the limits a query or a function that the text names at `first`. */
  include({ length, depth }: Extent, first: Pick<Token, "start">): void {
    this.tokens.reach(depth);
    this.expansion.add(first.start, length, "The text, with each function and view written out where it is used,");
  }

  seesIdentifier(): boolean {
    return this.tokens.sees("identifier", "(") && !this.language.functions.find({ name: "identifier" });
  }

  /** A name with any dots in it, as it is written or as IDENTIFIER gives it. */
  path(): readonly string[] {
    const { tokens, language } = this;
    if (!this.seesIdentifier()) return tokens.path();
    tokens.accept("identifier", "(");
    const text = this.expression();
    tokens.expect(")");
    return language.identify?.(text) ?? identifiedBy(text, language);
  }

  /** The call of the function with this path, from its opening bracket on. */
  pathCall(first: Token, path: readonly string[]): SyntaxOf<"call"> {
    return this.functionCall(first, path[path.length - 1], path.length > 1 ? path.slice(0, -1) : undefined);
  }

  /**
   * A query's aggregate is refused as soon as it is met, so before any table is opened, and whatever stands in its brackets.
   * One that Spark could not run either is left to the resolver, which knows what to advise.
   */
  override functionCall(first: Token, name: string, namespace?: readonly string[]): SyntaxOf<"call"> {
    const { functions, defined } = this.language;
    const kind = functions.unsupported({ name, namespace });
    const isQueryAggregate = kind === "aggregate" && this.queries.isOpen && !this.seesExtremeOfSeveral(name);
    const needsRows = kind === "window" || isQueryAggregate;
    if (needsRows && this.tokens.accept("(")) refuseCall(this.tokens, first, kind);
    const call = super.functionCall(first, name, namespace);
    const extent = defined?.scalarCall(call);
    if (extent) this.include(extent, first);
    return call;
  }

  /** Whether the call is of `max` or `min`, and the brackets that come next hold several arguments. */
  private seesExtremeOfSeveral(name: string): boolean {
    const { tokens } = this;
    if (!/^(max|min)$/i.test(name)) return false;
    for (let ahead = 1, depth = 1; depth > 0 && tokens.peek(ahead).kind !== "end"; ahead++) {
      const { key } = tokens.peek(ahead);
      if (key === "," && depth === 1) return true;
      if (key === "(" || key === "[") depth++;
      if (key === ")" || key === "]") depth--;
    }
    return false;
  }

  protected override primary(): Syntax {
    if (!this.seesIdentifier()) return super.primary();
    const { tokens } = this;
    const first = tokens.peek();
    const path = this.path();
    return tokens.sees("(") ? this.pathCall(first, path) : pathSyntax(path, tokens.spanFrom(first));
  }

  override aliasName(): string {
    if (!this.seesIdentifier()) return super.aliasName();
    const first = this.tokens.peek();
    const [name, ...others] = this.path();
    if (others.length > 0) fail("IDENTIFIER_TOO_MANY_NAME_PARTS", "An alias has no dots.", this.tokens.spanFrom(first));
    return name;
  }

  protected override subquery(form: SubqueryForm, first: Token, sought?: Syntax): Syntax {
    const plan = this.queries.correlatedQuery();
    this.hasSubquery = true;
    return subqueryOf(plan, form, this.tokens.spanFrom(first), sought);
  }

  /** Spark moves a NOT inwards before it plans a subquery, and NOT IN is not just the opposite of IN. */
  protected override negated(operand: Syntax, first: Token): Syntax {
    const pending = this.hasSubquery ? [operand] : [];
    for (const part of pending) {
      if (part.kind === "call" && CONNECTIVES.includes(part.name)) pending.push(...part.args);
      if (part.kind !== "subquery") continue;
      const subquery = part as ParsedSubquery;
      subquery.isNegated = !subquery.isNegated;
    }
    return super.negated(operand, first);
  }

  protected override seesAlias(): boolean {
    return this.queries.isOpen ? seesItemAlias(this.tokens) : super.seesAlias();
  }

  protected override operator(): string[] {
    return seesPipe(this.tokens) && this.queries.isOpen ? [] : super.operator();
  }
}

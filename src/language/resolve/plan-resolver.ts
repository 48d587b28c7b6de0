/** Resolves the operators of a plan, from the leaf upwards. */

import { isNull, logical, not } from "../../../codegen/tree/build.js";
import type { Loop, Node } from "../../../codegen/tree/nodes.js";
import { fail, locatedAt } from "../../../runtime/errors.js";
import type { Limits } from "../../../runtime/limits.js";
import { checkDepth, spend } from "../../../runtime/limits.js";
import { BOOLEAN, type StructType } from "../../../runtime/types.js";
import { type GeneratorLoop, outer } from "../functions/generating.js";
import {
  type Join,
  type Lateral,
  type Leaf,
  leafOf,
  type Operator,
  operatorsOf,
  type Plan,
  type Project,
  tableOf,
  type Unpivot,
  withGenerators,
} from "../plan/plan.js";
import { sameName } from "../settings.js";
import { pathOf, type Syntax, type SyntaxOf, withoutAlias } from "../syntax/syntax.js";
import { exactly, strictly } from "../typing/type-sets.js";
import { aliased, shareWithLaterItems } from "./aliases.js";
import { columnName, sparkColumnName } from "./column-names.js";
import { addFilter } from "./filters.js";
import { isPlainGenerator, joinCondition, joinedColumns } from "./joins.js";
import { rangeOf, rangeRows, valuesRows } from "./made-tables.js";
import { filled, hasEnoughValues } from "./missing-values.js";
import { collected, hasRows } from "./nested-rows.js";
import type { Action } from "./plan-tree.js";
import { boundIn } from "./plan-tree.js";
import type { DefinedQuery, PlanSite, Relation } from "./relation.js";
import type { Resolver } from "./resolver.js";
import { countedRows, countOf } from "./row-counts.js";
import { type Named, originalOf, type Scope, structOf, withoutHidden } from "./scope.js";
import { unpivoted } from "./unpivot.js";

const CONDITION = exactly(BOOLEAN);
const STRICT_CONDITION = strictly(BOOLEAN);

const NO_TABLE: Relation = { columns: [], actions: [], counts: [], limits: [], ownInput: {} };

/** Each operator goes over all the columns, so a short pipe over a wide table is much work. */
const STEPS_FOR_COLUMN = 10;

/** The relation that a plan starts from. VALUES and `range` make their rows from one that has no columns. */
function relationAt(leaf: Leaf, site: PlanSite): Relation {
  if (leaf.kind === "defined") return (leaf as DefinedQuery).resolve(site);
  return leaf.kind === "scan" ? (site.tables(leaf.table) as Relation) : NO_TABLE;
}

export class PlanResolver implements Relation {
  columns: readonly Named[];
  readonly actions: Action[];
  readonly counts: number[];
  readonly limits: readonly Limits[];
  ownInput: Relation["ownInput"];
  hasStatement: boolean | undefined;
  private readonly resolver: Resolver;
  /** The columns of each generator that the next projection has, by its item. */
  private readonly generated = new Map<Syntax, readonly Named[]>();

  constructor(
    leaf: Leaf,
    private readonly site: PlanSite,
  ) {
    const { resolver, isNested = false } = site;
    const table = relationAt(leaf, site);
    this.resolver = resolver;
    this.columns = table.columns;
    this.actions = [...table.actions];
    this.counts = [...table.counts];
    this.limits = [...table.limits, resolver.settings.limits];
    this.ownInput = table.ownInput;
    this.hasStatement = table.hasStatement;
    if (leaf.kind === "values") {
      const rows = locatedAt(leaf.span, () => valuesRows(leaf.rows, resolver, this.scope()));
      this.columns = this.generate(rows);
    }
    if (leaf.kind === "range") {
      const range = locatedAt(leaf.call.span, () => rangeOf(leaf.call, resolver, this.scope()));
      const rows = locatedAt(range.span, () => rangeRows(range, isNested, resolver.settings));
      this.columns = this.generate(rows);
      this.ownInput = { range };
    }
  }

  add(operator: Operator): void {
    this.columns = this.columnsAfter(operator, this.scope());
  }

  private scope(): Scope {
    spend(this.columns.length * STEPS_FOR_COLUMN);
    const scope = this.resolver.scopeOf(this.columns, this.site.enclosing);
    for (const columns of this.generated.values()) for (const column of columns) scope.addAlias(column);
    return scope;
  }

  private columnsAfter(operator: Operator, scope: Scope): readonly Named[] {
    const { resolver, columns } = this;
    switch (operator.kind) {
      case "project":
        return this.project(operator, scope);
      case "filter": {
        const expected = operator.isStrict ? STRICT_CONDITION : CONDITION;
        this.filter(resolver.condition(operator.condition, scope, expected));
        return columns;
      }
      case "generate": {
        const { item } = operator;
        const made = this.generate(resolver.tableCall(withoutAlias(item) as SyntaxOf<"call">, scope));
        this.generated.set(item, item.kind === "alias" ? aliased(made, item, "generator") : made);
        return columns;
      }
      case "lateral":
        return [...columns, ...this.lateral(operator, scope)];
      case "join":
        return locatedAt(operator.span, () => this.join(operator, scope));
      case "unpivot":
        return locatedAt(operator.span, () => this.unpivot(operator, scope));
      case "limit":
      case "offset":
        return this.counted(operator.kind, countOf(operator.count, scope, resolver));
      case "alias":
        return aliased(scope.columns, operator, operator.of ?? "table");
      case "fill-nulls":
        return filled(operator, scope, resolver).map((column) => this.bind(column));
      case "drop-nulls":
        this.filter(hasEnoughValues(operator, scope, resolver));
        return columns;
      case "statement":
        this.hasStatement = true;
        for (const plan of operator.unused) this.checkUnused(plan);
        return columns;
    }
  }

  /** Spark refuses a statement for a fault in any of its queries, though it runs only those that it needs. */
  private checkUnused(plan: Plan): void {
    const table = tableOf(plan);
    if (!table || this.site.tables(table)) resolvePlan(plan, this.site);
  }

  private filter(test: Node): void {
    addFilter(this.actions, test, this.resolver.settings);
  }

  /** A nested plan counts its rows afresh each time, so it gathers them and goes over those that the count lets through. */
  private counted(kind: "limit" | "offset", count: number): readonly Named[] {
    const { columns } = this;
    if (this.site.isNested) {
      const rows = collected(this.actions.splice(0), structOf(columns));
      return this.generateAs(columns, countedRows(rows, kind, count));
    }
    const limit = this.counts.length;
    // An OFFSET lets rows through from the one after its count.
    this.counts.push(kind === "offset" ? count + 1 : count);
    this.actions.push({ kind, limit });
    return columns;
  }

  /** The table's actions follow those of the input, and the condition is a filter after them. */
  private join(join: Join, scope: Scope): Named[] {
    const { resolver, site, columns: input } = this;
    const { type } = join;
    const [table] = resolvePlan(join.table, {
      ...site,
      enclosing: join.isLateral ? scope : site.enclosing,
      isNested: true,
    });
    const matches = table.actions.map((action) =>
      action.kind === "generate" ? { ...action, isJoined: true } : action,
    );
    const condition = joinCondition(join, { input, table: table.columns }, resolver, site.enclosing);
    addFilter(matches, condition, resolver.settings);
    let { columns } = table;
    if (type === "inner" || isPlainGenerator(join, table)) this.follow(matches);
    else if (type === "left") {
      const matchingRows = collected(matches, structOf(columns));
      columns = this.generateAs(columns, outer(matchingRows));
    } else this.filter(type === "semi" ? hasRows(matches) : not(hasRows(matches)));
    return joinedColumns(join, { input, table: columns }, resolver.settings);
  }

  private unpivot(unpivot: Unpivot, scope: Scope): Named[] {
    const [kept, rows] = unpivoted(unpivot, scope, this.resolver.settings);
    const made = this.generate(rows);
    const isPresent = made.slice(1).map(({ node }) => not(isNull(node)));
    if (!unpivot.includesNulls) this.filter(logical("or", isPresent));
    return [...kept, ...made];
  }

  private project({ items, keep }: Project, scope: Scope): Named[] {
    if (keep?.replaced) this.resolver.resolve(keep.replaced, scope);
    const added = items.flatMap((item) => {
      const generated = this.generated.get(item);
      if (generated) return generated;
      const columns = this.compute(item, scope).map((column) => this.bind(column));
      for (const column of columns) shareWithLaterItems(column, item, scope);
      return columns;
    });
    this.generated.clear();
    return keep ? this.merged(keep, added, scope) : added;
  }

  private merged(
    { except = [], rename }: NonNullable<Project["keep"]>,
    added: readonly Named[],
    scope: Scope,
  ): Named[] {
    const isNamed = (column: Named, name: string): boolean => sameName(column.name, name, this.resolver.settings);
    const dropped = new Set(except.flatMap((path) => scope.matches(path)));
    const kept = this.columns
      .filter((column) => !dropped.has(column))
      .map((column) => (rename && isNamed(column, rename[0]) ? { name: rename[1], node: column.node } : column))
      .map((column) => added.find(({ name }) => isNamed(column, name)) ?? column);
    return [...kept, ...added.filter((column) => !kept.includes(column))];
  }

  /** A column that later operators can use any number of times. */
  private bind(column: Named): Named {
    const { name, sparkName } = column;
    // A computed column is kept once it has been computed, so it stands for itself too.
    const node = column.node.kind === "demand" ? column.node : boundIn(this.actions, name, column.node);
    return node === column.node ? column : { name, sparkName, node };
  }

  /** An item that only selects a column leaves it in its table, so that the table's name can still be written before it. */
  private compute(item: Syntax, scope: Scope): readonly Named[] {
    if (item.kind === "star") return this.resolver.expand(item, scope);
    const node = this.resolver.resolve(item, scope);
    const path = pathOf(item);
    const selected = path && scope.find(path);
    const name = columnName(item, this.resolver);
    const sparkName = sparkColumnName(item, this.resolver);
    return [{ name, sparkName, node, qualifier: selected?.qualifier, original: selected && originalOf(selected) }];
  }

  private lateral({ call, alias, isView, isOuter }: Lateral, scope: Scope): Named[] {
    const { functions } = this.resolver;
    const [unknown, notGenerator] = isView
      ? ["ROUTINE_NOT_FOUND", "UNSUPPORTED_GENERATOR.NOT_GENERATOR"]
      : ["UNRESOLVABLE_TABLE_VALUED_FUNCTION", "NOT_A_TABLE_FUNCTION"];
    const entry = locatedAt(call.span, () => functions.get(call, unknown));
    if (!entry.generates)
      fail(
        notGenerator,
        `${call.name} makes a value. Here a generator is wanted. Use explode(array), for example.`,
        call.span,
      );
    const rows = this.resolver.tableCall(call, scope);
    const made = this.generate(isOuter ? outer(rows) : rows);
    return aliased(made, alias, isView ? "generator" : "function");
  }

  private follow(actions: readonly Action[]): void {
    for (const action of actions) this.actions.push(action);
    checkDepth(this.actions.filter(({ kind }) => kind === "generate").length, "The chain of generators");
  }

  /** Makes what follows run for each of the rows, and gives their columns. */
  private generate(rows: Loop): Named[] {
    this.follow([{ kind: "generate", rows }]);
    const { operands, type } = (rows as GeneratorLoop).sink.element;
    return (type as StructType).fields.map(({ name }, i) => this.bind({ name, node: operands[i] }));
  }

  /** As `generate`, for rows that were gathered from these columns, whose names and tables they keep. */
  private generateAs(columns: readonly Named[], rows: Loop): Named[] {
    return this.generate(rows).map(({ node }, i) => ({ ...columns[i], node, original: undefined }));
  }
}

/** Resolves the plan. It also gives the plan with an operator for each generator in a select, as `explain` shows it. */
export function resolvePlan(written: Plan, site: PlanSite): [Relation, Plan] {
  const plan = withGenerators(written, (item) => site.resolver.isGenerator(withoutAlias(item)));
  const resolved = new PlanResolver(leafOf(plan), site);
  for (const operator of operatorsOf(plan)) resolved.add(operator);
  resolved.columns = withoutHidden(resolved.columns);
  return [resolved, plan];
}

/** Resolves the operators of a plan, from the leaf upwards. */

import { reference, variable } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail, locatedAt } from "../../../runtime/errors.js";
import { checkDepth, spend } from "../../../runtime/limits.js";
import { BOOLEAN, formatType, type StructType, structType } from "../../../runtime/types.js";
import { type GeneratorLoop, outer } from "../functions/generating.js";
import { constantValue } from "../operations/constants.js";
import {
  type Alias,
  type Lateral,
  type Leaf,
  leafOf,
  type Operator,
  operatorsOf,
  type Plan,
  type Project,
  withGenerators,
} from "../plan/plan.js";
import { sameName } from "../settings.js";
import { pathOf, type Syntax, type SyntaxOf, withoutAlias } from "../syntax/syntax.js";
import { exactly, strictly } from "../typing/type-sets.js";
import { columnName, sparkColumnName } from "./column-names.js";
import { type MakeInput, rangeRows, valuesRows } from "./made-tables.js";
import { filled, hasEnoughValues } from "./missing-values.js";
import type { Action } from "./plan-tree.js";
import { type Relation, scanOf, type Tables } from "./relation.js";
import type { Resolver } from "./resolver.js";
import { type Named, originalOf, Scope } from "./scope.js";

const CONDITION = exactly(BOOLEAN);
const STRICT_CONDITION = strictly(BOOLEAN);

const ONE_EMPTY_ROW: MakeInput = () => [{}];

/** Each operator goes over all the columns, so a short pipe over a wide table is much work. */
const STEPS_FOR_COLUMN = 10;

/** Spark's error class for an alias with too few or too many names, by what it is an alias of. */
const WRONG_NUMBER_OF_NAMES = {
  generator: "UDTF_ALIAS_NUMBER_MISMATCH",
  function: "NUM_TABLE_VALUE_ALIASES_MISMATCH",
  values: "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH",
  table: "ASSIGNMENT_ARITY_MISMATCH",
};

function aliased(
  columns: readonly Named[],
  { qualifier, names, span }: Alias,
  of: keyof typeof WRONG_NUMBER_OF_NAMES,
): Named[] {
  if (!names)
    return columns.map((column) => ({
      name: column.name,
      sparkName: column.sparkName,
      node: column.node,
      qualifier,
      original: originalOf(column),
    }));
  if (names.length !== columns.length)
    fail(
      WRONG_NUMBER_OF_NAMES[of],
      `There must be as many names as columns: ${columns.length}, not ${names.length}.`,
      span,
    );
  return columns.map(({ node }, i) => ({ name: names[i], node, qualifier }));
}

/** Lets the later items of a select use the item's column, by Spark's name for it. */
function shareWithLaterItems(column: Named, item: Syntax, scope: Scope): void {
  const name = column.sparkName ?? column.name;
  // An item such as `a` or `CAST(a AS INT)` has its name from what it reads, and does not make that ambiguous.
  const isOwnName = item.kind === "alias" || item.kind === "member" || item.kind === "star";
  if (isOwnName || !scope.hasStartOf([name])) scope.addAlias({ name, node: column.node, original: originalOf(column) });
}

/** The count of a LIMIT or an OFFSET. */
function countOf(count: number | Syntax, scope: Scope, resolver: Resolver): number {
  if (typeof count === "number") return count;
  const invalid = (cause: string, reason: string): never =>
    fail(`INVALID_LIMIT_LIKE_EXPRESSION.${cause}`, `A number of rows ${reason}.`, count.span);
  const node = resolver.resolve(count, scope);
  if (node.type.kind !== "int") invalid("DATA_TYPE", `must be an INT, and this is ${formatType(node.type)}`);
  const value = constantValue(node, resolver.settings);
  if (value === undefined) invalid("IS_UNFOLDABLE", "must be a constant");
  if (value === null) invalid("IS_NULL", "cannot be NULL");
  return (value as number) < 0 ? invalid("IS_NEGATIVE", "cannot be negative") : (value as number);
}

export class PlanResolver implements Relation {
  columns: readonly Named[];
  readonly actions: Action[];
  readonly counts: number[];
  readonly resolvers: readonly Resolver[];
  makeInput: MakeInput | undefined;
  hasStatement: boolean | undefined;
  /** The columns of each generator that the next projection has, by its item. */
  private readonly generated = new Map<Syntax, readonly Named[]>();

  constructor(
    private readonly resolver: Resolver,
    leaf: Leaf,
    private readonly tables: Tables,
  ) {
    const table =
      leaf.kind === "scan" ? (tables(leaf.table) as Relation) : { ...scanOf(structType([])), makeInput: ONE_EMPTY_ROW };
    this.columns = table.columns;
    this.actions = [...table.actions];
    this.counts = [...table.counts];
    this.resolvers = [...table.resolvers, resolver];
    this.makeInput = table.makeInput;
    this.hasStatement = table.hasStatement;
    if (leaf.kind === "values")
      this.columns = this.generate(locatedAt(leaf.span, () => valuesRows(leaf.rows, resolver)));
    if (leaf.kind === "range") {
      const [rows, makeInput] = locatedAt(leaf.call.span, () => rangeRows(leaf.call, resolver));
      [this.columns, this.makeInput] = [this.generate(rows), makeInput];
    }
  }

  add(operator: Operator): void {
    this.columns = this.columnsAfter(operator, this.scope());
  }

  private scope(): Scope {
    spend(this.columns.length * STEPS_FOR_COLUMN);
    const scope = new Scope(this.columns, this.resolver.settings);
    for (const columns of this.generated.values()) for (const column of columns) scope.addAlias(column);
    return scope;
  }

  private columnsAfter(operator: Operator, scope: Scope): readonly Named[] {
    const { resolver, columns } = this;
    switch (operator.kind) {
      case "project":
        return this.project(operator, scope);
      case "filter":
        this.filter(resolver.condition(operator.condition, scope, operator.isStrict ? STRICT_CONDITION : CONDITION));
        return columns;
      case "generate": {
        const { item } = operator;
        const made = this.generate(resolver.generator(withoutAlias(item) as SyntaxOf<"call">, scope));
        this.generated.set(item, item.kind === "alias" ? aliased(made, item, "generator") : made);
        return columns;
      }
      case "lateral":
        return [...columns, ...this.lateral(operator, scope)];
      case "limit":
      case "offset": {
        const { kind } = operator;
        // An OFFSET lets rows through from the one after its count.
        const count = countOf(operator.count, scope, resolver) + (kind === "offset" ? 1 : 0);
        this.actions.push({ kind, limit: this.counts.push(count) - 1 });
        return columns;
      }
      case "alias":
        return aliased(columns, operator, operator.of ?? "table");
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
    const leaf = leafOf(plan);
    if (leaf.kind !== "scan" || this.tables(leaf.table)) resolvePlan(plan, this.resolver, this.tables);
  }

  /** Each side of an AND is a filter of its own, as in Spark, so that a NULL on the left drops the row at once. */
  private filter(test: Node): void {
    for (const condition of test.kind === "and" ? test.operands : [test])
      this.actions.push({ kind: "filter", condition });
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
    const { name, sparkName, node } = column;
    if (node.kind === "column" || node.kind === "reference") return column;
    const bound = variable(name, node);
    this.actions.push({ kind: "bind", variable: bound, value: node });
    return { name, sparkName, node: reference(bound) };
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
    if (!locatedAt(call.span, () => functions.get(call, unknown)).generates)
      fail(notGenerator, `${call.name} makes a value. Here a generator is wanted, such as explode.`, call.span);
    const rows = this.resolver.generator(call, scope);
    return aliased(
      this.generate(isOuter ? (outer(rows) as GeneratorLoop) : rows),
      alias,
      isView ? "generator" : "function",
    );
  }

  /** Makes what follows run for each of the rows, and gives their columns. */
  private generate(rows: GeneratorLoop): Named[] {
    checkDepth(this.actions.filter(({ kind }) => kind === "generate").length + 1, "The chain of generators");
    this.actions.push({ kind: "generate", rows });
    const { operands, type } = rows.sink.element;
    return (type as StructType).fields.map(({ name }, i) => this.bind({ name, node: operands[i] }));
  }
}

/** Resolves the plan. It also gives the plan with an operator for each generator in a select, as `explain` shows it. */
export function resolvePlan(written: Plan, resolver: Resolver, tables: Tables): [Relation, Plan] {
  const plan = withGenerators(written, (item) => resolver.isGenerator(withoutAlias(item)));
  const resolved = new PlanResolver(resolver, leafOf(plan), tables);
  for (const operator of operatorsOf(plan)) resolved.add(operator);
  return [resolved, plan];
}

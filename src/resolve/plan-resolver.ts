/** Resolves the operators of a plan, from the scan upwards. */

import { makeStruct, reference, variable } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { fail } from "../../runtime/errors.js";
import { checkDepth } from "../../runtime/limits.js";
import type { StructType } from "../../runtime/types.js";
import type { Operator, Project } from "../plan/plan.js";
import { sameName } from "../settings.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";
import { withoutAlias } from "../syntax/syntax.js";
import { columnName } from "./column-names.js";
import type { Action } from "./plan-tree.js";
import type { Resolver } from "./resolver.js";
import { columnsOf, type Named, Scope } from "./scope.js";

export class PlanResolver {
  readonly actions: Action[] = [];
  /** The count of each LIMIT, by its number. */
  readonly counts: number[] = [];
  private columns: readonly Named[];
  /** The columns of each generator, by its item. */
  private readonly generated = new Map<Syntax, readonly Named[]>();

  constructor(
    private readonly resolver: Resolver,
    schema: StructType,
  ) {
    this.columns = columnsOf(schema);
  }

  add(operator: Operator): void {
    const scope = new Scope(this.columns, this.resolver.settings);
    if (operator.kind === "project") this.project(operator, scope);
    else if (operator.kind === "generate") this.generate(operator.item, scope);
    else if (operator.kind === "limit")
      this.actions.push({ kind: "limit", limit: this.counts.push(operator.count) - 1 });
    else {
      // Each side of an AND is a filter of its own, as in Spark, so that a NULL on the left drops the row at once.
      const test = this.resolver.condition(operator.condition, scope);
      for (const condition of test.kind === "and" ? test.operands : [test])
        this.actions.push({ kind: "filter", condition });
    }
  }

  /** A struct of the columns as they now are. */
  row(): Node {
    return makeStruct(
      this.columns.map(({ name }) => name),
      this.columns.map(({ node }) => node),
    );
  }

  private project({ items, keep }: Project, scope: Scope): void {
    const added = items.flatMap((item) => {
      const columns = this.generated.get(item) ?? this.compute(item, scope).map((column) => this.bind(column));
      if (item.kind === "alias") for (const column of columns) scope.addAlias(column);
      return columns;
    });
    this.columns = keep ? this.merged(keep, added) : added;
  }

  private merged({ except = [], rename }: NonNullable<Project["keep"]>, added: readonly Named[]): Named[] {
    const isNamed = (column: Named, name: string): boolean => sameName(column.name, name, this.resolver.settings);
    const kept = this.columns
      .filter((column) => !except.some((name) => isNamed(column, name)))
      .map((column) => (rename && isNamed(column, rename[0]) ? { ...column, name: rename[1] } : column))
      .map((column) => added.find(({ name }) => isNamed(column, name)) ?? column);
    return [...kept, ...added.filter((column) => !kept.includes(column))];
  }

  /** A column that later operators can use any number of times. */
  private bind({ name, node }: Named): Named {
    if (node.kind === "column" || node.kind === "reference") return { name, node };
    const bound = variable(name, node);
    this.actions.push({ kind: "bind", variable: bound, value: node });
    return { name, node: reference(bound) };
  }

  private compute(item: Syntax, scope: Scope): readonly Named[] {
    if (item.kind === "star") return this.resolver.expand(item, scope);
    const node = this.resolver.resolve(item, scope);
    return [{ name: columnName(item, this.resolver.settings), node }];
  }

  private generate(item: Syntax, scope: Scope): void {
    const syntax = withoutAlias(item) as SyntaxOf<"call">;
    const rows = this.resolver.generator(syntax, scope);
    const { operands, type } = rows.sink.element;
    const names = item.kind === "alias" ? item.names : (type as StructType).fields.map(({ name }) => name);
    if (names.length !== operands.length) {
      const reason = `${syntax.name} needs as many names as it makes columns: ${operands.length}, not ${names.length}.`;
      fail("UDTF_ALIAS_NUMBER_MISMATCH", reason, item.span);
    }
    checkDepth(this.generated.size + 1, "The chain of generators");
    this.actions.push({ kind: "generate", rows });
    const columns = operands.map((node, i) => this.bind({ name: names[i], node }));
    this.generated.set(item, columns);
  }
}

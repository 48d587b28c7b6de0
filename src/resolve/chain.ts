/** A chain of steps over one row, as a data frame has them, resolved to one tree. */
import { makeStruct, reference, variable } from "../../codegen/tree/build.js";
import type { Clause, Node } from "../../codegen/tree/nodes.js";
import { fail } from "../../runtime/errors.js";
import { checkDepth } from "../../runtime/limits.js";
import type { StructType } from "../../runtime/types.js";
import { sameName } from "../settings.js";
import type { Syntax } from "../syntax/syntax.js";
import { columnName } from "./column-names.js";
import type { Resolver } from "./resolver.js";
import { columnsOf, type Named, Scope } from "./scope.js";
import { assemble, type Stage } from "./stages.js";

export function withoutAlias(item: Syntax): Syntax {
  return item.kind === "alias" ? item.operand : item;
}

export class Chain {
  private columns: readonly Named[];
  private readonly stages: Stage[] = [{ clauses: [] }];

  constructor(
    private readonly resolver: Resolver,
    schema: StructType,
  ) {
    this.columns = columnsOf(schema);
  }

  /** Whether an input row can give more than one. */
  get generates(): boolean {
    return this.stages.length > 1;
  }

  select(items: readonly Syntax[]): void {
    this.columns = this.project(items);
  }

  /** Each side of an AND is a filter of its own, as in Spark, so that a NULL on the left drops the row at once. */
  where(syntax: Syntax): void {
    const test = this.resolver.condition(syntax, this.scope());
    for (const condition of test.kind === "and" ? test.operands : [test]) this.add({ kind: "keep", condition });
  }

  withColumn(name: string, syntax: Syntax): void {
    const [added] = this.project([{ kind: "alias", operand: withoutAlias(syntax), names: [name], span: syntax.span }]);
    const columns = this.columns.map((column) => (this.isNamed(column, name) ? added : column));
    this.columns = columns.includes(added) ? columns : [...columns, added];
  }

  rename(from: string, to: string): void {
    this.columns = this.columns.map((column) => (this.isNamed(column, from) ? { ...column, name: to } : column));
  }

  drop(names: readonly string[]): void {
    this.columns = this.columns.filter((column) => !names.some((name) => this.isNamed(column, name)));
  }

  /** Keeps the rows for which `admit` holds. Once `isOpen` does not, the generators before it make no more. */
  gate(admit: Node, isOpen: Node): void {
    for (const { clauses } of this.stages.slice(1)) clauses.unshift({ kind: "keep", condition: isOpen });
    this.add({ kind: "keep", condition: admit });
  }

  /** A struct of the columns as they now are. */
  row(): Node {
    return makeStruct(
      this.columns.map(({ name }) => name),
      this.columns.map(({ node }) => node),
    );
  }

  tree(): Node {
    return assemble(this.stages, this.row());
  }

  private scope(): Scope {
    return new Scope(this.columns, this.resolver.settings);
  }

  private isNamed(column: Named, name: string): boolean {
    return sameName(column.name, name, this.resolver.settings);
  }

  private add(clause: Clause): void {
    this.stages[this.stages.length - 1].clauses.push(clause);
  }

  /** A column that later steps can use any number of times. */
  private bind({ name, node }: Named): Named {
    if (node.kind === "column" || node.kind === "reference") return { name, node };
    const bound = variable(name, node);
    this.add({ kind: "bind", variable: bound, value: node });
    return { name, node: reference(bound) };
  }

  /** Spark runs a select's generators first, so that its other items are computed for each row that they make. */
  private project(items: readonly Syntax[]): Named[] {
    const scope = this.scope();
    const generated = items.map((item) => this.generate(item, scope));
    return items.flatMap((item, i) => {
      const columns = generated[i] ?? this.compute(item, scope).map((column) => this.bind(column));
      if (item.kind === "alias") for (const column of columns) scope.addAlias(column);
      return columns;
    });
  }

  private compute(item: Syntax, scope: Scope): readonly Named[] {
    if (item.kind === "star") return this.resolver.expand(item, scope);
    const node = this.resolver.resolve(item, scope);
    return [{ name: columnName(item, this.resolver.settings), node }];
  }

  /** The item's columns, if it is a generator. */
  private generate(item: Syntax, scope: Scope): Named[] | undefined {
    const syntax = withoutAlias(item);
    if (syntax.kind !== "call" || !this.resolver.isGenerator(syntax)) return undefined;
    const generator = this.resolver.generator(syntax, scope);
    const { operands, type } = generator.sink.element;
    const names = item.kind === "alias" ? item.names : (type as StructType).fields.map(({ name }) => name);
    if (names.length !== operands.length) {
      const reason = `${syntax.name} needs as many names as it makes columns: ${operands.length}, not ${names.length}.`;
      fail("UDTF_ALIAS_NUMBER_MISMATCH", reason, item.span);
    }
    checkDepth(this.stages.length, "The chain of generators");
    this.stages.push({ generator, clauses: [...generator.clauses] });
    return operands.map((node, i) => this.bind({ name: names[i], node }));
  }
}

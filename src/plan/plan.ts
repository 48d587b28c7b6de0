/** The relational plan, which every front door builds. Its expressions are syntax, so a cluster can be given it too. */
import { quoteName } from "../../runtime/types.js";
import { printSql } from "../syntax/print.js";
import type { Syntax } from "../syntax/syntax.js";

export type Plan = { readonly kind: "scan" } | Operator;

export type Operator = { readonly input: Plan } & (
  | Project
  | { readonly kind: "filter"; readonly condition: Syntax }
  /** A row for each that the generator makes. The projection above it has the same item, which stands for its columns. */
  | { readonly kind: "generate"; readonly item: Syntax }
  | { readonly kind: "limit"; readonly count: number }
);

export interface Project {
  readonly kind: "project";
  readonly items: readonly Syntax[];
  /** With this, the input's columns are kept. An item takes the place of those that have its name, or else comes last. */
  readonly keep?: { readonly except?: readonly string[]; readonly rename?: readonly [from: string, to: string] };
}

export const SCAN: Plan = { kind: "scan" };

/** `SELECT items WHERE condition`, in which the condition sees the input's columns. */
export function selectWhere(items: readonly Syntax[], condition?: Syntax): Plan {
  return { kind: "project", items, input: condition ? { kind: "filter", condition, input: SCAN } : SCAN };
}

/** The operators in the order that a row meets them. A plan may be thousands deep, so nothing recurses over it. */
export function operatorsOf(plan: Plan): Operator[] {
  const operators: Operator[] = [];
  for (let node = plan; node.kind !== "scan"; node = node.input) operators.push(node);
  return operators.reverse();
}

/** Spark runs a projection's generators first, so that its other items are computed for each row that they make. */
export function withGenerators(plan: Plan, isGenerator: (item: Syntax) => boolean): Plan {
  return operatorsOf(plan).reduce<Plan>((below, operator) => {
    const generators = operator.kind === "project" ? operator.items.filter(isGenerator) : [];
    return { ...operator, input: generators.reduce<Plan>((input, item) => ({ kind: "generate", item, input }), below) };
  }, SCAN);
}

function formatOperator(operator: Operator): string {
  if (operator.kind === "filter") return `Filter ${printSql(operator.condition)}`;
  if (operator.kind === "generate") return `Generate ${printSql(operator.item)}`;
  if (operator.kind === "limit") return `Limit ${operator.count}`;
  const { except, rename } = operator.keep ?? {};
  const edit = except
    ? ` EXCEPT (${except.map(quoteName).join(", ")})`
    : rename
      ? ` RENAME ${rename.map(quoteName).join(" TO ")}`
      : "";
  return `Project ${[...(operator.keep ? [`*${edit}`] : []), ...operator.items.map(printSql)].join(", ")}`;
}

/** The plan as text, with each operator above its input. `columns` are those that the scan reads. */
export function formatPlan(plan: Plan, columns: readonly string[]): string {
  const lines = [`Scan ${columns.map(quoteName).join(", ")}`.trim(), ...operatorsOf(plan).map(formatOperator)];
  return lines
    .reverse()
    .map((line, depth) => "  ".repeat(depth) + line)
    .join("\n");
}

/** A plan as text, for `explain`. */
import { quoteName } from "../../../runtime/types.js";
import { printNames, printPath, printSql } from "../syntax/print.js";
import {
  type Alias,
  type Join,
  type Leaf,
  leafOf,
  type Operator,
  operatorsOf,
  type Plan,
  type Project,
} from "./plan.js";

function formatAlias({ qualifier = [], names }: Alias): string {
  const table = printPath(qualifier);
  return names ? `${table}(${printNames(names)})` : table;
}

function formatKept({ except, rename }: NonNullable<Project["keep"]>): string {
  if (except) return `* EXCEPT (${except.map(printPath).join(", ")})`;
  return rename ? `* RENAME ${rename.map(quoteName).join(" TO ")}` : "*";
}

function formatProject({ keep, items }: Project): string {
  const kept = keep ? [formatKept(keep)] : [];
  return `Project ${[...kept, ...items.map(printSql)].join(", ")}`;
}

function formatCriteria({ on, using }: Join): string {
  if (on) return ` ON ${printSql(on)}`;
  return using ? ` USING (${printNames([using].flat())})` : "";
}

function formatOperator(operator: Operator): string {
  switch (operator.kind) {
    case "project":
      return formatProject(operator);
    case "filter":
      return `Filter ${printSql(operator.condition)}`;
    case "generate":
      return `Generate ${printSql(operator.item)}`;
    case "lateral": {
      const name = operator.isOuter ? "Lateral OUTER" : "Lateral";
      return `${name} ${printSql(operator.call)} ${formatAlias(operator.alias)}`;
    }
    case "join": {
      const criteria = formatCriteria(operator);
      const table = linesOf(operator.table, []).join(" |> ");
      return `Join ${operator.type.toUpperCase()} (${table})${criteria}`;
    }
    case "unpivot": {
      const { valueColumns, nameColumn, groups } = operator;
      const groupNames = groups.map(({ name }) => name);
      return `Unpivot ${printNames(valueColumns)} FOR ${quoteName(nameColumn)} IN (${printNames(groupNames)})`;
    }
    case "limit":
    case "offset": {
      const { kind, count } = operator;
      const name = kind === "limit" ? "Limit" : "Offset";
      const rows = typeof count === "number" ? count : printSql(count);
      return `${name} ${rows}`;
    }
    case "alias":
      return `Alias ${formatAlias(operator)}`;
    case "fill-nulls": {
      const fills = operator.fills.map(({ column, value }) => `${printSql(column)} WITH ${printSql(value)}`);
      return `FillNulls ${fills.join(", ")}`;
    }
    case "drop-nulls": {
      const least = String(operator.least).toUpperCase();
      return `DropNulls UNLESS ${least} OF ${operator.columns.map(printSql).join(", ")}`;
    }
    case "statement":
      return "Statement";
  }
}

function leafLines(leaf: Leaf, columns: readonly string[]): string[] {
  switch (leaf.kind) {
    case "scan":
      return [`Scan ${columns.map(quoteName).join(", ")}`];
    case "defined":
      return [...linesOf(leaf.plan, columns), `Definition ${leaf.name}`];
    case "one-row":
      return ["OneRow"];
    case "range":
      return [`Range ${leaf.call.args.map(printSql).join(", ")}`];
    case "values": {
      const rows = leaf.rows.map((row) => `(${row.map(printSql).join(", ")})`);
      return [`Values ${rows.join(", ")}`];
    }
  }
}

/** A line for the leaf and for each operator, in the order that a row meets them. */
function linesOf(plan: Plan, columns: readonly string[]): string[] {
  return [...leafLines(leafOf(plan), columns), ...operatorsOf(plan).map(formatOperator)].map((line) => line.trimEnd());
}

/** Each operator stands above its input. `columns` are those that the scan reads. */
export function formatPlan(plan: Plan, columns: readonly string[]): string {
  return linesOf(plan, columns)
    .reverse()
    .map((line, depth) => "  ".repeat(depth) + line)
    .join("\n");
}

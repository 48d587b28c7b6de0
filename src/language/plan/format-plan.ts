/** A plan as text, for `explain`. */
import { quoteName } from "../../../runtime/types.js";
import { printNames, printPath, printSql } from "../syntax/print.js";
import { type Alias, type Leaf, leafOf, type Operator, operatorsOf, type Plan, type Project } from "./plan.js";

function formatAlias({ qualifier = [], names }: Alias): string {
  return `${printPath(qualifier)}${names ? `(${printNames(names)})` : ""}`;
}

function formatProject({ keep, items }: Project): string {
  const { except, rename } = keep ?? {};
  const edit = except
    ? ` EXCEPT (${except.map(printPath).join(", ")})`
    : rename
      ? ` RENAME ${rename.map(quoteName).join(" TO ")}`
      : "";
  return `Project ${[...(keep ? [`*${edit}`] : []), ...items.map(printSql)].join(", ")}`;
}

function formatOperator(operator: Operator): string {
  switch (operator.kind) {
    case "project":
      return formatProject(operator);
    case "filter":
      return `Filter ${printSql(operator.condition)}`;
    case "generate":
      return `Generate ${printSql(operator.item)}`;
    case "lateral":
      return `Lateral ${operator.isOuter ? "OUTER " : ""}${printSql(operator.call)} ${formatAlias(operator.alias)}`;
    case "join": {
      const { type, on, using } = operator;
      const condition = on ? ` ON ${printSql(on)}` : using ? ` USING (${printNames([using].flat())})` : "";
      return `Join ${type.toUpperCase()} (${linesOf(operator.table, []).join(" |> ")})${condition}`;
    }
    case "unpivot": {
      const { valueColumns, nameColumn, groups } = operator;
      return `Unpivot ${printNames(valueColumns)} FOR ${quoteName(nameColumn)} IN (${printNames(groups.map(({ name }) => name))})`;
    }
    case "limit":
    case "offset": {
      const { kind, count } = operator;
      return `${kind === "limit" ? "Limit" : "Offset"} ${typeof count === "number" ? count : printSql(count)}`;
    }
    case "alias":
      return `Alias ${formatAlias(operator)}`;
    case "fill-nulls":
      return `FillNulls ${operator.fills.map(({ column, value }) => `${printSql(column)} WITH ${printSql(value)}`).join(", ")}`;
    case "drop-nulls":
      return `DropNulls UNLESS ${String(operator.least).toUpperCase()} OF ${operator.columns.map(printSql).join(", ")}`;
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
    case "values":
      return [`Values ${leaf.rows.map((row) => `(${row.map(printSql).join(", ")})`).join(", ")}`];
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

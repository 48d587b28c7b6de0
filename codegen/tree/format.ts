/** The resolved tree as indented text, for `explain`. */

import { Prepared } from "../../runtime/prepared.js";
import { formatType, quoteName, type StructType } from "../../runtime/types.js";
import { inputsOf } from "./build.js";
import type { Clause, Loop, Node, Variable } from "./nodes.js";
import { boundBy, childrenOf } from "./walk.js";

const LONGEST_DATA = 60;

function formatData(data: unknown): string {
  if (data instanceof Prepared) return `${data.kernel.name}(${data.args.map(formatData).join(", ")})`;
  if (typeof data === "function") return data.name;
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data !== "object" || data === null) return data === null ? "NULL" : String(data);
  if (Symbol.iterator in data) return `[${Array.from(data as Iterable<unknown>, formatData).join(", ")}]`;
  const hasOwnText = typeof data.toString === "function" && data.toString !== Object.prototype.toString;
  return hasOwnText ? String(data) : `{${Object.values(data).map(formatData).join(", ")}}`;
}

export function formatTree(root: Node): string {
  const numbers = new Map<Variable, number>();
  const name = (variable: Variable): string => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size + 1);
    return `${quoteName(variable.name)}#${numbers.get(variable)}`;
  };
  const lines: string[] = [];

  function visit(node: Node, indent: string, role: string): void {
    const children = childrenOf(node);
    const staticArgs = children.filter((child) => child.kind === "static").map((child) => heading(child, name));
    let title = heading(node, name);
    if (staticArgs.length > 0) title += ` [${staticArgs.join(", ")}]`;
    const constraint = node.nullable ? "" : " NOT NULL";
    lines.push(`${indent}${role}${title}: ${formatType(node.type)}${constraint}`);
    const roles = rolesIn(node, name);
    for (const [i, child] of children.entries())
      if (child.kind !== "static") visit(child, `${indent}  `, roles[i] ?? "");
  }
  visit(root, "", "");
  return lines.join("\n");
}

type Namer = (variable: Variable) => string;

function heading(node: Node, name: Namer): string {
  switch (node.kind) {
    case "literal":
    case "static": {
      const text = formatData(node.kind === "literal" ? node.value : node.data);
      return text.length > LONGEST_DATA ? `${text.slice(0, LONGEST_DATA)}…` : text;
    }
    case "column":
      return quoteName(node.column.name);
    case "reference":
      return name(node.variable);
    case "call":
      return node.operation.name;
    case "field":
      return `field ${quoteName((node.operand.type as StructType).fields[node.index].name)}`;
    case "count-down":
      return `count down limit ${node.limit}`;
    case "let":
      if (node.lazy) return "let, at first use";
      return node.forces ? "force" : "let";
    case "outline":
      return node.isDeferred ? "defer" : node.kind;
    case "loop":
    case "sort":
      return `${node.kind} (${boundBy(node).map(name).join(", ")})`;
    default:
      return node.kind;
  }
}

const SINK_ROLES = {
  array: ["collect "],
  flatten: ["collect all of "],
  map: ["key ", "value "],
  fold: ["next ", "until "],
  exists: ["until "],
};

function loopRoles({ source, clauses, sink }: Loop, name: Namer): string[] {
  const over = source.kind === "stream" ? "over the stream of " : "over ";
  const roleOf = (clause: Clause): string[] => {
    if (clause.kind === "keep") return [clause.stops ? "while " : "keep "];
    return clause.kind === "bind" ? [`${name(clause.variable)} = `] : [];
  };
  return [
    ...inputsOf(source).map(({ type }) => (type.kind === "int" ? "times " : over)),
    ...(sink.kind === "fold" ? ["from ", "finish "] : []),
    ...(sink.kind === "map" && sink.into ? ["into "] : []),
    ...clauses.flatMap(roleOf),
    ...SINK_ROLES[sink.kind],
  ];
}

/** The part that each child plays. */
function rolesIn(node: Node, name: Namer): string[] {
  if (node.kind === "let") return [...node.bindings.map(({ variable }) => `${name(variable)} = `), "in "];
  if (node.kind === "case") return [...node.branches.flatMap(() => ["when ", "then "]), "else "];
  if (node.kind === "struct") return (node.type as StructType).fields.map((field) => `${quoteName(field.name)} = `);
  return node.kind === "loop" ? loopRoles(node, name) : [];
}

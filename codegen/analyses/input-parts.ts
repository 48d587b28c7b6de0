/** Which nodes are parts of the input. Those are read where they lie, and copied only where one is needed whole. */
import { inputsOf } from "../tree/build.js";
import type { Node, Variable } from "../tree/nodes.js";

/** `enter` must be called on each node before it is called on the node's children. */
export class InputParts {
  /** For each variable, the node that it is bound to, or the array or the map that it takes its values from. */
  private readonly origins = new Map<Variable, Node>();

  /** The elements of streams, any of which may be a part of the input. */
  private readonly streamed = new Set<Variable>();

  enter(node: Node): void {
    if (node.kind === "let") for (const { variable, value } of node.bindings) this.origins.set(variable, value);
    if (node.kind !== "loop") return;
    const { source, clauses } = node;
    if (source.kind === "entries") this.origins.set(source.value, source.map);
    if (source.kind === "elements") for (const { element, over } of source.lanes) this.origins.set(element, over);
    if (source.kind === "stream") this.streamed.add(source.element);
    for (const clause of clauses) if (clause.kind === "bind") this.origins.set(clause.variable, clause.value);
  }

  has(node: Node): boolean {
    if (node.kind === "field" || node.kind === "element" || node.kind === "lookup") return this.has(node.operand);
    if (node.kind === "let") return this.has(node.body);
    if (node.kind === "reference" && this.streamed.has(node.variable)) return true;
    const origin = node.kind === "reference" ? this.origins.get(node.variable) : undefined;
    return origin ? this.has(origin) : node.kind === "column";
  }
}

/** Whether the node builds the child's value into its own, or may give that as its own. */
export function keepsWhole(node: Node, child: Node): boolean {
  if (node.kind !== "loop") return ["array", "struct", "case", "coalesce", "sort", "outline"].includes(node.kind);
  const isBound = node.clauses.some((clause) => clause.kind === "bind" && clause.value === child);
  return !isBound && !inputsOf(node.source).includes(child);
}

/**
 * Removes the lazy bindings of a plan's columns. A column that is forced is computed at that point, and any other is
 * written where it is used, so that one which is never used goes. It comes first, so no other pass meets such a binding.
 */

import { letIn } from "../tree/build.js";
import type { Node, Reference, Variable } from "../tree/nodes.js";
import { mapChildren } from "../tree/walk.js";

export function inlineColumns(tree: Node): Node {
  const pending = new Map<Variable, Node>();
  const visit = (node: Node): Node => {
    if (node.kind === "reference" && pending.has(node.variable)) return visit(pending.get(node.variable) as Node);
    if (node.kind !== "let" || !(node.lazy || node.forces)) return mapChildren(node, visit);
    if (node.lazy) {
      for (const { variable, value } of node.bindings) pending.set(variable, value);
      return visit(node.body);
    }
    const forced = node.bindings.map(({ value }) => {
      const binding = { variable: (value as Reference).variable, value: visit(value) };
      pending.delete(binding.variable);
      return binding;
    });
    return letIn(forced, visit(node.body));
  };
  return visit(tree);
}

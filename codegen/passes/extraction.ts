/** What sharing and hoisting have in common: finding the parts of a tree that could be bound outside it. */
import { isAtom, reference, variable } from "../tree/build.js";
import { extended } from "../tree/extended.js";
import { factsOf, mentions } from "../tree/facts.js";
import type { Binding, Node, Variable } from "../tree/nodes.js";
import { boundBy, mapChildren } from "../tree/walk.js";

/** Whether the node gives the same value outside the scope of these variables, and is worth a variable of its own. */
function isMovable(node: Node, inner: ReadonlySet<Variable>): boolean {
  if (isAtom(node) || !factsOf(node).pure || mentions(node, inner)) return false;
  // An array or a struct that is only put together costs no more than reading it back, and may be taken apart again.
  return node.kind !== "array" && node.kind !== "struct";
}

/** Offers each movable part to `replace`, outermost first. Where that returns nothing, the parts within are offered. */
export function replaceMovable(node: Node, inner: Set<Variable>, replace: (part: Node) => Node | undefined): Node {
  const replacement = isMovable(node, inner) ? replace(node) : undefined;
  return replacement ?? replaceWithin(node, inner, replace);
}

export function replaceWithin(node: Node, inner: Set<Variable>, replace: (part: Node) => Node | undefined): Node {
  // A variable that is computed at first use cannot be shared with another function.
  if (node.kind === "outline") return node;
  for (const bound of boundBy(node)) inner.add(bound);
  // Each row of the output is an object of its own, so only its parts may be computed elsewhere.
  return mapChildren(node, (child) => (node.kind === "emit" ? replaceWithin : replaceMovable)(child, inner, replace));
}

/** A lazy binding of the value, and the reference that takes its place. */
export function bindingFor(value: Node, hint: string): [Binding, Node] {
  const name = value.kind === "call" ? value.operation.name : hint;
  const bound = extended(variable(name, value), { computes: value });
  return [{ variable: bound, value }, reference(bound)];
}

/** The rules by which the strings in a node's type get the strengths of their collations. */
import type { Node } from "../../../codegen/tree/nodes.js";
import type { DataType } from "../../../runtime/types.js";
import { DEFAULT, holdsStrongText, IMPLICIT, withMissingStrengths, withoutStrengths } from "../typing/collations.js";

function typed(node: Node, type: DataType): Node {
  return type === node.type ? node : { ...node, type };
}

/**
 * Gives a strength to each string of a result that has none yet. It is implicit if any string among the sources is
 * stronger than a literal, and otherwise a literal's.
 */
export function madeFrom(sources: readonly Node[], node: Node): Node {
  const isStrong = sources.some(({ type }) => holdsStrongText(type));
  return typed(node, withMissingStrengths(node.type, isStrong ? IMPLICIT : DEFAULT));
}

/** The node, with no string that is weaker than a column's. */
export function strengthened(node: Node): Node {
  return typed(node, withMissingStrengths(withoutStrengths(node.type, DEFAULT), IMPLICIT));
}

/** A column, a variable, or a string that is cast from another. Its strings are implicit, whatever they were before. */
export function implicit(node: Node): Node {
  return typed(node, withMissingStrengths(withoutStrengths(node.type), IMPLICIT));
}

/** The node as it is outside its expression, where no strength lasts. */
export function unranked(node: Node): Node {
  return typed(node, withoutStrengths(node.type));
}

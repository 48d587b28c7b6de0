/** The strengths of strings' collations. They are put into types only once a collation is met, so that no other tree changes. */
import type { Node } from "../../../codegen/tree/nodes.js";
import {
  DEFAULT,
  holdsCollation,
  holdsText,
  IMPLICIT,
  mapText,
  withoutStrengths,
  withStrength,
} from "../typing/collations.js";

/** The node as it is outside its expression, or behind a name, where no strength lasts. */
export function unranked(node: Node): Node {
  return holdsCollation(node.type) ? { ...node, type: withoutStrengths(node.type) } : node;
}

export class Strengths {
  /** The nodes whose strings have the default strength, where their types give none. All others are implicit. */
  private readonly weak = new WeakSet<Node>();

  /** Notes that the node's strings are as strong as the strongest within these nodes. */
  derived(node: Node, sources: readonly Node[] = []): Node {
    if (!holdsText(node.type)) return node;
    if (sources.every((source) => !holdsText(source.type) || this.weak.has(source))) this.weak.add(node);
    else this.weak.delete(node);
    return node;
  }

  /** A string that is cast from another is implicit, even if that was a literal. */
  cast(node: Node, operand: Node): Node {
    this.weak.delete(operand);
    return this.derived(node, [operand]);
  }

  /** The node with a strength for each string within its type. */
  ranked(node: Node): Node {
    if (!holdsText(node.type)) return node;
    const strength = this.weak.has(node) ? DEFAULT : IMPLICIT;
    return { ...node, type: mapText(node.type, (text) => (text.strength ? text : withStrength(text, strength))) };
  }

  /** The nodes, ready to be brought to one type. */
  meeting(nodes: readonly Node[]): readonly Node[] {
    return nodes.some(({ type }) => holdsCollation(type)) ? nodes.map((node) => this.ranked(node)) : nodes;
  }
}

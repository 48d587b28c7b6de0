/** Fusing writes the consumer's body once for each outlet of its input. This keeps the code from growing too much. */

import { factsOf } from "../../tree/facts.js";
import type { Loop, Node } from "../../tree/nodes.js";
import { copiesOfBody } from "../../tree/streams.js";
import { bodyOf, childrenOf } from "../../tree/walk.js";

/** A lazy variable's value is known only as it was before fusing, which may since have copied the bodies of its loops. */
const UNSEEN_COPIES = 4;

/** How many nodes of code the node makes, with those of its lazy variables and each copy of a loop's body. */
function writtenSize(node: Node): number {
  const computed = node.kind === "reference" && node.variable.computes && factsOf(node.variable.computes);
  if (computed) return computed.hasLoop ? computed.size * UNSEEN_COPIES : computed.size;
  if (node.kind === "outline") return Infinity;
  const copies = node.kind === "loop" ? copiesOfBody(node) : 1;
  const body = bodyOf(node);
  return childrenOf(node).reduce((size, child) => {
    const timesWritten = body.includes(child) ? copies : 1;
    return size + writtenSize(child) * timesWritten;
  }, 1);
}

const MOST_OUTLETS = 8;
const MOST_NODES_COPIED = 160;

export function mayCopyBody(consumer: Loop, outlets: number): boolean {
  if (outlets <= 1) return true;
  const size = bodyOf(consumer).reduce((sum, part) => sum + writtenSize(part), 0);
  return outlets <= MOST_OUTLETS && (outlets - 1) * size <= MOST_NODES_COPIED;
}

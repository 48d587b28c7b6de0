/** What evaluating a node costs, in the steps of `maxSteps`. */

import { containsType } from "../../runtime/types.js";
import { weighText, weightOf } from "../../runtime/weights.js";
import type { Literal, Node } from "./nodes.js";
import { bodyOf, childrenOf } from "./walk.js";

/** A kernel may take a microsecond on small arguments. */
export const STEPS_TO_CALL = 20;
/** An array or a struct takes about the memory of so many of its parts. */
const STEPS_TO_ALLOCATE = 4;

/** A constant that is an object is built anew each time, since a caller may change it. Its strings are not. */
function stepsToBuild({ value, type }: Literal): number {
  const container = containsType(type, ({ kind }) => kind === "binary") ? STEPS_TO_CALL : STEPS_TO_ALLOCATE;
  return 1 + weightOf(value, { part: 1, container, character: 0 });
}

function ownSteps(node: Node): number {
  if (node.kind === "call") return node.operation.kernel === weighText || node.operation.inline ? 1 : STEPS_TO_CALL;
  if (node.kind === "literal") return node.shared ? 1 : stepsToBuild(node);
  if (node.kind === "array") return STEPS_TO_ALLOCATE;
  if (node.kind === "struct") return STEPS_TO_ALLOCATE + node.operands.length;
  return node.kind === "loop" || node.kind === "sort" || node.kind === "chain" ? STEPS_TO_CALL : 1;
}

/** The steps of evaluating the node once, besides those that its loops and its arguments' sizes spend. */
export function stepsOf(node: Node): number {
  const children = childrenOf(node);
  const once = children.slice(0, children.length - bodyOf(node).length);
  return once.reduce((steps, child) => steps + stepsOf(child), ownSteps(node));
}

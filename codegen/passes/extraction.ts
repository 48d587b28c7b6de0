/** What sharing and hoisting have in common: finding the parts of a tree that could be bound outside it. */

import { constantIndex, inputsOf, isAtom, reference, variable } from "../tree/build.js";
import { extended } from "../tree/extended.js";
import { factsOf, isSkippable, mentions } from "../tree/facts.js";
import { mayStop } from "../tree/folds.js";
import type { Binding, Node, Variable } from "../tree/nodes.js";
import { isStreamable } from "../tree/streams.js";
import { boundBy, childrenOf, mapChildren } from "../tree/walk.js";

/** Whether the node gives the same value outside the scope of these variables, and is worth a variable of its own. */
function isMovable(node: Node, inner: ReadonlySet<Variable>): boolean {
  if (isAtom(node) || !factsOf(node).pure || mentions(node, inner)) return false;
  const isSizeOrNullTest = node.kind === "size" || node.kind === "is-null";
  if (isSizeOrNullTest && isAtom(node.operand) && factsOf(node).cheap) return false;
  // An array or a struct that is only put together costs no more than reading it back, and may be taken apart again.
  return node.kind !== "array" && node.kind !== "struct";
}

/** Offers each movable part to `replace`, outermost first. Where that returns nothing, the parts within are offered. */
export function replaceMovable(node: Node, inner: Set<Variable>, replace: (part: Node) => Node | undefined): Node {
  const replacement = isMovable(node, inner) ? replace(node) : undefined;
  return replacement ?? replaceWithin(node, inner, replace);
}

/** Whether the node is a sequence or a window of an array, whose elements cost no more to make again than to read back. */
function isTabulated(node: Node): boolean {
  if (node.kind === "let") return isTabulated(node.body);
  if (node.kind === "case")
    return node.branches.every(({ value }) => value.kind === "literal") && isTabulated(node.otherwise);
  if (node.kind !== "loop" || node.sink.kind !== "array" || node.clauses.length > 0) return false;
  const { element } = node.sink;
  const isCounted = inputsOf(node.source).every(({ type }) => type.kind === "int");
  return isCounted && (element.kind === "element" || factsOf(element).cheap);
}

const LARGEST_SIMPLE_PIPELINE = 24;

/** Whether counting the node's elements, or taking its first, costs less each time than building it once. */
function isSimplePipeline(node: Node): boolean {
  const isSmall = factsOf(node).size <= LARGEST_SIMPLE_PIPELINE;
  return node.kind === "loop" && isSmall && isStreamable(node) && isSkippable(node);
}

/** Whether only the child's parts may be computed elsewhere. */
function staysIn(node: Node, child: Node): boolean {
  // Each row of the output is an object of its own.
  if (node.kind === "emit") return true;
  const takesFirst = node.kind === "element" && constantIndex(node) === 0;
  if (node.kind === "size" || takesFirst) return isSimplePipeline(child);
  if (node.kind !== "loop") return isTabulated(node) && isTabulated(child) && child === childrenOf(node).at(-1);
  // An array that is searched is worth building, since it may then get an index.
  return !mayStop(node.sink) && inputsOf(node.source).includes(child) && isTabulated(child);
}

export function replaceWithin(node: Node, inner: Set<Variable>, replace: (part: Node) => Node | undefined): Node {
  // A variable that is computed at first use cannot be shared with another function.
  if (node.kind === "outline") return node;
  for (const bound of boundBy(node)) inner.add(bound);
  return mapChildren(node, (child) =>
    staysIn(node, child) ? replaceWithin(child, inner, replace) : replaceMovable(child, inner, replace),
  );
}

/** A lazy binding of the value, and the reference that takes its place. */
export function bindingFor(value: Node, hint: string): [Binding, Node] {
  const name = value.kind === "call" ? value.operation.name : hint;
  const bound = extended(variable(name, value), { computes: value });
  return [{ variable: bound, value }, reference(bound)];
}

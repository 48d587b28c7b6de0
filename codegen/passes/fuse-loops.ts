/** Joins a loop to whatever feeds it, so that no array or map is built between them. */

import { inputsOf, isNullLiteral, letIn, reference, unlessNull, variable } from "../tree/build.js";
import { factsOf, isSkippable } from "../tree/facts.js";
import type { Case, Loop, Node } from "../tree/nodes.js";
import { isStreamable, nullTestOf } from "../tree/streams.js";
import { mapChildren } from "../tree/walk.js";
import { joinSource, nullWhere } from "./fusion/joining.js";
import { pickedElement, withFieldsFirst } from "./fusion/picking.js";
import { countedSize } from "./fusion/sizes.js";
import { withoutSort } from "./fusion/sort-ends.js";
import { joinLane } from "./fusion/zipping.js";

function withInput(node: Loop, input: Node, other: Node): Loop {
  return mapChildren(node, (child) => (child === input ? other : child)) as Loop;
}

/** Whether the node is a CASE that only tells when its last result is NULL. */
function isGuard(node: Node): boolean {
  return node.kind === "case" && node.branches.every(({ value }) => isNullLiteral(value));
}

/** The loop with one of its inputs evaluated before it, and known within it not to be NULL. */
function evaluatedFirst(node: Loop, input: Node): Node {
  const withPresent = (present: Node): Node => fuse(withInput(node, input, present));
  if (input.nullable) return unlessNull("source", input, withPresent);
  const source = variable("source", input);
  return letIn([{ variable: source, value: input }], withPresent(reference(source)));
}

/** The loop within the bindings or the guard that stood around one of its inputs, if there are any. */
function unwrapped(node: Loop, index: number): Node | undefined {
  const inputs = inputsOf(node.source);
  const input = inputs[index];
  let inner: Node | undefined;
  if (input.kind === "let") inner = input.body;
  else if (input.kind === "case" && isGuard(input)) inner = input.otherwise;
  if (!inner || input.type.kind === "int") return undefined;
  // The inputs before this one come first, and one that is NULL leaves it unevaluated. Their failures must not be hidden by
  // a guard, nor follow a volatile call.
  const mayFailLater = input.kind === "let" && !factsOf(input).volatile;
  const mayFollow = (other: Node): boolean => (mayFailLater ? factsOf(other).pure : isSkippable(other));
  const mustPrecede = (other: Node): boolean => other.nullable || !mayFollow(other);
  const isLazy = input.kind === "let" && input.lazy;
  const earlier = isLazy ? undefined : inputs.slice(0, index).find(mustPrecede);
  if (earlier) return evaluatedFirst(node, earlier);
  const fused = fuse(withInput(node, input, inner));
  if (input.kind === "let") return letIn(input.bindings, fused, input.lazy);
  const tests = (input as Case).branches.map(({ when }) => when);
  return nullWhere(tests, fused, node);
}

function fuse(node: Loop): Node {
  const { source } = node;
  if (source.kind === "stream") return node;
  const inputs = inputsOf(source);
  for (const index of inputs.keys()) {
    const outside = unwrapped(node, index);
    if (outside) return outside;
    if (inputs.length === 1) return joinSource(node) ?? node;
    const zipped = joinLane(node, index);
    if (zipped) return fuse(zipped);
  }
  return node;
}

export function fuseLoops(tree: Node): Node {
  if (!factsOf(tree).hasLoop) return tree;
  const node = mapChildren(withFieldsFirst(withoutSort(tree)), fuseLoops);
  if (node.kind === "loop") return fuse(node);
  if (node.kind === "size") return countedSize(node, fuse);
  if (node.kind === "element") return pickedElement(node, fuse);
  const isTestOfStream = node.kind === "is-null" && isStreamable(node.operand) && isSkippable(node.operand);
  if (!isTestOfStream) return node;
  return nullTestOf(node.operand) ?? node;
}

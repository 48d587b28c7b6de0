/** Drops a loop's steps that nothing uses, and writes in place a value that is used once, which saves its variables. */
import { isAtom } from "../tree/build.js";
import { factsOf, isSkippable } from "../tree/facts.js";
import type { Loop, Node, Step, Variable } from "../tree/nodes.js";
import { bodyOf, childrenOf, mapChildren, rewrite } from "../tree/walk.js";

/** A use in an inner loop, in another function or in a lazy binding counts as many. */
function usesIn(node: Node, variable: Variable): number {
  if (node.kind === "reference") return node.variable === variable ? 1 : 0;
  if (!factsOf(node).free.has(variable)) return 0;
  const isOnce = node.kind !== "outline" && !(node.kind === "let" && node.lazy);
  return isOnce && !bodyOf(node).some((part) => factsOf(part).free.has(variable))
    ? usesInChildren(node, variable)
    : Infinity;
}

function usesInChildren(node: Node, variable: Variable): number {
  return childrenOf(node).reduce((uses, child) => uses + usesIn(child, variable), 0);
}

function substitute(node: Node, variable: Variable, value: Node): Node {
  if (node.kind === "reference") return node.variable === variable ? value : node;
  return factsOf(node).free.has(variable) ? mapChildren(node, (child) => substitute(child, variable, value)) : node;
}

function withoutStep(loop: Loop, step: Step): Loop {
  if (step.kind === "keep" || (step.kind === "bind" && !isSkippable(step.value))) return loop;
  const uses = usesInChildren(loop, step.variable);
  const rest = { ...loop, steps: loop.steps.filter((other) => other !== step) };
  if (uses === 0) return rest;
  if (uses > 1 || step.kind !== "bind" || isAtom(step.value)) return loop;
  return mapChildren(rest, (child) => substitute(child, step.variable, step.value)) as Loop;
}

function inlineSteps(node: Node): Node {
  if (node.kind !== "loop") return node;
  // From the last step back, so that the steps yet to be tried keep their places.
  return node.steps.reduceRight((loop, _, i) => withoutStep(loop, loop.steps[i]), node);
}

export function inlineBindings(tree: Node): Node {
  return rewrite(tree, inlineSteps);
}

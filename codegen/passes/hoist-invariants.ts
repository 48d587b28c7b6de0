/** Computes once what a loop does not change. That happens at first use, so that an empty loop still raises nothing. */
import { inputsOf, letIn } from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Binding, Node } from "../tree/nodes.js";
import { boundBy, mapChildren } from "../tree/walk.js";
import { bindingFor, replaceMovable } from "./extraction.js";

/** Whether the node may run its body more than once. `update-maps` makes loops that count to 1. */
function repeats(node: Node): boolean {
  if (node.kind !== "loop") return node.kind === "sort";
  return !inputsOf(node.source).every((input) => input.kind === "literal" && input.value === 1);
}

export function hoistInvariants(node: Node): Node {
  if (!factsOf(node).hasLoop) return node;
  if (!repeats(node)) return mapChildren(node, hoistInvariants);
  const bindings: Binding[] = [];
  const hoist = (part: Node): Node => {
    const [binding, reference] = bindingFor(hoistInvariants(part), "invariant");
    bindings.push(binding);
    return reference;
  };
  const inner = new Set(boundBy(node));
  const rest = mapChildren(node, (child, repeated) =>
    hoistInvariants(repeated ? replaceMovable(child, inner, hoist) : child),
  );
  return letIn(bindings, rest, true);
}

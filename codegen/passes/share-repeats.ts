/** Computes a repeated subexpression once, at its first use. */
import { letIn } from "../tree/build.js";
import { equivalent } from "../tree/equivalence.js";
import { factsOf } from "../tree/facts.js";
import type { Binding, Node } from "../tree/nodes.js";
import { boundBy, mapChildren } from "../tree/walk.js";
import { bindingFor, replaceMovable, replaceWithin } from "./extraction.js";

/** Equivalent nodes. */
interface Group {
  readonly first: Node;
  count: number;
  reference?: Node;
}

/** A part is compared with so many others at most, so that a call of thousands of arguments compiles in linear time. */
const MOST_COMPARED = 64;

/** Shares the repeats that depend on no variable bound within the scope. */
function shareInScope(scope: Node): Node {
  const groupsBySize = new Map<number, Group[]>();
  const groups = new Map<Node, Group>();
  let hasRepeat = false;
  replaceWithin(scope, new Set(), (part) => {
    const { size, cheap } = factsOf(part);
    if (cheap) return part;
    const alike = groupsBySize.get(size) ?? [];
    const group = alike.find(({ first }) => equivalent(first, part)) ?? { first: part, count: 0 };
    groups.set(part, group);
    group.count++;
    if (group.count === 1) groupsBySize.set(size, [...alike.slice(1 - MOST_COMPARED), group]);
    hasRepeat ||= group.count > 1;
    // The parts of a repeat are computed along with it, so they are not counted again.
    return group.count > 1 ? part : undefined;
  });
  if (!hasRepeat) return scope;

  const bindings: Binding[] = [];
  const share = (part: Node): Node | undefined => {
    const group = groups.get(part);
    if (!group || group.count === 1) return undefined;
    if (!group.reference) {
      const [binding, reference] = bindingFor(replaceWithin(part, new Set(), share), "shared");
      bindings.push(binding);
      group.reference = reference;
    }
    return group.reference;
  };
  const body = replaceMovable(scope, new Set(), share);
  return letIn(bindings, body, true);
}

function shareInInnerScopes(node: Node): Node {
  const isLazy = node.kind === "let" && node.lazy;
  const bindsEagerly = boundBy(node).length > 0 && !isLazy;
  const opensScope = node.kind === "outline" || bindsEagerly;
  return mapChildren(node, opensScope ? shareRepeats : shareInInnerScopes);
}

export function shareRepeats(tree: Node): Node {
  return shareInInnerScopes(shareInScope(tree));
}

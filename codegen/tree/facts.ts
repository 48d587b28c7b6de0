/** What the optimiser and the lowering know of a node, worked out once. */

import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import type { Clause, Node, Variable } from "./nodes.js";
import { bodyOf, boundBy, childrenOf, mapChildren, someNode } from "./walk.js";

export interface Facts {
  /** Nodes in the function that holds this one: an outlined part counts as its call. */
  readonly size: number;
  /** It may fail for some other reason than bad input, or the length of the arrays that it joins. */
  readonly canFail: boolean;
  /** It calls a random function or one of the caller's, whose calls must keep their order among themselves and failures. */
  readonly volatile: boolean;
  /** Evaluating it more often or less changes nothing but whether it fails. */
  readonly pure: boolean;
  /** It takes a few instructions, cannot fail and allocates nothing, so that computing it needlessly does no harm. */
  readonly cheap: boolean;
  /** A part of it is known not to be NULL or to be in range, and so may rely on a test around it. */
  readonly assumes: boolean;
  /** It is a loop or a sort, or it joins arrays or chooses among them, or it has such a part. */
  readonly hasLoop: boolean;
  readonly free: ReadonlySet<Variable>;
}

const NONE: ReadonlySet<Variable> = new Set();

/** Its constructor gives back its argument, so a subclass adds its fields to that object. */
class Adopter {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: the object is to get the fields
    return object;
  }
}

/** Keeps a node's facts in a private field of the node. That is quicker than a `WeakMap`, and no copy of the node gets it. */
class FactsCache extends Adopter {
  #facts: Facts;

  constructor(node: Node, facts: Facts) {
    super(node);
    this.#facts = facts;
  }

  static factsOf(node: Node): Facts {
    return #facts in node ? node.#facts : new FactsCache(node, derive(node)).#facts;
  }
}

function failsItself(node: Node): boolean {
  if (node.kind === "call") return !node.operation.neverFails;
  if (node.kind === "element") return node.onMiss !== undefined;
  return node.kind === "loop" && node.sink.kind === "map" && node.sink.rule !== undefined;
}

function isPureItself(node: Node): boolean {
  if (node.kind === "call") return !node.operation.volatile && !node.operation.fresh;
  return node.kind !== "emit" && node.kind !== "count-down";
}

function isCheapItself(node: Node): boolean {
  switch (node.kind) {
    case "call":
      return node.operation.neverFails === true && node.operation.inline !== undefined && node.type.kind !== "string";
    case "column":
    case "field":
      return descriptorOf(node.type).isReadInPlace;
    case "element":
      return descriptorOf(node.type).isReadInPlace && !node.onMiss;
    case "size":
      return node.operand.type.kind === "array";
    default:
      return ["literal", "static", "reference", "is-null", "and", "or"].includes(node.kind);
  }
}

function loopsItself(node: Node): boolean {
  if (node.kind === "case" || node.kind === "coalesce") return node.type.kind === "array";
  if (node.kind === "call") return node.sortsBy !== undefined;
  return node.kind === "loop" || node.kind === "sort" || node.kind === "chain";
}

function freeIn(node: Node, children: readonly Facts[]): ReadonlySet<Variable> {
  if (node.kind === "reference") return new Set([node.variable]);
  if (children.length === 0) return NONE;
  const open = children.filter((child) => child.free.size > 0);
  const bound = boundBy(node);
  if (open.length === 0) return NONE;
  if (open.length === 1 && bound.length === 0) return open[0].free;
  const free = new Set<Variable>();
  for (const child of open) for (const variable of child.free) free.add(variable);
  for (const variable of bound) free.delete(variable);
  return free;
}

function derive(node: Node): Facts {
  if (node.kind === "reference" && node.variable.computes) {
    return { ...factsOf(node.variable.computes), size: 1, hasLoop: false, free: new Set([node.variable]) };
  }
  if (node.kind === "demand") {
    const { canFail, volatile, pure } = factsOf(node.computes);
    return { ...factsOf(node.operand), canFail, volatile, pure, cheap: false };
  }
  const children = childrenOf(node).map(factsOf);
  const facts = {
    size: 1,
    canFail: failsItself(node),
    volatile: node.kind === "call" && node.operation.volatile === true,
    pure: isPureItself(node),
    cheap: isCheapItself(node),
    assumes: node.isKnownNotNull === true || (node.kind === "element" && node.isInRange === true),
    hasLoop: loopsItself(node),
    free: freeIn(node, children),
  };
  for (const child of children) {
    facts.size += child.size;
    facts.canFail ||= child.canFail;
    facts.volatile ||= child.volatile;
    facts.pure &&= child.pure;
    facts.cheap &&= child.cheap;
    facts.assumes ||= child.assumes;
    facts.hasLoop ||= child.hasLoop;
  }
  if (node.kind === "outline") facts.size = 1 + facts.free.size;
  return facts;
}

export function factsOf(node: Node): Facts {
  return FactsCache.factsOf(node);
}

/** Whether leaving the node unevaluated changes nothing. */
export function isSkippable(node: Node): boolean {
  const facts = factsOf(node);
  return !facts.canFail && facts.pure;
}

export function isSkippableClause(clause: Clause): boolean {
  return clause.kind === "position" || isSkippable(clause.kind === "bind" ? clause.value : clause.condition);
}

/** Whether what the tree gives for a row depends on the rows before it, as a seeded `rand` does. */
export function hasState(tree: Node): boolean {
  return someNode(tree, (node) => node.kind === "call" && node.operation.hasState === true);
}

export function mentions(node: Node, variables: ReadonlySet<Variable>): boolean {
  for (const variable of factsOf(node).free) if (variables.has(variable)) return true;
  return false;
}

export function usesInBody(loop: Node, variable: Variable): boolean {
  return bodyOf(loop).some((part) => factsOf(part).free.has(variable));
}

/** The node with the value written in the place of each use of the variable. */
export function substitute(node: Node, variable: Variable, value: Node): Node {
  if (node.kind === "reference") return node.variable === variable ? value : node;
  return factsOf(node).free.has(variable) ? mapChildren(node, (child) => substitute(child, variable, value)) : node;
}

/** As `rewrite`, for a rule that changes only loops and what holds them. It passes over the parts that have none. */
export function rewriteLoops(tree: Node, rule: (node: Node) => Node): Node {
  const visit = (node: Node): Node => (factsOf(node).hasLoop ? rule(mapChildren(node, visit)) : node);
  return visit(tree);
}

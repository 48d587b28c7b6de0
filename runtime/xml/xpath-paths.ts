/** Location paths, such as `a//b[1]/@c`, with the answers that Java gives for a name that has a prefix. */
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { AXES, type Axis } from "./xpath-axes.js";
import type { DomNode } from "./xpath-dom.js";
import { filtered, STEPS_PER_OPERATION, type XPathExpression } from "./xpath-expressions.js";
import { asNodes, inDocumentOrder, invalidPath, type NodeSet } from "./xpath-values.js";

/** The kind "node" matches every kind of node. A test that has no name matches every name. */
export interface NodeTest {
  readonly kind: string;
  readonly name?: string;
}

export interface Predicate {
  readonly expression: XPathExpression;
  /**
   * Whether Java assumes that it may depend on a node's position. Java assumes that of everything except a path, a call
   * other than `position` and `last`, and a comparison by `=`, `<` or `>` of those and constants.
   */
  readonly mayUsePosition: boolean;
}

export interface LocationStep {
  readonly axis: string;
  readonly test: NodeTest;
  readonly predicates: readonly Predicate[];
  /** An element's name must match with its prefix. Otherwise the prefix is passed over. */
  readonly matchesWholeName?: boolean;
}

function axisNamed(name: string): Axis {
  if (name === "namespace") fail("UNSUPPORTED", "Firesteel does not have XPath's axis `namespace`.");
  return AXES.get(name) ?? invalidPath(`there is no axis named ${quoted(name)}`);
}

function matcherOf({ test: { kind, name }, matchesWholeName }: LocationStep): (node: DomNode) => boolean {
  if (name === undefined) return (node) => kind === "node" || node.kind === kind;
  if (kind === "processing-instruction") return (node) => node.kind === kind && node.name === name;
  // In a path a prefix stands for a namespace, and no node is in one.
  if (name.includes(":")) return () => false;
  if (matchesWholeName) return (node) => node.kind === kind && node.name === name;
  return (node) => node.kind === kind && node.localName === name;
}

function moveOf(step: LocationStep): (nodes: NodeSet) => NodeSet {
  const axis = axisNamed(step.axis);
  const matches = matcherOf(step);
  const predicates = step.predicates.map(({ expression }) => expression);
  return (nodes) => {
    const found = new Set<DomNode>();
    spend(STEPS_PER_OPERATION);
    for (const node of nodes) {
      const candidates = axis(node);
      spend(STEPS_PER_OPERATION + predicates.length + candidates.length);
      for (const each of filtered(candidates.filter(matches), predicates)) found.add(each);
    }
    return inDocumentOrder(found);
  };
}

/** The steps, taken from the nodes that `start` gives. */
export function pathFrom(start: XPathExpression, steps: readonly LocationStep[]): XPathExpression {
  const moves = steps.map(moveOf);
  return moves.length === 0 ? start : (focus) => moves.reduce((nodes, move) => move(nodes), asNodes(start(focus)));
}

/** The axes of the paths that only search for descendants, such as `//b` and `./descendant::b`. */
const SEARCH = /^((root |self )?descendant-or-self child|(root|self|descendant-or-self) descendant(-or-self)?)$/;

/**
 * Java runs such a path as one search. That matches whole names, and numbers all that it finds in one sequence, where the
 * steps would number each parent's children.
 */
function asOneSearch(isAbsolute: boolean, steps: readonly LocationStep[]): LocationStep | undefined {
  const axes = steps.map(({ axis }) => axis);
  if (isAbsolute) axes.unshift("root");
  if (!SEARCH.test(axes.join(" "))) return undefined;
  const last = steps[steps.length - 1];
  if (steps.some((step) => step !== last && step.test.kind !== "node")) return undefined;
  if (steps.some(({ predicates }) => predicates.some(({ mayUsePosition }) => mayUsePosition))) return undefined;
  return { ...last, axis: last.axis === "child" ? "descendant" : last.axis, matchesWholeName: true };
}

export function locationPath(isAbsolute: boolean, steps: readonly LocationStep[]): XPathExpression {
  const search = asOneSearch(isAbsolute, steps);
  return pathFrom(({ node }) => [isAbsolute ? node.all[0] : node], search ? [search] : steps);
}

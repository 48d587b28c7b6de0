/** Which nodes hold which, and the variables that they bind. */

import { inputsOf, isNullLiteral, knownNotNull } from "./build.js";
import { extended } from "./extended.js";
import type { Clause, Loop, Node, Sink, Source, Variable } from "./nodes.js";

const NO_NODES: readonly Node[] = [];
const NO_VARIABLES: readonly Variable[] = [];

/** The nodes, followed by the children that are evaluated once for each item of the loop. */
function withBody(nodes: Node[], { clauses, sink }: Loop): Node[] {
  for (const clause of clauses)
    if (clause.kind !== "position") nodes.push(clause.kind === "bind" ? clause.value : clause.condition);
  if (sink.kind === "map") nodes.push(sink.key, sink.value);
  else if (sink.kind === "flatten") nodes.push(sink.array);
  else if (sink.kind === "array") nodes.push(sink.element);
  else if (sink.kind === "fold") nodes.push(sink.next);
  else nodes.push(sink.condition);
  if (sink.kind === "fold" && sink.until) nodes.push(sink.until);
  return nodes;
}

/** The children that are evaluated once for each item of a loop, or for each comparison of a sort. They come last. */
export function bodyOf(node: Node): readonly Node[] {
  if (node.kind === "loop") return withBody([], node);
  return node.kind === "sort" ? [node.order] : NO_NODES;
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "literal":
    case "static":
    case "column":
    case "reference":
    case "count-down":
      return NO_NODES;
    case "let":
      return [...node.bindings.map((binding) => binding.value), node.body];
    case "call":
      return node.args;
    case "and":
    case "or":
    case "coalesce":
    case "array":
    case "chain":
    case "struct":
      return node.operands;
    case "case":
      return [...node.branches.flatMap(({ when, value }) => [when, value]), node.otherwise];
    case "is-null":
    case "field":
    case "size":
    case "outline":
    case "demand":
    case "emit":
      return [node.operand];
    case "element":
    case "lookup":
    case "has-key":
      return [node.operand, node.key];
    case "loop": {
      const once = inputsOf(node.source).slice();
      if (node.sink.kind === "fold") once.push(node.sink.initial, node.sink.finish);
      if (node.sink.kind === "map" && node.sink.into) once.push(node.sink.into);
      return withBody(once, node);
    }
    case "sort":
      return [node.operand, node.order];
  }
}

type Take = () => Node;

function sourceWith(source: Source, take: Take): Source {
  if (source.kind === "elements") return { ...source, lanes: source.lanes.map((lane) => ({ ...lane, over: take() })) };
  return source.kind === "entries" ? { ...source, map: take() } : { ...source, array: take() };
}

function clauseWith(clause: Clause, take: Take): Clause {
  if (clause.kind === "bind") return { ...clause, value: take() };
  return clause.kind === "keep" ? { ...clause, condition: take() } : clause;
}

/** The sink with others for those of its children that are evaluated once. */
function sinkStartingWith(sink: Sink, take: Take): Sink {
  if (sink.kind === "fold") return { ...sink, initial: take(), finish: take() };
  return sink.kind === "map" && sink.into ? { ...sink, into: take() } : sink;
}

function sinkWith(sink: Sink, take: Take): Sink {
  if (sink.kind === "map") return { ...sink, key: take(), value: take() };
  if (sink.kind === "fold") return extended(sink, { next: take(), until: sink.until && take() });
  if (sink.kind === "flatten") return { ...sink, array: take() };
  return sink.kind === "array" ? { ...sink, element: take() } : { ...sink, condition: take() };
}

/** The node with other children, given in the order of `childrenOf`. */
function withChildren(node: Node, children: readonly Node[]): Node {
  let next = 0;
  const take: Take = () => children[next++];
  switch (node.kind) {
    case "literal":
    case "static":
    case "column":
    case "reference":
    case "count-down":
      return node;
    case "let":
      return { ...node, bindings: node.bindings.map(({ variable }) => ({ variable, value: take() })), body: take() };
    case "call":
      return { ...node, args: children };
    case "and":
    case "or":
    case "coalesce":
    case "array":
    case "chain":
    case "struct":
      return { ...node, operands: children };
    case "case":
      return { ...node, branches: node.branches.map(() => ({ when: take(), value: take() })), otherwise: take() };
    case "is-null":
    case "field":
    case "size":
    case "outline":
    case "demand":
    case "emit":
      return { ...node, operand: take() };
    case "element":
    case "lookup":
    case "has-key":
      return { ...node, operand: take(), key: take() };
    case "loop": {
      const source = sourceWith(node.source, take);
      const sink = sinkStartingWith(node.sink, take);
      return {
        ...node,
        source,
        clauses: node.clauses.map((clause) => clauseWith(clause, take)),
        sink: sinkWith(sink, take),
      };
    }
    case "sort":
      return { ...node, operand: take(), order: take() };
  }
}

/** The node with each child changed, or the same node if none changes. `repeated` is true for those of `bodyOf`. */
export function mapChildren(node: Node, change: (child: Node, repeated: boolean) => Node): Node {
  const children = childrenOf(node);
  if (children === NO_NODES) return node;
  const firstRepeated = children.length - bodyOf(node).length;
  let changed: Node[] | undefined;
  for (let i = 0; i < children.length; i++) {
    const given = change(children[i], i >= firstRepeated);
    // What is known of a child holds of whatever takes its place.
    const child = children[i].isKnownNotNull ? knownNotNull(given) : given;
    if (child === children[i]) continue;
    changed ??= children.slice();
    changed[i] = child;
  }
  return changed ? withChildren(node, changed) : node;
}

/** Applies the rule to every node, children first. */
export function rewrite(tree: Node, rule: (node: Node) => Node): Node {
  const visit = (node: Node): Node => rule(mapChildren(node, visit));
  return visit(tree);
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

function loopVariables({ source, clauses, sink }: Loop): Variable[] {
  const variables: Variable[] = [];
  if (source.kind === "entries") variables.push(source.key, source.value);
  if (source.kind === "stream") variables.push(source.element);
  if (source.kind === "elements") {
    for (const { element, present } of source.lanes) {
      variables.push(element);
      if (present) variables.push(present);
    }
  }
  for (const clause of clauses) if (clause.kind !== "keep") variables.push(clause.variable);
  if (sink.kind === "fold") variables.push(sink.accumulator);
  return variables;
}

/** The variables that the node itself binds. */
export function boundBy(node: Node): readonly Variable[] {
  if (node.kind === "let") return node.bindings.map((binding) => binding.variable);
  if (node.kind === "loop") return loopVariables(node);
  return node.kind === "sort" ? [node.left, node.right] : NO_VARIABLES;
}

/** The node with each of its possible results changed, or undefined if `change` refuses one. */
export function mapResults(node: Node, change: (result: Node) => Node | undefined): Node | undefined {
  const changed = isNullLiteral(node) ? node : change(node);
  if (changed) return changed;
  if (node.kind === "let") {
    const body = mapResults(node.body, change);
    return body && { ...node, body };
  }
  if (node.kind !== "case") return undefined;
  const otherwise = mapResults(node.otherwise, change);
  const values = node.branches.flatMap(({ value }) => mapResults(value, change) ?? []);
  if (!otherwise || values.length < node.branches.length) return undefined;
  return { ...node, otherwise, branches: node.branches.map(({ when }, i) => ({ when, value: values[i] })) };
}

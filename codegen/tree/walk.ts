/** The one description of which nodes hold which, and of the variables that they bind. */
import type { Loop, Node, Sink, Source, Step, Variable } from "./nodes.js";

/** `repeated` is true for a child that is evaluated once for each item of a loop or comparison of a sort. */
type Change = (child: Node, repeated: boolean) => Node;

function mapSource(source: Source, change: Change): Source {
  switch (source.kind) {
    case "elements":
      return { ...source, lanes: source.lanes.map((lane) => ({ ...lane, array: change(lane.array, false) })) };
    case "entries":
      return { ...source, map: change(source.map, false) };
    case "times":
      return { ...source, count: change(source.count, false) };
  }
}

function mapStep(step: Step, change: Change): Step {
  if (step.kind === "bind") return { ...step, value: change(step.value, true) };
  return step.kind === "keep" ? { ...step, condition: change(step.condition, true) } : step;
}

function mapSink(sink: Sink, change: Change): Sink {
  switch (sink.kind) {
    case "array":
      return { ...sink, element: change(sink.element, true) };
    case "map":
      return { ...sink, key: change(sink.key, true), value: change(sink.value, true) };
    case "fold":
      return {
        ...sink,
        initial: change(sink.initial, false),
        next: change(sink.next, true),
        finish: change(sink.finish, false),
      };
    case "exists":
      return { ...sink, condition: change(sink.condition, true) };
  }
}

function rebuild(node: Node, change: Change): Node {
  const once = (child: Node): Node => change(child, false);
  switch (node.kind) {
    case "literal":
    case "setting":
    case "column":
    case "reference":
      return node;
    case "let": {
      const bindings = node.bindings.map(({ variable, value }) => ({ variable, value: once(value) }));
      return { ...node, bindings, body: once(node.body) };
    }
    case "call":
      return { ...node, args: node.args.map(once) };
    case "and":
    case "or":
    case "coalesce":
    case "array":
    case "struct":
      return { ...node, operands: node.operands.map(once) };
    case "case": {
      const branches = node.branches.map(({ when, value }) => ({ when: once(when), value: once(value) }));
      return { ...node, branches, otherwise: once(node.otherwise) };
    }
    case "is-null":
    case "field":
    case "size":
    case "outline":
      return { ...node, operand: once(node.operand) };
    case "element":
    case "lookup":
    case "has-key":
      return { ...node, operand: once(node.operand), key: once(node.key) };
    case "loop": {
      const source = mapSource(node.source, change);
      const steps = node.steps.map((step) => mapStep(step, change));
      return { ...node, source, steps, sink: mapSink(node.sink, change) };
    }
    case "sort":
      return { ...node, operand: once(node.operand), order: change(node.order, true) };
  }
}

/** The node with each child changed, in the order of `childrenOf`. It is the same node if no child changes. */
export function mapChildren(node: Node, change: Change): Node {
  let changed = false;
  const rebuilt = rebuild(node, (child, repeated) => {
    const result = change(child, repeated);
    changed ||= result !== child;
    return result;
  });
  return changed ? rebuilt : node;
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === "call") return node.args;
  const children: Node[] = [];
  rebuild(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** Applies the rule to every node, children first. */
export function rewrite(node: Node, rule: (node: Node) => Node): Node {
  return rule(mapChildren(node, (child) => rewrite(child, rule)));
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

function loopVariables({ source, steps, sink }: Loop): Variable[] {
  const variables: Variable[] = [];
  if (source.kind === "entries") variables.push(source.key, source.value);
  if (source.kind === "elements") {
    for (const { element, present } of source.lanes) variables.push(element, ...(present ? [present] : []));
  }
  for (const step of steps) if (step.kind !== "keep") variables.push(step.variable);
  if (sink.kind === "fold") variables.push(sink.accumulator);
  return variables;
}

/** The variables that the node itself binds. */
export function boundBy(node: Node): readonly Variable[] {
  if (node.kind === "let") return node.bindings.map((binding) => binding.variable);
  if (node.kind === "loop") return loopVariables(node);
  return node.kind === "sort" ? [node.left, node.right] : [];
}

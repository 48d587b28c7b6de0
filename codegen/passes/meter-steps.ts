/** Makes a tree count its work against `maxSteps`. Both back ends run it last, and only where that limit is set. */

import { descriptorOf, isMutable } from "../../runtime/descriptors/kinds.js";
import { type Limits, spend } from "../../runtime/limits.js";
import { containsType, partsOf, VOID } from "../../runtime/types.js";
import { EVEN_RATES, weightOf } from "../../runtime/weights.js";
import { InputParts, keepsWhole } from "../analyses/input-parts.js";
import { call, callMethod, inputsOf, letIn, staticArg, variable } from "../tree/build.js";
import { STEPS_TO_CALL, stepsOf } from "../tree/costs.js";
import { extended } from "../tree/extended.js";
import type { Binding, Loop, Node, Sink, Variable } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { bodyOf, mapChildren, rewrite } from "../tree/walk.js";

const SPEND: Operation = { name: "spend", kernel: spend };

function weighed(node: Node, { span }: Node): Node {
  const { weigh } = descriptorOf(node.type);
  if (!weigh) return node;
  const isSmall = node.kind === "literal" && weightOf(node.value, EVEN_RATES, STEPS_TO_CALL) < STEPS_TO_CALL;
  return isSmall ? node : extended(callMethod({ name: "weigh" }, weigh, node, node.type), { span });
}

/** A result is weighed too: a small value that holds one part many times is large to whoever prints it. */
function weighedResult(node: Node): Node {
  const { type } = node;
  const hasScalarKeys = type.kind === "map" && !isMutable(type.keyType);
  const parts = hasScalarKeys ? partsOf(type).slice(1) : partsOf(type);
  return parts.some((part) => descriptorOf(part.type).weigh) ? weighed(node, node) : node;
}

function spending(steps: number, { span }: Node): Binding {
  const value = extended(call(SPEND, [staticArg(steps)], VOID), { span });
  return { variable: variable("spent", value), value };
}

/**
 * Whether the loop spends its steps item by item, and not all at its start. The length of a stream is not known at the
 * start, and a LIMIT may end a range long before its count.
 */
function paysByItem({ source, sink }: Loop): boolean {
  return source.kind === "stream" || (sink.kind === "exists" && inputsOf(source)[0].type.kind === "int");
}

function weighedSink(node: Loop): Sink {
  const { sink } = node;
  if (sink.kind === "flatten") return { ...sink, array: weighed(sink.array, node) };
  return sink.kind === "map" && sink.rule ? { ...sink, key: weighed(sink.key, node) } : sink;
}

function meter(node: Node): Node {
  switch (node.kind) {
    case "call": {
      const isInPlace = node.operation.kernel === node.operation.inPlace?.kernel;
      const args = node.args.map((arg, i) => (isInPlace && i === 0 ? arg : weighed(arg, node)));
      return args.every((arg, i) => arg === node.args[i]) ? node : { ...node, args };
    }
    case "chain":
      return { ...node, operands: node.operands.map((operand) => weighed(operand, node)) };
    case "lookup":
    case "has-key":
      return { ...node, key: weighed(node.key, node) };
    case "loop": {
      const stepsToInsert = node.sink.kind === "map" ? STEPS_TO_CALL : 0;
      const cost = bodyOf(node).reduce((sum, child) => sum + stepsOf(child), stepsToInsert);
      const sink = weighedSink(node);
      if (!paysByItem(node)) return extended(node, { cost, sink });
      return { ...node, clauses: [{ kind: "bind", ...spending(cost, node) }, ...node.clauses], sink };
    }
    case "emit":
      return { ...node, operand: weighedResult(node.operand) };
    case "sort":
      return { ...node, order: letIn([spending(stepsOf(node.order), node)], node.order) };
    default:
      return node;
  }
}

function holdsCollection({ type }: Node): boolean {
  return containsType(type, ({ kind }) => kind === "array" || kind === "map");
}

/**
 * A column is copied at most once, and so is a part of one that is bound outside every loop. Any other part may be
 * copied for each item of a loop, and so is weighed there.
 */
function withCopiesWeighed(tree: Node): Node {
  const parts = new InputParts();
  const boundOnce = new Set<Variable>();
  const isCopiedOnce = (node: Node): boolean =>
    node.kind === "column" || (node.kind === "reference" && boundOnce.has(node.variable));
  const visit = (node: Node, isInLoop: boolean): Node => {
    parts.enter(node);
    if (node.kind === "let" && !isInLoop) for (const { variable } of node.bindings) boundOnce.add(variable);
    return mapChildren(node, (child, repeated) => {
      const isRepeated = isInLoop || repeated;
      const visited = visit(child, isRepeated);
      const mayBeCopied = isRepeated && !isCopiedOnce(child) && keepsWhole(node, child) && parts.has(child);
      return mayBeCopied && holdsCollection(child) ? weighed(visited, node) : visited;
    });
  };
  return visit(tree, false);
}

export function metered(tree: Node, { maxSteps }: Limits): Node {
  return maxSteps === Infinity ? tree : weighedResult(withCopiesWeighed(rewrite(tree, meter)));
}

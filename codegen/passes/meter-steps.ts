/** Makes a tree count its work against `maxSteps`. Both back ends run it last, and only where that limit is set. */
import { spend, weigh, weighText } from "../../runtime/limits.js";
import { isPrimitive, VOID } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import type { Plan } from "../plan.js";
import { call, letIn, setting, variable } from "../tree/build.js";
import type { Node } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { bodyOf, childrenOf, rewrite } from "../tree/walk.js";

const WEIGH: Operation = { name: "weigh", kernel: weigh };
const WEIGH_TEXT: Operation = { name: "weigh", kernel: weighText };
const SPEND: Operation = { name: "spend", kernel: spend };

/** A kernel may take a microsecond on small arguments. */
const STEPS_TO_CALL = 20;
/** An array or a struct takes about the memory of so many of its parts. */
const STEPS_TO_ALLOCATE = 4;

/** A constant that is an object is built anew each time, since a caller may change it. */
function stepsToBuild(value: Value): number {
  if (typeof value !== "object" || value === null) return 1;
  if (value instanceof Uint8Array) return STEPS_TO_CALL + value.length;
  const parts: Value[] = value instanceof Map ? [...value] : Object.values(value);
  return parts.reduce<number>((steps, part) => steps + stepsToBuild(part), STEPS_TO_ALLOCATE);
}

function ownSteps(node: Node): number {
  switch (node.kind) {
    case "call":
      return node.operation === WEIGH_TEXT || node.operation.inline ? 1 : STEPS_TO_CALL;
    case "literal":
      return node.shared ? 1 : stepsToBuild(node.value);
    case "array":
      return STEPS_TO_ALLOCATE;
    case "struct":
      return STEPS_TO_ALLOCATE + node.operands.length;
    case "loop":
    case "sort":
      return STEPS_TO_CALL;
    default:
      return 1;
  }
}

/** The steps of evaluating the node once, besides those that its loops and its arguments' sizes spend. */
function stepsOf(node: Node): number {
  const children = childrenOf(node);
  return children
    .slice(0, children.length - bodyOf(node).length)
    .reduce((steps, child) => steps + stepsOf(child), ownSteps(node));
}

function weighed(node: Node, { span }: Node): Node {
  if (isPrimitive(node.type) && node.type.kind !== "string") return node;
  if (
    node.kind === "literal" &&
    (typeof node.value !== "string" ? node.value === null : node.value.length < STEPS_TO_CALL)
  )
    return node;
  return { ...call(node.type.kind === "string" ? WEIGH_TEXT : WEIGH, [node], node.type), span };
}

function meter(node: Node): Node {
  switch (node.kind) {
    case "call": {
      const isInPlace = node.operation.kernel === node.operation.inPlace;
      return { ...node, args: node.args.map((arg, i) => (isInPlace && i === 0 ? arg : weighed(arg, node))) };
    }
    case "lookup":
    case "has-key":
      return { ...node, key: weighed(node.key, node) };
    case "loop": {
      const { sink } = node;
      const cost = bodyOf(node).reduce((sum, child) => sum + stepsOf(child), sink.kind === "map" ? STEPS_TO_CALL : 0);
      return {
        ...node,
        cost,
        sink: sink.kind === "map" && sink.rule ? { ...sink, key: weighed(sink.key, node) } : sink,
      };
    }
    case "sort": {
      const value = { ...call(SPEND, [setting(stepsOf(node.order))], VOID), span: node.span };
      return { ...node, order: letIn([{ variable: variable("spent", value), value }], node.order) };
    }
    default:
      return node;
  }
}

/** The result is weighed too: a small value that holds one part many times is large to whoever prints it. */
export function metered(plan: Plan): Plan {
  const { tree, limits } = plan;
  return limits.maxSteps === Infinity ? plan : { ...plan, tree: weighed(rewrite(tree, meter), tree) };
}

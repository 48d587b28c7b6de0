/** Makes a tree count its work against `maxSteps`. Both back ends run it last, and only where that limit is set. */
import { spend, weigh, weighArrays, weighText } from "../../runtime/limits.js";
import { type DataType, isPrimitive, partsOf, VOID } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import type { Plan } from "../plan.js";
import { call, letIn, staticArg, variable } from "../tree/build.js";
import type { Node } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { bodyOf, childrenOf, rewrite } from "../tree/walk.js";

const WEIGH: Operation = { name: "weigh", kernel: weigh };
const WEIGH_TEXT: Operation = { name: "weigh", kernel: weighText };
const WEIGH_ARRAYS: Operation = { name: "weigh", kernel: weighArrays };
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

/** How many arrays are nested around a value of a fixed size; Infinity for any other type. */
function arrayDepth(type: DataType): number {
  if (type.kind === "array") return 1 + arrayDepth(type.elementType);
  return isPrimitive(type) && type.kind !== "string" ? 0 : Infinity;
}

function weighed(node: Node, { span }: Node): Node {
  const depth = arrayDepth(node.type);
  if (depth === 0) return node;
  if (
    node.kind === "literal" &&
    (typeof node.value !== "string" ? node.value === null : node.value.length < STEPS_TO_CALL)
  )
    return node;
  if (depth !== Infinity) return { ...call(WEIGH_ARRAYS, [node, staticArg(depth)], node.type), span };
  return { ...call(node.type.kind === "string" ? WEIGH_TEXT : WEIGH, [node], node.type), span };
}

function meter(node: Node): Node {
  switch (node.kind) {
    case "call": {
      const isInPlace = node.operation.kernel === node.operation.inPlace?.kernel;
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
      const value = { ...call(SPEND, [staticArg(stepsOf(node.order))], VOID), span: node.span };
      return { ...node, order: letIn([{ variable: variable("spent", value), value }], node.order) };
    }
    default:
      return node;
  }
}

/** The result is weighed too: a small value that holds one part many times is large to whoever prints it. */
export function metered(plan: Plan): Plan {
  const { tree, limits } = plan;
  if (limits.maxSteps === Infinity) return plan;
  const mayRepeat = partsOf(tree.type)
    .slice(tree.type.kind === "map" && isPrimitive(tree.type.keyType) ? 1 : 0)
    .some((part) => arrayDepth(part.type) > 0);
  const counted = rewrite(tree, meter);
  return { ...plan, tree: mayRepeat ? weighed(counted, tree) : counted };
}

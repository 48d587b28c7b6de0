/** The size or one element of an array that would be built only for that. Each becomes a fold, which then fuses as any loop does. */
import { INT } from "../../../runtime/types.js";
import {
  call,
  constantIndex,
  eachElement,
  eachEntry,
  field,
  fold,
  ifElse,
  inputsOf,
  literal,
  makeStruct,
  mapElements,
  reference,
  size,
  using,
} from "../../tree/build.js";
import { exceeds, plus } from "../../tree/counting.js";
import { extended } from "../../tree/extended.js";
import { isSkippable } from "../../tree/facts.js";
import type { Element, Fold, Loop, Node, Size } from "../../tree/nodes.js";
import { isStreamable, nullTestOf } from "../../tree/streams.js";
import { bodyOf } from "../../tree/walk.js";
import { isProducer } from "./joining.js";

/** The size of a loop that keeps every item, and whose body cannot fail, is that of its source. */
function sizeOfSource(node: Node): Node | undefined {
  if (!isProducer(node) || !bodyOf(node).every(isSkippable)) return undefined;
  const [input, ...others] = inputsOf(node.source);
  if (others.length > 0 || node.clauses.some((clause) => clause.kind === "keep")) return undefined;
  return input.type.kind === "int" ? input : size(input);
}

function counting({ operand, enough }: Size): Loop {
  const counter = fold("count", literal(0, INT), (count) => plus(count, 1), false);
  const sink =
    enough === undefined
      ? counter
      : extended(counter, { settled: exceeds(reference(counter.accumulator), enough - 1) });
  return operand.type.kind === "map" ? eachEntry(operand, () => [sink]) : eachElement(operand, () => [sink]);
}

/** What the node gives where its array, of this size, lacks the element. */
function missing({ onMiss, key, type, span }: Element, count: Node): Node {
  const none = literal(null, type);
  if (!onMiss) return none;
  const [kernel, ...constants] = onMiss;
  const check = extended(call({ name: "index", kernel }, [key, count], INT, constants), { span });
  return using("index", check, () => none);
}

/** The accumulator counts the items, and holds the last one up to the index. An index of -1 stands for the last of all. */
function picking(node: Element, index: number, item: Node): Fold {
  const state = (count: Node, value: Node): Node => makeStruct(["count", "found"], [count, value]);
  const sink = fold("state", state(literal(0, INT), literal(null, item.type)), (before) => before, false);
  const [count, found] = [0, 1].map((i) => field(reference(sink.accumulator), i));
  const isFound = exceeds(count, Math.max(index, 0));
  const next = state(plus(count, 1), index < 0 ? item : ifElse(isFound, found, item));
  const finish = node.onMiss || index > 0 ? ifElse(isFound, found, missing(node, count)) : found;
  return extended(sink, { next, finish, settled: index < 0 ? undefined : isFound });
}

/** A field of an element is an element of the fields, for which no struct need be copied. */
export function withFieldsFirst(node: Node): Node {
  if (node.kind !== "field") return node;
  const picked = withFieldsFirst(node.operand);
  if (picked.kind !== "element" || constantIndex(picked) === undefined || !isStreamable(picked.operand)) return node;
  const operand = mapElements(picked.operand, (struct) => field(struct, node.index));
  return { ...picked, type: node.type, operand };
}

/** The node as a loop that has been fused with its operand, if it reads one that is made only for it. */
export function asLoop(node: Node, fuse: (loop: Loop) => Node): Node | undefined {
  if (!("operand" in node) || !(isStreamable(node.operand) || isProducer(node.operand))) return undefined;
  const fused = (loop: Loop): Node | undefined => {
    const located = extended(loop, { span: node.span });
    const result = fuse(located);
    return result === located ? undefined : result;
  };
  if (node.kind === "is-null") return isSkippable(node.operand) ? nullTestOf(node.operand) : undefined;
  if (node.kind === "size") {
    const ofSource = sizeOfSource(node.operand);
    return ofSource ? (asLoop(ofSource, fuse) ?? ofSource) : fused(counting(node));
  }
  const index = node.kind === "element" ? constantIndex(node) : undefined;
  if (node.kind !== "element" || index === undefined || index < -1) return undefined;
  return fused(eachElement(node.operand, (item) => [picking(node, index, item)]));
}

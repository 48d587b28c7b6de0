/** One element of an array that would be built only for that. It becomes a fold, which then fuses as any loop does. */

import { BOOLEAN, INT } from "../../../runtime/types.js";
import {
  call,
  constantIndex,
  eachElement,
  field,
  fold,
  ifElse,
  literal,
  makeStruct,
  mapElements,
  reference,
  using,
} from "../../tree/build.js";
import { exceeds, plus } from "../../tree/counting.js";
import { extended } from "../../tree/extended.js";
import { isSkippable, usesInBody } from "../../tree/facts.js";
import type { Element, Fold, Loop, Node } from "../../tree/nodes.js";
import { isStreamable } from "../../tree/streams.js";
import { bodyOf } from "../../tree/walk.js";
import { reversed } from "../../tree/windows.js";

/** What the node gives where its array, of this size, lacks the element. */
function missing({ onMiss, key, type, span }: Element, count: Node): Node {
  const none = literal(null, type);
  if (!onMiss) return none;
  const [kernel, ...constants] = onMiss;
  const check = extended(call({ name: "index", kernel }, [key, count], INT, constants), { span });
  return using("index", check, () => none);
}

/** The accumulator holds the latest item. To pick the first, the fold ends at once. */
function pickingEnd(node: Element, isFirst: boolean, item: Node): Fold {
  const until = isFirst ? literal(true, BOOLEAN) : undefined;
  const none = literal(null, item.type);
  if (!node.onMiss) return { ...fold("found", none, () => item), until };
  const state = (isFound: boolean, found: Node): Node =>
    makeStruct(["isFound", "found"], [literal(isFound, BOOLEAN), found]);
  const sink = fold("state", state(false, none), () => state(true, item), false);
  const [isFound, found] = [0, 1].map((i) => field(reference(sink.accumulator), i));
  return { ...sink, until, finish: ifElse(isFound, found, missing(node, literal(0, INT))) };
}

/** The accumulator counts the items too, and the fold ends at the one with this index. */
function pickingLater(node: Element, index: number, item: Node): Fold {
  const state = (count: Node, found: Node): Node => makeStruct(["count", "found"], [count, found]);
  const initial = state(literal(0, INT), literal(null, item.type));
  const sink = fold("state", initial, (before) => state(plus(field(before, 0), 1), item), false);
  const [count, found] = [0, 1].map((i) => field(reference(sink.accumulator), i));
  const until = exceeds(count, index);
  return { ...sink, until, finish: ifElse(until, found, missing(node, count)) };
}

/** A field of an element is an element of the fields, for which no struct need be copied. */
export function withFieldsFirst(node: Node): Node {
  if (node.kind !== "field") return node;
  const picked = withFieldsFirst(node.operand);
  if (picked.kind !== "element" || constantIndex(picked) === undefined || !isStreamable(picked.operand)) return node;
  const operand = mapElements(picked.operand, (struct) => field(struct, node.index));
  return { ...picked, type: node.type, operand };
}

/** The loop run from its last item to its first, if that changes nothing but the order of its elements. */
function backwards(node: Node, fuse: (loop: Loop) => Node): Node | undefined {
  if (node.kind !== "loop" || node.sink.kind !== "array" || node.source.kind !== "elements") return undefined;
  const [lane, ...others] = node.source.lanes;
  const counts = node.clauses.some((clause) => clause.kind === "position" && usesInBody(node, clause.variable));
  if (others.length > 0 || lane.over.type.kind !== "array" || counts || !bodyOf(node).every(isSkippable))
    return undefined;
  return fuse({ ...node, source: { kind: "elements", lanes: [{ ...lane, over: reversed(lane.over) }] } });
}

export function pickedElement(node: Element, fuse: (loop: Loop) => Node): Node {
  const index = constantIndex(node);
  if (index === undefined || index < -1 || !isStreamable(node.operand)) return node;
  const fromTheEnd = index === -1 ? backwards(node.operand, fuse) : undefined;
  const isFirst = index === 0 || fromTheEnd !== undefined;
  const picking = eachElement(fromTheEnd ?? node.operand, (item) => [
    index > 0 ? pickingLater(node, index, item) : pickingEnd(node, isFirst, item),
  ]);
  const fused = fuse(picking);
  return fused === picking ? node : fused;
}

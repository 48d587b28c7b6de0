/** The size of an array or a map that would be built only for that. It comes from the sizes of the parts, or from a count. */

import { addSizes } from "../../../runtime/collections/arrays.js";
import { BOOLEAN, INT } from "../../../runtime/types.js";
import {
  call,
  caseWhen,
  coalesce,
  eachElement,
  eachEntry,
  fold,
  inputsOf,
  knownNotNull,
  letIn,
  literal,
  loop,
  reference,
  size,
} from "../../tree/build.js";
import { exceeds, plus } from "../../tree/counting.js";
import { extended } from "../../tree/extended.js";
import { isSkippable } from "../../tree/facts.js";
import type { Fold, Loop, Node, Size } from "../../tree/nodes.js";
import type { Operation } from "../../tree/operation.js";
import { isStreamable } from "../../tree/streams.js";
import { bodyOf } from "../../tree/walk.js";
import { isProducer } from "./joining.js";

/** The size of a loop that keeps every item, and whose body cannot fail, is that of its source. */
function soleSource(node: Node): Node | undefined {
  if (!isProducer(node) || !bodyOf(node).every(isSkippable)) return undefined;
  const [input, ...others] = inputsOf(node.source);
  const dropsItems = node.clauses.some((clause) => clause.kind === "keep");
  return others.length > 0 || dropsItems ? undefined : input;
}

function counter(enough: number | undefined): Fold {
  const sink = fold("count", literal(0, INT), (count) => plus(count, 1), false);
  if (enough === undefined) return sink;
  if (enough === 1) return { ...sink, next: literal(1, INT), until: literal(true, BOOLEAN) };
  return { ...sink, until: exceeds(reference(sink.accumulator), enough - 1) };
}

/** Each part nests the sum of those before it. */
const MOST_SUMMED = 16;
const ADD_SIZES: Operation = { name: "size", kernel: addSizes };

export function countedSize(node: Size, fuse: (loop: Loop) => Node): Node {
  const { operand, enough, span } = node;
  const sizeOf = (part: Node, most?: number): Node => countedSize(extended(size(part), { span, enough: most }), fuse);
  const sum = (a: Node, b: Node): Node => extended(call(ADD_SIZES, [a, b], INT), { span });
  const like = (counted: Node): Node => (node.nullable ? counted : knownNotNull(counted));

  if (!isStreamable(operand) && !isProducer(operand)) return node;
  switch (operand.kind) {
    case "let":
      return like(letIn(operand.bindings, sizeOf(operand.body, enough), operand.lazy));
    case "case": {
      const branches = operand.branches.map(({ when, value }) => ({ when, value: sizeOf(value, enough) }));
      return like(caseWhen(branches, sizeOf(operand.otherwise, enough), INT));
    }
    case "coalesce": {
      const sizes = operand.operands.map((part) => sizeOf(part, enough));
      return like(coalesce(sizes, INT));
    }
    case "chain":
      if (operand.operands.length > MOST_SUMMED) return node;
      return like(operand.operands.map((part) => sizeOf(part)).reduce(sum));
  }
  if (operand.kind === "loop" && operand.sink.kind === "flatten") {
    const partSize = sizeOf(operand.sink.array);
    // The part comes first, so that it is evaluated, and may fail, even once the count is NULL.
    const next = (count: Node): Node => sum(partSize, count);
    return like(loop(operand.source, operand.clauses, fold("count", literal(0, INT), next, partSize.nullable)));
  }
  const source = soleSource(operand);
  if (source) return like(source.type.kind === "int" ? source : sizeOf(source, enough));
  const sink = counter(enough);
  const counting = operand.type.kind === "map" ? eachEntry(operand, () => [sink]) : eachElement(operand, () => [sink]);
  const fused = fuse(counting);
  return fused === counting ? node : like(fused);
}

/** The size of an array or a map that would be built only for that. It comes from the sizes of the parts, or from a count. */

import { addSizes } from "../../../runtime/collections/arrays.js";
import { INT } from "../../../runtime/types.js";
import {
  call,
  caseWhen,
  coalesce,
  eachElement,
  eachEntry,
  firstOf,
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
  if (enough === 1) return firstOf("count", literal(0, INT), literal(1, INT));
  return extended(sink, { until: exceeds(reference(sink.accumulator), enough - 1) });
}

/** Each part nests the sum of those before it. */
const MOST_SUMMED = 16;
const ADD_SIZES: Operation = { name: "size", kernel: addSizes };

type Fuse = (loop: Loop) => Node;

/** The size of a node that binds variables, chooses among arrays or joins them, from the sizes of those arrays. */
function fromParts({ operand, enough, span }: Size, fuse: Fuse): Node | undefined {
  const sizeOf = (part: Node, most?: number): Node => countedSize(extended(size(part), { span, enough: most }), fuse);
  const sizeOfResult = (result: Node): Node => sizeOf(result, enough);
  const sum = (a: Node, b: Node): Node => extended(call(ADD_SIZES, [a, b], INT), { span });
  switch (operand.kind) {
    case "let":
      return letIn(operand.bindings, sizeOfResult(operand.body), operand.lazy);
    case "case": {
      const branches = operand.branches.map(({ when, value }) => ({ when, value: sizeOfResult(value) }));
      return caseWhen(branches, sizeOfResult(operand.otherwise), INT);
    }
    case "coalesce":
      return coalesce(operand.operands.map(sizeOfResult), INT);
    case "chain":
      return operand.operands.length > MOST_SUMMED
        ? undefined
        : operand.operands.map((part) => sizeOf(part)).reduce(sum);
    case "loop": {
      const source = soleSource(operand);
      if (source) return source.type.kind === "int" ? source : sizeOfResult(source);
      if (operand.sink.kind !== "flatten") return undefined;
      const partSize = sizeOf(operand.sink.array);
      // The part comes first, so that it is evaluated, and may fail, even once the count is NULL.
      const sink = fold("count", literal(0, INT), (count) => sum(partSize, count), partSize.nullable);
      return loop(operand.source, operand.clauses, sink);
    }
    default:
      return undefined;
  }
}

function byCounting({ operand, enough }: Size, fuse: Fuse): Node | undefined {
  const sink = counter(enough);
  const counting = operand.type.kind === "map" ? eachEntry(operand, () => [sink]) : eachElement(operand, () => [sink]);
  const fused = fuse(counting);
  return fused === counting ? undefined : fused;
}

export function countedSize(node: Size, fuse: Fuse): Node {
  if (!isStreamable(node.operand) && !isProducer(node.operand)) return node;
  const counted = fromParts(node, fuse) ?? byCounting(node, fuse) ?? node;
  return node.nullable ? counted : knownNotNull(counted);
}

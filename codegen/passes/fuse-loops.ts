/** Joins a loop to the one that feeds it, so that no array or map is built between them. */

import { addIntegers } from "../../runtime/numbers/integers.js";
import { BOOLEAN, INT } from "../../runtime/types.js";
import { js } from "../js/template.js";
import { call, fold, ifElse, inputsOf, letIn, literal, logical, reference, variable } from "../tree/build.js";
import { factsOf, isSkippable, rewriteLoops } from "../tree/facts.js";
import type { Binding, Clause, Lane, Loop, Node, Sink } from "../tree/nodes.js";
import { inlined } from "../tree/operation.js";
import { bodyOf, mapChildren } from "../tree/walk.js";

const COUNT_ONE = inlined("count", addIntegers, (a, b) => js`${a} + ${b}`);

/** A loop whose items can go straight to another. Random values must be drawn in the order that they were. */
function isProducer(node: Node): node is Loop {
  if (node.kind !== "loop" || bodyOf(node).some((part) => factsOf(part).volatile)) return false;
  return node.sink.kind === "array" || (node.sink.kind === "map" && !node.sink.rule);
}

/** What the producer gives for each item: an element, or a key and a value. */
function productsOf({ sink }: Loop): Node[] {
  return sink.kind === "array" ? [sink.element] : sink.kind === "map" ? [sink.key, sink.value] : [];
}

function bind(binding: Binding): Clause {
  return { kind: "bind", ...binding };
}

/** A search stops at its first match. If the producer could fail on a later item, the search becomes a fold that sees them all. */
function exhaustive(sink: Sink, producer: Loop): Sink {
  if (sink.kind !== "exists" || bodyOf(producer).every(isSkippable)) return sink;
  return fold(
    "found",
    literal(false, BOOLEAN),
    (found) => logical("or", [found, sink.condition]),
    sink.condition.nullable,
  );
}

function fuseSole(consumer: Loop, producer: Loop): Loop | undefined {
  const { source, sink } = consumer;
  // The consumer's own clauses could fail on the items after the one that ends its search.
  if (
    sink.kind === "exists" &&
    consumer.clauses.some((clause) => clause.kind !== "position") &&
    !bodyOf(producer).every(isSkippable)
  )
    return undefined;
  if (source.kind === "times") return undefined;
  const variables = source.kind === "entries" ? [source.key, source.value] : [source.lanes[0].element];
  const handOver = productsOf(producer).map((value, i) => bind({ variable: variables[i], value }));
  return {
    ...consumer,
    source: producer.source,
    clauses: [...producer.clauses, ...handOver, ...consumer.clauses],
    sink: exhaustive(sink, producer),
  };
}

/** Fuses a producer that drops no item into one lane of a zip. */
function fuseLane(consumer: Loop, lanes: readonly Lane[], index: number): Loop | undefined {
  const { array: producer, element, present } = lanes[index];
  if (
    !mayBePutOff(producer, consumer) ||
    producer.source.kind !== "elements" ||
    producer.clauses.some((clause) => clause.kind === "keep")
  )
    return undefined;
  // A later lane that is NULL, or a search that ends early, would leave the producer's body unevaluated.
  const alwaysRuns = consumer.sink.kind !== "exists" && lanes.slice(index + 1).every((lane) => !lane.array.nullable);
  if (!alwaysRuns && !bodyOf(producer).every(isSkippable)) return undefined;

  const inner = producer.source.lanes.map((lane) => ({
    ...lane,
    present: lane.present ?? variable("present", { type: BOOLEAN, nullable: false }),
  }));
  const isPresent = logical(
    "or",
    inner.map((lane) => reference(lane.present)),
  );
  const [product] = productsOf(producer);
  const value = ifElse(
    isPresent,
    letIn(
      producer.clauses.filter((clause) => clause.kind === "bind"),
      product,
    ),
    literal(null, product.type),
  );
  const clauses = [
    ...producer.clauses.filter((clause) => clause.kind === "position"),
    ...(present ? [bind({ variable: present, value: isPresent })] : []),
    bind({ variable: element, value }),
    ...consumer.clauses,
  ];
  return { ...consumer, source: { kind: "elements", lanes: lanes.toSpliced(index, 1, ...inner) }, clauses };
}

function fuseSize(node: Node, producer: Loop): Node {
  const evaluated = productsOf(producer).filter((product) => !isSkippable(product));
  const clauses = [
    ...producer.clauses,
    ...evaluated.map((value) => bind({ variable: variable("item", value), value })),
  ];
  const sink = fold(
    "count",
    literal(0, INT),
    (count) => call(COUNT_ONE, [count, literal(1, INT)], INT, [32, false]),
    false,
  );
  return { ...producer, type: node.type, clauses, sink };
}

/** Fusing puts off the producer's work, and so its failure, which must still come before the consumer's volatile calls. */
function mayBePutOff(input: Node, consumer: Loop): input is Loop {
  return isProducer(input) && !(factsOf(consumer).volatile && bodyOf(input).some((part) => factsOf(part).canFail));
}

function fuseInputs(node: Loop): Loop | undefined {
  const inputs = inputsOf(node.source);
  if (inputs.length === 1) return mayBePutOff(inputs[0], node) ? fuseSole(node, inputs[0]) : undefined;
  for (let i = 0; node.source.kind === "elements" && i < inputs.length; i++) {
    const fused = fuseLane(node, node.source.lanes, i);
    if (fused) return fused;
  }
  return undefined;
}

function fuse(node: Node): Node {
  if (node.kind !== "loop" && node.kind !== "size") return node;
  // Bindings around an input move out around its consumer, if that evaluates them no sooner than they were.
  const inputs = node.kind === "size" ? [node.operand] : inputsOf(node.source);
  const wrapped = inputs.find((input, i) => input.kind === "let" && (input.lazy || i === 0));
  if (wrapped?.kind === "let") {
    return letIn(
      wrapped.bindings,
      fuse(mapChildren(node, (child) => (child === wrapped ? wrapped.body : child))),
      wrapped.lazy,
    );
  }
  if (node.kind === "size") return isProducer(node.operand) ? fuseSize(node, node.operand) : node;
  const fused = fuseInputs(node);
  return fused ? fuse(fused) : node;
}

export function fuseLoops(tree: Node): Node {
  return rewriteLoops(tree, fuse);
}

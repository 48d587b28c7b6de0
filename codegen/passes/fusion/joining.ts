import {
  caseWhen,
  inputsOf,
  isVariable,
  knownNotNull,
  letIn,
  literal,
  not,
  reference,
  variable,
} from "../../tree/build.js";
import { factsOf, isSkippable } from "../../tree/facts.js";
import { mayStop } from "../../tree/folds.js";
import type { Clause, Loop, Node, Variable } from "../../tree/nodes.js";
import { copiesOfBody, isStreamable, mayEndInNull, nullTestOf, outletsOf } from "../../tree/streams.js";
import { bodyOf, childrenOf, mapChildren } from "../../tree/walk.js";
import { mayCopyBody } from "./copies.js";
import { exhaustive } from "./exhaustive.js";

/** Whether the loop gives an element, or a key and a value, for each item that it keeps. */
export function isProducer(node: Node): node is Loop {
  if (node.kind !== "loop") return false;
  const { sink } = node;
  return sink.kind === "array" || (sink.kind === "map" && !sink.rule && !sink.into);
}

export function productsOf({ sink }: Loop): Node[] {
  if (sink.kind === "array") return [sink.element];
  return sink.kind === "map" ? [sink.key, sink.value] : [];
}

/** The parts of the input that fusing puts off, until the consumer comes to the items that they give. */
function putOff(input: Node): readonly Node[] {
  if (!isProducer(input)) return [input];
  return input.source.kind === "stream" ? [input.source.array, ...bodyOf(input)] : bodyOf(input);
}

/** Volatile calls must keep their order, among themselves and with failures. */
export function mayInterleave(input: Node, consumer: Loop): boolean {
  const parts = putOff(input).map(factsOf);
  if (parts.some((part) => part.volatile)) return false;
  return !factsOf(consumer).volatile || !parts.some((part) => part.canFail);
}

/** Whether a consumer may stop before the input's last item, because no later one could fail or make it NULL. */
function mayStopIn(input: Node): boolean {
  return putOff(input).every(isSkippable) && !mayEndInNull(input);
}

function itemVariables({ source }: Loop): Variable[] {
  if (source.kind === "entries") return [source.key, source.value];
  return [source.kind === "stream" ? source.element : source.lanes[0].element];
}

/** A producer lends the consumer its source and its clauses. Any other input becomes its stream. */
function joined(consumer: Loop, input: Node): Loop {
  const variables = itemVariables(consumer);
  if (!isProducer(input)) return { ...consumer, source: { kind: "stream", array: input, element: variables[0] } };
  const products = productsOf(input);
  const { source, clauses } = input;
  const { sink } = consumer;
  // What is only flattened is not bound, so that it can be streamed in its turn.
  if (sink.kind === "flatten" && consumer.clauses.length === 0 && isVariable(sink.array, variables[0]))
    return { ...consumer, source, clauses, sink: { kind: "flatten", array: products[0] } };
  const handOver = products.map((value, i): Clause => ({ kind: "bind", variable: variables[i], value }));
  return { ...consumer, source, clauses: [...clauses, ...handOver, ...consumer.clauses] };
}

/** The stream, for where it has been found not to be NULL. */
function knownToEndWell(node: Node): Node {
  if (!mayEndInNull(node)) return node;
  const isPart = (child: Node): boolean => {
    if (node.kind !== "loop") return node.kind === "chain" || child === childrenOf(node).at(-1);
    return inputsOf(node.source).includes(child) || (node.sink.kind === "flatten" && child === node.sink.array);
  };
  return mapChildren(node, (child) => (isPart(child) ? knownNotNull(knownToEndWell(child)) : child));
}

/** NULL where one of the tests holds, and else the node. It is nullable just when the `original` that it replaces is. */
export function nullWhere(tests: readonly Node[], node: Node, original: Node): Node {
  const branches = tests.map((when) => ({ when, value: literal(null, original.type) }));
  const choice = caseWhen(branches, node, original.type);
  return original.nullable ? choice : knownNotNull(choice);
}

/** The consumer must not fail, nor find a match, among the elements of an array that then turns out to be NULL. */
function joinAfterNullTest(consumer: Loop, input: Node): Node | undefined {
  const test = nullTestOf(input);
  if (!test) return undefined;
  if (isSkippable(input)) {
    const present = knownToEndWell(input);
    return mayEndInNull(present) ? undefined : nullWhere([test], joined(consumer, present), consumer);
  }
  // The input's own failures still count, so it is run to its end.
  const seeingAll = exhaustive(consumer);
  if (!seeingAll) return undefined;
  const isNull = variable("isNull", test);
  const clauses: Clause[] = [{ kind: "keep", condition: not(reference(isNull)) }, ...seeingAll.clauses];
  return letIn([{ variable: isNull, value: test }], joined({ ...seeingAll, clauses }, input));
}

export function joinSource(consumer: Loop): Node | undefined {
  const [input] = inputsOf(consumer.source);
  const isFusible = isProducer(input) || isStreamable(input);
  if (!isFusible || !mayInterleave(input, consumer)) return undefined;
  const outlets = isProducer(input) ? copiesOfBody(input) : outletsOf(input);
  if (!mayCopyBody(consumer, outlets)) return undefined;
  const { sink } = consumer;
  // A fold over a stream starts before the stream is evaluated.
  const isStream = !isProducer(input) || input.source.kind === "stream";
  if (isStream && sink.kind === "fold" && input.nullable && !isSkippable(sink.initial)) return undefined;
  const seeingAll = (): Node | undefined => {
    const fitting = exhaustive(consumer);
    return fitting && joined(fitting, input);
  };
  if (!mayEndInNull(input)) return mayStopIn(input) ? joined(consumer, input) : seeingAll();
  const checksKeys = sink.kind === "map" && sink.rule !== undefined;
  if (checksKeys || !bodyOf(consumer).every(isSkippable)) return joinAfterNullTest(consumer, input);
  const stoppingEarly = mayStop(sink) ? joinAfterNullTest(consumer, input) : undefined;
  return stoppingEarly ?? seeingAll();
}

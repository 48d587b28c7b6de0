/** Appends in place to an array accumulator that nothing else can see, so that building an array in a fold is linear. */

import { copyArray } from "../../runtime/collections/arrays.js";
import { isMutable } from "../../runtime/descriptors/kinds.js";
import type { StructType } from "../../runtime/types.js";
import { call, mapFields } from "../tree/build.js";
import type { Node, Sink, Variable } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { childrenOf, rewrite } from "../tree/walk.js";

type Fold = Sink & { kind: "fold" };

const COPY: Operation = { name: "copy", kernel: copyArray };

/** An array that is made on the spot needs no copy, and V8 then learns at that spot what kind of elements it will get. */
function owned(array: Node): Node {
  const isFresh =
    array.kind === "literal" || array.kind === "array" || (array.kind === "loop" && array.sink.kind === "array");
  return isFresh ? array : call(COPY, [array], array.type);
}

/** The node with each of its possible results changed, or undefined if `change` refuses one. */
function mapResults(node: Node, change: (result: Node) => Node | undefined): Node | undefined {
  if (node.kind === "let") {
    const body = mapResults(node.body, change);
    return body && { ...node, body };
  }
  if (node.kind !== "case") return node.kind === "literal" && node.value === null ? node : change(node);
  const otherwise = mapResults(node.otherwise, change);
  const values = node.branches.flatMap(({ value }) => mapResults(value, change) ?? []);
  if (!otherwise || values.length < node.branches.length) return undefined;
  return { ...node, otherwise, branches: node.branches.map(({ when }, i) => ({ when, value: values[i] })) };
}

/** The next value of the array, made in place, if each of its results is the array itself or an append to it. */
function inPlace(next: Node, isArray: (node: Node) => boolean): Node | undefined {
  return mapResults(next, (result) => {
    if (isArray(result)) return result;
    if (result.kind !== "call" || !result.operation.inPlace || !isArray(result.args[0])) return undefined;
    return {
      ...result,
      operation: { ...result.operation, name: `${result.operation.name} in place`, ...result.operation.inPlace },
    };
  });
}

function isVariable(node: Node, variable: Variable): boolean {
  return node.kind === "reference" && node.variable === variable;
}

// The append is the last thing that an iteration does, and an array cannot be an element of itself.
function forArray(sink: Fold): Fold {
  const next = inPlace(sink.next, (node) => isVariable(node, sink.accumulator));
  return next ? { ...sink, next, initial: owned(sink.initial) } : sink;
}

/** A field's append is safe if no later field reads the array, and no earlier one can keep it. */
function forField(sink: Fold, index: number): Fold {
  const isArray = (node: Node): boolean =>
    node.kind === "field" && node.index === index && isVariable(node.operand, sink.accumulator);
  const mayRead = (node: Node): boolean => {
    if (node.kind === "field" && isVariable(node.operand, sink.accumulator)) return node.index === index;
    return node.kind === "reference" ? aliases.has(node.variable) : childrenOf(node).some(mayRead);
  };
  const aliases = new Set([sink.accumulator]);
  const noteAliases = (node: Node): void => {
    if (node.kind === "let") for (const { variable, value } of node.bindings) if (mayRead(value)) aliases.add(variable);
    childrenOf(node).forEach(noteAliases);
  };
  noteAliases(sink.next);

  const next = mapResults(sink.next, (result) => {
    if (result.kind !== "struct") return isVariable(result, sink.accumulator) ? result : undefined;
    const isSafe = result.operands.every(
      (other, i) => i === index || (i < index && !isMutable(other.type)) || !mayRead(other),
    );
    const appended = isSafe ? inPlace(result.operands[index], isArray) : undefined;
    return appended && { ...result, operands: result.operands.with(index, appended) };
  });
  if (!next) return sink;
  if (sink.initial.kind === "literal") return { ...sink, next };
  const names = (sink.accumulator.type as StructType).fields.map((field) => field.name);
  return {
    ...sink,
    next,
    initial: mapFields(sink.initial, names, (field, i) => (i === index ? owned(field) : field)),
  };
}

function appendInFold(node: Node): Node {
  if (node.kind !== "loop" || node.sink.kind !== "fold") return node;
  const { type } = node.sink.accumulator;
  const fields = type.kind === "struct" ? type.fields : [];
  const start = type.kind === "array" ? forArray(node.sink) : node.sink;
  const sink = fields.reduce((fold, field, i) => (field.type.kind === "array" ? forField(fold, i) : fold), start);
  return sink === node.sink ? node : { ...node, sink };
}

export function appendInPlace(tree: Node): Node {
  return rewrite(tree, appendInFold);
}

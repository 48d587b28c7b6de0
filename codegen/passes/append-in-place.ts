/** Appends in place to an accumulator that nothing else can see, so that building an array or a map in a fold is linear. */

import { concatArraysInPlace, copyArray } from "../../runtime/collections/arrays.js";
import { copyMap } from "../../runtime/collections/maps.js";
import { isMutable } from "../../runtime/descriptors/kinds.js";
import type { DataType, StructType } from "../../runtime/types.js";
import { call, isVariable, mapFields } from "../tree/build.js";
import { extended } from "../tree/extended.js";
import { rewriteLoops } from "../tree/facts.js";
import type { Fold, Node } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { childrenOf, mapResults } from "../tree/walk.js";

const CONCAT_IN_PLACE: Operation = {
  name: "concat in place",
  kernel: concatArraysInPlace,
  variadic: true,
  inPlace: { kernel: concatArraysInPlace },
};

function canGrow({ kind }: DataType): boolean {
  return kind === "array" || kind === "map";
}

/**
 * The collection as one that the fold may change, which is a copy unless it is built right there. That exception is for
 * speed too: V8 learns, at the place where an array is built, what kind of elements it will get.
 */
function owned(collection: Node): Node {
  const { kind, type } = collection;
  const isFresh = ["literal", "array", "chain"].includes(kind) || (kind === "loop" && collection.sink.kind !== "fold");
  if (isFresh) return collection;
  return call({ name: "copy", kernel: type.kind === "map" ? copyMap : copyArray }, [collection], type);
}

/** The next value of the collection, made in place, if each of its results is the collection itself or an append to it. */
function inPlace(next: Node, isCollection: (node: Node) => boolean): Node | undefined {
  return mapResults(next, (result) => {
    if (isCollection(result)) return result;
    if (result.kind === "loop" && result.sink.kind === "map" && result.sink.into?.kind === "call") {
      const [copied] = result.sink.into.args;
      return isCollection(copied) ? { ...result, sink: { ...result.sink, into: copied } } : undefined;
    }
    if (result.kind === "chain" && isCollection(result.operands[0]))
      return extended(call(CONCAT_IN_PLACE, result.operands, result.type), { span: result.span });
    if (result.kind !== "call" || !result.operation.inPlace || !isCollection(result.args[0])) return undefined;
    return {
      ...result,
      operation: { ...result.operation, name: `${result.operation.name} in place`, ...result.operation.inPlace },
    };
  });
}

// The append is the last thing that an iteration does, so nothing can read the old value after it. Nor can what is
// appended hold the old value: a collection is never of its own element type, and a cast to VARIANT makes a copy.
function forWhole(sink: Fold): Fold {
  const next = inPlace(sink.next, (node) => isVariable(node, sink.accumulator));
  return next ? { ...sink, next, initial: owned(sink.initial) } : sink;
}

/** A field's append is safe if no later field reads the collection, and no earlier one can keep it. */
function forField(sink: Fold, index: number): Fold {
  const isCollection = (node: Node): boolean =>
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
    const isSafe = result.operands.every((other, i) => {
      const isEarlierScalar = i < index && !isMutable(other.type);
      return i === index || isEarlierScalar || !mayRead(other);
    });
    const appended = isSafe ? inPlace(result.operands[index], isCollection) : undefined;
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
  const start = canGrow(type) ? forWhole(node.sink) : node.sink;
  const sink = fields.reduce((fold, field, i) => (canGrow(field.type) ? forField(fold, i) : fold), start);
  return sink === node.sink ? node : { ...node, sink };
}

export function appendInPlace(tree: Node): Node {
  return rewriteLoops(tree, appendInFold);
}

/**
 * Arrays that can be streamed: their elements are handed to a loop as they are made, and the array is never built.
 *
 * A loop that collects or flattens, a chain and a list of elements each make elements. Bindings, CASE and COALESCE pass
 * on those of their results. Any other array within a stream is read where it lies.
 */
import { BOOLEAN } from "../../runtime/types.js";
import { inputsOf, isNull, knownNotNull, letIn, literal, logical, loop } from "./build.js";
import { factsOf, isSkippable, mentions } from "./facts.js";
import type { Loop, Node } from "./nodes.js";
import { bodyOf, boundBy } from "./walk.js";

/** The nodes of which one gives this node's value, if it is a choice among them or has only bindings around one. */
export function resultsOf(node: Node): readonly Node[] | undefined {
  if (node.kind === "let") return [node.body];
  if (node.kind === "case") return [...node.branches.map(({ value }) => value), node.otherwise];
  return node.kind === "coalesce" ? node.operands : undefined;
}

/** Whether streaming the node saves building an array, or copying one of the input. */
export function isStreamable(node: Node): boolean {
  if (node.type.kind !== "array") return false;
  if (node.kind === "loop") return node.sink.kind === "array" || node.sink.kind === "flatten";
  if (node.kind === "let") return isStreamable(node.body);
  return node.kind === "array" || node.kind === "chain" || node.kind === "case" || node.kind === "coalesce";
}

export function isEmptyArray(node: Node): boolean {
  return node.kind === "literal" && node.type.kind === "array" && (node.value as unknown[] | null)?.length === 0;
}

/** Whether the stream may turn out to be NULL after it has given some elements. COALESCE streams no such operand but its last. */
export function mayEndInNull(node: Node): boolean {
  if (node.kind === "chain") return node.operands.some((part, i) => (i > 0 ? part.nullable : mayEndInNull(part)));
  if (node.kind === "coalesce") return mayEndInNull(node.operands[node.operands.length - 1]);
  if (node.kind !== "loop") return resultsOf(node)?.some(mayEndInNull) ?? false;
  if (node.sink.kind === "flatten" && node.sink.array.nullable) return true;
  return isStreamable(node) && sourceMayEndInNull(node);
}

function sourceMayEndInNull({ source }: Loop): boolean {
  return source.kind === "stream" && mayEndInNull(source.array);
}

/** Whether the loop may end early, because the items that it would not come to could neither fail nor make it NULL. */
export function maySkipItems(node: Loop): boolean {
  if (node.source.kind !== "stream") return true;
  return isSkippable(node.source.array) && !sourceMayEndInNull(node);
}

/** In how many places the stream's code hands over an element. The code that takes one is written in each. */
export function outletsOf(node: Node): number {
  if (node.kind === "literal") return node.value === null || isEmptyArray(node) ? 0 : 1;
  if (node.kind === "array") return node.operands.length;
  if (node.kind === "loop" && isStreamable(node)) {
    const outletsInBody = node.sink.kind === "flatten" ? outletsOf(node.sink.array) : 1;
    return copiesOfBody(node) * outletsInBody;
  }
  const parts = node.kind === "chain" ? node.operands : resultsOf(node);
  return parts?.reduce((outlets, part) => outlets + outletsOf(part), 0) ?? 1;
}

export function copiesOfBody({ source }: Loop): number {
  return source.kind === "stream" ? outletsOf(source.array) : 1;
}

const LARGEST_NULL_TEST = 40;

function anyOf(tests: readonly (Node | undefined)[]): Node | undefined {
  const known = tests.filter((test) => test !== undefined);
  const live = known.filter((test) => test.kind !== "literal");
  return known.length === tests.length ? logical("or", live) : undefined;
}

/** A search of the loop's items for one whose array is NULL, for where its source is known not to be. */
function searchForNull(node: Loop, array: Node): Node | undefined {
  const condition = nullTestOf(array);
  if (!condition || condition.kind === "literal") return condition;
  const search = loop(node.source, node.clauses, { kind: "exists", condition });
  const isLight = [...inputsOf(node.source), ...bodyOf(search)].every((part) => !factsOf(part).hasLoop);
  const isSafe = isSkippable(search) && !sourceMayEndInNull(node) && factsOf(search).size <= LARGEST_NULL_TEST;
  return isLight && isSafe ? knownNotNull(search) : undefined;
}

/** A test of whether the node is NULL that cannot fail and builds nothing, if there is one. */
export function nullTestOf(node: Node): Node | undefined {
  if (!node.nullable) return literal(false, BOOLEAN);
  if (factsOf(node).cheap) return isNull(node);
  if (node.kind === "chain") return anyOf(node.operands.map(nullTestOf));
  if (node.kind === "let") {
    const test = nullTestOf(node.body);
    if (!test || !mentions(test, new Set(boundBy(node)))) return test;
    return node.bindings.every(({ value }) => factsOf(value).cheap) ? letIn(node.bindings, test) : undefined;
  }
  if (node.kind !== "loop" || !isStreamable(node)) return undefined;
  const tests = inputsOf(node.source).map(nullTestOf);
  return anyOf(node.sink.kind === "flatten" ? [...tests, searchForNull(node, node.sink.array)] : tests);
}

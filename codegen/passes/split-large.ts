/** Moves parts of a large tree into functions of their own. V8 does not optimise a function past 60 kB of bytecode. */

import { concatArrays } from "../../runtime/collections/arrays.js";
import { arrayType, type StructType } from "../../runtime/types.js";
import { fieldKeys, makeStruct as structFromValues } from "../../runtime/values.js";
import {
  call,
  caseWhen,
  coalesce,
  field,
  letIn,
  logical,
  makeStruct,
  OPAQUE,
  reference,
  staticArg,
  variable,
} from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Case, MakeArray, MakeStruct, Node } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { childrenOf, mapChildren } from "../tree/walk.js";

const LARGEST_PART = 300;

function sizeOf(node: Node): number {
  return factsOf(node).size;
}

function outline(operand: Node): Node {
  return { kind: "outline", type: operand.type, nullable: operand.nullable, operand };
}

/** The items in runs that each fit in one function. */
function runsOf<T>(items: readonly T[], size: (item: T) => number): T[][] {
  const runs: T[][] = [];
  let room = 0;
  for (const item of items) {
    if (size(item) > room && runs.at(-1)?.length !== 1) {
      runs.push([]);
      room = LARGEST_PART;
    }
    runs[runs.length - 1].push(item);
    room -= size(item);
  }
  return runs;
}

/** Each run of branches gives a one-field struct if it has the answer, and NULL if it has not. */
function splitCase(node: Case): Node {
  const wrap = (value: Node): Node => makeStruct(["value"], [value]);
  const { type } = wrap(node);
  const none: Node = { kind: "literal", type, nullable: true, value: null };
  const runs = runsOf(node.branches, ({ when, value }) => sizeOf(when) + sizeOf(value) + 1);
  const parts = runs.map((run) => {
    const branches = run.map(({ when, value }) => ({ when, value: wrap(value) }));
    return outline(caseWhen(branches, none, type));
  });
  const answer = coalesce([...parts, wrap(node.otherwise)], type);
  return field(splitNode(answer), 0);
}

const JOIN: Operation = { name: "concat", kernel: concatArrays, variadic: true };

function splitArray(node: MakeArray): Node {
  const runs = runsOf(node.operands, sizeOf).map((operands) => outline({ ...node, operands }));
  return call(JOIN, runs, node.type);
}

/** Past about so many properties V8 keeps an object as a dictionary, and a literal gains nothing. */
const MOST_FIELDS_IN_A_LITERAL = 1000;

const FROM_VALUES: Operation = { name: "struct", kernel: structFromValues, neverFails: true };

/** Each run of fields is computed as a struct, from which they are then read. */
function splitStruct(node: MakeStruct): Node {
  if (node.operands.length > MOST_FIELDS_IN_A_LITERAL) {
    const values = splitArray({ ...node, kind: "array", type: arrayType(OPAQUE) });
    return call(FROM_VALUES, [staticArg(fieldKeys(node.type as StructType)), values], node.type);
  }
  const runs = runsOf(node.operands, sizeOf);
  const bindings = runs.map((run) => {
    const names = run.map((_, i) => `value${i}`);
    const value = outline(makeStruct(names, run));
    return { variable: variable("values", value), value };
  });
  const operands = runs.flatMap((run, n) => run.map((_, i) => field(reference(bindings[n].variable), i)));
  return letIn(bindings, { ...node, operands });
}

function outlineLargestChildren(node: Node): Node {
  const moved = new Set<Node>();
  let size = sizeOf(node);
  for (const child of childrenOf(node).toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    const saving = sizeOf(child) - 1 - factsOf(child).free.size;
    if (size <= LARGEST_PART || saving <= 0) continue;
    moved.add(child);
    size -= saving;
  }
  return mapChildren(node, (child) => (moved.has(child) ? outline(child) : child));
}

const FEWEST_IN_RUNS = 8;

function splitNode(node: Node): Node {
  if (sizeOf(node) <= LARGEST_PART) return node;
  if (childrenOf(node).length < FEWEST_IN_RUNS) return outlineLargestChildren(node);
  switch (node.kind) {
    case "and":
    case "or":
    case "coalesce": {
      const join = (operands: Node[]): Node =>
        node.kind === "coalesce" ? coalesce(operands, node.type) : logical(node.kind, operands);
      const parts = runsOf(node.operands, sizeOf).map((run) => outline(join(run)));
      return splitNode(join(parts));
    }
    case "case":
      return splitCase(node);
    case "array":
      return splitArray(node);
    case "struct":
      return splitStruct(node);
    default:
      return outlineLargestChildren(node);
  }
}

export function splitLarge(tree: Node): Node {
  return sizeOf(tree) <= LARGEST_PART ? tree : splitNode(mapChildren(tree, splitLarge));
}

/** Computes at compile time what is the same on every row. What fails is left, to fail on the rows that reach it. */

import { isMutable } from "../../runtime/descriptors/kinds.js";
import { FiresteelError, withSpan } from "../../runtime/errors.js";
import { spend } from "../../runtime/limits.js";
import { comparePlain, isEqual } from "../../runtime/ordering.js";
import { Prepared, realise } from "../../runtime/prepared.js";
import { BOOLEAN, type DataType, isFloating, partsOf, type StructType } from "../../runtime/types.js";
import { fieldKeys, type MapValue, makeStruct, type Value } from "../../runtime/values.js";
import { EVEN_RATES, weightOf } from "../../runtime/weights.js";
import { js } from "../js/template.js";
import { call, caseWhen, inputsOf, isNullLiteral, literal, logical, staticArg, unlessNull } from "../tree/build.js";
import { extended } from "../tree/extended.js";
import { isSkippable } from "../tree/facts.js";
import type { Call, Case, Chain, Literal, Lookup, Loop, Node } from "../tree/nodes.js";
import { apply, inlined } from "../tree/operation.js";
import { childrenOf, mapChildren, rewrite } from "../tree/walk.js";

/** A larger value is better built by its kernel than spelled out in the source. */
const LARGEST_RESULT = 10_000;
/** What a result costs the rest of the compilation, so that a short text cannot fold into a huge program. */
const STEPS_TO_PRINT_PART = 100;
const STEPS_TO_READ_CHARACTER = 10;

function isLiteral(node: Node): node is Literal {
  return node.kind === "literal";
}

/** The call's result as a constant, where its arguments are constants and it succeeds. */
export function foldCall(node: Call): Node {
  const { operation, args } = node;
  if (operation.volatile || operation.fresh) return node;
  if (!args.every((arg) => arg.kind === "literal" || arg.kind === "static")) return node;
  const data = args.map((arg) => (arg.kind === "literal" ? arg.value : arg.data));
  if (!operation.acceptsNull && data.includes(null)) return literal(null, node.type);
  try {
    const value = apply(operation, data.map(realise));
    if (value !== null && operation.prepares)
      return staticArg(new Prepared(operation.kernel, operation.variadic ? [data] : data));
    const allowance = LARGEST_RESULT + args.length;
    const weight = weightOf(value, EVEN_RATES, allowance);
    const isPrinted = typeof value === "object" && weight <= allowance;
    const rate = isPrinted ? STEPS_TO_PRINT_PART : STEPS_TO_READ_CHARACTER;
    spend((weight + 1) * rate);
    return weight > allowance ? node : literal(value, node.type);
  } catch (error) {
    if (withSpan(error, undefined) instanceof FiresteelError) return node;
    throw error;
  }
}

/** Whether a constant NULL among the arguments makes the call NULL, and none of the others need be evaluated. */
function isGivenNull({ operation, args, nullable }: Call): boolean {
  const hasNull = args.some(isNullLiteral);
  return hasNull && nullable && !operation.acceptsNull && args.every(isSkippable);
}

function foldCase(node: Case): Node {
  const live = node.branches.filter(({ when }) => !isLiteral(when) || when.value === true);
  const certain = live.findIndex(({ when }) => isLiteral(when));
  const branches = certain < 0 ? live : live.slice(0, certain);
  const otherwise = certain < 0 ? node.otherwise : live[certain].value;
  if (branches.length === node.branches.length) return node;
  return branches.length === 0 ? otherwise : { ...node, branches, otherwise };
}

/** The operands up to the first that `isLast`, without those that are the literal `neutral`. */
function liveOperands(operands: readonly Node[], neutral: Value, isLast: (operand: Node) => boolean): Node[] {
  const live = operands.filter((operand) => !isLiteral(operand) || operand.value !== neutral);
  const last = live.findIndex(isLast);
  return last < 0 ? live : live.slice(0, last + 1);
}

function foldChain(node: Chain): Node {
  if (!node.operands.every(isLiteral)) return node;
  const arrays = node.operands.map(({ value }) => value as Value[] | null);
  return literal(arrays.includes(null) ? null : arrays.flat(), node.type);
}

/** A loop that makes a map from an empty constant map, as the cast of `map()` does, gives an empty map. */
function foldEmptyLoop(node: Loop): Node {
  const { source, sink } = node;
  const isEmpty =
    source.kind === "entries" && isLiteral(source.map) && (source.map.value as MapValue | null)?.size === 0;
  return isEmpty && sink.kind === "map" ? literal(new Map(), node.type) : node;
}

/** Up to so many keys, comparing with each is quicker than hashing the one that is sought. */
const MOST_KEYS_COMPARED = 6;
const EQUAL = inlined("equal", isEqual, (a, b) => js`${a} === ${b}`);

function comparingKeys(node: Lookup): Node {
  const map = isLiteral(node.operand) ? (node.operand.value as MapValue | null) : null;
  const isPlain = !isMutable(node.type) && !isFloating(node.key.type);
  if (!map || map.size === 0 || map.size > MOST_KEYS_COMPARED || !isPlain) return node;
  return unlessNull("key", node.key, (key) => {
    const branches = Array.from(map, ([own, value]) => ({
      when: call(EQUAL, [key, literal(own, key.type)], BOOLEAN, [comparePlain]),
      value: literal(value, node.type),
    }));
    return caseWhen(branches, literal(null, node.type), node.type);
  });
}

export function foldNode(node: Node): Node {
  switch (node.kind) {
    case "call":
      return isGivenNull(node) ? literal(null, node.type) : foldCall(node);
    case "case":
      return foldCase(node);
    case "demand":
      // Where the one use of a deferred value is just where it is made, nothing need be deferred.
      return node.operand.kind === "outline" && node.operand.isDeferred ? node.operand.operand : node;
    case "is-null":
      if (isLiteral(node.operand)) return literal(node.operand.value === null, node.type);
      return node.operand.kind === "reference" && !node.operand.nullable ? literal(false, node.type) : node;
    case "and":
    case "or": {
      const decisive = node.kind === "or";
      const live = liveOperands(
        node.operands,
        !decisive,
        (operand) => isLiteral(operand) && operand.value === decisive,
      );
      return live.length === node.operands.length ? node : logical(node.kind, live);
    }
    case "coalesce": {
      const operands = liveOperands(node.operands, null, (operand) => !operand.nullable);
      return operands.length > 1 ? { ...node, operands } : (operands[0] ?? literal(null, node.type));
    }
    case "array":
    case "struct": {
      if (!node.operands.every(isLiteral)) return node;
      const values = node.operands.map((operand) => operand.value);
      const value = node.kind === "array" ? values : makeStruct(fieldKeys(node.type as StructType), values);
      return literal(value, node.type);
    }
    case "chain":
      return foldChain(node);
    case "loop":
      return foldEmptyLoop(node);
    case "lookup":
      return comparingKeys(node);
    default:
      return node;
  }
}

function isFlat(type: DataType): boolean {
  return partsOf(type).every((part) => !isMutable(part.type));
}

function isMutableLiteral(node: Node): node is Literal {
  return isLiteral(node) && isMutable(node.type);
}

/** Marks the constant arrays and maps that the node only reads, so that they are built once. */
function shareConstants(node: Node): Node {
  if (!childrenOf(node).some(isMutableLiteral)) return node;
  const isRead = (child: Node): boolean => {
    // A fresh result may hold the parts of its argument, as an object that is made of a map does.
    if (node.kind === "call") return !isMutable(node.type) && (!node.operation.fresh || isFlat(child.type));
    if ("key" in node || node.kind === "size" || node.kind === "chain") return isFlat(child.type);
    if (node.kind !== "loop" || !isFlat(child.type)) return false;
    return inputsOf(node.source).includes(child);
  };
  return mapChildren(node, (child) =>
    isMutableLiteral(child) && isRead(child) ? extended(child, { shared: true }) : child,
  );
}

export function foldConstants(tree: Node): Node {
  return rewrite(tree, (node) => shareConstants(foldNode(node)));
}

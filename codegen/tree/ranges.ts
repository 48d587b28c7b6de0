/** The ranges of exact numbers: integers, unscaled decimals, and counts of days or microseconds. */
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import type { Range } from "../../runtime/numbers/integers.js";
import type { DataType } from "../../runtime/types.js";
import type { Node } from "./nodes.js";

export const SAFE: Range = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

export const UNBOUNDED: Range = [-Infinity, Infinity];

export function rangeOfType(type: DataType): Range {
  return descriptorOf(type).range ?? UNBOUNDED;
}

export function within(range: Range, outer: Range): boolean {
  return range[0] >= outer[0] && range[1] <= outer[1];
}

/** The part of the type's range that plain numbers hold exactly. */
export function safeRangeOf(type: DataType): Range {
  const range = rangeOfType(type);
  return within(range, SAFE) ? range : SAFE;
}

const known = new WeakMap<Node, Range>();

export function rangeOf(node: Node): Range {
  if (node.kind === "literal" && typeof node.value === "number") return [node.value, node.value];
  if (node.kind === "reference" && node.variable.range) return node.variable.range;
  if (node.kind === "size") return [0, 2 ** 31 - 1];
  const whole = rangeOfType(node.type);
  if (node.kind !== "call" || !node.operation.bounds) return whole;
  let range = known.get(node);
  if (!range) {
    const bounds = node.operation.bounds(...node.args.map(rangeOf));
    range = within(bounds, safeRangeOf(node.type)) ? bounds : whole;
    known.set(node, range);
  }
  return range;
}

/** The ranges of exact numbers: integers, unscaled decimals, and counts of days or microseconds. */
import { BITS } from "../../runtime/numbers/integers.js";
import type { DataType } from "../../runtime/types.js";
import type { Node } from "./nodes.js";
import type { Range } from "./operation.js";

export const SAFE: Range = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

function rangeOfBits(bits: number): Range {
  return [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

export function rangeOfType(type: DataType): Range {
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return rangeOfBits(BITS[type.kind]);
    case "date":
    case "year_month_interval":
      return rangeOfBits(32);
    case "decimal":
      return [1 - 10 ** type.precision, 10 ** type.precision - 1];
    default:
      return [-Infinity, Infinity];
  }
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

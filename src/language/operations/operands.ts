/** How the two sides of an operator come to one type. */

import { literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { BITS } from "../../../runtime/numbers/integers.js";
import { magnitude } from "../../../runtime/numbers/long.js";
import {
  type DataType,
  DOUBLE,
  decimalType,
  type IntegralKind,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isText,
} from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import type { Settings } from "../settings.js";
import { commonType } from "../typing/common-type.js";
import { decimalFor } from "../typing/decimal-types.js";
import { listTypes, mismatch } from "../typing/mismatch.js";
import { cast } from "./casts.js";

export type Pair = readonly [Node, Node];

export function castBoth([a, b]: Pair, type: DataType, settings: Settings): Pair {
  return [cast(a, type, settings), cast(b, type, settings)];
}

export function eachSide([a, b]: Pair, change: (side: Node, other: Node) => Node): Pair {
  return [change(a, b), change(b, a)];
}

/** Where Spark picks a type for a VOID operand, it puts a NULL in its place, so that the operand cannot fail. */
function withoutVoids(pair: Pair): Pair {
  return eachSide(pair, (side) => (side.type.kind === "void" ? literal(null, side.type) : side));
}

/** In ANSI mode a string beside another simple type is read as the widest of that kind. */
export function readStrings(pair: Pair, settings: Settings): Pair {
  const [a, b] = pair.map((side) => side.type);
  const meets = (string: DataType, other: DataType): boolean =>
    isText(string) && !isNested(other) && !isInterval(other);
  const readsString = settings.ansi && (meets(a, b) || meets(b, a));
  const type = readsString ? commonType(a, b, "strings", settings) : undefined;
  return type ? castBoth(withoutVoids(pair), type, settings) : pair;
}

/** The decimal that stands for an integer. A literal one has just its own digits. */
export function decimalOf(integer: Node): DataType {
  const isLiteral = integer.kind === "literal" && integer.value !== null && integer.type.kind !== "tinyint";
  if (!isLiteral) return decimalFor(integer.type);
  const digits = String(magnitude(integer.value as Long));
  return decimalType(digits.length, 0);
}

/** Beside a decimal, an integer is a decimal. A float makes both DOUBLE. */
export function meetDecimal(pair: Pair, settings: Settings): Pair {
  if (!pair.some((side) => side.type.kind === "decimal")) return pair;
  if (pair.some((side) => isFloating(side.type))) return castBoth(pair, DOUBLE, settings);
  return eachSide(pair, (side, other) => {
    if (side.type.kind === "void") return cast(side, other.type, settings);
    if (!isIntegral(side.type)) return side;
    return cast(side, decimalOf(side), settings);
  });
}

export function differentTypes(operator: string, pair: Pair): never {
  mismatch("BINARY_OP_DIFF_TYPES", `${operator} cannot take ${listTypes(pair)} together. Cast one of them.`);
}

/** Both sides in the tightest type that holds them, which must be one that the operator `takes`. */
export function sameTypeFor(
  operator: string,
  pair: Pair,
  takes: (type: DataType) => boolean,
  ofNulls: DataType,
  settings: Settings,
): Pair {
  const common = commonType(pair[0].type, pair[1].type, "tightest", settings) ?? differentTypes(operator, pair);
  const type = common.kind === "void" ? ofNulls : common;
  if (!takes(type)) mismatch("BINARY_OP_WRONG_TYPE", `${operator} cannot take ${listTypes(pair)}.`);
  return castBoth(common.kind === "void" ? withoutVoids(pair) : pair, type, settings);
}

/** A `staticArgs` that tells the kernel how many bits its first argument has. */
export function bitWidthArgument(_context: unknown, value: Node): number[] {
  return [BITS[value.type.kind as IntegralKind]];
}

/** Arithmetic on exact numbers, which runs on plain numbers while they suffice. */

import { js } from "../../../codegen/js/template.js";
import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline, Operation, OperatorSymbol } from "../../../codegen/tree/operation.js";
import { SAFE, safeRangeOf, UNBOUNDED } from "../../../codegen/tree/ranges.js";
import { unchanged } from "../../../runtime/logic.js";
import { fitDecimal } from "../../../runtime/numbers/decimals.js";
import {
  addIntegers,
  BITS,
  integerRemainder,
  multiplyIntegers,
  type Range,
  subtractIntegers,
} from "../../../runtime/numbers/integers.js";
import { add, multiply, powerOfTen, subtract } from "../../../runtime/numbers/long.js";
import type { Kernel } from "../../../runtime/prepared.js";
import { type DataType, type DecimalType, decimalType, isIntegral } from "../../../runtime/types.js";
import type { Mode } from "../settings.js";
import { wholeDigits } from "../typing/decimal-types.js";

export interface ExactOperator {
  readonly name: string;
  readonly operator: OperatorSymbol;
  readonly unbounded: Kernel;
  readonly bounded: Kernel;
  readonly code: Inline["code"];
  readonly bounds: (a: Range, b: Range) => Range;
}

function hull(...values: number[]): Range {
  return [Math.min(...values), Math.max(...values)];
}

export const ADD: ExactOperator = {
  name: "sum",
  operator: "+",
  unbounded: add,
  bounded: addIntegers,
  code: (a, b) => js`${a} + ${b}`,
  bounds: (a, b) => [a[0] + b[0], a[1] + b[1]],
};

export const SUBTRACT: ExactOperator = {
  name: "difference",
  operator: "-",
  unbounded: subtract,
  bounded: subtractIntegers,
  code: (a, b) => js`${a} - ${b}`,
  bounds: (a, b) => [a[0] - b[1], a[1] - b[0]],
};

export const MULTIPLY: ExactOperator = {
  name: "product",
  operator: "*",
  unbounded: multiply,
  bounded: multiplyIntegers,
  // Adding zero turns the -0 of `0 * -1` into 0. A positive literal cannot make one.
  code: (a, b) =>
    [a, b].some((side) => side.type === "Literal" && side.value !== 0) ? js`${a} * ${b}` : js`${a} * ${b} + 0`,
  bounds: (a, b) => hull(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]),
};

/** A zero divisor gives NaN inline, and so reaches the kernel, which fails. */
export const REMAINDER: Operation = {
  name: "remainder",
  kernel: integerRemainder,
  rightToLeft: true,
  inline: { code: (a, b) => js`${a} % ${b} + 0`, fits: SAFE },
  bounds: (a, b) => {
    const mayDivideByZero = b[0] <= 0 && b[1] >= 0;
    if (mayDivideByZero) return UNBOUNDED;
    const largestDivisor = Math.max(-b[0], b[1]);
    const lowest = a[0] < 0 ? 1 - largestDivisor : 0;
    return hull(0, lowest, largestDivisor - 1);
  },
};

const OVERFLOW = ["ARITHMETIC_OVERFLOW", "BINARY_ARITHMETIC_OVERFLOW"];

/** On integers of the result's width, which may be a count of days, months or microseconds. */
export function integerArithmetic(
  { name, operator, bounded, code, bounds }: ExactOperator,
  a: Node,
  b: Node,
  type: DataType,
  mode: Mode,
): Node {
  const fits = safeRangeOf(type);
  const temporalBits = fits === SAFE ? 64 : 32;
  const bits = isIntegral(type) ? BITS[type.kind] : temporalBits;
  const operation = {
    name,
    operator,
    kernel: bounded,
    neverFails: mode !== "ansi",
    nullOn: mode === "try" ? OVERFLOW : undefined,
    inline: { code, fits },
    bounds,
  };
  return call(operation, [a, b], type, [bits, mode !== "legacy"]);
}

/** With a result of any size. The type may have more than 38 digits, until `toDecimalType` bounds it. */
export function exactArithmetic(
  { name, operator, unbounded, code, bounds }: ExactOperator,
  a: Node,
  b: Node,
  type: DataType,
): Node {
  return call(
    { name, operator, kernel: unbounded, neverFails: true, inline: { code, fits: SAFE }, bounds },
    [a, b],
    type,
  );
}

const RETYPE: Operation = {
  name: "cast",
  kernel: unchanged,
  neverFails: true,
  inline: { code: (a) => a },
  isMonotonic: true,
  bounds: (range) => range,
};

/** The same value in another type that holds it in the same form. */
export function retype(node: Node, type: DataType): Node {
  return call(RETYPE, [node], type);
}

/** A decimal with more decimals, exactly. */
export function withScale(node: Node, scale: number): Node {
  const from = node.type as DecimalType;
  if (scale === from.scale) return node;
  const factor = literal(powerOfTen(scale - from.scale), decimalType(scale - from.scale + 1, 0));
  return exactArithmetic(MULTIPLY, node, factor, decimalType(wholeDigits(from) + scale, scale));
}

export const DECIMAL_OVERFLOW = ["NUMERIC_VALUE_OUT_OF_RANGE"];

/** A decimal rounded to another decimal type. What does not fit fails if `ansi`, and is else NULL. */
export function toDecimalType(node: Node, type: DecimalType, ansi: boolean): Node {
  const from = node.type as DecimalType;
  if (from.scale <= type.scale && wholeDigits(from) <= wholeDigits(type)) {
    return from.precision === type.precision ? node : retype(withScale(node, type.scale), type);
  }
  const source = withScale(node, Math.max(from.scale, type.scale));
  const inline: Inline | undefined = from.scale <= type.scale ? { code: (a) => a, fits: safeRangeOf(type) } : undefined;
  const operation: Operation = {
    name: "decimal",
    kernel: fitDecimal,
    nullOn: ansi ? undefined : DECIMAL_OVERFLOW,
    inline,
  };
  return call(operation, [source], type, [(source.type as DecimalType).scale, type]);
}

/** The arithmetic operators on numbers. */

import { js } from "../../../codegen/js/template.js";
import { call, ifElse, literal, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { inlined } from "../../../codegen/tree/operation.js";
import { SAFE, UNBOUNDED } from "../../../codegen/tree/ranges.js";
import { divideDecimals, wideQuotient } from "../../../runtime/numbers/decimals.js";
import * as floats from "../../../runtime/numbers/floats.js";
import { BITS, divideIntegers } from "../../../runtime/numbers/integers.js";
import { positiveFloatingRemainder, positiveRemainder } from "../../../runtime/numbers/maths.js";
import {
  BIGINT,
  type DecimalType,
  DOUBLE,
  decimalType,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
} from "../../../runtime/types.js";
import { type Mode, modeOf, type Settings } from "../settings.js";
import { boundedResult, wholeDigits } from "../typing/decimal-types.js";
import { cast, castIn } from "./casts.js";
import { compareAlike } from "./comparisons.js";
import * as exact from "./exact.js";
import { castBoth, eachSide, meetDecimal, type Pair, readStrings, sameTypeFor } from "./operands.js";
import { roundToFloat } from "./scalar-casts.js";

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "div";

const EXACT = { "+": exact.ADD, "-": exact.SUBTRACT, "*": exact.MULTIPLY };

const FLOATING: Record<Exclude<Arithmetic, "div">, Operation> = {
  "+": { ...inlined("sum", floats.addDoubles, (a, b) => js`${a} + ${b}`), operator: "+" },
  "-": { ...inlined("difference", floats.subtractDoubles, (a, b) => js`${a} - ${b}`), operator: "-" },
  "*": { ...inlined("product", floats.multiplyDoubles, (a, b) => js`${a} * ${b}`), operator: "*" },
  "/": {
    name: "quotient",
    kernel: floats.divideDoubles,
    operator: "/",
    rightToLeft: true,
    inline: { code: (a, b) => js`${a} / ${b}`, when: (_, b) => js`${b} !== 0` },
  },
  "%": {
    name: "remainder",
    kernel: floats.doubleRemainder,
    rightToLeft: true,
    inline: { code: (a, b) => js`${a} % ${b}`, when: (_, b) => js`${b} !== 0` },
  },
};

const INTEGER_DIVISION: Operation = {
  name: "quotient",
  kernel: divideIntegers,
  rightToLeft: true,
  inline: { code: (a, b) => js`Math.trunc(${a} / ${b}) + 0`, fits: SAFE },
  bounds: (a, b) => (b[0] > 0 ? [Math.min(a[0], 0), Math.max(a[1], 0)] : UNBOUNDED),
};

/** The operands in the type that the operator works in. Two decimals keep their own types. */
export function arithmeticOperands(operator: Arithmetic, sides: Pair, settings: Settings): Pair {
  const legacyStrings = (side: Node): Node => (side.type.kind === "string" ? cast(side, DOUBLE, settings) : side);
  // Spark takes a NULL dividend for a DOUBLE before it looks at the divisor.
  if (operator === "/" && sides[0].type.kind === "void" && isNumeric(sides[1].type))
    return castBoth(sides, DOUBLE, settings);
  const read = settings.ansi ? readStrings(sides, settings) : eachSide(sides, legacyStrings);
  let pair = meetDecimal(read, settings);
  if (pair.every((side) => side.type.kind === "decimal")) return pair;
  if (operator === "/" && pair.every(({ type }) => isNumeric(type) || type.kind === "void"))
    return castBoth(pair, DOUBLE, settings);
  if (operator !== "div") return sameTypeFor(operator, pair, isNumeric, DOUBLE, settings);
  pair = eachSide(pair, (side) => (isIntegral(side.type) ? cast(side, BIGINT, settings) : side));
  return sameTypeFor(operator, pair, isIntegral, BIGINT, settings);
}

function floatingArithmetic(operation: Operation, a: Node, b: Node, isDivisorSafe: boolean): Node {
  const unguarded =
    isDivisorSafe && operation.inline
      ? { ...operation, neverFails: true, inline: { code: operation.inline.code } }
      : operation;
  const result = call(unguarded, [a, b], DOUBLE);
  return a.type.kind === "float" ? roundToFloat(result) : result;
}

function decimalArithmetic(operator: Arithmetic, a: Node, b: Node, ansi: boolean): Node {
  const left = a.type as DecimalType;
  const right = b.type as DecimalType;
  const scale = Math.max(left.scale, right.scale);
  const aligned = [exact.withScale(a, scale), exact.withScale(b, scale)] as const;
  const bounded = (result: Node): Node => exact.toDecimalType(result, boundedResult(result.type as DecimalType), ansi);
  switch (operator) {
    case "+":
    case "-": {
      const type = decimalType(Math.max(wholeDigits(left), wholeDigits(right)) + scale + 1, scale);
      return bounded(exact.exactArithmetic(EXACT[operator], ...aligned, type));
    }
    case "*": {
      const type = decimalType(left.precision + right.precision + 1, left.scale + right.scale);
      return bounded(exact.exactArithmetic(exact.MULTIPLY, a, b, type));
    }
    case "%": {
      const type = decimalType(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale);
      return bounded(call(exact.REMAINDER, aligned, type));
    }
    case "div": {
      // Spark lets this quotient wrap around even in ANSI mode, as long as it has no more than 38 digits.
      if (wholeDigits(left) + right.scale <= MAX_PRECISION) return call(INTEGER_DIVISION, aligned, BIGINT, [false]);
      const nullOn = ansi ? undefined : exact.DECIMAL_OVERFLOW;
      return call({ ...INTEGER_DIVISION, kernel: wideQuotient, nullOn }, aligned, BIGINT);
    }
    case "/": {
      const decimals = Math.max(6, left.scale + right.precision + 1);
      const type = boundedResult(decimalType(wholeDigits(left) + right.scale + decimals, decimals));
      const operation = {
        name: "quotient",
        kernel: divideDecimals,
        rightToLeft: true,
        nullOn: ansi ? undefined : exact.DECIMAL_OVERFLOW,
      };
      return call(operation, [a, b], type, [right.scale - left.scale, type]);
    }
  }
}

export function nullIfZero(node: Node): Node {
  if (node.kind === "literal") return node.value === 0 ? literal(null, node.type) : node;
  return using("divisor", node, (value) =>
    ifElse(compareAlike("=", value, literal(0, node.type)), literal(null, node.type), value),
  );
}

/** Arithmetic on operands from `arithmeticOperands`. For "try", what fails in ANSI mode is NULL. */
export function arithmeticIn(mode: Mode, operator: Arithmetic, [a, right]: Pair): Node {
  const divides = operator === "/" || operator === "%" || operator === "div";
  const b = divides && mode !== "ansi" ? nullIfZero(right) : right;
  if (a.type.kind === "decimal") return decimalArithmetic(operator, a, b, mode === "ansi");
  if (operator === "div") return call(INTEGER_DIVISION, [a, b], BIGINT, [mode === "ansi"]);
  const isDivisorSafe = b.kind === "literal" && b.value !== 0;
  if (operator === "/" || isFloating(a.type)) return floatingArithmetic(FLOATING[operator], a, b, isDivisorSafe);
  if (operator === "%") return call({ ...exact.REMAINDER, neverFails: isDivisorSafe }, [a, b], a.type);
  return exact.integerArithmetic(EXACT[operator], a, b, a.type, mode);
}

/** As `arithmetic`, but NULL where that fails, be it in reading a string as a number. */
export function tryArithmetic(operator: Arithmetic, a: Node, b: Node, settings: Settings): Node {
  const sides: Pair = [a, b];
  const types = readStrings(sides, settings).map((side) => side.type);
  const [left, right] = sides.map((side, i) =>
    side.type.kind === "string" ? castIn("try", side, types[i], settings) : side,
  );
  return arithmeticIn("try", operator, arithmeticOperands(operator, [left, right], settings));
}

/** The remainder that is not negative where the divisor is positive. */
export function positiveModulo(sides: Pair, settings: Settings): Node {
  const [a, divisor] = arithmeticOperands("%", sides, settings);
  const b = settings.ansi ? divisor : nullIfZero(divisor);
  const { type } = a;
  const operation: Operation = { name: "pmod", kernel: positiveRemainder, rightToLeft: true };
  if (isFloating(type))
    return call({ ...operation, kernel: positiveFloatingRemainder }, [a, b], type, [type.kind === "float"]);
  if (isIntegral(type)) return call(operation, [a, b], type, [Math.max(BITS[type.kind], 32)]);
  const left = type as DecimalType;
  const right = b.type as DecimalType;
  const scale = Math.max(left.scale, right.scale);
  const aligned = [exact.withScale(a, scale), exact.withScale(b, scale)];
  // Spark gives it the type of a remainder, which it may overflow.
  const bounded = decimalType(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale);
  return exact.toDecimalType(call(operation, aligned, aligned[1].type), bounded, settings.ansi);
}

export function arithmetic(operator: Arithmetic, a: Node, b: Node, settings: Settings): Node {
  return arithmeticIn(modeOf(settings), operator, arithmeticOperands(operator, [a, b], settings));
}

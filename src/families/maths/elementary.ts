/** Powers, logarithms and trigonometry: functions from doubles to doubles. */

import { js } from "../../../codegen/js/template.js";
import { call, ifElse, literal, unlessNull, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { inlined } from "../../../codegen/tree/operation.js";
import { angleOf, applyMath, hypotenuse, type MathName, ratio } from "../../../runtime/numbers/maths.js";
import { raiseToPower } from "../../../runtime/numbers/power.js";
import { DOUBLE } from "../../../runtime/types.js";
import { define, type Entry } from "../../language/functions/entry.js";
import { arithmeticIn } from "../../language/operations/arithmetic.js";
import { compareAlike } from "../../language/operations/comparisons.js";

function double(value: number): Node {
  return literal(value, DOUBLE);
}

export function math(name: MathName, value: Node): Node {
  const code: Inline["code"] = (a) => js`Math.${{ type: "Identifier", name }}(${a})`;
  return call(inlined(name, applyMath, code), [value], DOUBLE, [name]);
}

const RATIO = inlined("ratio", ratio, (a, b) => js`${a} / ${b}`);

function over(a: Node, b: Node): Node {
  return call(RATIO, [a, b], DOUBLE);
}

/** It is NULL, and not NaN or infinite, outside the function's domain. */
function logarithm(value: Node, name: MathName = "log"): Node {
  const edge = name === "log1p" ? -1 : 0;
  return using("value", value, (bound) => {
    const isOutside = compareAlike("<=", bound, double(edge));
    return ifElse(isOutside, literal(null, DOUBLE), math(name, bound));
  });
}

/** A function of one double, with an example of `argument` and `result`. Without `make`, it is that of `Math`. */
function unary(name: string, doc: string, argument: string, result: string, make?: (value: Node) => Node): Entry {
  return define(name, {
    doc,
    example: [`${name}(${argument})`, result],
    params: { value: DOUBLE },
    resolve: ([value]) => (make ? make(value) : math(name as MathName, value)),
  });
}

function constantOf(name: string, doc: string, value: number): Entry {
  return define(name, { doc, example: [`${name}()`, String(value)], params: {}, resolve: () => double(value) });
}

function times(factor: number): (value: Node) => Node {
  return (value) => arithmeticIn("ansi", "*", [value, double(factor)]);
}

export const ELEMENTARY: readonly Entry[] = [
  constantOf("e", "The base of natural logarithms.", Math.E),
  constantOf("pi", "Half a turn, in radians.", Math.PI),
  unary("sqrt", "The square root; NaN for a negative value.", "9", "3.0"),
  unary("cbrt", "The cube root.", "-8", "-2.0"),
  unary("exp", "The number e to the power of the value.", "0", "1.0"),
  unary("expm1", "`exp(value) - 1`, precise near zero.", "0", "0.0"),
  define("pow power", {
    doc: "The base to the power of the exponent.",
    example: ["pow(2, 10)", "1024.0"],
    params: { base: DOUBLE, exponent: DOUBLE },
    returns: DOUBLE,
    kernel: raiseToPower,
    neverFails: true,
  }),
  define("hypot", {
    doc: "The distance of a point from the origin.",
    example: ["hypot(5, 12)", "13.0"],
    params: { x: DOUBLE, y: DOUBLE },
    returns: DOUBLE,
    kernel: hypotenuse,
    neverFails: true,
  }),
  unary("ln", "The natural logarithm; NULL unless the value is positive.", "1", "0.0", logarithm),
  define("log", {
    doc: "The logarithm in the base, or else the natural one; NULL unless both are positive.",
    example: ["log(2, 8)", "3.0"],
    overloads: [
      { params: { value: DOUBLE }, resolve: ([value]) => logarithm(value) },
      {
        params: { base: DOUBLE, value: DOUBLE },
        resolve: ([base, value]) => unlessNull("base", base, (present) => over(logarithm(value), logarithm(present))),
      },
    ],
  }),
  unary("log2", "The logarithm in base 2.", "8", "3.0", (value) => over(logarithm(value), double(Math.LN2))),
  unary("log10", "The logarithm in base 10.", "1000", "3.0", (value) => logarithm(value, "log10")),
  unary("log1p", "`ln(1 + value)`, precise near zero.", "0", "0.0", (value) => logarithm(value, "log1p")),
  unary("degrees", "An angle in radians, in degrees.", "pi()", "180.0", times(180 / Math.PI)),
  unary("radians", "An angle in degrees, in radians.", "90", "1.5707963267948966", times(Math.PI / 180)),
  unary("sin", "The sine of an angle in radians.", "0", "0.0"),
  unary("cos", "The cosine of an angle in radians.", "0", "1.0"),
  unary("tan", "The tangent of an angle in radians.", "0", "0.0"),
  unary("csc", "`1 / sin(value)`.", "pi() / 2", "1.0", (value) => over(double(1), math("sin", value))),
  unary("sec", "`1 / cos(value)`.", "0", "1.0", (value) => over(double(1), math("cos", value))),
  unary("cot", "`1 / tan(value)`.", "0", "Infinity", (value) => over(double(1), math("tan", value))),
  unary("asin", "The angle with this sine, in radians.", "0", "0.0"),
  unary("acos", "The angle with this cosine, in radians.", "1", "0.0"),
  unary("atan", "The angle with this tangent, in radians.", "0", "0.0"),
  define("atan2", {
    doc: "The angle of a point from the x axis, in radians.",
    example: ["atan2(0, -1)", "3.141592653589793"],
    params: { y: DOUBLE, x: DOUBLE },
    returns: DOUBLE,
    kernel: angleOf,
    neverFails: true,
  }),
  unary("sinh", "The hyperbolic sine.", "0", "0.0"),
  unary("cosh", "The hyperbolic cosine.", "0", "1.0"),
  unary("tanh", "The hyperbolic tangent.", "0", "0.0"),
  unary("asinh", "The inverse of `sinh`.", "0", "0.0"),
  unary("acosh", "The inverse of `cosh`.", "1", "0.0"),
  unary("atanh", "The inverse of `tanh`.", "0", "0.0"),
];

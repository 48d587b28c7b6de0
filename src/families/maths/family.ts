import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { bytesOfHex, convertBase, inBase } from "../../../runtime/numbers/bases.js";
import { longToDouble } from "../../../runtime/numbers/casts.js";
import type { Rounding } from "../../../runtime/numbers/long.js";
import { factorial, widthBucket } from "../../../runtime/numbers/maths.js";
import { nearestWhole } from "../../../runtime/numbers/rounding.js";
import { hexOfBytes } from "../../../runtime/text/base-n.js";
import { BIGINT, BINARY, DOUBLE, INT, isInterval, STRING } from "../../../runtime/types.js";
import { constant, defaulting, define, type Entry, OF_FIRST, type Resolve } from "../../language/functions/entry.js";
import { Family } from "../../language/functions/family.js";
import { readingBytes } from "../../language/functions/text-or-bytes.js";
import { type Arithmetic, positiveModulo, tryArithmetic } from "../../language/operations/arithmetic.js";
import { rounded, whole } from "../../language/operations/rounding.js";
import { safeCast } from "../../language/operations/scalar-casts.js";
import { temporalArithmetic } from "../../language/operations/temporal-arithmetic.js";
import { listTypes, mismatch } from "../../language/typing/mismatch.js";
import {
  ANY,
  DAY_TIME,
  DECIMAL,
  INTEGRAL,
  NUMERIC,
  oneOf,
  type TypeSet,
  toSet,
  YEAR_MONTH,
} from "../../language/typing/type-sets.js";
import { ELEMENTARY, math } from "./elementary.js";

const MEASURE = oneOf(DOUBLE, YEAR_MONTH, DAY_TIME);

/** Another type is let through as it is, to be refused with the class that Spark gives. */
const SCALE: TypeSet = { ...toSet(INT), castFor: (type) => type };

function decimalsOf(scale: Node): number | null {
  return (scale as Literal).value as number | null;
}

function nearest(name: string, rounding: Rounding, tie: string, result: string): Entry {
  return define(name, {
    doc: `The value rounded to \`scale\` decimals, or to tens and so on if that is negative. A tie goes ${tie}.`,
    example: [`${name}(2.45, 1)`, result],
    params: { value: NUMERIC, scale: constant(defaulting(INT, 0)) },
    resolve: ([value, scale], context) => rounded(value, decimalsOf(scale), rounding, context),
  });
}

function directed(names: string, side: "floor" | "ceiling", direction: string, result: string): Entry {
  const toScale: Resolve = ([value, scale], context) =>
    scale.type.kind === "int" && decimalsOf(scale) !== null
      ? rounded(value, decimalsOf(scale), side, context)
      : fail("NON_FOLDABLE_ARGUMENT", `The scale of ${context.name} must be a constant INT that is not NULL.`);
  return define(names, {
    doc: `The value rounded ${direction} to a whole number, or to a DECIMAL with \`scale\` decimals.`,
    example: [`${side}(-2.5)`, result],
    overloads: [
      {
        params: { value: oneOf(DOUBLE, DECIMAL, INTEGRAL) },
        resolve: ([value], context) => whole(value, side, context),
      },
      { params: { value: DECIMAL, scale: constant(SCALE, "NON_FOLDABLE_ARGUMENT") }, resolve: toScale },
    ],
  });
}

function attempted(name: string, operator: Arithmetic, fault: string, args: string): Entry {
  return define(name, {
    doc: `\`left ${operator} right\`, or NULL where that ${fault}.`,
    example: [`${name}(${args})`, "NULL"],
    collation: OF_FIRST,
    params: { left: ANY, right: ANY },
    resolve: ([left, right], context) =>
      temporalArithmetic("try", operator, [left, right], context) ?? tryArithmetic(operator, left, right, context),
  });
}

export const maths = new Family("Mathematics", [
  nearest("round", "half-up", "away from zero", "2.5"),
  nearest("bround", "half-even", "to the even digit", "2.4"),
  directed("floor", "floor", "down", "-3"),
  directed("ceil ceiling", "ceiling", "up", "-2"),
  define("rint", {
    doc: "The nearest whole number, as a DOUBLE. A tie goes to the even one.",
    example: ["rint(2.5)", "2.0"],
    params: { value: DOUBLE },
    returns: DOUBLE,
    kernel: nearestWhole,
    neverFails: true,
  }),
  define("sign signum", {
    doc: "-1.0 for a negative value, 1.0 for a positive one, and 0.0 for zero.",
    example: ["sign(-7)", "-1.0"],
    params: { value: MEASURE },
    resolve: ([value]) => math("sign", isInterval(value.type) ? safeCast(longToDouble, value, DOUBLE) : value),
  }),
  define("pmod", {
    doc: "The remainder, which is never negative if the divisor is positive.",
    example: ["pmod(-7, 3)", "2"],
    collation: OF_FIRST,
    params: { left: ANY, right: ANY },
    resolve: ([left, right], context) => positiveModulo([left, right], context),
  }),
  attempted("try_add", "+", "overflows", "127Y, 1Y"),
  attempted("try_subtract", "-", "overflows", "-128Y, 1Y"),
  attempted("try_multiply", "*", "overflows", "64Y, 2Y"),
  attempted("try_divide", "/", "overflows or divides by zero", "5, 0"),
  attempted("try_mod", "%", "divides by zero", "5, 0"),
  ...ELEMENTARY,
  define("factorial", {
    doc: "The product of the numbers from 1 to n; NULL unless n is from 0 to 20.",
    example: ["factorial(4)", "24"],
    params: { n: INT },
    returns: BIGINT,
    kernel: factorial,
    returnsNull: true,
    neverFails: true,
  }),
  define("width_bucket", {
    doc: "Which of `count` equal parts of a range the value is in, from 1; 0 before the range, and `count + 1` after it.",
    example: ["width_bucket(35, 0, 100, 10)", "4"],
    params: { value: MEASURE, start: MEASURE, end: MEASURE, count: BIGINT },
    returns(value, start, end) {
      if (value.type.kind === start.type.kind && start.type.kind === end.type.kind) return BIGINT;
      mismatch("DATA_DIFF_TYPES", `width_bucket cannot take ${listTypes([value, start, end])} together.`);
    },
    kernel: widthBucket,
    returnsNull: true,
    neverFails: true,
  }),
  define("bin", {
    doc: "The integer in base 2. A negative one is written as its 64 bits.",
    example: ["bin(10)", "1010"],
    params: { value: BIGINT },
    returns: STRING,
    kernel: inBase,
    staticArgs: () => [2],
    neverFails: true,
  }),
  define("hex", {
    doc: "An integer in base 16, or the bytes of a string or a binary as two such digits each.",
    example: ["hex(255)", "FF"],
    collation: OF_FIRST,
    overloads: [
      { params: { value: BIGINT }, returns: STRING, kernel: inBase, staticArgs: () => [16], neverFails: true },
      { params: { value: oneOf(BINARY, STRING) }, resolve: readingBytes({ kernel: hexOfBytes }) },
    ],
  }),
  define("unhex", {
    doc: "The bytes that the digits in base 16 spell; NULL if there is another character.",
    example: ["unhex('4869')", "Hi"],
    params: { digits: STRING },
    returns: BINARY,
    kernel: bytesOfHex,
    returnsNull: true,
    neverFails: true,
  }),
  define("conv", {
    doc: "A 64-bit integer's digits in another base, from 2 to 36. The result has a sign only if `toBase` is negative.",
    example: ["conv('110', 16, 10)", "272"],
    collation: OF_FIRST,
    params: { digits: STRING, fromBase: INT, toBase: INT },
    returns: STRING,
    kernel: convertBase,
    staticArgs: ({ ansi }) => [ansi],
    returnsNull: true,
  }),
]);

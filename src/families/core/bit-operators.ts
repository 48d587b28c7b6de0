import type { Expression } from "estree";
import { js } from "../../../codegen/js/template.js";
import { call } from "../../../codegen/tree/build.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { SAFE } from "../../../codegen/tree/ranges.js";
import * as bits from "../../../runtime/numbers/bits.js";
import type { Kernel } from "../../../runtime/prepared.js";
import { BIGINT, INT, isIntegral } from "../../../runtime/types.js";
import { define, type Entry } from "../../language/functions/entry.js";
import { bitWidthArgument, meetDecimal, readStrings, sameTypeFor } from "../../language/operations/operands.js";
import { ANY, INTEGRAL } from "../../language/typing/type-sets.js";

function isInt32(a: Expression): Expression {
  return js`typeof ${a} === "number" && (${a} | 0) === ${a}`;
}

function operator(symbol: string, where: string, result: string, kernel: Kernel, code: Inline["code"]): Entry {
  return define(symbol, {
    doc: `The bits that are set in ${where}.`,
    example: [`6 ${symbol} 3`, result],
    params: { left: ANY, right: ANY },
    resolve([left, right], context) {
      const sides = meetDecimal(readStrings([left, right], context), context);
      const args = sameTypeFor(symbol, sides, isIntegral, INT, context);
      const { type } = args[0];
      const when: Inline["when"] = type.kind === "bigint" ? (a, b) => js`${isInt32(a)} && ${isInt32(b)}` : undefined;
      return call({ name: "bits", kernel, neverFails: true, inline: { code, when } }, args, type);
    },
  });
}

/** `narrow` is the code for an INT, and `wide` that for a BIGINT which is a plain number. */
function shift(
  names: string,
  doc: string,
  result: string,
  kernel: Kernel,
  narrow: Inline["code"],
  wide: Inline,
): Entry {
  const common = { kernel, neverFails: true, staticArgs: bitWidthArgument };
  return define(names, {
    doc: `The bits moved ${doc}. The count is taken modulo the width.`,
    example: [`${names.split(" ")[0]}(-8, 1)`, result],
    overloads: [
      { ...common, params: { value: INT, count: INT }, returns: INT, inline: { code: narrow } },
      { ...common, params: { value: BIGINT, count: INT }, returns: BIGINT, inline: { ...wide, fits: SAFE } },
    ],
  });
}

const halved: Inline["code"] = (a, n) => js`Math.floor(${a} / 2 ** (${n} & 63))`;

export const BIT_OPERATORS: readonly Entry[] = [
  operator("&", "both integers", "2", bits.bitwiseAnd, (a, b) => js`${a} & ${b}`),
  operator("|", "either integer", "7", bits.bitwiseOr, (a, b) => js`${a} | ${b}`),
  operator("^", "just one of the integers", "5", bits.bitwiseXor, (a, b) => js`${a} ^ ${b}`),
  define("~", {
    doc: "The integer with each bit flipped.",
    example: ["~5", "-6"],
    pyspark: { otherNames: ["bitwise_not"] },
    params: { value: INTEGRAL },
    resolve([value]) {
      const inline: Inline | undefined = value.type.kind === "bigint" ? undefined : { code: (a) => js`~${a}` };
      return call({ name: "flipped", kernel: bits.bitwiseNot, neverFails: true, inline }, [value], value.type);
    },
  }),
  shift("shiftleft <<", "left", "-16", bits.shiftLeft, (a, n) => js`${a} << ${n}`, {
    code: (a, n) => js`${a} * 2 ** (${n} & 63)`,
  }),
  shift("shiftright >>", "right, keeping the sign", "-4", bits.shiftRight, (a, n) => js`${a} >> ${n}`, {
    code: halved,
  }),
  shift(
    "shiftrightunsigned >>>",
    "right, with zeros coming in",
    "2147483644",
    bits.shiftRightUnsigned,
    (a, n) => js`(${a} >>> ${n}) | 0`,
    { code: halved, when: (a) => js`${a} >= 0` },
  ),
];

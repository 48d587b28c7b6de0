import { js } from "../../../codegen/js/template.js";
import { call, ifElse, literal, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { type Inline, inlined } from "../../../codegen/tree/operation.js";
import { SAFE } from "../../../codegen/tree/ranges.js";
import { absoluteDouble, negateDouble } from "../../../runtime/numbers/floats.js";
import { negateInteger } from "../../../runtime/numbers/integers.js";
import { NEGATED_DIGITS, negateWideDecimal } from "../../../runtime/numbers/rounding.js";
import { CALENDAR_INTERVAL, isFloating, isInterval } from "../../../runtime/types.js";
import { define, type Entry, type Manual, OF_FIRST } from "../../language/functions/entry.js";
import { type Arithmetic, arithmetic } from "../../language/operations/arithmetic.js";
import { negateCalendarInterval } from "../../language/operations/calendar-arithmetic.js";
import { compareAlike } from "../../language/operations/comparisons.js";
import { exactArithmetic, integerArithmetic, SUBTRACT } from "../../language/operations/exact.js";
import { negateInterval, temporalArithmetic } from "../../language/operations/temporal-arithmetic.js";
import { type Mode, modeOf, type Settings } from "../../language/settings.js";
import { ANY, DAY_TIME, NUMERIC, oneOf, YEAR_MONTH } from "../../language/typing/type-sets.js";

const SIGNED = oneOf(NUMERIC, DAY_TIME, YEAR_MONTH);
/** A calendar interval can be negated, but has no one sign to drop. */
const NEGATABLE = oneOf(SIGNED, CALENDAR_INTERVAL);
const NEGATE = inlined("negative", negateDouble, (a) => js`-${a}`);
const ABSOLUTE = inlined("abs", absoluteDouble, (a) => js`Math.abs(${a})`);

function operator(names: string, doc: string, example: Manual["example"]): Entry {
  const symbol = names.split(" ")[0] as Arithmetic;
  return define(names, {
    doc,
    example,
    collation: OF_FIRST,
    params: { left: ANY, right: ANY },
    resolve: ([a, b], context) =>
      temporalArithmetic(modeOf(context), symbol, [a, b], context) ?? arithmetic(symbol, a, b, context),
  });
}

function negativeCount(value: Node, mode: Mode): Node {
  return integerArithmetic({ ...SUBTRACT, bounded: negateInteger }, literal(0, value.type), value, value.type, mode);
}

function negative(value: Node, settings: Settings): Node {
  const { type } = value;
  if (isFloating(type)) return call(NEGATE, [value], type);
  if (type.kind === "decimal" && type.precision > NEGATED_DIGITS) {
    const inline: Inline = { code: (a) => js`0 - ${a}`, fits: SAFE };
    return call({ name: "negative", kernel: negateWideDecimal, inline }, [value], type, [type]);
  }
  if (type.kind === "decimal") return exactArithmetic(SUBTRACT, literal(0, type), value, type);
  if (isInterval(type)) return negateInterval("ansi", value);
  if (type.kind === "calendar_interval") return negateCalendarInterval(modeOf(settings), value);
  return negativeCount(value, modeOf(settings));
}

function absolute(value: Node, settings: Settings): Node {
  const { type } = value;
  if (isFloating(type)) return call(ABSOLUTE, [value], type);
  // For the least interval, `abs` fails with the error class of an integer overflow, and a minus sign with an interval's.
  const negated = (bound: Node): Node => (isInterval(type) ? negativeCount(bound, "ansi") : negative(bound, settings));
  return using("value", value, (bound) => {
    const isNegative = compareAlike("<", bound, literal(0, type));
    return ifElse(isNegative, negated(bound), bound);
  });
}

export const ARITHMETIC: readonly Entry[] = [
  operator("+", "The sum of two numbers or intervals, or a date or timestamp moved on.", ["1 + 2", "3"]),
  operator("-", "The difference of two numbers, intervals, dates or timestamps, or a date or timestamp moved back.", [
    "1 - 2",
    "-1",
  ]),
  operator("*", "The product of two numbers, or of an interval and a number.", ["2 * 1.5", "3.0"]),
  operator("/", "The quotient: a DECIMAL for decimals, an interval for an interval, and else a DOUBLE.", [
    "3 / 2",
    "1.5",
  ]),
  operator("div", "The whole part of the quotient, as a BIGINT.", ["7 div 2", "3"]),
  operator("% mod", "The remainder, with the sign of the dividend.", ["-7 % 3", "-1"]),
  define("negative", {
    doc: "The value with the opposite sign. Also written `-value`.",
    example: ["negative(1)", "-1"],
    pyspark: { otherNames: ["negate"] },
    params: { value: NEGATABLE },
    resolve: ([value], context) => negative(value, context),
  }),
  define("positive", {
    doc: "The value as it is. Also written `+value`.",
    example: ["positive(-1)", "-1"],
    params: { value: NEGATABLE },
    resolve: ([value]) => value,
  }),
  define("abs", {
    doc: "The value without its sign.",
    example: ["abs(-1.5)", "1.5"],
    params: { value: SIGNED },
    resolve: ([value], context) => absolute(value, context),
  }),
];

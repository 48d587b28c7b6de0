/** Comparisons, in Spark's order. */

import type { Expression } from "estree";
import { js } from "../../../codegen/js/template.js";
import {
  call,
  caseWhen,
  coalesce,
  eachElement,
  field,
  fold,
  isNull,
  knownNotNull,
  literal,
  using,
} from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { type Inline, inlined } from "../../../codegen/tree/operation.js";
import { isNotANumber } from "../../../runtime/numbers/maths.js";
import {
  compareDoubles,
  comparePlain,
  compareStrings,
  isAtLeast,
  isAtMost,
  isEqual,
  isGreater,
  isLess,
} from "../../../runtime/ordering.js";
import { BOOLEAN, DOUBLE, isInterval, isNested, isNumeric, isText } from "../../../runtime/types.js";
import type { Settings } from "../settings.js";
import { IN_EXPRESSION, requireCollation } from "../typing/collations.js";
import { commonButForNames, commonType } from "../typing/common-type.js";
import { requireOrderable } from "../typing/mismatch.js";
import { cast } from "./casts.js";
import { castBoth, differentTypes, eachSide, meetDecimal, type Pair, readStrings } from "./operands.js";

export type Comparison = "=" | "<" | "<=" | ">" | ">=";

type Code = Inline["code"];

function isNumberLiteral(code: Expression): boolean {
  return code.type === "Literal" || (code.type === "UnaryExpression" && code.argument.type === "Literal");
}

// Spark orders NaN above +Infinity, and equal to itself.
const floatLess: Code = (a, b) => {
  if (isNumberLiteral(b)) return js`${a} < ${b}`;
  if (isNumberLiteral(a)) return js`!(${b} <= ${a})`;
  return js`!(${a} >= ${b}) && ${a} === ${a}`;
};
const floatAtMost: Code = (a, b) => {
  if (isNumberLiteral(b)) return js`${a} <= ${b}`;
  if (isNumberLiteral(a)) return js`!(${b} < ${a})`;
  return js`${a} <= ${b} || ${b} !== ${b}`;
};
const floatEqual: Code = (a, b) =>
  isNumberLiteral(a) || isNumberLiteral(b) ? js`${a} === ${b}` : js`${a} === ${b} || (${a} !== ${a} && ${b} !== ${b})`;

const COMPARISONS = {
  "=": { name: "equal", kernel: isEqual, plain: (a, b) => js`${a} === ${b}`, float: floatEqual },
  "<": { name: "less", kernel: isLess, plain: (a, b) => js`${a} < ${b}`, float: floatLess },
  "<=": { name: "atMost", kernel: isAtMost, plain: (a, b) => js`${a} <= ${b}`, float: floatAtMost },
  ">": { name: "greater", kernel: isGreater, plain: (a, b) => js`${a} > ${b}`, float: (a, b) => floatLess(b, a) },
  ">=": { name: "atLeast", kernel: isAtLeast, plain: (a, b) => js`${a} >= ${b}`, float: (a, b) => floatAtMost(b, a) },
} satisfies Record<Comparison, { name: string; kernel: unknown; plain: Code; float: Code }>;

/** Against such a string, the order of UTF-16 units is that of code points. */
function isBelowSurrogates(node: Node): boolean {
  return node.kind === "literal" && !/[\ud800-\uffff]/.test(String(node.value));
}

/** Compares two values of one type, by JavaScript's operator where that agrees with the type's own order. */
export function compareAlike(comparison: Comparison, a: Node, b: Node): Node {
  const { name, kernel, plain, float } = COMPARISONS[comparison];
  const order = requireOrderable(a.type);
  const isPlainText = order === compareStrings && (comparison === "=" || [a, b].some(isBelowSurrogates));
  let inline: Inline | undefined;
  if (order === compareDoubles) inline = { code: float };
  else if (order === comparePlain || isPlainText) inline = { code: plain };
  return call({ name, kernel, neverFails: true, inline, operator: comparison }, [a, b], BOOLEAN, [order]);
}

/** Outside ANSI mode, a string is read as the other side's type (DOUBLE if that has decimals), and a boolean may equal a number. */
function legacyOperands(pair: Pair, isEquality: boolean, settings: Settings): Pair {
  return eachSide(pair, (side, { type: other }) => {
    if (isText(side.type) && !isText(other) && !isNested(other) && !isInterval(other) && other.kind !== "void") {
      return cast(side, other.kind === "decimal" && other.scale > 0 ? DOUBLE : other, settings);
    }
    return isEquality && side.type.kind === "boolean" && isNumeric(other) ? cast(side, other, settings) : side;
  });
}

/** The sides of a comparison in one type. Structs may differ in their fields' names. */
function comparable(operator: string, sides: Pair, settings: Settings): Pair {
  const isEquality = operator === "=" || operator === "<=>";
  const read = settings.ansi ? readStrings(sides, settings) : legacyOperands(sides, isEquality, settings);
  const pair = meetDecimal(read, settings);
  const a = pair[0].type;
  const b = pair[1].type;
  const type =
    commonType(a, b, isNested(a) ? "tightest" : "numbers", settings) ??
    commonButForNames(a, b) ??
    differentTypes(operator, sides);
  requireCollation(type, IN_EXPRESSION);
  requireOrderable(type);
  return castBoth(pair, type, settings);
}

export function compare(comparison: Comparison, a: Node, b: Node, settings: Settings): Node {
  return compareAlike(comparison, ...comparable(comparison, [a, b], settings));
}

/** `<=>`, for which NULL equals NULL and nothing else. */
export function nullSafeEqual(a: Node, b: Node, settings: Settings): Node {
  const [first, second] = comparable("<=>", [a, b], settings);
  return using("left", first, (left) =>
    using("right", second, (right) => {
      const branches = [
        { when: isNull(left), value: isNull(right) },
        { when: isNull(right), value: literal(false, BOOLEAN) },
      ];
      return caseWhen(branches, knownNotNull(compareAlike("=", left, right)), BOOLEAN);
    }),
  );
}

const MOST_FIELDS_COMPARED_INLINE = 4;

/** Compares two values that are not NULL and may be used many times. A small struct need not be built for that. */
export function compareHeld(comparison: "<" | ">", a: Node, b: Node): Node {
  const fields = a.type.kind === "struct" ? a.type.fields : [];
  const isFlat = fields.every(({ type }) => !isNested(type));
  if (fields.length === 0 || fields.length > MOST_FIELDS_COMPARED_INLINE || !isFlat)
    return compareAlike(comparison, a, b);
  requireOrderable(a.type);
  const [lesser, greater] = comparison === "<" ? [a, b] : [b, a];
  const branches = fields.flatMap((_, i) => {
    const [x, y] = [lesser, greater].map((struct) => field(knownNotNull(struct), i));
    // A NULL field is below any other.
    const isBelow = (low: Node, high: Node): Node =>
      caseWhen(
        [
          { when: isNull(high), value: literal(false, BOOLEAN) },
          { when: isNull(low), value: literal(true, BOOLEAN) },
        ],
        compareAlike("<", knownNotNull(low), knownNotNull(high)),
        BOOLEAN,
      );
    const isLess = { when: isBelow(x, y), value: literal(true, BOOLEAN) };
    return i === fields.length - 1 ? [isLess] : [{ when: isBelow(y, x), value: literal(false, BOOLEAN) }, isLess];
  });
  return caseWhen(branches, literal(false, BOOLEAN), BOOLEAN);
}

/** The greater (for ">") or lesser of two values of one type that may be used twice. NULLs are passed over. */
export function extreme(comparison: "<" | ">", best: Node, candidate: Node): Node {
  const branches = [
    { when: isNull(candidate), value: best },
    { when: isNull(best), value: candidate },
    { when: compareHeld(comparison, candidate, best), value: candidate },
  ];
  const chosen = caseWhen(branches, best, best.type);
  return best.nullable && candidate.nullable ? chosen : knownNotNull(chosen);
}

export function extremeElement(comparison: "<" | ">", array: Node): Node {
  return eachElement(array, (each) => [
    fold("best", literal(null, each.type), (best) => extreme(comparison, best, each)),
  ]);
}

const IS_NAN = inlined("isnan", isNotANumber, (a) => js`Number.isNaN(${a})`);

export function isNan(value: Node): Node {
  const test = call(IS_NAN, [value], BOOLEAN);
  return coalesce([test, literal(false, BOOLEAN)], BOOLEAN);
}

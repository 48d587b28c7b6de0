import { isNull, logical, not, using } from "../../../codegen/tree/build.js";
import { BOOLEAN, DOUBLE, FLOAT } from "../../../runtime/types.js";
import { define, type Entry, type Manual, rest } from "../../language/functions/entry.js";
import { type Comparison, compare, isNan, nullSafeEqual } from "../../language/operations/comparisons.js";
import { isIn } from "../../language/operations/membership.js";
import { readStrings, sameTypeFor } from "../../language/operations/operands.js";
import { ANY, oneOf } from "../../language/typing/type-sets.js";

const SIDES = { left: ANY, right: ANY };

function comparison(names: string, relation: string, result: boolean): Entry {
  const operator = names.split(" ")[0] as Comparison;
  return define(names, {
    doc: `Whether the left value is ${relation} the right.`,
    example: [`1 ${operator} 2`, String(result)],
    params: SIDES,
    resolve: ([left, right], context) => compare(operator, left, right, context),
  });
}

function connective(name: "and" | "or", doc: string, example: Manual["example"]): Entry {
  return define(name, {
    doc,
    example,
    params: SIDES,
    resolve([left, right], context) {
      const sides = readStrings([left, right], context);
      const conditions = sameTypeFor(name.toUpperCase(), sides, ({ kind }) => kind === "boolean", BOOLEAN, context);
      return logical(name, conditions);
    },
  });
}

export const PREDICATES: readonly Entry[] = [
  connective("and", "False if either side is, else NULL if either is, else true.", ["NULL AND false", "false"]),
  connective("or", "True if either side is, else NULL if either is, else false.", ["NULL OR true", "true"]),
  define("not !", {
    doc: "The opposite of the condition.",
    example: ["NOT true", "false"],
    params: { condition: BOOLEAN },
    resolve: ([condition]) => not(condition),
  }),
  comparison("= ==", "equal to", false),
  comparison("<", "less than", true),
  comparison("<= !>", "at most", true),
  comparison(">", "greater than", false),
  comparison(">= !<", "at least", false),
  define("!= <>", {
    doc: "Whether the values differ.",
    example: ["1 <> 2", "true"],
    params: SIDES,
    resolve: ([left, right], context) => not(compare("=", left, right, context)),
  }),
  define("equal_null <=>", {
    doc: "Whether the values are equal or both NULL. Also written `IS NOT DISTINCT FROM`.",
    example: ["NULL <=> NULL", "true"],
    params: SIDES,
    resolve: ([left, right], context) => nullSafeEqual(left, right, context),
  }),
  define("between", {
    doc: "Whether the value is at least the low one and at most the high one.",
    example: ["2 BETWEEN 1 AND 3", "true"],
    params: { value: ANY, low: ANY, high: ANY },
    resolve: ([value, low, high], context) =>
      using("value", value, (bound) =>
        logical("and", [compare(">=", bound, low, context), compare("<=", bound, high, context)]),
      ),
  }),
  define("in", {
    doc: "Whether the value is in the list or, as in Velox, in one array; NULL if it is not, but a NULL is.",
    example: ["2 IN (1, 2, 3)", "true"],
    params: { value: ANY, list: rest(ANY) },
    resolve: isIn,
  }),
  define("isnull", {
    doc: "Whether the value is NULL. Also written `IS NULL`.",
    example: ["isnull(1)", "false"],
    params: { value: ANY },
    resolve: ([value]) => isNull(value),
  }),
  define("isnotnull", {
    doc: "Whether the value is not NULL. Also written `IS NOT NULL`.",
    example: ["isnotnull(1)", "true"],
    params: { value: ANY },
    resolve: ([value]) => not(isNull(value)),
  }),
  define("isnan", {
    doc: "Whether the value is NaN; false for NULL.",
    example: ["isnan(sqrt(-1))", "true"],
    params: { value: oneOf(DOUBLE, FLOAT) },
    resolve: ([value]) => isNan(value),
  }),
];

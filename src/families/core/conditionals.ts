import { call, coalesce, ifElse, isNull, literal, makeArray, not, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { raiseError } from "../../../runtime/raise.js";
import { BOOLEAN, DOUBLE, FLOAT, INT, STRING, VOID } from "../../../runtime/types.js";
import { type Context, defaulting, define, type Entry, type Resolve, rest } from "../../language/functions/entry.js";
import { unify } from "../../language/operations/casts.js";
import { compare, extreme, extremeElement, isNan } from "../../language/operations/comparisons.js";
import { ANY, exactly } from "../../language/typing/type-sets.js";

function choose(condition: Node, results: readonly Node[], context: Context): Node {
  const [[value, otherwise], type] = unify(results, `The results of ${context.name}`, context);
  return { ...ifElse(condition, value, otherwise), type };
}

const firstPresent: Resolve = (args, context) => coalesce(...unify(args, `The arguments of ${context.name}`, context));

function nullIf(value: Node, other: Node, context: Context): Node {
  return using("value", value, (bound) =>
    ifElse(compare("=", bound, other, context), literal(null, value.type), bound),
  );
}

const MOST_COMPARED_INLINE = 8;

function extremeOf(comparison: "<" | ">"): Resolve {
  return (args, context) => {
    const [values, type] = unify(args, `The arguments of ${context.name}`, context, "numbers");
    if (values.length > MOST_COMPARED_INLINE) return extremeElement(comparison, makeArray(values, type));
    return values.reduce((first, second) =>
      using("best", first, (best) => using("other", second, (other) => extreme(comparison, best, other))),
    );
  };
}

function raised(message: Node): Node {
  return call({ name: "raise_error", kernel: raiseError, acceptsNull: true, returnsNull: true }, [message], VOID);
}

const unlessNan: Resolve = ([value, fallback]) =>
  using("value", value, (bound) => ifElse(isNan(bound), fallback, bound));

export const CONDITIONALS: readonly Entry[] = [
  define("if", {
    doc: "The second argument if the condition is true, else the third.",
    example: ["if(1 < 2, 'yes', 'no')", "yes"],
    params: { condition: exactly(BOOLEAN), value: ANY, otherwise: ANY },
    resolve: ([condition, ...results], context) => choose(condition, results, context),
  }),
  define("coalesce", {
    doc: "The first argument that is not NULL.",
    example: ["coalesce(NULL, 1, 2)", "1"],
    params: { values: rest(ANY) },
    resolve: firstPresent,
  }),
  define("nvl ifnull", {
    doc: "The value, or the fallback if the value is NULL.",
    example: ["nvl(NULL, 2)", "2"],
    params: { value: ANY, fallback: ANY },
    resolve: firstPresent,
  }),
  define("nvl2", {
    doc: "The second argument if the first is not NULL, else the third.",
    example: ["nvl2(NULL, 1, 2)", "2"],
    params: { tested: ANY, value: ANY, otherwise: ANY },
    resolve: ([tested, ...results], context) => choose(not(isNull(tested)), results, context),
  }),
  define("nullif", {
    doc: "The value, or NULL if it equals the other.",
    example: ["nullif(1, 1)", "NULL"],
    params: { value: ANY, other: ANY },
    resolve: ([value, other], context) => nullIf(value, other, context),
  }),
  define("nullifzero", {
    doc: "The value, or NULL if it is zero.",
    example: ["nullifzero(0)", "NULL"],
    params: { value: ANY },
    resolve: ([value], context) => nullIf(value, literal(0, INT), context),
  }),
  define("zeroifnull", {
    doc: "The value, or zero if it is NULL.",
    example: ["zeroifnull(NULL)", "0"],
    params: { value: ANY },
    resolve: ([value], context) => firstPresent([value, literal(0, INT)], context),
  }),
  define("greatest", {
    doc: "The greatest of the arguments that are not NULL.",
    example: ["greatest(1, NULL, 3)", "3"],
    params: { first: ANY, others: rest(ANY) },
    resolve: extremeOf(">"),
  }),
  define("least", {
    doc: "The least of the arguments that are not NULL.",
    example: ["least(1, NULL, 3)", "1"],
    params: { first: ANY, others: rest(ANY) },
    resolve: extremeOf("<"),
  }),
  define("raise_error", {
    doc: "Fails with the class USER_RAISED_EXCEPTION and the message.",
    example: ["if(1 > 0, 'fine', raise_error('not positive'))", "fine"],
    pyspark: { literals: ["message"] },
    params: { message: STRING },
    resolve: ([message]) => raised(message),
  }),
  define("assert_true", {
    doc: "NULL if the condition is true; else fails as `raise_error` does.",
    example: ["assert_true(1 > 0, 'not positive')", "NULL"],
    pyspark: { literals: ["message"] },
    params: { condition: exactly(BOOLEAN), message: defaulting(STRING, "The asserted condition is not true.") },
    resolve: ([condition, message]) => ifElse(condition, literal(null, VOID), raised(message)),
  }),
  define("nanvl", {
    doc: "The value, or the fallback if the value is NaN.",
    example: ["nanvl(sqrt(-1), 0)", "0.0"],
    overloads: [
      { params: { value: DOUBLE, fallback: DOUBLE }, resolve: unlessNan },
      { params: { value: FLOAT, fallback: exactly(FLOAT) }, resolve: unlessNan },
    ],
  }),
];

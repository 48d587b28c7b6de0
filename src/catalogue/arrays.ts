import { call, eachElement, fold, literal, makeArray } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { append, appendInPlace } from "../../runtime/collections/arrays.js";
import { type ArrayType, arrayType, asNullable, VOID } from "../../runtime/types.js";
import { cast, unify } from "../operations/casts.js";
import { extreme } from "../operations/comparisons.js";
import { isElementOf } from "../operations/membership.js";
import { commonType } from "../typing/common-type.js";
import { listTypes, mismatch } from "../typing/mismatch.js";
import { ANY, ARRAY } from "../typing/type-sets.js";
import { type Context, define, type Entry, optional, type Resolve, rest } from "./entry.js";

function elementType(array: Node): ArrayType["elementType"] {
  return (array.type as ArrayType).elementType;
}

/** The array and the value, cast so that the value is of the elements' type. */
function withElement(array: Node, value: Node, context: Context): [Node, Node] {
  const type = commonType(elementType(array), value.type, "tightest", context);
  if (!type)
    mismatch("ARRAY_FUNCTION_DIFF_TYPES", `${context.name} cannot take ${listTypes([array, value])} together.`);
  return [cast(array, arrayType(type, false), context), cast(value, type, context)];
}

function extremeElement(comparison: "<" | ">"): Resolve {
  return ([array]) =>
    eachElement(array, (element) => [
      fold("best", literal(null, element.type), (best) => extreme(comparison, best, element)),
    ]);
}

export const ARRAYS: readonly Entry[] = [
  define("array", {
    doc: "An array of the values, in their common type. Also written `ARRAY [1, 2]`, as in Velox.",
    example: ["array(1, 2.5)", "[1.0, 2.5]"],
    params: { values: optional(rest(ANY)) },
    resolve: (values, context) =>
      values.length === 0 ? makeArray([], VOID) : makeArray(...unify(values, "The elements of an array", context)),
  }),
  define("array_contains", {
    doc: "Whether the array has the value; NULL if it has not, but has a NULL.",
    example: ["array_contains(array(1, 2), 2)", "true"],
    params: { array: ARRAY, value: ANY },
    resolve([array, value], context) {
      if (value.type.kind === "void") mismatch("NULL_TYPE", "array_contains cannot look for an untyped NULL.");
      const [elements, sought] = withElement(array, value, context);
      return isElementOf(sought, elements);
    },
  }),
  define("array_append", {
    doc: "The array with the value added at its end.",
    example: ["array_append(array(1), 2)", "[1, 2]"],
    params: { array: ARRAY, value: ANY },
    resolve([array, value], context) {
      const args = withElement(array, value, context);
      const operation = {
        name: context.name,
        kernel: append,
        inPlace: appendInPlace,
        acceptsNull: true,
        returnsNull: array.nullable,
      };
      return call(operation, args, asNullable(args[0].type));
    },
  }),
  define("array_max", {
    doc: "The greatest element that is not NULL.",
    example: ["array_max(array(1, NULL, 3))", "3"],
    params: { array: ARRAY },
    resolve: extremeElement(">"),
  }),
  define("array_min", {
    doc: "The least element that is not NULL.",
    example: ["array_min(array(1, NULL, 3))", "1"],
    params: { array: ARRAY },
    resolve: extremeElement("<"),
  }),
];

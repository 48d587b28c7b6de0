/** The functions that build arrays, and those that search them. */

import {
  call,
  eachElement,
  element,
  isNull,
  knownNotNull,
  literal,
  logical,
  loop,
  makeArray,
  makeStruct,
  not,
  reference,
  size,
  variable,
} from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import * as arrays from "../../../runtime/collections/arrays.js";
import { sortArray } from "../../../runtime/collections/sorting.js";
import { shuffled, twister } from "../../../runtime/random.js";
import { arrayType, asNullable, BOOLEAN, INT, SMALLINT, STRING, TINYINT, VOID } from "../../../runtime/types.js";
import {
  type Context,
  constant,
  defaulting,
  define,
  type Entry,
  OF_ALL,
  optional,
  rest,
} from "../../language/functions/entry.js";
import { drawn, SEED } from "../../language/functions/seeds.js";
import { cast, unify } from "../../language/operations/casts.js";
import { compareAlike, compareHeld, extremeElement } from "../../language/operations/comparisons.js";
import { appended, elementType, withElement } from "../../language/operations/elements.js";
import { inOrder, withArrayFirst } from "../../language/operations/in-order.js";
import { isElementOf, positionIn } from "../../language/operations/membership.js";
import { mismatch, requireOrderable } from "../../language/typing/mismatch.js";
import { ANY, ARRAY, ARRAY_OR_NULL, exactly, oneOf, strictly, type TypeSet } from "../../language/typing/type-sets.js";
import { ARRAY_SETS } from "./array-sets.js";
import { joined } from "./joined-text.js";
import { SEQUENCE } from "./sequence.js";
import { sliced } from "./slice.js";

const ARRAY_OF_ARRAYS: TypeSet = {
  ...ARRAY,
  name: "an ARRAY of arrays",
  has: (type) => type.kind === "array" && type.elementType.kind === "array",
};

function insert(array: Node, position: Node, value: Node, context: Context): Node {
  const [elements, inserted] = withElement(array, value, context);
  const operation = {
    name: context.name,
    kernel: arrays.insertAt,
    acceptsNull: true,
    returnsNull: array.nullable || position.nullable,
  };
  return inOrder([elements, cast(position, INT, context), inserted], (args) =>
    call(operation, args, asNullable(elements.type)),
  );
}

function keeping(array: Node, test: (element: Node) => Node, containsNull: boolean): Node {
  return eachElement(array, (each) => [
    { kind: "keep", condition: test(each) },
    { kind: "array", element: containsNull ? each : knownNotNull(each) },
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
  SEQUENCE,
  define("array_repeat", {
    doc: "An array that has the value so many times.",
    example: ["array_repeat('a', 2)", "[a, a]"],
    params: { value: ANY, count: exactly(INT) },
    resolve: ([value, count], { name }) =>
      call(
        { name, kernel: arrays.repeatElement, acceptsNull: true, returnsNull: count.nullable },
        [value, count],
        arrayType(value.type, value.nullable),
      ),
  }),
  define("array_append", {
    doc: "The array with the value added at its end.",
    example: ["array_append(array(1), 2)", "[1, 2]"],
    pyspark: { literals: ["value"] },
    params: { array: ARRAY, value: ANY },
    resolve([array, value], context) {
      const [elements, last] = withElement(array, value, context);
      return appended(elements, last, asNullable(elements.type), context);
    },
  }),
  define("array_prepend", {
    doc: "The array with the value added at its start.",
    example: ["array_prepend(array(1), 2)", "[2, 1]"],
    pyspark: { literals: ["value"] },
    params: { array: ARRAY, value: ANY },
    resolve: ([array, value], context) => insert(array, literal(1, INT), value, context),
  }),
  define("array_insert", {
    doc: "The array with the value put at a position, counted from 1 or back from -1. A gap is filled with NULL.",
    example: ["array_insert(array(1, 3), 2, 2)", "[1, 2, 3]"],
    pyspark: { literals: ["value"] },
    params: { array: ARRAY, position: strictly(oneOf(INT, SMALLINT, TINYINT)), value: ANY },
    resolve: ([array, position, value], context) => insert(array, position, value, context),
  }),
  define("array_remove", {
    doc: "The array without the elements that equal the value.",
    example: ["array_remove(array(1, 2, 1), 1)", "[2]"],
    pyspark: { literals: ["value"] },
    params: { array: ARRAY, value: ANY },
    resolve([array, value], context) {
      const [elements, removed] = withElement(array, value, context);
      const differs = (each: Node, other: Node): Node =>
        logical("or", [isNull(each), not(compareAlike("=", each, other))]);
      return withArrayFirst(elements, [removed], (all, [other]) => keeping(all, (each) => differs(each, other), true));
    },
  }),
  define("array_compact", {
    doc: "The array without its NULLs.",
    example: ["array_compact(array(1, NULL, 2))", "[1, 2]"],
    params: { array: ARRAY_OR_NULL },
    resolve: ([array]) => keeping(array, (each) => not(isNull(each)), false),
  }),
  define("slice", {
    doc: "At most so many elements, from a position counted from 1 or back from -1.",
    example: ["slice(array(1, 2, 3, 4), 2, 2)", "[2, 3]"],
    params: { array: ARRAY_OR_NULL, start: INT, length: INT },
    resolve: ([array, start, length]) => sliced(array, start, length),
  }),
  define("flatten", {
    doc: "The elements of each inner array, in order; NULL if an inner array is.",
    example: ["flatten(array(array(1), array(2, 3)))", "[1, 2, 3]"],
    params: { arrays: ARRAY_OF_ARRAYS },
    resolve: ([nested]) => eachElement(nested, (array) => [{ kind: "flatten", array }]),
  }),
  define("arrays_zip", {
    doc: "An array of structs, each with the elements at one position. The shorter arrays are padded with NULL.",
    example: ["arrays_zip(array(1, 2), array('a'))", "[{1, a}, {2, null}]"],
    params: { arrays: optional(rest(ARRAY_OR_NULL)) },
    resolve(args, { argumentNames }) {
      const lanes = args.map((array) => ({
        over: array,
        element: variable("element", { type: elementType(array), nullable: true }),
      }));
      const zipped = makeStruct(
        args.map((_, i) => argumentNames[i] ?? String(i)),
        lanes.map((lane) => reference(lane.element)),
      );
      return args.length === 0
        ? makeArray([], zipped.type)
        : loop({ kind: "elements", lanes }, [], { kind: "array", element: zipped });
    },
  }),
  define("sort_array", {
    doc: "The array in ascending order with NULLs first, or in descending order with NULLs last.",
    example: ["sort_array(array(2, NULL, 1))", "[null, 1, 2]"],
    params: { array: ARRAY_OR_NULL, ascending: constant({ ...defaulting(BOOLEAN, true), expected: exactly(BOOLEAN) }) },
    resolve([array, ascending], { name }) {
      const order = requireOrderable(elementType(array));
      const sorted = call({ name, kernel: sortArray, neverFails: true }, [array, ascending, ascending], array.type, [
        order,
      ]);
      if (ascending.kind !== "literal" || ascending.value === null) return sorted;
      return extended(sorted, { sortsBy: (a: Node, b: Node) => compareHeld(ascending.value ? "<" : ">", a, b) });
    },
  }),
  ...ARRAY_SETS,
  define("array_join", {
    doc: "The strings with the delimiter between them. NULLs are left out, unless a replacement is given.",
    example: ["array_join(array('a', NULL, 'b'), '-', '?')", "a-?-b"],
    collation: OF_ALL,
    pyspark: { literals: ["delimiter", "replacement"] },
    params: { array: arrayType(STRING), delimiter: exactly(STRING), replacement: optional(exactly(STRING)) },
    resolve: ([array, delimiter, replacement], context) => joined(array, delimiter, replacement, context),
  }),
  define("get", {
    doc: "The element at a 0-based index, or NULL if there is none.",
    example: ["get(array(1, 2), 5)", "NULL"],
    params: { array: ARRAY, index: INT },
    resolve: ([array, index]) => element(array, index),
  }),
  define("array_size", {
    doc: "The number of elements; NULL for a NULL array, in any mode.",
    example: ["array_size(array(1, 2))", "2"],
    params: { array: ARRAY_OR_NULL },
    resolve: ([array]) => size(array),
  }),
  define("array_contains", {
    doc: "Whether the array has the value; NULL if it has not, but has a NULL.",
    example: ["array_contains(array(1, 2), 2)", "true"],
    pyspark: { literals: ["value"] },
    params: { array: ARRAY, value: ANY },
    resolve([array, value], context) {
      if (value.type.kind === "void") mismatch("NULL_TYPE", "array_contains cannot look for an untyped NULL.");
      const [elements, sought] = withElement(array, value, context, "numbers");
      return isElementOf(sought, elements);
    },
  }),
  define("array_position", {
    doc: "The position of the first element that equals the value, counted from 1, or 0 if none does.",
    example: ["array_position(array(5, 7), 7)", "2"],
    pyspark: { literals: ["value"] },
    params: { array: ARRAY, value: ANY },
    resolve([array, value], context) {
      const [elements, sought] = withElement(array, value, context);
      if (sought.type.kind === "void") mismatch("NULL_TYPE", "array_position cannot look among untyped NULLs.");
      return positionIn(elements, sought, context);
    },
  }),
  define("array_max", {
    doc: "The greatest element that is not NULL.",
    example: ["array_max(array(1, NULL, 3))", "3"],
    params: { array: ARRAY_OR_NULL },
    resolve: ([array]) => extremeElement(">", array),
  }),
  define("array_min", {
    doc: "The least element that is not NULL.",
    example: ["array_min(array(1, NULL, 3))", "1"],
    params: { array: ARRAY_OR_NULL },
    resolve: ([array]) => extremeElement("<", array),
  }),
  define("shuffle", {
    doc: "The elements in a random order.",
    example: ["shuffle(array(1, 2, 3))"],
    params: { array: oneOf(ARRAY, exactly(arrayType(VOID))), seed: SEED },
    resolve: ([array, seed]) => drawn({ kernel: shuffled, neverFails: true }, twister, seed, array.type, array),
  }),
];

/** The higher-order functions. Each resolves to a loop with the lambda's body in it. */

import {
  call,
  elements,
  letIn,
  loop,
  not,
  positionVariable,
  reference,
  variable,
} from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Clause, Node, Source, Variable } from "../../../codegen/tree/nodes.js";
import { zipMaps } from "../../../codegen/tree/zipped-maps.js";
import { comparatorResult, sortArray } from "../../../runtime/collections/sorting.js";
import {
  type ArrayType,
  asNullable,
  BOOLEAN,
  type DataType,
  elementOf,
  formatType,
  INT,
  keyOf,
  type MapType,
  mapType,
  mapValueOf,
  sameType,
} from "../../../runtime/types.js";
import { define, type Entry, lambda, optional } from "../../language/functions/entry.js";
import { cast } from "../../language/operations/casts.js";
import { compareHeld } from "../../language/operations/comparisons.js";
import { elementType } from "../../language/operations/elements.js";
import { unlessAnyNull } from "../../language/operations/in-order.js";
import { keyRule } from "../../language/operations/keys.js";
import { mapHasKey, mapValueAt } from "../../language/operations/parts.js";
import type { Settings } from "../../language/settings.js";
import { commonType, mayBecomeNull } from "../../language/typing/common-type.js";
import { listTypes, mismatch, requireOrderable } from "../../language/typing/mismatch.js";
import { ANY, ARRAY, exactly, MAP } from "../../language/typing/type-sets.js";

const CONDITION = exactly(BOOLEAN);

function elementVariable(array: Node): Variable {
  return variable("element", elementOf(array.type as ArrayType));
}

function padded({ name, type }: Variable): Variable {
  return { name, type, nullable: true };
}

function elementAndIndex([array]: readonly Node[]): Variable[] {
  return [elementVariable(array), positionVariable("index")];
}

function keyAndValue([map]: readonly Node[]): Variable[] {
  return [variable("key", keyOf(map.type as MapType)), variable("value", mapValueOf(map.type as MapType))];
}

function entries(map: Node, [key, value]: readonly Variable[]): Source {
  return { kind: "entries", map, key, value };
}

function position(index: Variable): Clause {
  return { kind: "position", variable: index };
}

function exists(array: Node, element: Variable, condition: Node): Node {
  return loop(elements(array, element), [], { kind: "exists", condition });
}

/** The accumulator may hold NULL anywhere, whatever its first value holds. */
function accumulatorVariable(initial: Node): Variable {
  return variable("accumulator", { type: asNullable(initial.type), nullable: true });
}

function zippedKeyType(maps: readonly Node[], settings: Settings): DataType {
  const [a, b] = maps.map((map) => (map.type as MapType).keyType);
  const type = commonType(a, b, "numbers", settings);
  if (type && !mayBecomeNull(a, type) && !mayBecomeNull(b, type)) return type;
  mismatch("MAP_ZIP_WITH_DIFF_TYPES", `The keys of ${listTypes(maps)} have no type in common.`);
}

export const LAMBDAS: readonly Entry[] = [
  define("transform", {
    doc: "The array of the lambda's results for each element, and its 0-based index if the lambda takes one.",
    example: ["transform(array(10, 20), (x, i) -> x + i)", "[10, 21]"],
    params: { array: ARRAY, change: lambda(1, elementAndIndex) },
    resolve: ([array, element], { variables: [, [x, i]] }) =>
      loop(elements(array, x), [position(i)], { kind: "array", element }),
  }),
  define("filter", {
    doc: "The elements for which the lambda is true. It may take the 0-based index too.",
    example: ["filter(array(1, 2, 3), x -> x % 2 = 1)", "[1, 3]"],
    params: { array: ARRAY, test: lambda(1, elementAndIndex, CONDITION) },
    resolve: ([array, condition], { variables: [, [x, i]] }) =>
      loop(elements(array, x), [position(i), { kind: "keep", condition }], { kind: "array", element: reference(x) }),
  }),
  define("exists", {
    doc: "Whether the lambda is true for some element; NULL if it is for none, but NULL for one.",
    example: ["exists(array(1, 2), x -> x > 1)", "true"],
    params: { array: ARRAY, test: lambda(1, ([array]) => [elementVariable(array)], CONDITION) },
    resolve: ([array, condition], { variables: [, [x]] }) => exists(array, x, condition),
  }),
  define("forall", {
    doc: "Whether the lambda is true for every element; NULL if it is false for none, but NULL for one.",
    example: ["forall(array(1, 2), x -> x > 1)", "false"],
    params: { array: ARRAY, test: lambda(1, ([array]) => [elementVariable(array)], CONDITION) },
    resolve: ([array, condition], { variables: [, [x]] }) => not(exists(array, x, not(condition))),
  }),
  define("aggregate reduce", {
    doc: "Merges each element into an accumulator of the initial value's type, and gives that, through `finish` if there is one.",
    example: ["aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x, sum -> sum * 10)", "60"],
    params: {
      array: ARRAY,
      initial: ANY,
      merge: lambda(2, ([array, initial]) => [accumulatorVariable(initial), elementVariable(array)]),
      finish: optional(lambda(1, ([, initial]) => [accumulatorVariable(initial)])),
    },
    resolve([array, initial, merged, finished], context) {
      const [, , [accumulator, x], [total] = []] = context.variables;
      if (merged.type.kind !== "void" && !sameType(merged.type, initial.type, () => true)) {
        const types = `${formatType(merged.type)}, but the initial value is ${formatType(initial.type)}`;
        mismatch("UNEXPECTED_INPUT_TYPE", `The merge gives ${types}. Cast one to the type of the other.`);
      }
      const result = reference(accumulator);
      const finish = total ? letIn([{ variable: total, value: result }], finished) : result;
      return loop(elements(array, x), [], {
        kind: "fold",
        accumulator,
        initial,
        next: cast(merged, accumulator.type, context),
        finish,
      });
    },
  }),
  define("zip_with", {
    doc: "The array of the lambda's results for the elements at each position. The shorter array is padded with NULL.",
    example: ["zip_with(array(1, 2), array(10), (x, y) -> x + y)", "[11, null]"],
    params: { left: ARRAY, right: ARRAY, merge: lambda(2, (arrays) => arrays.map(elementVariable).map(padded)) },
    resolve([left, right, element], { variables: [, , [x, y]] }) {
      const lanes = [
        { over: left, element: x },
        { over: right, element: y },
      ];
      return loop({ kind: "elements", lanes }, [], { kind: "array", element });
    },
  }),
  define("array_sort", {
    doc: "The array in ascending order with NULLs last, or in the order of a comparator that gives a negative, zero or positive INT.",
    example: ["array_sort(array(1, 3, 2), (a, b) -> b - a)", "[3, 2, 1]"],
    params: {
      array: ARRAY,
      compare: optional(lambda(2, ([array]) => [elementVariable(array), elementVariable(array)])),
    },
    resolve([operand, compared], { name, variables }) {
      const { type, nullable } = operand;
      if (!compared) {
        const order = requireOrderable(elementType(operand));
        const sorted = call({ name, kernel: sortArray }, [operand], type, [true, false, order]);
        return extended(sorted, { sortsBy: (a: Node, b: Node) => compareHeld("<", a, b) });
      }
      if (compared.type.kind !== "int")
        mismatch("UNEXPECTED_RETURN_TYPE", `The comparator must give INT, but gives ${compared.type}.`);
      const order = compared.nullable
        ? call({ name: "order", kernel: comparatorResult, acceptsNull: true }, [compared], INT)
        : compared;
      const [left, right] = variables[1];
      return { kind: "sort", type, nullable, operand, left, right, order };
    },
  }),
  define("transform_values", {
    doc: "The map with the lambda's result as each key's value.",
    example: ["transform_values(map('a', 1), (k, v) -> v + 1)", "{a -> 2}"],
    params: { map: MAP, change: lambda(2, keyAndValue) },
    resolve: ([map, value], { variables: [, entry] }) =>
      loop(entries(map, entry), [], { kind: "map", key: reference(entry[0]), value }),
  }),
  define("transform_keys", {
    doc: "The map with the lambda's result as each value's key.",
    example: ["transform_keys(map(1, 'a'), (k, v) -> k + 1)", "{2 -> a}"],
    params: { map: MAP, change: lambda(2, keyAndValue) },
    resolve([map, key], { variables: [, entry], mapKeyDedupPolicy }) {
      const rule = keyRule(key.type, mapKeyDedupPolicy);
      return loop(entries(map, entry), [], { kind: "map", key, value: reference(entry[1]), rule });
    },
  }),
  define("map_filter", {
    doc: "The entries for which the lambda is true.",
    example: ["map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)", "{b -> 2}"],
    params: { map: MAP, test: lambda(2, keyAndValue, CONDITION) },
    resolve: ([map, condition], { variables: [, entry] }) =>
      loop(entries(map, entry), [{ kind: "keep", condition }], {
        kind: "map",
        key: reference(entry[0]),
        value: reference(entry[1]),
      }),
  }),
  define("map_zip_with", {
    doc: "The keys of both maps, each with the lambda's result for its two values. A missing value is NULL.",
    example: ["map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> x + y)", "{a -> 3, b -> null}"],
    params: {
      left: MAP,
      right: MAP,
      merge: lambda(3, (maps, settings) => [
        variable("key", { type: zippedKeyType(maps, settings), nullable: false }),
        ...maps.map((map) => padded(keyAndValue([map])[1])),
      ]),
    },
    resolve([left, right, value], context) {
      const variables = context.variables[2];
      const [key, ...values] = variables;
      const maps = [left, right].map((map, i) => cast(map, mapType(key.type, values[i].type), context));
      const search = { valueAt: (map: Node, sought: Node) => mapValueAt(map, sought, context), hasKey: mapHasKey };
      return unlessAnyNull(maps, ([first, second]) =>
        zipMaps({ left: first, right: second, variables, value }, search),
      );
    },
  }),
];

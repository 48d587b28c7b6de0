/** The functions that take more than one kind of collection. */

import { call, chain, coalesce, element, literal, size } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { reversed } from "../../../codegen/tree/windows.js";
import { indexAtPosition, reverseSequence } from "../../../runtime/collections/arrays.js";
import { concatBytes, concatStrings } from "../../../runtime/collections/concat.js";
import { reverseText } from "../../../runtime/text/code-points.js";
import { BINARY, INT, isNested, SMALLINT, STRING, TINYINT } from "../../../runtime/types.js";
import {
  type Context,
  define,
  type Entry,
  OF_ALL,
  OF_FIRST,
  optional,
  rest,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { cast, expect, unify } from "../../language/operations/casts.js";
import { appended, withKey } from "../../language/operations/elements.js";
import { mapValueAt } from "../../language/operations/parts.js";
import { ANY, ARRAY, ARRAY_OR_NULL, MAP, oneOf, strictly } from "../../language/typing/type-sets.js";
import { joinedInline } from "./joined-text.js";

const MOST_JOINED_INLINE = 8;

function joinText(parts: readonly Node[], context: Context): Node {
  if (parts.length <= 1) return parts[0] ?? literal("", STRING);
  if (parts.length > MOST_JOINED_INLINE) {
    const middle = parts.length >> 1;
    const halves = [parts.slice(0, middle), parts.slice(middle)].map((half) => joinText(half, context));
    return joinText(halves, context);
  }
  return call({ name: "concat", kernel: concatStrings, variadic: true, inline: joinedInline(context) }, parts, STRING);
}

function concat(args: readonly Node[], context: Context): Node {
  if (args.some((arg) => isNested(arg.type))) {
    const [arrays, type] = unify(
      args.map((arg) => expect(arg, ARRAY, "Beside an array, each argument of concat", context)),
      "The arguments of concat",
      context,
    );
    const [first, last] = arrays;
    // The usual way to build an array in `aggregate`, which then makes no array for each element.
    if (arrays.length === 2 && last.kind === "array" && last.operands.length === 1)
      return appended(first, last.operands[0], type, context);
    return chain(arrays, type);
  }
  if (args.length > 0 && args.every((arg) => arg.type.kind === "binary"))
    return call({ name: "concat", kernel: concatBytes, variadic: true }, args, BINARY);
  return joinText(
    args.map((arg) => cast(arg, STRING, context)),
    context,
  );
}

function elementAt(mustExist: (context: Context) => boolean): readonly SignatureSpec[] {
  return [
    {
      params: { array: ARRAY, position: strictly(oneOf(INT, SMALLINT, TINYINT)) },
      resolve: ([array, position], context) =>
        element(array, cast(position, INT, context), {
          isPosition: true,
          onMiss: [indexAtPosition, mustExist(context)],
        }),
    },
    {
      params: { map: MAP, key: ANY },
      resolve: ([map, key], context) => mapValueAt(...withKey(map, key, context), context),
    },
  ];
}

export const COLLECTIONS: readonly Entry[] = [
  define("size cardinality", {
    doc: "The number of elements or entries. For NULL it is NULL, or -1 with ANSI off and `legacySizeOfNull` on.",
    example: ["size(array(1, 2))", "2"],
    params: { collection: oneOf(ARRAY_OR_NULL, MAP) },
    resolve: ([collection], { ansi, legacySizeOfNull }) =>
      legacySizeOfNull && !ansi ? coalesce([size(collection), literal(-1, INT)], INT) : size(collection),
  }),
  define("concat ||", {
    doc: "The strings, binaries or arrays, joined end to end.",
    example: ["concat('a', 'b', 1)", "ab1"],
    collation: OF_ALL,
    params: { parts: optional(rest(ANY)) },
    resolve: concat,
  }),
  define("reverse", {
    doc: "The string's characters, the array's elements or the binary's bytes, from last to first.",
    example: ["reverse(array(1, 2, 3))", "[3, 2, 1]"],
    collation: OF_FIRST,
    overloads: [
      { params: { value: STRING }, returns: STRING, kernel: reverseText, neverFails: true },
      {
        params: { value: oneOf(ARRAY, BINARY) },
        resolve: ([value], { name }) =>
          value.type.kind === "array"
            ? reversed(value)
            : call({ name, kernel: reverseSequence, neverFails: true }, [value], value.type),
      },
    ],
  }),
  define("element_at", {
    doc: "The element at a position counted from 1 or back from -1, or the map's value for the key.",
    example: ["element_at(array(1, 2, 3), -1)", "3"],
    pyspark: { literals: ["position", "key"] },
    overloads: elementAt(({ ansi }) => ansi),
  }),
  define("try_element_at", {
    doc: "As element_at, but NULL for a position outside the array in any mode.",
    example: ["try_element_at(array(1, 2, 3), 4)", "NULL"],
    overloads: elementAt(() => false),
  }),
];

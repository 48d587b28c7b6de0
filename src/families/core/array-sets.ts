/** The functions that take arrays as sets. */

import { call } from "../../../codegen/tree/build.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import * as sets from "../../../runtime/collections/sets.js";
import { BOOLEAN, type DataType } from "../../../runtime/types.js";
import { define, type Entry, type SignatureSpec } from "../../language/functions/entry.js";
import { allowingNulls, cast } from "../../language/operations/casts.js";
import { commonPartType, elementType } from "../../language/operations/elements.js";
import { isOwnKey, keyArgs } from "../../language/operations/keys.js";
import { listTypes, mismatch, requireOrderable } from "../../language/typing/mismatch.js";
import { ARRAY, ARRAY_OR_NULL } from "../../language/typing/type-sets.js";

function ofTwoArrays(operation: Omit<Operation, "name">, returns?: DataType): SignatureSpec {
  return {
    params: { left: ARRAY, right: ARRAY },
    resolve(args, context) {
      const type = commonPartType(args[0].type, args[1].type, "tightest", context);
      if (!type)
        mismatch(
          "BINARY_ARRAY_DIFF_TYPES",
          `${context.name} cannot take ${listTypes(args)} together. Cast one of them.`,
        );
      requireOrderable(type);
      const [left, right] = args.map((array) => cast(array, type, context));
      const neverFails = operation.neverFails && isOwnKey(elementType(left));
      return call(
        { name: context.name, ...operation, neverFails },
        [left, right],
        returns ?? allowingNulls(left.type, right.type),
        keyArgs(elementType(left)),
      );
    },
  };
}

export const ARRAY_SETS: readonly Entry[] = [
  define("array_distinct", {
    doc: "Each value of the array once, in the order that it first occurs.",
    example: ["array_distinct(array(1, 2, 1))", "[1, 2]"],
    params: { array: ARRAY_OR_NULL },
    resolve([array], { name }) {
      requireOrderable(array.type);
      const type = elementType(array);
      return call(
        { name, kernel: sets.distinctElements, neverFails: isOwnKey(type) },
        [array],
        array.type,
        keyArgs(type),
      );
    },
  }),
  define("array_union", {
    doc: "Each value that is in either array, once.",
    example: ["array_union(array(1, 2), array(2, 3))", "[1, 2, 3]"],
    ...ofTwoArrays({ kernel: sets.unionOfArrays }),
  }),
  define("array_intersect", {
    doc: "Each value that is in both arrays, once.",
    example: ["array_intersect(array(1, 2), array(2, 3))", "[2]"],
    ...ofTwoArrays({ kernel: sets.intersectionOfArrays, searches: 1, neverFails: true }),
  }),
  define("array_except", {
    doc: "Each value that is in the left array and not in the right, once.",
    example: ["array_except(array(1, 2), array(2, 3))", "[1]"],
    ...ofTwoArrays({ kernel: sets.differenceOfArrays, searches: 1, neverFails: true }),
  }),
  define("arrays_overlap", {
    doc: "Whether the arrays share a value; NULL if they do not, but neither is empty and one has a NULL.",
    example: ["arrays_overlap(array(1, 2), array(2, 3))", "true"],
    ...ofTwoArrays({ kernel: sets.arraysOverlap, searches: 1, neverFails: true, returnsNull: true }, BOOLEAN),
  }),
];

/** The functions that take arrays as sets. */

import { call, chain, eachElement, fold, literal, OPAQUE } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { addDistinct, distinctValues } from "../../../runtime/collections/distinct.js";
import * as sets from "../../../runtime/collections/sets.js";
import { BOOLEAN, type DataType } from "../../../runtime/types.js";
import { type Context, define, type Entry, type SignatureSpec } from "../../language/functions/entry.js";
import { allowingNulls, cast } from "../../language/operations/casts.js";
import { commonPartType, elementType } from "../../language/operations/elements.js";
import { isOwnKey, keyArgs } from "../../language/operations/keys.js";
import { listTypes, mismatch, requireOrderable } from "../../language/typing/mismatch.js";
import { ARRAY, ARRAY_OR_NULL } from "../../language/typing/type-sets.js";

const TWO_ARRAYS = { left: ARRAY, right: ARRAY };

function inCommonType(args: readonly Node[], context: Context): Node[] {
  const type = commonPartType(args[0].type, args[1].type, "tightest", context);
  if (!type)
    mismatch("BINARY_ARRAY_DIFF_TYPES", `${context.name} cannot take ${listTypes(args)} together. Cast one of them.`);
  requireOrderable(type);
  return args.map((array) => cast(array, type, context));
}

/** A function whose kernel searches the right array for the elements of the left. */
function searching(operation: Pick<Operation, "kernel" | "returnsNull">, returns?: DataType): SignatureSpec {
  return {
    params: TWO_ARRAYS,
    resolve(args, context) {
      const [left, right] = inCommonType(args, context);
      const neverFails = isOwnKey(elementType(left));
      return call(
        { name: context.name, ...operation, searches: 1, neverFails },
        [left, right],
        returns ?? allowingNulls(left.type, right.type),
        keyArgs(elementType(left)),
      );
    },
  };
}

function distinct(array: Node): Node {
  const type = elementType(array);
  const adding = { name: "distinct", kernel: addDistinct, acceptsNull: true, neverFails: isOwnKey(type) };
  const finishing = { name: "distinct", kernel: distinctValues, acceptsNull: true, neverFails: true };
  return eachElement(array, (each) => {
    const sink = fold("seen", literal(null, OPAQUE), (seen) => call(adding, [seen, each], OPAQUE, keyArgs(type)));
    return [{ ...sink, finish: call(finishing, [sink.finish], array.type) }];
  });
}

export const ARRAY_SETS: readonly Entry[] = [
  define("array_distinct", {
    doc: "Each value of the array once, in the order that it first occurs.",
    example: ["array_distinct(array(1, 2, 1))", "[1, 2]"],
    params: { array: ARRAY_OR_NULL },
    resolve([array]) {
      requireOrderable(array.type);
      return distinct(array);
    },
  }),
  define("array_union", {
    doc: "Each value that is in either array, once.",
    example: ["array_union(array(1, 2), array(2, 3))", "[1, 2, 3]"],
    params: TWO_ARRAYS,
    resolve(args, context) {
      const [left, right] = inCommonType(args, context);
      return distinct(chain([left, right], allowingNulls(left.type, right.type)));
    },
  }),
  define("array_intersect", {
    doc: "Each value that is in both arrays, once.",
    example: ["array_intersect(array(1, 2), array(2, 3))", "[2]"],
    ...searching({ kernel: sets.intersectionOfArrays }),
  }),
  define("array_except", {
    doc: "Each value that is in the left array and not in the right, once.",
    example: ["array_except(array(1, 2), array(2, 3))", "[1]"],
    ...searching({ kernel: sets.differenceOfArrays }),
  }),
  define("arrays_overlap", {
    doc: "Whether the arrays share a value; NULL if they do not, but neither is empty and one has a NULL.",
    example: ["arrays_overlap(array(1, 2), array(2, 3))", "true"],
    ...searching({ kernel: sets.arraysOverlap, returnsNull: true }, BOOLEAN),
  }),
];

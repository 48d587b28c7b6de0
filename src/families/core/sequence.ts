import type { Expression } from "estree";
import { isConstant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";
import { call, ifElse, knownNotNull, literal, tabulate, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { SAFE } from "../../../codegen/tree/ranges.js";
import { sequenceItem, sequenceLength } from "../../../runtime/collections/arrays.js";
import { INT, isIntegral, STRING, VOID } from "../../../runtime/types.js";
import { define, optional, type SignatureSpec } from "../../language/functions/entry.js";
import { unify } from "../../language/operations/casts.js";
import { compareAlike } from "../../language/operations/comparisons.js";
import { unlessAnyNull } from "../../language/operations/in-order.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { exactly, INTEGRAL, oneOf } from "../../language/typing/type-sets.js";
import { TEMPORAL_SEQUENCES } from "./temporal-sequence.js";

const LONG_ITEM: Inline = {
  code: (first, i, step) => js`${first} + ${i} * ${step}`,
  when: (_, i, step) => js`typeof ${step} === "number" && Number.isSafeInteger(${i} * ${step})`,
  fits: SAFE,
};

/** Each value lies between the ends, so below 64 bits nothing can overflow. */
function itemAt(first: Expression, index: Expression, step: Expression): Expression {
  const distance = isConstant(step, 1) ? index : js`${index} * ${step}`;
  return isConstant(first, 0) ? js`${distance} | 0` : js`${first} + ${distance} | 0`;
}

/** A loop, so that what consumes the sequence can fuse with it. */
function integers(start: Node, stop: Node, step: Node): Node {
  const count = call({ name: "length", kernel: sequenceLength }, [start, stop, step], INT);
  const operation = {
    name: "item",
    kernel: sequenceItem,
    neverFails: true,
    inline: start.type.kind === "bigint" ? LONG_ITEM : { code: itemAt },
  };
  return tabulate(count, (index) => knownNotNull(call(operation, [start, index, step], start.type)));
}

const BOUND = exactly(oneOf(INTEGRAL, STRING, VOID));

const OF_INTEGERS: SignatureSpec = {
  params: { start: BOUND, stop: BOUND, step: optional(BOUND) },
  resolve(args, context) {
    const [unified, type] = unify(args.filter(Boolean), "The arguments of sequence", context);
    if (!isIntegral(type)) mismatch("SEQUENCE_WRONG_INPUT_TYPES", "A sequence is of integers, dates or timestamps.");
    return unlessAnyNull(unified, ([start, stop, given]) => {
      const step = given ?? ifElse(compareAlike("<=", start, stop), literal(1, type), literal(-1, type));
      return using("step", step, (each) => integers(start, stop, each));
    });
  },
};

export const SEQUENCE = define("sequence", {
  doc: "The integers, dates or timestamps from start to stop, both included. The step is 1 or one day, in the right direction, unless given.",
  example: ["sequence(1, 7, 3)", "[1, 4, 7]"],
  overloads: [OF_INTEGERS, ...TEMPORAL_SEQUENCES],
});

/** `value IN (…)`, and the search of an array. */

import { anyOf, constant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";
import {
  call,
  eachElement,
  firstOf,
  literal,
  logical,
  positionVariable,
  reference,
  unlessNull,
} from "../../../codegen/tree/build.js";
import { plus } from "../../../codegen/tree/counting.js";
import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { identitySet, isAmong } from "../../../runtime/keys.js";
import { Prepared } from "../../../runtime/prepared.js";
import { type ArrayType, arrayType, BIGINT, BOOLEAN, type DataType } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import type { Settings } from "../settings.js";
import { IN_EXPRESSION, requireCollation } from "../typing/collations.js";
import { commonButForNames, commonTypeOf } from "../typing/common-type.js";
import { requireOrderable } from "../typing/mismatch.js";
import { cast, unify } from "./casts.js";
import { compareAlike } from "./comparisons.js";
import { withArrayFirst } from "./in-order.js";
import { isOwnKey, keyArgs } from "./keys.js";

/** Up to this many, comparing with each constant beats a set. */
const MOST_COMPARED = 6;

/** Whether the array has the value, which is of its elements' type: NULL if it has not, but has a NULL. */
export function isElementOf(value: Node, array: Node): Node {
  const list = array.kind === "array" ? array.operands : [];
  const isConstant = list.length > 0 && list.every((item) => item.kind === "literal");
  if (isConstant && isOwnKey(value.type)) return isInList(value, list);
  return withArrayFirst(array, [value], (elements, [sought]) =>
    eachElement(elements, (element) => [{ kind: "exists", condition: compareAlike("=", element, sought) }]),
  );
}

/** The position of the first element that equals the value, from 1, or else 0. */
export function positionIn(array: Node, value: Node, settings: Settings): Node {
  return withArrayFirst(array, [value], (elements, [sought]) =>
    eachElement(elements, (element) => {
      const index = positionVariable("index");
      const position = cast(plus(reference(index), 1), BIGINT, settings);
      return [
        { kind: "position", variable: index },
        { kind: "keep", condition: compareAlike("=", element, sought) },
        firstOf("position", literal(0, BIGINT), position),
      ];
    }),
  );
}

function isInList(value: Node, list: readonly Node[]): Node {
  requireCollation(value.type, IN_EXPRESSION);
  requireOrderable(value.type);
  const constants = list.filter((item): item is Literal => item.kind === "literal");
  if (constants.length < list.length) {
    return unlessNull("sought", value, (sought) =>
      logical(
        "or",
        list.map((item) => compareAlike("=", sought, item)),
      ),
    );
  }
  const values = constants.map((item) => item.value).filter((item) => item !== null);
  const isFew = values.length > 0 && values.length <= MOST_COMPARED && isOwnKey(value.type) && !values.includes(NaN);
  const inline: Inline = {
    code: (sought) => anyOf(values.map((item) => js`${sought} === ${constant(item as Long | string | boolean)}`)),
  };
  const operation = {
    name: "in",
    kernel: isAmong,
    neverFails: isOwnKey(value.type),
    inline: isFew ? inline : undefined,
    among: values,
  };
  const key = keyArgs(value.type);
  const found = call(operation, [value], BOOLEAN, [new Prepared(identitySet, [values, ...key]), ...key]);
  return values.length < list.length ? logical("or", [found, literal(null, BOOLEAN)]) : found;
}

/** Tuples need not agree in the names of their fields. */
function commonTupleType([first, ...others]: readonly Node[]): DataType | undefined {
  return others.reduce<DataType | undefined>(
    (common, { type }) => common && commonButForNames(common, type),
    first.type,
  );
}

export function isIn(args: readonly Node[], settings: Settings): Node {
  const [value, ...list] = args;
  const types = args.map((arg) => arg.type);
  const hasCommonType = commonTypeOf(types, "strings", settings) !== undefined;
  const tupleType = hasCommonType ? undefined : commonTupleType(args);
  if (tupleType) {
    const [sought, ...candidates] = args.map((arg) => cast(arg, tupleType, settings));
    return isInList(sought, candidates);
  }
  // As in Velox, `value IN (array)` searches the array. Spark would refuse these types.
  if (!hasCommonType && list.length === 1 && list[0].type.kind === "array") {
    const anyElement = literal(null, (list[0].type as ArrayType).elementType);
    const [[sought], type] = unify([value, anyElement], "The value and the array's elements", settings);
    return isElementOf(sought, cast(list[0], arrayType(type), settings));
  }
  const [[sought, ...candidates]] = unify(args, "The values of IN", settings);
  return isInList(sought, candidates);
}

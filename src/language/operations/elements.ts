/** What the functions of arrays and maps have in common. */

import { constant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";
import { call } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { append, appendInPlace } from "../../../runtime/collections/arrays.js";
import { type ArrayType, arrayType, type DataType, type MapType, mapType } from "../../../runtime/types.js";
import type { Settings } from "../settings.js";
import { withoutStrengths } from "../typing/collations.js";
import { commonType, type Widening } from "../typing/common-type.js";
import { listTypes, mismatch, requireOrderable } from "../typing/mismatch.js";
import { cast } from "./casts.js";
import { inOrder } from "./in-order.js";

export function elementType(array: Node): DataType {
  return (array.type as ArrayType).elementType;
}

/** These functions widen by the legacy rules in either mode, so that an integer and a FLOAT meet in FLOAT. */
export function commonPartType(a: DataType, b: DataType, widening: Widening, settings: Settings): DataType | undefined {
  return commonType(a, b, widening, { ...settings, ansi: false });
}

/** The array and the value, cast so that the value is of the elements' type. */
export function withElement(
  array: Node,
  value: Node,
  settings: Settings,
  widening: Widening = "tightest",
): [Node, Node] {
  const type = commonPartType(elementType(array), value.type, widening, settings);
  if (!type)
    mismatch(
      "ARRAY_FUNCTION_DIFF_TYPES",
      `The value must be of the elements' type, but they are ${listTypes([array, value])}.`,
    );
  return [cast(array, arrayType(type, false), settings), cast(value, type, settings)];
}

/** The map and the key, cast so that the key is of the map's key type. */
export function withKey(map: Node, key: Node, settings: Settings, widening: Widening = "tightest"): [Node, Node] {
  const { keyType, valueType } = map.type as MapType;
  // Spark does not bring a key and a map to one collation.
  const type = commonPartType(withoutStrengths(keyType), withoutStrengths(key.type), widening, settings);
  if (!type)
    mismatch(
      "MAP_FUNCTION_DIFF_TYPES",
      `The key must be of the map's key type, but they are ${listTypes([map, key])}.`,
    );
  requireOrderable(type);
  return [cast(map, mapType(type, valueType, false), settings), cast(key, type, settings)];
}

export function appended(array: Node, element: Node, type: DataType, { limits }: Settings): Node {
  const push: Inline = {
    code: (all, last) => js`(${all}.push(${last}), ${all})`,
    when: (all) => js`${all} !== null && ${all}.length < ${constant(limits.maxElements)}`,
  };
  const operation = {
    name: "append",
    kernel: append,
    inPlace: { kernel: appendInPlace, inline: push },
    acceptsNull: true,
    returnsNull: array.nullable,
  };
  return inOrder([array, element], (args) => call(operation, args, type));
}

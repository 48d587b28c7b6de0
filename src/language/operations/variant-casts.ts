/** Casts from and to VARIANT. Those of nested types are loops, so that a lambda reads a caller's array where it is. */

import { js } from "../../../codegen/js/template.js";
import { call, eachEntry, makeStruct, mapElements, mapFields, unlessNull } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { type Inline, inlined } from "../../../codegen/tree/operation.js";
import { mapToObject } from "../../../runtime/boundary/write.js";
import { fail } from "../../../runtime/errors.js";
import {
  arrayType,
  containsType,
  type DataType,
  isIntegral,
  isText,
  mapType,
  STRING,
  VARIANT,
} from "../../../runtime/types.js";
import * as casts from "../../../runtime/variant/casts.js";
import { typedScalar } from "../../../runtime/variant/scalars.js";
import { checkVariantDepth, orVariantNull } from "../../../runtime/variant/values.js";
import { retype } from "./exact.js";
import { type CastRules, safeCast } from "./scalar-casts.js";
import { sessionZone } from "./temporal-casts.js";
import { isPlainArray, isPlainObject, partAt, withNullsAlike } from "./variant-paths.js";

/** The types that a variant can hold or be cast to, but for the nested ones. */
const CONVERSIONS: Partial<Record<DataType["kind"], casts.VariantConversion>> = {
  boolean: casts.variantToBoolean,
  tinyint: casts.variantToInteger,
  smallint: casts.variantToInteger,
  int: casts.variantToInteger,
  bigint: casts.variantToInteger,
  float: casts.variantToFloating,
  double: casts.variantToFloating,
  decimal: casts.variantToDecimal,
  string: casts.variantToString,
  collated_string: casts.variantToString,
  binary: casts.variantToBinary,
  date: casts.variantToDate,
  time: casts.variantToTime,
  timestamp: casts.variantToTimestamp,
  timestamp_ntz: casts.variantToLocalTimestamp,
};

/** Where a JSON value is the result as it stands. `| 0` and `+ 0` turn -0 into 0, as JSON does. */
const USUAL_CASES: Partial<Record<DataType["kind"], Inline>> = {
  boolean: { when: (value) => js`typeof ${value} === "boolean"`, code: (value) => value },
  int: {
    when: (value) => js`typeof ${value} === "number" && (${value} | 0) === ${value}`,
    code: (value) => js`${value} | 0`,
  },
  bigint: { when: (value) => js`Number.isSafeInteger(${value})`, code: (value) => js`${value} + 0` },
  double: { when: (value) => js`Number.isFinite(${value})`, code: (value) => js`${value} + 0` },
  string: { when: (value) => js`typeof ${value} === "string"`, code: (value) => value },
  array: { when: isPlainArray, code: (value) => value },
  struct: { when: isPlainObject, code: (value) => value },
};

const ELEMENT = { ...inlined("element", orVariantNull, (element) => js`${element} ?? NaN`), acceptsNull: true };

/** Whether a variant can be cast to the type, or be made from it. */
export function suitsVariant(type: DataType): boolean {
  const suits = (part: DataType): boolean =>
    part.kind === "map" ? isText(part.keyType) : part.kind in CONVERSIONS || /^(variant|array|struct)$/.test(part.kind);
  return !containsType(type, (part) => !suits(part));
}

/** Whether CAST makes a variant of the type. A struct or a map would lose the order of its parts, so Spark refuses it. */
export function castsToVariant(type: DataType): boolean {
  return suitsVariant(type) && !containsType(type, ({ kind }) => kind === "struct" || kind === "map");
}

/** Under `try_cast`, only the part that does not fit is NULL. */
export function fromVariant(variant: Node, to: DataType, rules: CastRules): Node {
  if (to.kind === "variant") return variant;
  const by = (convert: casts.VariantConversion | undefined, type: DataType): Node =>
    call(
      { name: "cast", kernel: casts.castVariant, returnsNull: true, inline: USUAL_CASES[to.kind] },
      [withNullsAlike(variant)],
      type,
      [convert, to, sessionZone(rules), rules.mode === "try"],
    );
  switch (to.kind) {
    case "array":
      return mapElements(by(casts.variantToElements, arrayType(VARIANT)), (element) =>
        fromVariant(call(ELEMENT, [element], VARIANT), to.elementType, rules),
      );
    case "map":
      return eachEntry(by(casts.variantToMembers, mapType(STRING, VARIANT, false)), (name, member) => [
        { kind: "map", key: retype(name, to.keyType), value: fromVariant(member, to.valueType, rules) },
      ]);
    case "struct":
      return unlessNull("object", by(casts.variantToObject, VARIANT), (object) =>
        makeStruct(
          to.fields.map(({ name }) => name),
          to.fields.map(({ name, type }) => fromVariant(partAt(object, [name]), type, rules)),
        ),
      );
    default:
      return by(CONVERSIONS[to.kind], to);
  }
}

/** For a type that `suitsVariant`. A NULL within the value becomes a variant's own null. */
export function toVariant(node: Node, depth = 0): Node {
  const { type } = node;
  const toPart = (part: Node): Node => toVariant(part, depth + 1);
  // A fold could otherwise wrap a variant without end.
  if (type.kind === "variant")
    return depth === 0 ? node : call({ name: "cast", kernel: checkVariantDepth }, [node], VARIANT, [depth]);
  if (type.kind === "array") return retype(mapElements(node, toPart), VARIANT);
  if (type.kind === "map") {
    const members = eachEntry(node, (key, value) => [{ kind: "map", key: retype(key, STRING), value: toPart(value) }]);
    return safeCast(mapToObject, members, VARIANT);
  }
  if (type.kind === "struct") {
    const names = type.fields.map(({ name }) => name);
    const repeated = names.find((name, i) => names.indexOf(name) < i);
    if (repeated === undefined) return retype(mapFields(node, names, toPart), VARIANT);
    return unlessNull("struct", node, () =>
      call({ name: "cast", kernel: casts.duplicateKey }, [], VARIANT, [repeated]),
    );
  }
  if (type.kind === "time") fail("UNSUPPORTED", "A variant cannot hold a TIME. Cast the time to STRING first.");
  if (type.kind === "boolean" || isText(type) || isIntegral(type)) return retype(node, VARIANT);
  return safeCast(typedScalar, node, VARIANT, [type.kind, type.kind === "decimal" ? type.scale : 0]);
}

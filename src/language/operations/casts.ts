/** Casts, explicit and implicit. That of a nested type is a loop or a struct around the casts of its parts. */

import { foldCall } from "../../../codegen/passes/fold-constants.js";
import { call, eachEntry, literal, makeArray, mapElements, mapFields, using } from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { inlined } from "../../../codegen/tree/operation.js";
import { fail } from "../../../runtime/errors.js";
import { unchanged } from "../../../runtime/logic.js";
import {
  type DataType,
  formatType,
  isNested,
  isText,
  partsOf,
  STRING,
  sameType,
  type Typed,
  withParts,
} from "../../../runtime/types.js";
import { type Mode, modeOf, type Settings } from "../settings.js";
import { withoutCollations } from "../typing/collations.js";
import { commonTypeOf, mayBecomeNull, type Widening } from "../typing/common-type.js";
import { listTypes, mismatch } from "../typing/mismatch.js";
import { type ExpectedType, toSet } from "../typing/type-sets.js";
import { keyRule } from "./keys.js";
import { type CastRules, castScalar } from "./scalar-casts.js";
import { castTemporal } from "./temporal-casts.js";
import { castsToVariant, fromVariant, suitsVariant, toVariant } from "./variant-casts.js";

/** The first type, with NULL allowed wherever the second allows it too. */
export function allowingNulls(type: DataType, other: DataType): DataType {
  if (type === other || !isNested(type) || type.kind !== other.kind) return type;
  const others = partsOf(other);
  const merge = (part: Typed, i: number): Typed => ({
    type: allowingNulls(part.type, others[i].type),
    nullable: part.nullable || others[i].nullable,
  });
  return withParts(type, partsOf(type).map(merge));
}

class NoSuchCast extends Error {}

/** Unlike `retype`, it does not keep the values' order. */
const COLLATE = inlined("collate", unchanged, (text) => text);

/** The same string in another collation. */
function collated(node: Node, to: DataType): Node {
  const text = node.kind === "call" && node.operation === COLLATE ? node.args[0] : node;
  if (text.kind === "literal") return literal(text.value, to);
  return sameType(text.type, to) ? text : call(COLLATE, [text], to);
}

function convert(node: Node, to: DataType, rules: CastRules): Node {
  const from = node.type;
  if (sameType(from, to)) return node;
  // A VOID that is not a literal may still fail, as `raise_error` does.
  if (from.kind === "void") return using("ignored", node, () => literal(null, to));
  if (from.kind === "variant" && suitsVariant(to)) return fromVariant(node, to, rules);
  if (to.kind === "variant" && castsToVariant(from)) return toVariant(node);
  if (from.kind === "array" && to.kind === "array") {
    if (node.kind === "array" && node.operands.length === 0) return makeArray([], to.elementType);
    return mapElements(node, (element) => convert(element, to.elementType, rules));
  }
  if (from.kind === "map" && to.kind === "map" && (rules.mode === "ansi" || !mayBecomeNull(from.keyType, to.keyType))) {
    const keepsKeys = sameType(withoutCollations(from.keyType), withoutCollations(to.keyType));
    const rule = keepsKeys ? undefined : keyRule(to.keyType, "LAST_WIN");
    return eachEntry(node, (key, value) => [
      { kind: "map", key: convert(key, to.keyType, rules), value: convert(value, to.valueType, rules), rule },
    ]);
  }
  if (from.kind === "struct" && to.kind === "struct" && from.fields.length === to.fields.length) {
    return mapFields(
      node,
      to.fields.map((field) => field.name),
      (field, i) => convert(field, to.fields[i].type, rules),
    );
  }
  if (isText(from) && isText(to)) return collated(node, to);
  if (from.kind === "collated_string") return convert(collated(node, STRING), to, rules);
  if (to.kind === "collated_string") return collated(convert(node, STRING, rules), to);
  const scalar = castTemporal(node, to, rules) ?? castScalar(node, to, rules);
  if (!scalar) throw new NoSuchCast();
  // A cast of bytes is folded later, since the validators of UTF-8 must see the bytes behind it.
  return node.kind === "literal" && from.kind !== "binary" ? folded(scalar) : scalar;
}

/** A cast of a literal as a literal, so that the resolver can tell that a list or a pattern is constant. */
function folded(node: Node): Node {
  return node.kind === "call" ? foldCall({ ...node, args: node.args.map(folded) }) : node;
}

/** A constant that takes the place of another keeps its marks, so that a trace can tell whether it was reached. */
function inPlaceOf(node: Node, result: Node): Node {
  const { marks } = node;
  const isConstant = node.kind === "literal" || (node.kind === "array" && node.operands.length === 0);
  return marks && isConstant && result.kind === node.kind ? extended(result, { marks }) : result;
}

export function castIn(mode: Mode, node: Node, to: DataType, { timeZone, now }: Settings): Node {
  try {
    const result = inPlaceOf(node, convert(node, to, { mode, timeZone, now }));
    if (isNested(to)) return { ...result, type: allowingNulls(to, result.type) };
    // Strings of one type may still differ in their strength, and in whether UTF8_BINARY is written out.
    return isText(to) && result.type !== to ? { ...result, type: to } : result;
  } catch (error) {
    if (!(error instanceof NoSuchCast)) throw error;
    const underRules = mode === "legacy" ? "" : " under ANSI rules";
    mismatch("CAST_WITHOUT_SUGGESTION", `${formatType(node.type)} cannot be cast to ${formatType(to)}${underRules}.`);
  }
}

export function cast(node: Node, to: DataType, settings: Settings): Node {
  return node.type === to ? node : castIn(modeOf(settings), node, to, settings);
}

/** The value in a type that is wanted, by an implicit cast if need be; undefined if Spark has none for it. */
function coerce(node: Node, expected: ExpectedType, settings: Settings): Node | undefined {
  const set = toSet(expected);
  if (set.has(node.type)) return node;
  const type = set.castFor(node.type, settings);
  return type && cast(node, type, settings);
}

/** As `coerce`, but it fails, with `what` as the subject of its message. */
export function expect(node: Node, expected: ExpectedType, what: string, settings: Settings): Node {
  const coerced = coerce(node, expected, settings);
  if (coerced) return coerced;
  fail(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `${what} must be ${toSet(expected).name}, but is ${formatType(node.type)}.`,
    node.span,
  );
}

/** The values, all cast to their common type, and that type. `what` names them if they have none. */
export function unify(
  nodes: readonly Node[],
  what: string,
  settings: Settings,
  widening: Widening = "strings",
): [Node[], DataType] {
  const common = commonTypeOf(
    nodes.map((node) => node.type),
    widening,
    settings,
  );
  if (!common) mismatch("DATA_DIFF_TYPES", `${what} must have a type in common, but are ${listTypes(nodes)}.`);
  const unified = nodes.map((node) => cast(node, common, settings));
  return [unified, unified.reduce((type, node) => allowingNulls(type, node.type), common)];
}

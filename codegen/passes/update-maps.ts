/**
 * A map that `map_zip_with` grows in a fold is updated at just the keys of the other map. That is right if the lambda
 * leaves the other entries as they are, as `coalesce(a, 0) + coalesce(b, 0)` does. The update is made to a copy, which
 * `append-in-place` then removes.
 */

import { presentKey } from "../../runtime/collections/map-keys.js";
import { copyMap, mapFromArrays } from "../../runtime/collections/maps.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { containsType, INT, isFloating, isIntegral } from "../../runtime/types.js";
import type { MapValue } from "../../runtime/values.js";
import { js } from "../js/template.js";
import {
  call,
  elements,
  isNullLiteral,
  isVariable,
  knownNotNull,
  literal,
  lookup,
  loop,
  positionVariable,
  reference,
  using,
} from "../tree/build.js";
import { extended } from "../tree/extended.js";
import { factsOf, rewriteLoops, substitute } from "../tree/facts.js";
import type { Binding, Clause, Node, Source, Variable } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { mapResults, rewrite, someNode } from "../tree/walk.js";
import { asMapZip, type MapZip } from "../tree/zipped-maps.js";
import { foldNode } from "./fold-constants.js";

function isNumber(node: Node, value: number): boolean {
  return node.kind === "literal" && Object.is(node.value, value);
}

/** Adding 0 changes only -0.0. A sum is never that if one of its terms is 0.0 or an earlier such sum. */
function isSumFromZero(node: Node, old: Variable): boolean {
  const isOldOrZero = (term: Node): boolean =>
    term.kind === "coalesce" && isVariable(term.operands[0], old) && isNumber(term.operands[1], 0);
  return node.kind === "call" && node.operation.operator === "+" && node.args.some(isOldOrZero);
}

/** The operand that an addition of 0 or a multiplication by 1 gives back. */
function withoutIdentity(node: Node, mayAddZero: boolean): Node {
  if (node.kind !== "call") return node;
  const { operator } = node.operation;
  const hasIdentity = operator === "*" || (operator === "+" && mayAddZero);
  if (!hasIdentity) return node;
  const identity = operator === "*" ? 1 : 0;
  const side = node.args.slice(0, 2).findIndex((arg) => isNumber(arg, identity));
  const isPlain = isIntegral(node.type) || isFloating(node.type);
  return side >= 0 && isPlain ? node.args[1 - side] : node;
}

/** Whether the lambda gives back each value that the map can hold, for a key that the other map lacks. */
function keepsOthers({ variables: [, old, added], value }: MapZip, startsEmpty: boolean): boolean {
  const mayAddZero = !isFloating(old.type) || (startsEmpty && isSumFromZero(value, old));
  const given = (own: Node): Node => {
    const withoutAdded = substitute(value, added, literal(null, added.type));
    const alone = substitute(withoutAdded, old, own);
    return rewrite(alone, (node) => withoutIdentity(foldNode(node), mayAddZero));
  };
  const ofPresent = given(knownNotNull(reference(old)));
  if (!isVariable(ofPresent, old)) return false;
  if (startsEmpty && !value.nullable) return true;
  const ofNull = given(literal(null, old.type));
  return isNullLiteral(ofNull);
}

const KEY: Operation = {
  name: "key",
  kernel: presentKey,
  acceptsNull: true,
  inline: { code: (key) => key, when: (key) => js`${key} !== null` },
};

/** The key and the value of `map(k, v)`, which need not be built for its one entry. */
function soleEntry(map: Node): readonly Node[] | undefined {
  if (map.kind !== "call" || map.operation.kernel !== mapFromArrays) return undefined;
  const [keys, values] = map.args;
  if (keys.kind !== "array" || values.kind !== "array") return undefined;
  if (keys.operands.length !== 1 || values.operands.length !== 1) return undefined;
  return [extended(call(KEY, keys.operands, keys.operands[0].type), { span: map.span }), values.operands[0]];
}

/** Whether the node uses a variable, other than these, through which it could see the map while that is being changed. */
function maySeeMap(node: Node, own: readonly Variable[] = []): boolean {
  const outer = [...factsOf(node).free].filter((variable) => !own.includes(variable));
  return outer.some(({ type }) => containsType(type, ({ kind }) => kind === "map"));
}

/** Whether the node puts off a value until its first use, which could then find the map half changed. */
function mayReadMapLate(node: Node): boolean {
  if (node.kind === "outline") return maySeeMap(node);
  return node.kind === "let" && node.lazy && node.bindings.some(({ value }) => maySeeMap(value));
}

function updating({ left, right, variables, value }: MapZip, { span }: Node): Node {
  const [key, old, added] = variables;
  const into = call({ name: "copy", kernel: copyMap }, [left], left.type);
  const update = (source: Source, bindings: readonly Binding[]): Node => {
    const all = [...bindings, { variable: old, value: lookup(left, reference(key)) }];
    const clauses = all.map((binding): Clause => ({ kind: "bind", ...binding }));
    return extended(loop(source, clauses, { kind: "map", key: reference(key), value, into }), { span });
  };
  const entry = soleEntry(right);
  if (entry) {
    const bindings = [key, added].map((variable, i) => ({ variable, value: entry[i] }));
    return update(elements(literal(1, INT), positionVariable("index")), bindings);
  }
  const fromEntries = (map: Node): Node => update({ kind: "entries", map, key, value: added }, []);
  // What is bound to a variable is not fused, and so is complete before the first change.
  return maySeeMap(right) ? using("other", right, fromEntries) : fromEntries(right);
}

function updateInFold(node: Node): Node {
  if (node.kind !== "loop" || node.sink.kind !== "fold") return node;
  const { accumulator, initial } = node.sink;
  if (accumulator.type.kind !== "map" || descriptorOf(accumulator.type.keyType).key) return node;
  if (someNode(node.sink.next, mayReadMapLate)) return node;
  const startsEmpty = initial.kind === "literal" && (initial.value as MapValue | null)?.size === 0;
  const zips = new Set<Node>();
  const next = mapResults(node.sink.next, (result) => {
    if (isVariable(result, accumulator)) return result;
    const zip = asMapZip(result);
    if (!zip || !isVariable(zip.left, accumulator)) return undefined;
    if (maySeeMap(zip.value, zip.variables) || !factsOf(zip.value).pure) return undefined;
    zips.add(zip.value);
    return keepsOthers(zip, startsEmpty) ? updating(zip, result) : undefined;
  });
  // What is known of the map's values holds only if one lambda makes them all.
  return next && zips.size === 1 ? { ...node, sink: { ...node.sink, next } } : node;
}

export function updateMaps(tree: Node): Node {
  return rewriteLoops(tree, updateInFold);
}

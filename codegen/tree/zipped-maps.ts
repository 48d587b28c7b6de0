/** The loop that `map_zip_with` is. It is built and recognised here, so that the two agree. */

import { structType } from "../../runtime/types.js";
import { chain, eachElement, eachEntry, field, inputsOf, isVariable, literal, not, reference } from "./build.js";
import { factsOf } from "./facts.js";
import type { Clause, Node, Sink, Variable } from "./nodes.js";

export interface MapZip {
  readonly left: Node;
  readonly right: Node;
  /** The key, and its values in the left and the right map. */
  readonly variables: readonly Variable[];
  readonly value: Node;
}

/** How a map with keys of this type is searched. */
interface MapSearch {
  readonly valueAt: (map: Node, key: Node) => Node;
  readonly hasKey: (map: Node, key: Node) => Node;
}

/** The left map's entries come first, and then those that only the right map has. Each map may be used many times. */
export function zipMaps({ left, right, variables, value }: MapZip, { valueAt, hasKey }: MapSearch): Node {
  const type = structType(
    variables.map(({ type, nullable }, i) => ({ name: ["key", "left", "right"][i], type, nullable })),
  );
  const entry = (...operands: Node[]): Sink => ({
    kind: "array",
    element: { kind: "struct", type, nullable: false, operands },
  });
  const own = eachEntry(left, (key, each) => [entry(key, each, valueAt(right, key))]);
  const others = eachEntry(right, (key, each) => [
    { kind: "keep", condition: not(hasKey(left, key)) },
    entry(key, literal(null, variables[1].type), each),
  ]);
  return eachElement(chain([own, others], own.type), (both) => [
    ...variables.map((variable, i): Clause => ({ kind: "bind", variable, value: field(both, i) })),
    { kind: "map", key: reference(variables[0]), value },
  ]);
}

/** No other function puts the elements of a chain into a map without a rule for its keys. It must not have been fused. */
export function asMapZip(node: Node): MapZip | undefined {
  if (node.kind === "let" && node.bindings.length === 1) {
    const [{ variable, value }] = node.bindings;
    const zip = asMapZip(node.body);
    const isOnlyRight = zip && isVariable(zip.right, variable) && !factsOf(zip.value).free.has(variable);
    return isOnlyRight ? { ...zip, right: value } : undefined;
  }
  if (node.kind !== "loop" || node.sink.kind !== "map" || node.sink.rule) return undefined;
  const [input] = inputsOf(node.source);
  if (input.kind !== "chain") return undefined;
  const [left, right] = input.operands.flatMap((entries) => (entries.kind === "loop" ? inputsOf(entries.source) : []));
  const variables = node.clauses.flatMap((clause) => (clause.kind === "bind" ? clause.variable : []));
  return { left, right, variables, value: node.sink.value };
}

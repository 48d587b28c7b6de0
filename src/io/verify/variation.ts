/** Finds what in a statement's result depends on the clock or on a random function. */

import { inputsOf } from "../../../codegen/tree/build.js";
import type { Node, Variable } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { boundBy, childrenOf } from "../../../codegen/tree/walk.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import { narrowed } from "../run/query.js";

export type Varies = Operation["varies"];

export interface Variation {
  /** What decides which rows there are. */
  readonly rows: Varies;
  readonly columns: readonly Varies[];
}

/** The nodes that give each variable its values. */
type VariableSources = ReadonlyMap<Variable, readonly Node[]>;

function sourcesIn(tree: Node): VariableSources {
  const sources = new Map<Variable, readonly Node[]>();
  const pending = [tree];
  for (const node of pending) {
    if (node.kind === "let") for (const { variable, value } of node.bindings) sources.set(variable, [value]);
    if (node.kind === "loop") {
      for (const variable of boundBy(node)) sources.set(variable, inputsOf(node.source));
      for (const clause of node.clauses) if (clause.kind === "bind") sources.set(clause.variable, [clause.value]);
    }
    for (const child of childrenOf(node)) pending.push(child);
  }
  return sources;
}

function variationOfNode(start: Node, sources: VariableSources): Varies {
  /** Follows a field to the node that computes it, so that a random field does not make its whole struct count as random. */
  const definitionOf = (node: Node): Node => {
    if (node.kind === "let") return definitionOf(node.body);
    if (node.kind === "reference") {
      const [source] = sources.get(node.variable) ?? [];
      // The source of a loop's variable is an array or a map, so a struct is the value that is bound.
      return source?.type.kind === "struct" ? definitionOf(source) : node;
    }
    if (node.kind !== "field") return node;
    const struct = definitionOf(node.operand);
    return struct.kind === "struct" ? definitionOf(struct.operands[node.index]) : node;
  };
  const found = new Set<Varies>();
  const reached = new Set([start]);
  for (const each of reached) {
    const node = definitionOf(each);
    if (node.kind === "call") found.add(node.operation.varies);
    const inputs = node.kind === "reference" ? (sources.get(node.variable) ?? []) : childrenOf(node);
    for (const input of inputs) reached.add(input);
  }
  return (["random", "clock"] as const).find((cause) => found.has(cause));
}

export function variationOf(analysis: PlanAnalysis): Variation {
  const { result, treeFor, schema } = analysis;
  const sources = sourcesIn(treeFor(result));
  const withoutColumns = treeFor(narrowed(analysis, []).result);
  const columns = schema.fields.map((_, at) => variationOfNode(narrowed(analysis, [at]).result, sources));
  return { rows: variationOfNode(withoutColumns, sources), columns };
}

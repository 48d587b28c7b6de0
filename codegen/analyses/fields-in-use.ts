/** Which parts of a row an expression can see, so that a reader may pass over the rest. */

import {
  type DataType,
  partsOf,
  type StructField,
  type StructType,
  sameType,
  structType,
  withParts,
} from "../../runtime/types.js";
import { inlineColumns } from "../passes/inline-columns.js";
import { sameData } from "../tree/equivalence.js";
import type { Node } from "../tree/nodes.js";
import { childrenOf } from "../tree/walk.js";
import type { ResolvedPlan } from "./resolved-plan.js";

/** A struct keeps its field names wherever it flows, so they are enough to know it by. */
function namesOf(type: StructType): string {
  return JSON.stringify(type.fields.map((field) => field.name));
}

export class FieldsInUse {
  private readonly columns = new Set<string>();
  private readonly fields = new Map<string, Set<number>>();
  private readonly tree: Node;

  constructor({ result, treeFor }: ResolvedPlan) {
    this.tree = inlineColumns(treeFor(result));
    this.useWhole(result.type);
    this.visit(this.tree);
  }

  /** The schema's columns that are in use, each one whole. Those of one name stay together. */
  columnsOf(schema: StructType): StructType {
    return structType(schema.fields.filter((column) => this.columns.has(column.name)));
  }

  /** The type without the fields, at any depth, that are never looked at. */
  pruned(type: DataType): DataType {
    const prunedPart = <T extends Pick<StructField, "type">>(part: T): T => ({ ...part, type: this.pruned(part.type) });
    if (type.kind !== "struct") return withParts(type, partsOf(type).map(prunedPart));
    const used = this.fields.get(namesOf(type));
    return structType(type.fields.filter((_, i) => used?.has(i)).map(prunedPart));
  }

  /** Whether the same expressions, resolved against another schema, mean the same. */
  meansSameAs(other: FieldsInUse): boolean {
    const alike = (a: Node, b: Node): boolean => {
      if (a.kind !== b.kind || !sameType(this.pruned(a.type), other.pruned(b.type))) return false;
      if (a.kind === "literal" && b.kind === "literal") return sameData(a.value, b.value);
      const ours = childrenOf(a);
      const theirs = childrenOf(b);
      return ours.length === theirs.length && ours.every((child, i) => alike(child, theirs[i]));
    };
    return alike(this.tree, other.tree);
  }

  private visit(node: Node): void {
    if (node.kind === "column") this.columns.add(node.column.name);
    if (node.kind === "field") this.use(node.operand.type as StructType, [node.index]);
    // A kernel may look at any part of its arguments, and a map's keys are compared whole.
    if (node.kind === "call") for (const { type } of node.args) this.useWhole(type);
    if (node.type.kind === "map") this.useWhole(node.type.keyType);
    for (const child of childrenOf(node)) this.visit(child);
  }

  private use(type: StructType, indexes: Iterable<number>): void {
    const names = namesOf(type);
    this.fields.set(names, new Set([...(this.fields.get(names) ?? []), ...indexes]));
  }

  private useWhole(type: DataType): void {
    if (type.kind === "struct") this.use(type, type.fields.keys());
    for (const part of partsOf(type)) this.useWhole(part.type);
  }
}

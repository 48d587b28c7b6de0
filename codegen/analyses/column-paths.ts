/**
 * The paths into a row that an expression reads. The tree is walked from its result back to its columns, and each node
 * is told how much of its value is used.
 */

import type { DataType, StructField } from "../../runtime/types.js";
import { inputsOf } from "../tree/build.js";
import type { Binding, Loop, Node, Variable } from "../tree/nodes.js";
import { childrenOf } from "../tree/walk.js";

/** All of a value, or some of its fields by their positions. The use of an array is that of its elements. */
type Use = "all" | Map<number, Use>;

/** The use that looks only at whether a value is NULL, or at its size. */
const NO_FIELDS: Use = new Map();

/** Merges a use into what is known for this key. `use` itself is never changed or kept, so it can be shared. */
function addUse<Key>(uses: Map<Key, Use>, key: Key, use: Use): void {
  const known = uses.get(key) ?? new Map();
  if (known === "all") return;
  uses.set(key, use === "all" ? use : known);
  if (use !== "all") for (const [index, inner] of use) addUse(known, index, inner);
}

class Uses {
  readonly ofColumns = new Map<StructField, Use>();
  private readonly ofVariables = new Map<Variable, Use>();

  visit(node: Node, use: Use): void {
    switch (node.kind) {
      case "column":
        addUse(this.ofColumns, node.column, use);
        break;
      case "reference":
        addUse(this.ofVariables, node.variable, use);
        break;
      case "field":
        this.visit(node.operand, new Map([[node.index, use]]));
        break;
      case "struct":
        for (const [i, field] of node.operands.entries())
          this.visit(field, use === "all" ? use : (use.get(i) ?? NO_FIELDS));
        break;
      case "element":
        this.visit(node.operand, use);
        this.visit(node.key, "all");
        break;
      case "is-null":
      case "size":
        this.visit(node.operand, NO_FIELDS);
        break;
      case "array":
      case "chain":
      case "coalesce":
        for (const operand of node.operands) this.visit(operand, use);
        break;
      case "case":
        for (const { when, value } of node.branches) {
          this.visit(when, "all");
          this.visit(value, use);
        }
        this.visit(node.otherwise, use);
        break;
      case "let":
        this.visit(node.body, use);
        for (const binding of node.bindings.toReversed())
          if (!node.lazy || this.ofVariables.has(binding.variable)) this.bind(binding);
        break;
      case "outline":
      case "demand":
        this.visit(node.operand, use);
        break;
      case "loop":
        this.loop(node, use);
        break;
      case "sort":
        this.visit(node.order, "all");
        // Each variable stands for the array's elements, so the uses of both and of the result are gathered on one.
        for (const other of [use, this.of(node.right)]) addUse(this.ofVariables, node.left, other);
        this.bind({ variable: node.left, value: node.operand });
        break;
      default:
        for (const child of childrenOf(node)) this.visit(child, "all");
    }
  }

  private of(variable: Variable): Use {
    return this.ofVariables.get(variable) ?? NO_FIELDS;
  }

  /** All the uses of a variable come after its binding, so they have been seen by now. */
  private bind({ variable, value }: Binding): void {
    this.visit(value, this.of(variable));
  }

  private loop({ source, clauses, sink }: Loop, use: Use): void {
    if (sink.kind === "array") this.visit(sink.element, use);
    else if (sink.kind === "flatten") this.visit(sink.array, use);
    else if (sink.kind === "exists") this.visit(sink.condition, "all");
    else {
      const parts = sink.kind === "map" ? [sink.key, sink.value] : [sink.initial, sink.next, sink.finish];
      for (const part of parts) this.visit(part, "all");
    }
    for (const clause of clauses.toReversed()) {
      if (clause.kind === "bind") this.bind(clause);
      else if (clause.kind === "keep") this.visit(clause.condition, "all");
    }
    if (source.kind === "elements")
      for (const { over, element } of source.lanes) this.bind({ variable: element, value: over });
    else for (const input of inputsOf(source)) this.visit(input, "all");
  }
}

function pathsIn(name: string, type: DataType, use: Use): string[][] {
  if (type.kind === "array") return pathsIn(name, type.elementType, use);
  if (type.kind !== "struct" || use === "all" || use.size === 0) return [[name]];
  const inner = [...use].flatMap(([i, fieldUse]) => pathsIn(type.fields[i].name, type.fields[i].type, fieldUse));
  return inner.map((path) => [name, ...path]);
}

function comparePaths(a: readonly string[], b: readonly string[]): number {
  const i = a.findIndex((name, at) => name !== b[at]);
  if (i < 0) return a.length - b.length;
  return a[i] < b[i] ? -1 : 1;
}

/**
 * The sorted paths that the tree reads. `named` are the nodes of the columns and fields that the text names, which count
 * even where the tree has no need of them, as in `typeof(user.age)`.
 */
export function columnPaths(tree: Node, named: readonly Node[]): string[][] {
  const uses = new Uses();
  for (const node of named) uses.visit(node, NO_FIELDS);
  uses.visit(tree, "all");
  return [...uses.ofColumns].flatMap(([{ name, type }, use]) => pathsIn(name, type, use)).sort(comparePaths);
}

/** When two trees are the same computation, whatever their places in the text and the identities of their variables. */
import { isMap } from "../../runtime/values.js";
import { fits } from "./build.js";
import type { Node, Variable } from "./nodes.js";
import { boundBy, childrenOf } from "./walk.js";

/** Two objects are the same data if they are of one class and hold the same, in the same order. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (isMap(a)) return isMap(b) && sameData([...a], [...b]);
  const left = Object.entries(a);
  const right = Object.entries(b);
  if (left.length !== right.length) return false;
  return left.every(([key, value], i) => key === right[i][0] && sameData(value, right[i][1]));
}

/** What tells the node from others of its kind and type, its children and variables aside. */
function detailOf(node: Node): unknown {
  switch (node.kind) {
    case "literal":
      return node.value;
    case "static":
      return node.data;
    case "column":
      return node.column;
    case "call":
      return [node.operation.kernel, node.operation.nullOn, node.operation.acceptsNull, node.operation.rightToLeft];
    case "field":
      return node.index;
    case "element":
      return [node.isPosition, node.onMiss];
    case "size":
      return node.enough;
    case "let":
      return node.lazy;
    case "loop":
      return [
        node.source.kind,
        node.clauses.map((clause) => clause.kind),
        node.sink.kind,
        "rule" in node.sink && node.sink.rule?.data,
      ];
    default:
      return undefined;
  }
}

export function equivalent(a: Node, b: Node, twins = new Map<Variable, Variable>()): boolean {
  if (a.kind !== b.kind || !fits(a, b) || !fits(b, a)) return false;
  if (a.kind === "reference" && b.kind === "reference") return (twins.get(a.variable) ?? a.variable) === b.variable;
  if (!sameData(detailOf(a), detailOf(b))) return false;
  const ours = boundBy(a);
  const theirs = boundBy(b);
  for (const [i, variable] of ours.entries()) twins.set(variable, theirs[i]);
  const left = childrenOf(a);
  const right = childrenOf(b);
  if (ours.length !== theirs.length || left.length !== right.length) return false;
  return left.every((child, i) => equivalent(child, right[i], twins));
}

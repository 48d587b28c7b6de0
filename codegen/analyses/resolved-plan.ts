import type { Node } from "../tree/nodes.js";

/** A plan whose names are bound and whose types are known. */
export interface ResolvedPlan {
  /** The expression, or a struct of the plan's columns, in the form that kernels use. */
  readonly result: Node;
  /** The whole tree, around `result` or a conversion of it. */
  readonly treeFor: (result: Node) => Node;
}

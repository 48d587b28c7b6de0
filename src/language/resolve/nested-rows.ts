/** The rows of a query that is run for each row of another, as values in that row. */

import { coalesce, literal, makeArray } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { BOOLEAN } from "../../../runtime/types.js";
import { type Action, isTrue, planTree } from "./plan-tree.js";

/** Whether any row comes through the actions. */
export function hasRows(actions: readonly Action[]): Node {
  return isTrue(planTree(actions, literal(true, BOOLEAN), literal(false, BOOLEAN)));
}

/** An array that has the value for each row that comes through the actions. */
export function collected(actions: readonly Action[], value: Node): Node {
  const one = makeArray([value], value.type);
  const none = { ...makeArray([], value.type), type: one.type };
  // A generator makes no rows of a NULL.
  const orNone = (rows: Node): Node => (rows.nullable ? coalesce([rows, none], one.type) : rows);
  const tree = planTree(actions, one, none, (rows) => ({ kind: "flatten", array: orNone(rows) }));
  return orNone(tree);
}

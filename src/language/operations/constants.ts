import { interpretConstant } from "../../../codegen/interpreter/interpret.js";
import { metered } from "../../../codegen/passes/meter-steps.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { someNode } from "../../../codegen/tree/walk.js";
import { unlessFaulty } from "../../../runtime/errors.js";
import type { Value } from "../../../runtime/values.js";
import type { Settings } from "../settings.js";

/** The value of a node that reads no row. */
export function evaluated(node: Node, { limits }: Settings): Value {
  return interpretConstant(metered(node, limits));
}

/** The node's value if it is the same on every row, and else undefined. */
export function constantValue(node: Node, settings: Settings): Value | undefined {
  if (node.kind === "literal") return node.value;
  const { free, volatile } = factsOf(node);
  if (free.size > 0 || volatile || someNode(node, ({ kind }) => kind === "column")) return undefined;
  return evaluated(node, settings);
}

/** As `constantValue`, but undefined too where the node fails, which is then left for the rows that reach it. */
export function valueIfComputable(node: Node, settings: Settings): Value | undefined {
  return unlessFaulty(() => constantValue(node, settings));
}

import { interpretConstant } from "../../../codegen/interpreter/interpret.js";
import { metered } from "../../../codegen/passes/meter-steps.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { someNode } from "../../../codegen/tree/walk.js";
import type { Value } from "../../../runtime/values.js";
import type { Settings } from "../settings.js";

/** The node's value if it is the same on every row, and else undefined. */
export function constantValue(node: Node, { limits }: Settings): Value | undefined {
  if (node.kind === "literal") return node.value;
  const { free, volatile } = factsOf(node);
  if (free.size > 0 || volatile || someNode(node, ({ kind }) => kind === "column")) return undefined;
  return interpretConstant(metered(node, limits));
}

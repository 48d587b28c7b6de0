/** Drops the overflow check of arithmetic whose operands' ranges rule overflow out, such as a sum of two INTs as BIGINT. */
import type { Node } from "../tree/nodes.js";
import { rangeOf, SAFE, within } from "../tree/ranges.js";
import { rewrite } from "../tree/walk.js";

function dropCheck(node: Node): Node {
  if (node.kind !== "call") return node;
  const { inline, bounds } = node.operation;
  if (!inline?.fits || inline.when || !bounds) return node;
  const ranges = node.args.map(rangeOf);
  const onPlainNumbers = node.args.every((arg, i) => arg.kind === "static" || within(ranges[i], SAFE));
  if (!onPlainNumbers || !within(bounds(...ranges), inline.fits)) return node;
  return {
    ...node,
    operation: { ...node.operation, neverFails: true, nullOn: undefined, inline: { code: inline.code } },
  };
}

export function dropChecks(tree: Node): Node {
  return rewrite(tree, dropCheck);
}

import { appendInPlace } from "./passes/append-in-place.js";
import { dropChecks } from "./passes/drop-checks.js";
import { foldConstants } from "./passes/fold-constants.js";
import { fuseLoops } from "./passes/fuse-loops.js";
import { hoistInvariants } from "./passes/hoist-invariants.js";
import { inlineBindings } from "./passes/inline-bindings.js";
import { shareRepeats } from "./passes/share-repeats.js";
import { splitLarge } from "./passes/split-large.js";
import type { Node } from "./tree/nodes.js";

/**
 * No pass changes a value, or whether a row fails. The order matters: splitting bounds the trees that sharing
 * searches, and what is shared or hoisted must not first be fused into a loop that would compute it again.
 */
const PASSES = [
  foldConstants,
  dropChecks,
  splitLarge,
  shareRepeats,
  hoistInvariants,
  fuseLoops,
  inlineBindings,
  appendInPlace,
];

export function optimise(tree: Node): Node {
  return PASSES.reduce((node, pass) => pass(node), tree);
}

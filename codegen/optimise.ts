import { appendInPlace } from "./passes/append-in-place.js";
import { dropChecks } from "./passes/drop-checks.js";
import { foldConstants } from "./passes/fold-constants.js";
import { fuseLoops } from "./passes/fuse-loops.js";
import { hoistInvariants } from "./passes/hoist-invariants.js";
import { indexSearches } from "./passes/index-searches.js";
import { inlineBindings } from "./passes/inline-bindings.js";
import { inlineColumns } from "./passes/inline-columns.js";
import { pruneResults } from "./passes/prune-results.js";
import { shareRepeats } from "./passes/share-repeats.js";
import { splitLarge } from "./passes/split-large.js";
import { stopEarly } from "./passes/stop-early.js";
import { updateMaps } from "./passes/update-maps.js";
import type { Node } from "./tree/nodes.js";

/**
 * No pass changes a value, whether a row fails, or the calls of volatile functions.
 *
 * The order matters. `split-large` comes before `share-repeats`, to bound the trees that it searches. `prune-results`
 * comes after it, since two calls that were pruned in different ways could not be shared. `fuse-loops` comes after
 * sharing and hoisting, since a value that was fused into a loop would be computed there again.
 */
export const PASSES: Readonly<Record<string, (tree: Node) => Node>> = {
  "inline-columns": inlineColumns,
  "fold-constants": foldConstants,
  "update-maps": updateMaps,
  "drop-checks": dropChecks,
  "split-large": splitLarge,
  "share-repeats": shareRepeats,
  "prune-results": pruneResults,
  "hoist-invariants": hoistInvariants,
  "index-searches": indexSearches,
  "fuse-loops": fuseLoops,
  "stop-early": stopEarly,
  "inline-bindings": inlineBindings,
  "append-in-place": appendInPlace,
};

/** Is shown each tree on the way, and the one before it. A pass that changes nothing gives the same object back. */
export type Observer = (stage: string, tree: Node, before: Node) => void;

/** The observers that see every compilation. The tests put the verifier here. */
export const observers = new Set<Observer>();

export function optimise(resolved: Node, observer?: Observer): Node {
  const all = observer ? new Set([...observers, observer]) : observers;
  const observed = (stage: string, tree: Node, before: Node): Node => {
    for (const observe of all) observe(stage, tree, before);
    return tree;
  };
  const start = observed("the resolver", resolved, resolved);
  return Object.entries(PASSES).reduce((tree, [name, pass]) => observed(name, pass(tree), tree), start);
}

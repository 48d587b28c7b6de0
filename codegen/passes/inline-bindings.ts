/** Drops a loop's clauses that nothing uses, and writes in place a value that is used once, which saves its variables. */

import { isAtom } from "../tree/build.js";
import { factsOf, isSkippable, rewriteLoops, substitute, usesInBody } from "../tree/facts.js";
import type { Clause, Loop, Node, Variable } from "../tree/nodes.js";
import { childrenOf } from "../tree/walk.js";

/** A use in an inner loop, in another function or in a lazy binding counts as many. */
function usesIn(node: Node, variable: Variable): number {
  if (node.kind === "reference") return node.variable === variable ? 1 : 0;
  if (!factsOf(node).free.has(variable)) return 0;
  const isLazy = node.kind === "let" && node.lazy;
  if (node.kind === "outline" || isLazy || usesInBody(node, variable)) return Infinity;
  return usesInChildren(node, variable);
}

function usesInChildren(node: Node, variable: Variable): number {
  return childrenOf(node).reduce((uses, child) => uses + usesIn(child, variable), 0);
}

function withoutClause(loop: Loop, clause: Clause): Loop {
  if (clause.kind === "keep") return loop;
  if (clause.kind === "bind" && !isSkippable(clause.value)) return loop;
  const uses = usesInChildren(loop, clause.variable);
  const rest = { ...loop, clauses: loop.clauses.filter((other) => other !== clause) };
  if (uses === 0) return rest;
  if (uses > 1 || clause.kind !== "bind" || isAtom(clause.value)) return loop;
  return substitute(rest, clause.variable, clause.value) as Loop;
}

function inlineClauses(node: Node): Node {
  if (node.kind !== "loop") return node;
  // From the last clause back, so that the clauses yet to be tried keep their places.
  return node.clauses.reduceRight((loop, _, i) => withoutClause(loop, loop.clauses[i]), node);
}

export function inlineBindings(tree: Node): Node {
  return rewriteLoops(tree, inlineClauses);
}

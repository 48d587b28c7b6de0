/** Ends a loop once no later item could change its result, or fail. */

import { isNull, isVariable, not, reference } from "../tree/build.js";
import { extended } from "../tree/extended.js";
import { factsOf, isSkippable, isSkippableClause, mentions, rewriteLoops } from "../tree/facts.js";
import { isNullWith, mayBecomeNull } from "../tree/folds.js";
import type { Fold, Loop, Node } from "../tree/nodes.js";
import { maySkipItems } from "../tree/streams.js";
import { boundBy } from "../tree/walk.js";

/** Whether the condition holds a position below a bound that the loop does not change. Once false, it stays so. */
function boundsPosition(condition: Node, node: Loop): boolean {
  if (condition.kind !== "call" || !condition.operation.operator?.startsWith("<")) return false;
  const [position, bound] = condition.args;
  const isPosition = node.clauses.some((clause) => clause.kind === "position" && isVariable(position, clause.variable));
  return isPosition && isSkippable(condition) && !mentions(bound, new Set(boundBy(node)));
}

/** A test of whether the accumulator is settled: `next` would give it back as it is, and evaluate nothing that could fail. */
function settledTest(sink: Fold, node: Loop): Node | undefined {
  const { accumulator, next } = sink;
  const own = reference(accumulator);
  if (mayBecomeNull(sink) && isNullWith(next, accumulator)) return isNull(own);
  if (next.kind === "coalesce" && isVariable(next.operands[0], accumulator)) return not(isNull(own));
  if (next.kind === "or" && isVariable(next.operands[0], accumulator)) return own;
  if (next.kind === "and" && isVariable(next.operands[0], accumulator)) return not(own);
  if (next.kind !== "case" || !isVariable(next.branches[0].value, accumulator)) return undefined;
  const { when } = next.branches[0];
  const itemVariables = new Set(boundBy(node).filter((variable) => variable !== accumulator));
  return factsOf(when).cheap && !mentions(when, itemVariables) ? when : undefined;
}

function stopLoop(node: Node): Node {
  if (node.kind !== "loop" || !maySkipItems(node)) return node;
  const failing = node.clauses.findIndex((clause) => !isSkippableClause(clause));
  const clauses = node.clauses.map((clause, i) => {
    const precedesFailures = failing < 0 || i < failing;
    const endsLoop = clause.kind === "keep" && precedesFailures && boundsPosition(clause.condition, node);
    return endsLoop ? extended(clause, { stops: true }) : clause;
  });
  const until = node.sink.kind === "fold" && !node.sink.until && failing < 0 ? settledTest(node.sink, node) : undefined;
  if (!until && clauses.every((clause, i) => clause === node.clauses[i])) return node;
  return { ...node, clauses, sink: until ? extended(node.sink, { until }) : node.sink };
}

export function stopEarly(tree: Node): Node {
  return rewriteLoops(tree, stopLoop);
}

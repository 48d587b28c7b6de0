/** A consumer that would stop early must go on where a later item of its input could fail, or make the input NULL. */

import { BOOLEAN } from "../../../runtime/types.js";
import { caseWhen, fold, literal, logical, not, positionVariable, reference } from "../../tree/build.js";
import { exceeds } from "../../tree/counting.js";
import { isSkippableClause } from "../../tree/facts.js";
import { mayStop, takesFirstOnly } from "../../tree/folds.js";
import type { Clause, Loop, Node } from "../../tree/nodes.js";

/** The clauses that let only the first item pass. */
function onlyFirst(): Clause[] {
  const position = positionVariable("position");
  return [
    { kind: "position", variable: position },
    { kind: "keep", condition: not(exceeds(reference(position), 0)) },
  ];
}

/** The consumer, made to see every item. It evaluates nothing more once it has come to where it would have stopped. */
export function exhaustive(consumer: Loop): Loop | undefined {
  const { clauses, sink } = consumer;
  // The consumer's own clauses could fail on the items after the one that ends it.
  if (mayStop(sink) && !clauses.every(isSkippableClause)) return undefined;
  if (sink.kind === "exists") {
    const next = (found: Node): Node => logical("or", [found, sink.condition]);
    return { ...consumer, sink: fold("found", literal(false, BOOLEAN), next, sink.condition.nullable) };
  }
  if (sink.kind !== "fold" || !sink.until) return consumer;
  const { until, ...endless } = sink;
  if (takesFirstOnly(sink)) return { ...consumer, clauses: [...clauses, ...onlyFirst()], sink: endless };
  const { accumulator } = sink;
  const next = caseWhen([{ when: until, value: reference(accumulator) }], sink.next, accumulator.type);
  return { ...consumer, sink: { ...endless, next } };
}

/** Conditions of which it matters only whether they are true, as those of a filter and of a CASE. */
import { isSkippable } from "./facts.js";
import type { Coalesce, Node } from "./nodes.js";

/** After a NULL, AND goes on to its next operands, which matters only if one of them can fail. */
function mayStopAtNull(operands: readonly Node[]): boolean {
  const firstNullable = operands.findIndex((operand) => operand.nullable);
  return firstNullable < 0 || operands.slice(firstNullable + 1).every(isSkippable);
}

/** Whether the condition is another one with false in the place of NULL. */
function isTrueOf(condition: Node): condition is Coalesce {
  const [, fallback, ...more] = condition.kind === "coalesce" ? condition.operands : [];
  return fallback?.kind === "literal" && fallback.value === false && more.length === 0;
}

/** The conditions that are all true just when this one is. They are tested in order, until one is not true. */
export function conjunctsOf(condition: Node): readonly Node[] {
  if (isTrueOf(condition)) return conjunctsOf(condition.operands[0]);
  const isSplit = condition.kind === "and" && mayStopAtNull(condition.operands);
  return isSplit ? condition.operands.flatMap(conjunctsOf) : [condition];
}

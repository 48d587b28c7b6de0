/** What can be known of a fold's accumulator. */
import { isVariable } from "./build.js";
import { isSkippable } from "./facts.js";
import type { Fold, Node, Sink, Variable } from "./nodes.js";
import { givesNull } from "./operation.js";

/** Whether the node may be NULL where the variable is not. */
function mayBeNull(node: Node, present: Variable): boolean {
  const test = (part: Node): boolean => mayBeNull(part, present);
  if (!node.nullable) return false;
  if (node.kind === "reference") return node.variable !== present;
  if (node.kind === "let") return test(node.body);
  if (node.kind === "chain") return node.operands.some(test);
  if (node.kind === "case") return test(node.otherwise) || node.branches.some(({ value }) => test(value));
  return node.kind !== "call" || givesNull(node.operation) || node.args.some(test);
}

export function mayBecomeNull({ accumulator, initial, next }: Fold): boolean {
  return initial.nullable || mayBeNull(next, accumulator);
}

/** Whether the node is NULL where the variable is, and then evaluates nothing that could fail. */
export function isNullWith(node: Node, variable: Variable): boolean {
  const test = (part: Node): boolean => isNullWith(part, variable);
  switch (node.kind) {
    case "literal":
      return node.value === null;
    case "reference":
      return node.variable === variable || (node.variable.computes !== undefined && test(node.variable.computes));
    case "field":
      return test(node.operand);
    case "let":
      return (node.lazy || node.bindings.every(({ value }) => isSkippable(value))) && test(node.body);
    case "call": {
      const { acceptsNull, rightToLeft } = node.operation;
      const args = rightToLeft ? node.args.toReversed() : node.args;
      const failing = args.findIndex((arg) => !isSkippable(arg));
      const reached = failing < 0 ? args : args.slice(0, failing + 1);
      return !acceptsNull && reached.some(test);
    }
    case "case": {
      const [first] = node.branches;
      if (first.when.kind === "is-null" && isVariable(first.when.operand, variable)) return test(first.value);
      return test(node.otherwise) && node.branches.every(({ when, value }) => isSkippable(when) && test(value));
    }
    default:
      return false;
  }
}

/** Whether the sink may end its loop before the last item. */
export function mayStop(sink: Sink): boolean {
  return sink.kind === "exists" || (sink.kind === "fold" && sink.until !== undefined);
}

/** Whether the fold ends at its first item. Its initial value is then a constant, and `next` does not use the accumulator. */
export function takesFirstOnly({ until }: Fold): boolean {
  return until?.kind === "literal" && until.value === true;
}

export function stopsAtNull({ until, accumulator }: Fold): boolean {
  return until?.kind === "is-null" && isVariable(until.operand, accumulator);
}

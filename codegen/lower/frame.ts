import type { Expression } from "estree";
import type { Span } from "../../runtime/errors.js";
import type { Block } from "../js/block.js";
import type { Node, Variable } from "../tree/nodes.js";
import type { LazyValue } from "./lazy-value.js";
import type { Unit } from "./unit.js";
import type { Destination, LoweredValue } from "./value.js";

/** The function being generated. */
export interface Frame {
  readonly unit: Unit;
  readonly variables: Map<Variable, LoweredValue | LazyValue>;
  /** Emits the code of a node, which ends by sending its result to the destination. */
  emit(node: Node, block: Block, out: Destination): void;
  /** Emits the code of a node, and gives its result in a form that can be used many times. */
  evaluate(node: Node, block: Block, hint?: string): LoweredValue;
  /** An assignment that tells a failure of the next kernel which part of the expression to underline. */
  markLocation(span: Span | undefined): Expression;
}

/** Emits the node and, where it is not NULL, whatever follows from its value. A NULL goes to `out`. */
export function whenPresent(
  frame: Frame,
  node: Node,
  block: Block,
  out: Pick<Destination, "putNull">,
  put: Destination["put"],
): void {
  frame.emit(node, block, { put, putNull: out.putNull });
}

export const IGNORE_NULL: Pick<Destination, "putNull"> = { putNull: () => {} };

/** The value in a form that can be used many times. */
export function held(value: LoweredValue, hint: string, block: Block): LoweredValue {
  return value.input || value.fields ? value : { code: block.named(hint, value.code) };
}

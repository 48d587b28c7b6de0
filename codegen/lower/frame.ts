import type { Expression } from "estree";
import type { Span } from "../../runtime/errors.js";
import type { StructField } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { js } from "../js/template.js";
import type { InputColumn, Node, Variable } from "../tree/nodes.js";
import type { LazyValue } from "./lazy-value.js";
import type { InputReader } from "./reader.js";
import type { Unit } from "./unit.js";
import { type Destination, type LoweredValue, mayGiveUp, nullTest, type ViewHost } from "./value.js";

/** The function being generated. */
export interface Frame extends ViewHost {
  readonly variables: Map<Variable, LoweredValue | LazyValue>;
  /** Emits the code of a node, which ends by sending its result to the destination. */
  emit(node: Node, block: Block, out: Destination): void;
  /** An assignment that tells a failure of the next kernel which part of the expression to underline. */
  markLocation(span: Span | undefined): Expression;
  /** Emits the test of a count against `maxElements`. */
  checkSize(count: Expression, span: Span | undefined, block: Block): void;
}

/** A strategy for reading the columns of a row, on both back ends. */
export interface RowInput {
  /** Generated code goes on from the row that it is given through the rest of a batch. */
  readonly isBatched?: boolean;
  /** Emits the test that the row can be read at all, where one is needed. */
  checkRow?(unit: Unit, row: Expression, block: Block): void;
  /** Emits the reading of a column. A nested value may be left where it is, behind an `InputView`. */
  lowerColumn(frame: Frame, row: Expression, column: InputColumn, block: Block): LoweredValue;
  /** Whether reading the column again costs less than remembering that it has been read. */
  isCheap(column: StructField): boolean;
  /** The interpreter's `checkRow`, which gives the row. */
  readRow(row: unknown): unknown;
  /** The interpreter's `lowerColumn`: a reader that is given the row. */
  columnReader(column: InputColumn): InputReader;
}

/** A strategy for emitting the code that computes a row of the result, and gives it to the `Output`. */
export type AddRow = (frame: Frame, output: Expression, row: Node, block: Block) => void;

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

/** Each operand that may be NULL nests the rest in a branch, which suits only a few. */
export const MOST_NESTED = 8;

/** Evaluates the nodes in order until one is NULL, with code that is no deeper for many than for one. */
export function whenAllPresent(
  frame: Frame,
  nodes: readonly Node[],
  block: Block,
  out: Destination,
  then: (values: readonly LoweredValue[], block: Block) => void,
): void {
  mayGiveUp(block, "operands", out, (inner, giveUp) => {
    const values = nodes.map((node) => {
      const value = frame.evaluate(node, inner);
      inner.if(nullTest(value, inner) ?? js`false`, giveUp);
      return value;
    });
    then(values, inner);
  });
}

/** The value in a form that can be used many times. */
export function held(value: LoweredValue, hint: string, block: Block): LoweredValue {
  return value.input || value.fields ? value : { code: block.named(hint, value.code) };
}

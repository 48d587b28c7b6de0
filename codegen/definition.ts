import type { Limits } from "../runtime/limits.js";
import type { AddRow, RowInput } from "./lower/frame.js";
import type { Node } from "./tree/nodes.js";

/** All that either back end needs to make a function of a row. */
export interface Definition {
  readonly tree: Node;
  readonly limits: Limits;
  readonly input: RowInput;
  /** The only functions that an error may recommend, where the text could not call all. */
  readonly allowed?: readonly string[];
  /** How generated code gives a row to the output. By default it builds the row, and calls `add`. */
  readonly addRow?: AddRow;
}

import type { StructValue } from "../../runtime/values.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { RowInput } from "../lower/frame.js";
import { orNull } from "../lower/value.js";

/** Rows from our own readers, which hold values in the form that kernels use and so need no check. */
export const KERNEL_ROWS: RowInput = {
  lowerColumn: (_, row, { name, nullable }, block) =>
    orNull(block.constant(name, js`${row}[${constant(name)}]`), nullable),
  isCheap: () => true,
  columnReader: (column) => (row) => (row as StructValue)[column.name],
};

import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { RowInput } from "../lower/frame.js";
import { AS_IT_IS, propertyReader } from "../lower/reader.js";
import { orNull } from "../lower/value.js";

/** Rows from our own readers, which hold values in the form that kernels use and so need no check. */
export const KERNEL_ROWS: RowInput = {
  lowerColumn: (_, row, { name, nullable }, block) =>
    orNull(block.constant(name, js`${row}[${constant(name)}]`), nullable),
  isCheap: () => true,
  readRow: (row) => row,
  columnReader: ({ name }) => propertyReader(name, AS_IT_IS),
};

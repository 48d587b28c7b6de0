/** How many rows to take at a time. */
import type { Vector } from "../../../runtime/batches/vector.js";

/** The values of a batch, at every depth, should stay in the processor's cache. */
const BATCH_VALUES = 2 ** 17;
const MOST_ROWS = 2 ** 13;

/** The length of a batch, for so many rows that hold so many values in all. */
export function batchLength(rows: number, values: number): number {
  return Math.min(MOST_ROWS, Math.ceil((BATCH_VALUES * rows) / Math.max(1, values)));
}

function countValues({ type, offsets, children }: Vector, start: number, end: number): number {
  const from = type.kind === "struct" ? start : offsets[start];
  const to = type.kind === "struct" ? end : offsets[end];
  return children.length === 0 ? end - start : children.reduce((sum, child) => sum + countValues(child, from, to), 0);
}

/** The rows of some columns, which have this length, in batches. */
export function* batchesOf(length: number, columns: readonly Vector[]): Generator<[length: number, columns: Vector[]]> {
  const step = batchLength(
    length,
    columns.reduce((sum, column) => sum + countValues(column, 0, length), 0),
  );
  for (let start = 0; start < length; start += step) {
    const end = Math.min(start + step, length);
    yield [end - start, columns.map((column) => column.slice(start, end))];
  }
}

import type { VectorBuilder } from "../batches/builder.js";

/** What a tree's `emit` and `count-down` nodes act on. It belongs to whoever feeds the function its rows. */
export interface Output {
  add(row: unknown): void;
  readonly builder?: VectorBuilder | undefined;
  /** Takes the place of `add` for a row that has been written into the builder. */
  added(): void;
  /** Moves the cursor to the next row of its batch, if there is one that the function may go on to. */
  nextRow(): boolean;
  /** Takes one from the count of this number, and tells whether none is left. */
  countDown(limit: number): boolean;
}

export type RowFunction = (row?: unknown, output?: Output) => unknown;

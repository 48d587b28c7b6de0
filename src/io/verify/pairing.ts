import type { Vector } from "../../../runtime/batches/vector.js";
import type { OurBatch, OurFailure } from "./our-rows.js";

/** A batch of Spark's, whose bad rows have been counted already. */
export interface TheirBatch {
  readonly rows: Vector;
  readonly badRows: ReadonlySet<number>;
  /** Roughly the bytes that it takes. */
  readonly memory: number;
}

/** A way to find Spark's row for each of ours. It is given ours in order, and tells a tally of what it finds. */
export interface Pairing {
  /** Takes the batch's rows from `start` up to `end`. */
  pair(batch: OurBatch, start: number, end: number): Promise<void> | void;
  /** Counts the failure, and passes over the rows that Spark has in its place. */
  fail(failure: OurFailure): Promise<void> | void;
  /** Counts as missing those of Spark's rows that are left. */
  finish(): Promise<void> | void;
}

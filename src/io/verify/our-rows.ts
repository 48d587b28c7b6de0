/** A batch of the statement's results, which knows the row of the input that gave each. */

import type { Vector } from "../../../runtime/batches/vector.js";
import type { StructType } from "../../../runtime/types.js";
import type { StructValue } from "../../../runtime/values.js";
import type { PlacedBatch, PlacedTask, Rejection } from "../run/placing.js";
import type { TrackedRows } from "../run/tracking.js";
import { unpack } from "../storage/packed.js";

export interface RowOrigin {
  readonly within: PlacedTask;
  /** The index of the input's row among those of its task. */
  readonly row: number;
  /** Which of that row's results is meant, from 0. */
  readonly result: number;
}

export interface OurFailure {
  readonly origin: RowOrigin;
  readonly rejection: Rejection;
  /** The index in the batch at which its results would have been. */
  readonly position: number;
  /** The key of each of those results, if that much is known. */
  readonly keys: readonly StructValue[] | undefined;
}

export class OurBatch {
  readonly rows: Vector;
  readonly failures: readonly OurFailure[];
  private readonly starts: Int32Array;

  constructor(
    private readonly batch: PlacedBatch,
    schema: StructType,
  ) {
    const { rows, starts, failures } = batch.chunk as TrackedRows;
    this.rows = unpack(rows, schema);
    this.starts = starts;
    this.failures = failures.map(({ index, keys }, i) => ({
      origin: this.originAt(index, 0),
      rejection: batch.rejections[i],
      position: starts[index],
      keys,
    }));
  }

  originOf(index: number): RowOrigin {
    const row = this.starts.findLastIndex((start) => start <= index);
    return this.originAt(row, index - this.starts[row]);
  }

  private originAt(row: number, result: number): RowOrigin {
    const { within, rowsBefore } = this.batch;
    return { within, row: rowsBefore + row, result };
  }
}

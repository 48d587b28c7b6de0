/** A query's results together with where they came from, which a comparison with Spark's rows needs. */

import { runnable } from "../../../codegen/backends.js";
import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { VectorBuilder } from "../../../runtime/batches/builder.js";
import { unlessFaulty } from "../../../runtime/errors.js";
import { BadRecord, Driver, rethrow } from "../../../runtime/queries/driver.js";
import type { RowFunction } from "../../../runtime/queries/row-function.js";
import type { StructValue } from "../../../runtime/values.js";
import { definitionOf } from "../../api/analyse.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import type { CompileOptions } from "../../api/options/options.js";
import { type PackedRows, pack } from "../storage/packed.js";
import type { Tracking } from "./job.js";
import { narrowed } from "./query.js";

export interface FailedRow {
  /** Its index in the batch of the input. */
  readonly index: number;
  /** The key of each result that it would have given. There is none if even that cannot be computed. */
  readonly keys: readonly StructValue[] | undefined;
}

export interface TrackedRows extends PackedRows {
  /** For each row of the input, where its results begin. */
  readonly starts: Int32Array;
  /** One for each of the batch's faults. */
  readonly failures: readonly FailedRow[];
}

export class TrackingDriver extends Driver {
  declare readonly builder: VectorBuilder;
  private starts: number[] = [];
  private failures: FailedRow[] = [];
  private keyFunction: RowFunction | undefined;

  constructor(
    run: RowFunction,
    private readonly analysis: PlanAnalysis,
    private readonly tracking: Tracking,
    private readonly backend: CompileOptions["backend"],
  ) {
    super(run, analysis, new VectorBuilder(analysis.schema));
  }

  protected override beginRow(): void {
    super.beginRow();
    this.starts.push(this.builder.length);
  }

  noteFailure(row: StructValue | BadRecord, index: number): void {
    this.starts[index] = this.builder.length;
    this.failures.push({ index, keys: row instanceof BadRecord ? undefined : this.keysOf(row) });
  }

  /** A row mostly fails in a column that is not its key, so its filters and generators can still be run. */
  private keysOf(row: StructValue): StructValue[] | undefined {
    const { analysis, tracking, backend } = this;
    this.keyFunction ??= runnable(definitionOf(narrowed(analysis, tracking.key), KERNEL_ROWS), backend).run;
    const driver = new Driver(this.keyFunction, analysis);
    driver.resume(this.remaining);
    return unlessFaulty(() => driver.feed([row], rethrow) as StructValue[]);
  }

  /** Gives what has come of a batch, and starts again. */
  take(): TrackedRows {
    const { starts, failures } = this;
    this.starts = [];
    this.failures = [];
    const packed = pack(this.builder.take(), this.analysis.settings.timeZone);
    return { ...packed, starts: Int32Array.from(starts), failures };
  }
}

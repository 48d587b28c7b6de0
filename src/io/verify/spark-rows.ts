/** Spark's side of a comparison, wherever it comes from. */

import type { DataType } from "../../../runtime/types.js";
import type { CopiedRows } from "../run/copier.js";
import type { Rejection } from "../run/placing.js";

export interface SparkColumn {
  readonly name: string;
  /** A text format states none. */
  readonly type?: DataType;
}

export interface SparkBatch extends CopiedRows {
  /** Why each of the bad rows is bad. */
  readonly rejections: readonly Rejection[];
}

export interface SparkRows {
  /** JSON does not list its columns, since Spark leaves out each field that is NULL. */
  readonly columns: readonly SparkColumn[] | undefined;
  readonly isText: boolean;
  /** The columns that have the names of ours at these positions, which are in order, read in our types. */
  batches(positions: readonly number[]): AsyncIterable<SparkBatch>;
}

/** Opens Spark's rows for the time that `use` takes. */
export type SparkSource = <T>(use: (rows: SparkRows) => Promise<T>) => Promise<T>;

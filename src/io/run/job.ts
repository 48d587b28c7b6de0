/** The work on the parts of files, and what comes of it. All of it is plain data, which can go to another thread. */

import type { FiresteelError } from "../../../runtime/errors.js";
import { type StructField, type StructType, structType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import type { InputFormat, OutputFormat, Part, Reading, Writing } from "../formats/format.js";
import type { Loss } from "../formats/lossy-guesses.js";
import { namesOf, positionOf } from "../storage/names.js";
import type { Query } from "./query.js";

export interface Task {
  readonly part: Part;
  /** The values that the names of the file's folders give. */
  readonly partition: readonly Value[];
  /** What is left of each LIMIT and OFFSET. Without them, a thread goes on from its last task. */
  readonly counts?: readonly number[];
  /** The number of batches at the start that have been evaluated already. */
  readonly skipped?: number;
}

export interface Layout {
  /** The columns in the files, and those that the names of their folders give. */
  readonly schema: StructType;
  readonly partitions: readonly StructField[];
  /** What a sample showed, where the schema rests on no more than that. `isFinal` if there can be no second try. */
  readonly sample?: { readonly found: unknown; readonly isFinal: boolean };
}

interface AnyJob {
  /** There is none if the statement reads no table. */
  readonly format: InputFormat | undefined;
  readonly reading: Reading;
}

interface InferenceJob extends AnyJob {
  readonly kind: "infer";
}

/** Gives some of the layout's columns as they are, in chunks that are `CopiedRows`. */
export interface CopyJob extends AnyJob {
  readonly kind: "copy";
  readonly layout: Layout;
  readonly positions: readonly number[];
}

export interface QueryJob extends AnyJob {
  readonly query: Query;
  readonly layout: Layout;
}

/** Asks for chunks that are `TrackedRows`. */
export interface Tracking {
  /** The positions of the result's columns that identify a row. */
  readonly key: readonly number[];
}

export interface EvaluationJob extends QueryJob {
  readonly kind: "evaluate";
  /** Without one, a chunk is an array of rows as a caller gets them. */
  readonly output: OutputFormat | Tracking | undefined;
  readonly writing: Writing;
  readonly stopsAtFault: boolean;
}

export type Job = InferenceJob | CopyJob | EvaluationJob;

export interface RowFault extends Pick<FiresteelError, "code" | "reason" | "span"> {
  /** From the start of the batch. */
  readonly offset: number;
  readonly record: string | undefined;
}

/** What comes of a batch. */
export interface BatchResult {
  readonly extent: number;
  readonly read: number;
  readonly written: number;
  readonly chunk: unknown;
  readonly faults: readonly RowFault[];
  readonly losses?: readonly Loss[];
  /** How many rows each LIMIT and OFFSET has counted in the batch. */
  readonly taken: readonly number[];
  /** Whether a LIMIT has been reached, so that nothing more need be read. */
  readonly isLast?: boolean;
}

/** Gives what inference finds, or else a `BatchResult` for each batch. */
export type TaskRunner = (task: Task) => AsyncIterable<unknown>;

/** A column that folder names give takes the place of one of that name in the files. */
export function layoutOf(inFiles: StructType, partitions: readonly StructField[], reading: Reading): Layout {
  const names = namesOf(structType(partitions));
  const columns = inFiles.fields.map((column) => partitions[positionOf(column.name, names, reading)] ?? column);
  return { schema: structType([...new Set([...columns, ...partitions])]), partitions };
}

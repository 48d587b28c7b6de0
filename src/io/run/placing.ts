/** Where in the input each batch lies, which only the thread that sees them all in order can tell. */

import { errorAt, FiresteelError } from "../../../runtime/errors.js";
import { fileFailure } from "../files/failures.js";
import type { TaskBatches } from "./evaluated-tasks.js";
import type { Input } from "./input.js";
import type { BatchResult, RowFault, Task } from "./job.js";
import { NO_FILE } from "./no-table.js";

/** A line of a file, or a row in a format that has no lines. */
export interface RecordPlace {
  readonly file: string;
  readonly unit: string;
  readonly at: number;
}

/** A fault, with the place that has it. */
export type Rejection = Omit<RowFault, "offset"> & RecordPlace;

export interface PlacedTask {
  readonly task: Task;
  /** Its position among the input's tasks. */
  readonly index: number;
  /** The line (or row) of its file at which it starts, from 1. */
  readonly at: number;
}

export interface PlacedBatch extends BatchResult {
  readonly within: PlacedTask;
  /** How many of the task's rows come before it. */
  readonly rowsBefore: number;
  readonly rejections: readonly Rejection[];
}

/** Passes the results on. If the system refuses to read the file, the error names it. */
export async function* namingFile<T>({ part }: Task, results: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T> {
  try {
    yield* results;
  } catch (error) {
    throw fileFailure(error, "read", part.file.name);
  }
}

export async function* placedBatches(
  { tasks, reader }: Input,
  results: AsyncIterable<TaskBatches>,
): AsyncGenerator<PlacedBatch> {
  let index = 0;
  let at = 1;
  for await (const [task, batches] of results) {
    const { file } = task.part;
    if (file !== tasks[index - 1]?.part.file) at = 1;
    const within = { task, index, at };
    const placed = (fault: RowFault): Rejection => ({
      ...fault,
      file: file.name,
      unit: reader.unit,
      at: at + fault.offset,
    });
    let rowsBefore = 0;
    for await (const batch of namingFile(task, batches)) {
      yield { ...batch, within, rowsBefore, rejections: batch.faults.map(placed) };
      if (batch.isLast) return;
      at += batch.extent;
      rowsBefore += batch.read;
    }
    index++;
  }
}

/** Such as "a.csv, line 7". The rows of a statement that reads no table have no place. */
export function describePlace({ file, unit, at }: RecordPlace): string | undefined {
  return file === NO_FILE.name ? undefined : `${file}, ${unit} ${at}`;
}

export function stopAt(rejection: Rejection): never {
  const { code, reason, span } = rejection;
  const place = describePlace(rejection);
  throw place ? errorAt(place, rejection) : new FiresteelError(code, reason, span);
}

/**
 * LIMIT and OFFSET on several threads. What is left of their counts depends on all the tasks before, so a task is started
 * with the counts that are known so far, which may be too high. That gives the right rows until a true count runs out. The
 * batch in which one does is evaluated again with the true counts, and the tasks after it are started afresh.
 */
import type { BatchResult, EvaluationJob, Task } from "./job.js";
import type { Pool } from "./pool.js";

export type TaskResults = AsyncGenerator<[Task, AsyncIterable<BatchResult>]>;

/** The batches of each task in turn, as one thread would give them. One task's must all be taken before the next one's. */
export async function* withTrueCounts(
  pool: Pool,
  job: EvaluationJob,
  tasks: readonly Task[],
  start: readonly number[],
): TaskResults {
  let counts = start;
  let ahead: { readonly results: TaskResults; readonly counts: readonly number[] } | undefined;
  const run = (some: readonly Task[]): TaskResults => pool.run(job, some) as TaskResults;
  const counted = (batch: BatchResult): BatchResult => {
    counts = counts.map((count, i) => count - batch.taken[i]);
    return batch;
  };
  const needsTrueCounts = ({ taken, faults }: BatchResult): boolean => {
    const runsOut = taken.some((rows, i) => rows > 0 && rows >= counts[i]);
    // A fault that stops the run may lie just past the last row that is wanted, in the same row of the input.
    return runsOut || (job.stopsAtFault && faults.length > 0);
  };

  async function* batchesOf(index: number): AsyncGenerator<BatchResult> {
    if (!ahead) {
      const rest = tasks.slice(index).map((task) => ({ ...task, counts }));
      ahead = { results: run(rest), counts };
    }
    const wereTrue = ahead.counts.every((count, i) => count === counts[i]);
    const [, batches] = (await ahead.results.next()).value;
    let skipped = 0;
    let isSound = true;
    for await (const batch of batches) {
      isSound = wereTrue || !needsTrueCounts(batch);
      if (!isSound) break;
      skipped++;
      yield counted(batch);
    }
    if (isSound) return;
    await ahead.results.return(undefined);
    ahead = undefined;
    for await (const [, rest] of run([{ ...tasks[index], counts, skipped }]))
      for await (const batch of rest) yield counted(batch);
  }

  try {
    for (const [index, task] of tasks.entries()) yield [task, batchesOf(index)];
  } finally {
    await ahead?.results.return(undefined);
  }
}

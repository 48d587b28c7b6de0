/** The tasks of an evaluation, shared among threads. Those whose statistics show that no row would be kept are not read. */

import { rulesOut } from "../../../codegen/analyses/ruling-out.js";
import { hasState } from "../../../codegen/tree/facts.js";
import { namesOf, repeatedName } from "../storage/names.js";
import { type TaskResults, withTrueCounts } from "./counting.js";
import type { Input } from "./input.js";
import type { BatchResult, EvaluationJob, Task } from "./job.js";
import { Pool } from "./pool.js";
import { analyseQuery, hasOperator } from "./query.js";

export type TaskBatches = [Task, AsyncIterable<BatchResult> | Iterable<BatchResult>];

/** The tasks that need not be read, with the number of their rows. */
function ruledOutIn({ reader, tasks }: Input, { query, layout, reading }: EvaluationJob): Map<Task, number> {
  const ruledOut = new Map<Task, number>();
  // With a caller's schema, a row that is not kept may still be a bad one.
  if (!reader.statistics || !hasOperator(query, "filter") || reading.declared) return ruledOut;
  // Statistics are found by a column's name.
  if (repeatedName(namesOf(layout.schema), reading) !== undefined) return ruledOut;
  const keepsNone = rulesOut(analyseQuery(query, layout), layout.partitions);
  for (const task of tasks) {
    const statistics = reader.statistics(task.part, reading);
    if (keepsNone(statistics, task.partition)) ruledOut.set(task, statistics.rows);
  }
  return ruledOut;
}

/** The batches of each task in turn. One that is ruled out has a batch with no chunk, which counts its rows. */
export async function* evaluatedTasks(input: Input, job: EvaluationJob, threads: Pool): AsyncGenerator<TaskBatches> {
  const ruledOut = ruledOutIn(input, job);
  const needed = input.tasks.filter((task) => !ruledOut.has(task));
  const { counts, result, treeFor } = analyseQuery(job.query, job.layout);
  if (counts.includes(0)) return;
  // Each thread would start a seeded generator or a counter afresh.
  const pool = hasState(treeFor(result)) ? new Pool(1, false) : threads;
  const isShared = counts.length > 0 && pool.size > 1;
  const running = isShared ? withTrueCounts(pool, job, needed, counts) : (pool.run(job, needed) as TaskResults);
  try {
    for (const task of input.tasks) {
      const rows = ruledOut.get(task);
      if (rows === undefined) yield (await running.next()).value;
      else yield [task, [{ extent: rows, read: rows, written: 0, chunk: undefined, faults: [], taken: [] }]];
    }
  } finally {
    await running.return(undefined);
  }
}

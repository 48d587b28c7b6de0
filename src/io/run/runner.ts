/** Does the tasks of a job, on whichever thread takes them. */

import { setImmediate } from "node:timers/promises";
import type { FormatReader } from "../formats/format.js";
import { READERS } from "../formats/registry.js";
import { copier } from "./copier.js";
import { evaluator } from "./evaluator.js";
import type { Job, TaskRunner } from "./job.js";
import { ownRowsReader } from "./no-table.js";

async function plainRunnerOf(job: Job, reader: FormatReader): Promise<TaskRunner> {
  if (job.kind === "evaluate") return evaluator(job, reader);
  if (job.kind === "copy") return copier(job, reader);
  return async function* ({ part }) {
    yield await reader.infer(part, job.reading);
  };
}

export async function runnerOf(job: Job): Promise<TaskRunner> {
  const reader = job.format ? await READERS[job.format]() : ownRowsReader;
  const resultsOf = await plainRunnerOf(job, reader);
  return async function* (task) {
    for await (const result of resultsOf(task)) {
      yield result;
      // Files are read without waiting, so this is when the thread hears from its workers, and of signals.
      await setImmediate();
    }
  };
}

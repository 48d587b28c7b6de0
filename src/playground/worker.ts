/** The worker's entry point: it answers each request in turn. */

import { evaluate, wholeResult } from "./evaluate.js";
import { faultOf } from "./fault.js";
import type { PageState } from "./state.js";
import { time } from "./timing.js";
import { traceRow } from "./tracing.js";

const TASKS = { evaluate, time, traceRow, wholeResult };

export type WorkerTask = keyof typeof TASKS;
export type Answer<T extends WorkerTask> = ReturnType<(typeof TASKS)[T]>;

export interface WorkerRequest {
  readonly id: number;
  readonly task: WorkerTask;
  readonly state: PageState;
  /** The row or the result that the task is about, if it is about one. */
  readonly index: number;
}

addEventListener("message", ({ data: { id, task, state, index } }: MessageEvent<WorkerRequest>) => {
  try {
    postMessage({ id, answer: TASKS[task](state, index) });
  } catch (error) {
    postMessage({ id, answer: { fault: faultOf(error, "expression") } });
  }
});

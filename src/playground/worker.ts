/** The worker's entry point: it answers each request in turn. */
import { evaluate } from "./evaluate.js";
import { faultOf } from "./fault.js";
import type { PageState } from "./state.js";
import { time } from "./timing.js";

const TASKS = { evaluate, time };

export type WorkerTask = keyof typeof TASKS;
export type Answer<T extends WorkerTask> = ReturnType<(typeof TASKS)[T]>;

export interface WorkerRequest {
  readonly id: number;
  readonly task: WorkerTask;
  readonly state: PageState;
}

addEventListener("message", ({ data: { id, task, state } }: MessageEvent<WorkerRequest>) => {
  try {
    postMessage({ id, answer: TASKS[task](state) });
  } catch (error) {
    postMessage({ id, answer: { fault: faultOf(error, "expression") } });
  }
});

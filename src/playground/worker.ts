/** The worker's entry point: it answers each request in turn. */
import { evaluate } from "./evaluate.js";
import { faultOf } from "./fault.js";
import type { State } from "./state.js";
import { time } from "./timing.js";

const TASKS = { evaluate, time };

export type Task = keyof typeof TASKS;
export type Answer<T extends Task> = ReturnType<(typeof TASKS)[T]>;

export interface Request {
  readonly id: number;
  readonly task: Task;
  readonly state: State;
}

addEventListener("message", ({ data: { id, task, state } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, answer: TASKS[task](state) });
  } catch (error) {
    postMessage({ id, answer: { fault: faultOf(error, "expression") } });
  }
});

/** Shares tasks among this thread and some workers, and gives their results in order. */
import { Worker } from "node:worker_threads";
import { type Job, performerOf, type Task } from "./job.js";
import { errorOf, type Order, type Step, Stepper } from "./steps.js";

interface Thread {
  /** How many tasks it may be starting at once. A worker has spare ones, for when this thread is too busy to reply. */
  readonly capacity: number;
  step(order: Order): Promise<Step>;
  close(): Promise<unknown>;
}

/** For each thread, the tasks whose results may wait for their turn. */
const TASKS_AHEAD = 6;

function thisThread(): Thread {
  const stepper = new Stepper();
  return { capacity: 2, step: (order) => stepper.step(order), close: () => stepper.abandon() };
}

function workerThread(): Thread {
  // The flags of this process, such as --eval, are not for its workers.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  const waiting = new Map<number, (step: Step) => void>();
  let failure: Step["failure"];
  const settle = (step: Step): void => {
    waiting.get(step.id)?.(step);
    waiting.delete(step.id);
    // A caller who stops reading halfway must not be kept from exiting.
    if (waiting.size === 0) worker.unref();
  };
  const failAll = (): void => {
    for (const id of waiting.keys()) settle({ id, results: [], done: true, failure });
  };
  worker.on("message", settle).on("error", (error) => {
    failure = { kind: "other", error, properties: {} };
    failAll();
  });
  worker.unref();
  const step = (order: Order): Promise<Step> =>
    new Promise((resolve) => {
      waiting.set(order.id, resolve);
      worker.ref();
      if (failure) failAll();
      else worker.postMessage(order);
    });
  return { capacity: 3, step, close: () => worker.terminate() };
}

export class Pool {
  private readonly threads: readonly Thread[];
  private nextId = 0;

  constructor(size: number) {
    this.threads = size > 1 ? [thisThread(), ...Array.from({ length: size - 1 }, workerThread)] : [];
  }

  /** The results of each task in turn. One task's must be taken before the next one's are asked for. */
  async *perform(job: Job, tasks: readonly Task[]): AsyncGenerator<[Task, AsyncIterable<unknown>]> {
    if (this.threads.length === 0) {
      const performer = await performerOf(job);
      for (const task of tasks) yield [task, performer(task)];
      return;
    }
    const started: [Task, AsyncIterable<unknown>][] = [];
    const loads = new Map<Thread, number>();
    let next = 0;
    const start = (): void => {
      while (next < tasks.length && started.length < TASKS_AHEAD * this.threads.length) {
        const thread = this.threads.find((candidate) => (loads.get(candidate) ?? 0) < candidate.capacity);
        if (!thread) return;
        const task = tasks[next++];
        const first = thread.step({ id: this.nextId++, job: loads.has(thread) ? undefined : job, task });
        loads.set(thread, (loads.get(thread) ?? 0) + 1);
        started.push([task, resultsOf(thread, first)]);
        first.then(() => {
          loads.set(thread, (loads.get(thread) as number) - 1);
          start();
        });
      }
    };
    try {
      for (start(); started.length > 0; start()) yield started.shift() as (typeof started)[number];
    } finally {
      next = tasks.length;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }
}

async function* resultsOf(thread: Thread, first: Promise<Step>): AsyncGenerator<unknown> {
  for (let pending: Promise<Step> | undefined = first; pending; ) {
    const { id, results, done, failure }: Step = await pending;
    pending = done ? undefined : thread.step({ id });
    yield* results;
    if (failure) throw errorOf(failure);
  }
}

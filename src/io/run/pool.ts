/** Shares tasks among this thread and some workers, and gives their results in order. */
import { Executor, errorOf, type Message, type Reply } from "./executor.js";
import type { Job, Task } from "./job.js";
import { runnerOf } from "./runner.js";
import { startWorker } from "./threads.js";

interface Thread {
  send(message: Message): Promise<Reply>;
  close(): Promise<unknown>;
}

/** For each thread, the tasks whose results may wait for their turn. */
const TASKS_AHEAD = 4;
/** Short tasks are queued at a worker, so that it has more to do while this thread is too busy to reply. */
const SHORT_TASKS_QUEUED = 3;

function thisThread(): Thread {
  const executor = new Executor();
  return { send: (message) => executor.answer(message), close: () => executor.abandon() };
}

function workerThread(): Thread {
  const worker = startWorker();
  const waiting = new Map<number, (reply: Reply) => void>();
  let failure: Reply["failure"];
  let isClosing = false;
  const settle = (reply: Reply): void => {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
    // An idle worker must not keep the process alive, in case the caller stops reading halfway. One that is being
    // stopped must, or the process could exit while `close` waits for it.
    if (waiting.size === 0 && !isClosing) worker.unref();
  };
  const failAll = (): void => {
    for (const id of waiting.keys()) settle({ id, results: [], done: true, failure });
  };
  worker.on("message", settle).on("error", (error) => {
    failure = { kind: "other", error, properties: {} };
    failAll();
  });
  worker.unref();
  const send = (message: Message): Promise<Reply> =>
    new Promise((resolve) => {
      waiting.set(message.id, resolve);
      worker.ref();
      if (failure) failAll();
      else worker.postMessage(message);
    });
  const close = (): Promise<unknown> => {
    isClosing = true;
    return worker.terminate();
  };
  return { send, close };
}

export class Pool {
  private threads: readonly Thread[] = [];
  private nextId = 0;

  constructor(
    readonly size: number,
    private readonly tasksAreShort: boolean,
  ) {
    this.open();
  }

  private open(): void {
    if (this.size > 1 && this.threads.length === 0)
      this.threads = [thisThread(), ...Array.from({ length: this.size - 1 }, workerThread)];
  }

  /** The results of each task in turn. One task's must all be taken before the next one's are asked for. */
  async *run(job: Job, tasks: readonly Task[]): AsyncGenerator<[Task, AsyncIterable<unknown>]> {
    if (this.size <= 1 || tasks.length <= 1) {
      const runner = await runnerOf(job);
      for (const task of tasks) yield [task, runner(task)];
      return;
    }
    this.open();
    const lanes = this.threads.map((thread) => ({ thread, load: 0, hasJob: false }));
    const [, ...workers] = lanes;
    const started: [Task, AsyncIterable<unknown>][] = [];
    let next = 0;
    const start = (): void => {
      while (next < tasks.length && started.length < TASKS_AHEAD * this.size) {
        const queues = this.tasksAreShort && tasks.length - next > this.size;
        let lane = lanes.find(({ load }) => load === 0);
        if (queues) lane ??= workers.find(({ load }) => load < SHORT_TASKS_QUEUED);
        if (!lane) return;
        const send = async (message: Message): Promise<Reply> => {
          const result = await lane.thread.send(message);
          if (result.done) lane.load--;
          start();
          return result;
        };
        const task = tasks[next++];
        const firstReply = send({ id: this.nextId++, job: lane.hasJob ? undefined : job, task });
        started.push([task, resultsOf(firstReply, send)]);
        lane.load++;
        lane.hasJob = true;
      }
    };
    try {
      for (start(); started.length > 0; start()) yield started.shift() as (typeof started)[number];
    } finally {
      next = tasks.length;
      // Threads that are left in the midst of tasks are of no more use.
      if (lanes.some(({ load }) => load > 0)) await this.close();
    }
  }

  async close(): Promise<void> {
    const { threads } = this;
    this.threads = [];
    await Promise.all(threads.map((thread) => thread.close()));
  }
}

async function* resultsOf(first: Promise<Reply>, send: Thread["send"]): AsyncGenerator<unknown> {
  for (let pending: Promise<Reply> | undefined = first; pending; ) {
    const { id, results, done, failure }: Reply = await pending;
    pending = done ? undefined : send({ id });
    yield* results;
    if (failure) throw errorOf(failure);
  }
}

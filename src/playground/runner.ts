import type { PageFault } from "./fault.js";
import type { PageState } from "./state.js";
import type { Answer, WorkerRequest, WorkerTask } from "./worker.js";

/** Limits bound the work for each row, but not for many rows together. */
const SECONDS_TO_GIVE_UP = 15;
/** After this long, a new worker is quicker than waiting behind work that nobody wants any more. */
const MILLISECONDS_TO_REPLACE = 1500;

/** The page's side of a worker that does one task. Only the latest request is answered. */
export class Runner<T extends WorkerTask> {
  private worker?: Worker;
  private latest = 0;
  private busySince?: number;
  private deadline?: number;
  private isIgnored = false;

  constructor(
    private readonly task: T,
    private readonly show: (answer: Answer<T> | { fault: PageFault }) => void,
  ) {}

  ask(state: PageState, index = 0): void {
    const busyFor = this.busySince === undefined ? 0 : performance.now() - this.busySince;
    if (busyFor > MILLISECONDS_TO_REPLACE) this.cancel();
    this.isIgnored = false;
    this.worker ??= this.start();
    this.busySince ??= performance.now();
    this.latest++;
    this.worker.postMessage({ id: this.latest, task: this.task, state, index } satisfies WorkerRequest);
    clearTimeout(this.deadline);
    const message = `Stopped after ${SECONDS_TO_GIVE_UP} seconds. Try fewer rows, or a lighter expression.`;
    this.deadline = setTimeout(() => this.giveUp(message), SECONDS_TO_GIVE_UP * 1000);
  }

  /** Lets the work in progress end unanswered, which spares the start of a new worker. */
  ignore(): void {
    this.isIgnored = true;
  }

  /** Stops the work in progress, if there is any. */
  cancel(): void {
    if (this.busySince === undefined) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.rest();
  }

  private rest(): void {
    clearTimeout(this.deadline);
    this.busySince = undefined;
  }

  private giveUp(message: string): void {
    this.cancel();
    if (!this.isIgnored) this.show({ fault: { input: "expression", message } });
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = () => this.giveUp("The worker that runs expressions could not start. Try reloading the page.");
    worker.onmessage = ({ data }: MessageEvent<{ id: number; answer: Answer<T> }>) => {
      if (data.id !== this.latest) return;
      this.rest();
      if (!this.isIgnored) this.show(data.answer);
    };
    return worker;
  }
}

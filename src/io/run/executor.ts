/** A thread gives a task's results a few at a time, and only when it is asked, so that it never runs far ahead of the output. */

import { FiresteelError } from "../../../runtime/errors.js";
import { isBytes } from "../../../runtime/typed-arrays.js";
import { WrongGuess } from "../formats/format.js";
import type { PackedRows } from "../storage/packed.js";
import type { BatchResult, Job, Task, TaskRunner } from "./job.js";
import { runnerOf } from "./runner.js";

export interface Message {
  /** The task's number. */
  readonly id: number;
  /** Given with a thread's first task of each job. */
  readonly job?: Job;
  /** Given with the first message of a task. */
  readonly task?: Task;
}

/** An error loses its class between threads. */
type Failure =
  | ({ readonly kind: "ours" } & Pick<FiresteelError, "code" | "reason" | "span">)
  | { readonly kind: "guess"; readonly line: number }
  | { readonly kind: "other"; readonly error: unknown; readonly properties: object };

export interface Reply {
  readonly id: number;
  readonly results: readonly unknown[];
  readonly done: boolean;
  readonly failure?: Failure;
}

const REPLY_BYTES = 2 ** 23;
const USUAL_ROW_BYTES = 256;

export function bytesOfChunk(chunk: unknown): Uint8Array | undefined {
  return isBytes(chunk) ? chunk : (chunk as { bytes?: Uint8Array } | undefined)?.bytes;
}

/** Roughly the memory that a result takes. */
function memoryOf({ chunk, written = 0, faults = [] }: Partial<BatchResult> = {}): number {
  const known = bytesOfChunk(chunk)?.length ?? (chunk as Partial<PackedRows> | undefined)?.memory;
  const ofRows = known ?? USUAL_ROW_BYTES * written;
  return ofRows + USUAL_ROW_BYTES * (faults.length + 1);
}

function failureOf(error: unknown): Failure {
  if (error instanceof FiresteelError)
    return { kind: "ours", code: error.code, reason: error.reason, span: error.span };
  if (error instanceof WrongGuess) return { kind: "guess", line: error.line };
  return { kind: "other", error, properties: { ...(error as object) } };
}

export function errorOf(failure: Failure): unknown {
  if (failure.kind === "ours") return new FiresteelError(failure.code, failure.reason, failure.span);
  return failure.kind === "guess"
    ? new WrongGuess(failure.line)
    : Object.assign(failure.error as object, failure.properties);
}

/** Does its tasks one after another, so that it holds the pages or the buffers of only one. */
export class Executor {
  private runner: Promise<TaskRunner> | undefined;
  private running: AsyncIterator<unknown> | undefined;
  private lastTask: Promise<void> = Promise.resolve();
  private finish = (): void => {};

  async answer({ id, job, task }: Message): Promise<Reply> {
    const results: unknown[] = [];
    try {
      if (task) await this.begin(task, job);
      for (let memory = 0; memory < REPLY_BYTES; ) {
        const next = await this.running?.next();
        if (!next || next.done) {
          this.finish();
          return { id, results, done: true };
        }
        results.push(next.value);
        memory += memoryOf(next.value as Partial<BatchResult>);
      }
      return { id, results, done: false };
    } catch (error) {
      this.finish();
      return { id, results, done: true, failure: failureOf(error) };
    }
  }

  private async begin(task: Task, job: Job | undefined): Promise<void> {
    const turn = this.lastTask;
    let finish = this.finish;
    this.lastTask = new Promise((resolve) => {
      finish = resolve;
    });
    await turn;
    this.finish = finish;
    if (job) this.runner = runnerOf(job);
    this.running = (await this.runner)?.(task)[Symbol.asyncIterator]();
  }

  /** Gives up the task in hand, so that its file is closed. */
  async abandon(): Promise<void> {
    this.runner = undefined;
    await this.running?.return?.();
  }
}

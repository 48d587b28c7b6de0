/** A thread does a task in steps, each when it is asked, so that it never runs far ahead of the output. */
import { FiresteelError } from "../../../runtime/errors.js";
import { WrongGuess } from "../formats/format.js";
import { type Job, type Performer, performerOf, type Task } from "./job.js";

export interface Order {
  /** The task's number. */
  readonly id: number;
  /** Given with a thread's first task of each job. */
  readonly job?: Job;
  /** Given with a task's first step. */
  readonly task?: Task;
}

/** An error loses its class between threads. */
type Failure =
  | ({ readonly kind: "ours" } & Pick<FiresteelError, "code" | "reason" | "span">)
  | { readonly kind: "guess"; readonly line: number }
  | { readonly kind: "other"; readonly error: unknown; readonly properties: object };

export interface Step {
  readonly id: number;
  readonly results: readonly unknown[];
  readonly done: boolean;
  readonly failure?: Failure;
}

const RESULTS_IN_A_STEP = 48;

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

export class Stepper {
  private performer: Promise<Performer> | undefined;
  private readonly running = new Map<number, AsyncIterator<unknown>>();

  async step({ id, job, task }: Order): Promise<Step> {
    const results: unknown[] = [];
    try {
      if (job) this.performer = performerOf(job);
      if (task) this.running.set(id, (await (this.performer as Promise<Performer>))(task)[Symbol.asyncIterator]());
      const running = this.running.get(id);
      while (results.length < RESULTS_IN_A_STEP) {
        const next = await running?.next();
        if (!next || next.done) {
          this.running.delete(id);
          return { id, results, done: true };
        }
        results.push(next.value);
      }
      return { id, results, done: false };
    } catch (error) {
      this.running.delete(id);
      return { id, results, done: true, failure: failureOf(error) };
    }
  }

  /** Gives up the tasks in hand, so that their files are closed. */
  async abandon(): Promise<void> {
    await Promise.allSettled(Array.from(this.running.values(), (running) => running.return?.()));
    this.running.clear();
  }
}

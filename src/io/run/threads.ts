/** How many threads a run is worth, and their start. This imports nothing of ours, so that it can run before the rest loads. */
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

/** The input that it takes to repay the start of a thread. */
const BYTES_FOR_A_THREAD = 6 * 2 ** 20;
const MOST_THREADS = 16;

let early: Worker | undefined;

export function threadsWorthStarting(bytes: number): number {
  return Math.min(availableParallelism(), MOST_THREADS, Math.floor(bytes / BYTES_FOR_A_THREAD));
}

/** A worker, which does not keep the process from exiting. */
export function startWorker(): Worker {
  // The flags of this process, such as --eval, are not for its workers.
  const worker = early ?? new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  early = undefined;
  worker.unref();
  return worker;
}

function sizeAt(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/** If one of these words names a large file, a worker is started now, to load the compiler while this thread does. */
export function startWorkerEarly(words: readonly string[]): void {
  if (!words.some((word) => threadsWorthStarting(sizeAt(word)) > 1)) return;
  // One that fails before a run has taken it is dropped, and the run meets the fault with a worker of its own.
  early = startWorker().once("error", () => {
    early = undefined;
  });
}

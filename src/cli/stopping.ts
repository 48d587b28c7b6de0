/** Stopping in the midst of the work, at a signal or a closed pipe. */
import { cleanUp } from "../io/files/clean-up.js";

/** Once it is true, the work may fail because its session has been closed. Such a failure is not reported. */
export let isStopping = false;

export async function stop(exit: () => void): Promise<void> {
  isStopping = true;
  await cleanUp();
  exit();
}

/**
 * A handler cannot run while an expression does, so there is one only where something may be left behind. Each runs once,
 * so a second Ctrl-C ends the process without waiting.
 */
export function cleanUpOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => stop(() => process.kill(process.pid, signal)));
}

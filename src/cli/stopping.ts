/** Stopping in the midst of the work, at a signal or a closed pipe. */
import { cleanUp } from "../node/clean-up.js";

/** Once it is true, the work may fail for want of what has been cleaned up, which is not worth reporting. */
export let isStopping = false;

export async function stop(exit: () => void): Promise<void> {
  isStopping = true;
  await cleanUp();
  exit();
}

/**
 * A handler cannot run while an expression does, so there is one only where something may be left behind. A second signal
 * meets none, and ends the process at once.
 */
export function cleanUpOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => stop(() => process.kill(process.pid, signal)));
}

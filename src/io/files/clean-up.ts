/** What must not outlive the process: its temporary files, and its sessions on servers. */
import { rmSync } from "node:fs";

const paths = new Set<string>();
const steps = new Set<() => Promise<void>>();

function remove(path: string): void {
  rmSync(path, { force: true, recursive: true });
  paths.delete(path);
  if (paths.size === 0) process.off("exit", removeAll);
}

function removeAll(): void {
  for (const path of paths) remove(path);
}

/** Gives the function that removes it sooner. */
export function removeAtExit(path: string): () => void {
  if (paths.size === 0) process.on("exit", removeAll);
  paths.add(path);
  return () => remove(path);
}

/**
 * Has `cleanUp` run an asynchronous step, which an exit handler could not wait for. It gives the function that runs the
 * step sooner. Either way, the step runs only once.
 */
export function cleanUpIfStopped(step: () => Promise<void>): () => Promise<void> {
  let taken: Promise<void> | undefined;
  const take = (): Promise<void> => {
    taken ??= step().finally(() => steps.delete(take));
    return taken;
  };
  steps.add(take);
  return take;
}

/** For a program that is about to stop in the midst of its work, as at a signal. */
export async function cleanUp(): Promise<void> {
  await Promise.all(Array.from(steps, (take) => take()));
  removeAll();
}

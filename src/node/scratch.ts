/** Files that must not outlive the process. */
import { rmSync } from "node:fs";

const paths = new Set<string>();

function remove(path: string): void {
  rmSync(path, { force: true, recursive: true });
  paths.delete(path);
  if (paths.size === 0) process.off("exit", removeScratch);
}

/** For a program that is about to die of a signal, which runs no exit handler. */
export function removeScratch(): void {
  for (const path of paths) remove(path);
}

/** Gives the function that removes it sooner. */
export function removeAtExit(path: string): () => void {
  if (paths.size === 0) process.on("exit", removeScratch);
  paths.add(path);
  return () => remove(path);
}

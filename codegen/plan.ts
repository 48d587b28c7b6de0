import type { Limits } from "../runtime/limits.js";
import type { Node } from "./tree/nodes.js";

/** A tree, and what either back end needs to run it on rows. */
export interface Plan {
  readonly tree: Node;
  readonly timeZone: string;
  readonly limits: Limits;
  /** False where rows come from our own readers, and hold values as kernels take them. */
  readonly checksInput: boolean;
}

export type RowFunction = (row?: unknown) => unknown;

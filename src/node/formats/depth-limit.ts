import { DEFAULT_LIMITS, withLimits } from "../../../runtime/limits.js";
import type { Reading } from "./format.js";

/** Takes in a file's JSON, or its schema, under the caller's limit on its depth. The other limits are for expressions alone. */
export function withDepthLimit<T>({ maxDepth }: Reading, work: () => T): T {
  return withLimits({ ...DEFAULT_LIMITS, maxDepth }, work);
}

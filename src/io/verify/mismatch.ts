import type { DataType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";

/** The first part in which two values differ. A side that has no such element or member has no value. */
export interface Mismatch {
  /** The steps down to the part, such as `[2].price`. */
  readonly path: string;
  readonly type: DataType;
  readonly ours?: Value;
  readonly spark?: Value;
}

export function within(step: string, mismatch: Mismatch): Mismatch {
  return { ...mismatch, path: step + mismatch.path };
}

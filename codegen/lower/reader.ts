/** How the interpreter takes values from the input. These are to it what views and checks are to generated code. */

import type { Value } from "../../runtime/values.js";

export interface InputReader {
  readonly read: (given: unknown) => unknown;
  /** For a nested value that `read` leaves where it is. Without this, `read` gives the form that kernels use. */
  readonly parts: PartReaders | undefined;
}

export interface PartReaders {
  /** The whole value, in the form that kernels use. */
  readonly materialise: (value: unknown) => Value;
  /** The reader of a part, numbered as in `partsOf`. */
  readonly readerOf: (index: number) => InputReader;
}

/** For what is in the form that kernels use already. */
export const AS_IT_IS: InputReader = {
  read: (given) => given,

  parts: undefined,
};

/** How the interpreter takes values from the input. Generated code uses views and checks for the same purpose. */

import { propertyOf } from "../../runtime/boundary/invalid-input.js";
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

/** Is given a row or a struct, and reads its property. A name that every object inherits must be the object's own. */
export function propertyReader(name: string, { read, parts }: InputReader): InputReader {
  if (name in Object.prototype) return { read: (object) => read(propertyOf(object as object, name)), parts };
  return { read: (object) => read((object as Record<string, unknown>)[name]), parts };
}

import type { Value } from "./values.js";

/** Gives a function that computes the value at its first call, and keeps it for the later ones. */
export function deferred(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    if (value === undefined) value = compute();
    return value;
  };
}

/** The values that an `arrow` takes from outside, by the names that its source has for them. */

import type { Identifier } from "acorn";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { isPlainObject } from "../../../runtime/boundary/objects.js";
import { fail } from "../../../runtime/errors.js";
import { type FunctionSource, isMinified, sourceOf, spanOf } from "./function-source.js";

const GLOBALS = new Map<string, unknown>(Object.entries({ undefined, NaN, Infinity }));

function entriesOf(values: unknown): Map<string, unknown> {
  if (isPlainObject(values)) return new Map(Object.entries(values));
  badArgument("arrow", "its outside values as an object such as { k }", values);
}

/** A minifier makes `() => ({ k })` into `()=>({k:a})`, whose source tells that `a` is what was `k`. */
function byVariable(supplier: () => unknown): Map<string, unknown> {
  const { result } = sourceOf(supplier);
  const values = entriesOf(supplier());
  const renamed = new Map(values);
  for (const property of result.type === "ObjectExpression" ? result.properties : []) {
    if (property.type === "Property" && property.key.type === "Identifier" && property.value.type === "Identifier")
      renamed.set(property.value.name, values.get(property.key.name));
  }
  return renamed;
}

export function outsideValues(given: unknown, source: FunctionSource): (variable: Identifier) => unknown {
  const values = typeof given === "function" ? byVariable(given as () => unknown) : entriesOf(given);
  // A minifier renames the variable and not its key. If there is only one of each, they still belong together.
  const isLone = typeof given !== "function" && values.size === 1 && isMinified(source);
  let loneName: string | undefined;
  return (variable) => {
    const { name } = variable;
    if (GLOBALS.has(name)) return GLOBALS.get(name);
    loneName ??= name;
    if (isLone && name === loneName) return [...values.values()][0];
    if (!isLone && values.has(name)) return values.get(name);
    const advice = isMinified(source)
      ? "In minified code, give several values as a function: arrow(…, () => ({ low, high }))"
      : `Give its value: arrow(…, { ${name} })`;
    fail("INVALID_INPUT", `${name} is not a parameter of this arrow. ${advice}.`, spanOf(variable, source.text));
  };
}

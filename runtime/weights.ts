/** The size of a value, for whoever must bound its work or its memory. */

import { spend, stepsLeft } from "./limits.js";
import { isBytes } from "./typed-arrays.js";
import type { Value, ValueFunction } from "./values.js";
import { isMap } from "./values.js";

/** What each thing in a value counts for. A byte always counts for one. */
export interface Rates {
  /** An element, a field, a key or a map's value. */
  readonly part: number;
  /** An array, a struct, a map or a run of bytes, besides what it holds. */
  readonly container: number;
  readonly character: number;
}

export const EVEN_RATES: Rates = { part: 1, container: 1, character: 1 };

/** A part counts as often as it occurs, so a small value can be very heavy. Counting stops soon after `most`. */
export function weightOf(value: Value, rates: Rates, most = Infinity): number {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? value.length * rates.character : 0;
  if (isBytes(value)) return rates.container + value.length;
  let parts: readonly Value[];
  if (Array.isArray(value)) parts = value;
  else parts = isMap(value) ? [...value] : Object.values(value);
  let weight = rates.container + parts.length * rates.part;
  for (let i = 0; i < parts.length && weight <= most; i++)
    if (typeof parts[i] !== "number") weight += weightOf(parts[i], rates, most - weight);
  return weight;
}

/** Spends a step for each thing in the value, and returns the value. */
export function weigh(value: Value): Value {
  spend(weightOf(value, EVEN_RATES, stepsLeft()));
  return value;
}

export function weighText(text: string): string {
  spend(text.length);
  return text;
}

/** As `weigh`. Elements of a fixed size, which have no `weighElement`, need not be looked at. */
export function weighElements(array: readonly Value[], weighElement: ValueFunction<unknown> | undefined): Value {
  spend(1 + array.length);
  for (let i = 0; weighElement && i < array.length; i++) if (array[i] !== null) weighElement(array[i]);
  return array;
}

import { fail } from "../errors.js";
import { spend } from "../limits.js";
import type { Ordering } from "../ordering.js";
import type { Value } from "../values.js";

/** A sort compares each element about log n times, and two comparisons take a step. */
function spendOnSort({ length }: readonly Value[]): void {
  spend((length * (32 - Math.clz32(length))) / 2);
}

export function sortWith(array: readonly Value[], compare: Ordering): Value[] {
  spendOnSort(array);
  return array.slice().sort(compare);
}

export function sortArray(
  array: readonly Value[],
  ascending: boolean,
  nullsFirst: boolean,
  compare: Ordering,
): Value[] {
  spendOnSort(array);
  const sorted = array.filter((element) => element !== null).sort(ascending ? compare : (a, b) => compare(b, a));
  if (sorted.length === array.length) return sorted;
  const nulls: Value[] = new Array(array.length - sorted.length).fill(null);
  return nullsFirst ? nulls.concat(sorted) : (sorted as Value[]).concat(nulls);
}

export function comparatorResult(order: number | null): number {
  return (
    order ?? fail("COMPARATOR_RETURNS_NULL", "The comparator gave NULL. It must give a negative, zero or positive INT.")
  );
}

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

/** Up to this length, sorting by insertion beats the host's sort, which is slow to call a comparator. */
const SHORT_SORT = 32;

function sortByInsertion(array: Value[], compare: Ordering, sign: number): Value[] {
  for (let i = 1; i < array.length; i++) {
    const element = array[i];
    let low = 0;
    let high = i;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sign * compare(array[middle], element) > 0) high = middle;
      else low = middle + 1;
    }
    for (let j = i; j > low; j--) array[j] = array[j - 1];
    array[low] = element;
  }
  return array;
}

/** The numbers that are being sorted. */
const NUMBERS = new Float64Array(SHORT_SORT);

/** The array in order, if it holds only numbers. NaN and -0 are left to the comparator, since it ranks them apart. */
function sortNumbers(array: readonly Value[], sign: number): Value[] | undefined {
  const { length } = array;
  const numbers = length <= SHORT_SORT ? NUMBERS : new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const element = array[i];
    if (typeof element !== "number" || Number.isNaN(element) || Object.is(element, -0)) return undefined;
    let place = i;
    for (; length <= SHORT_SORT && place > 0 && numbers[place - 1] > element; place--)
      numbers[place] = numbers[place - 1];
    numbers[place] = element;
  }
  if (length > SHORT_SORT) numbers.sort();
  const sorted: Value[] = new Array(length);
  for (let i = 0; i < length; i++) sorted[i] = numbers[sign > 0 ? i : length - 1 - i];
  return sorted;
}

export function sortArray(
  array: readonly Value[],
  ascending: boolean,
  nullsFirst: boolean,
  compare: Ordering,
): Value[] {
  spendOnSort(array);
  const sign = ascending ? 1 : -1;
  const numbers = typeof array[0] === "number" && sortNumbers(array, sign);
  if (numbers) return numbers;
  const present: Value[] = array.filter((element) => element !== null);
  let sorted: Value[];
  if (present.length <= SHORT_SORT) sorted = sortByInsertion(present, compare, sign);
  else sorted = present.sort(ascending ? compare : (a, b) => compare(b, a));
  if (sorted.length === array.length) return sorted;
  const nulls: Value[] = new Array(array.length - sorted.length).fill(null);
  return nullsFirst ? nulls.concat(sorted) : sorted.concat(nulls);
}

export function comparatorResult(order: number | null): number {
  return (
    order ?? fail("COMPARATOR_RETURNS_NULL", "The comparator gave NULL. It must give a negative, zero or positive INT.")
  );
}

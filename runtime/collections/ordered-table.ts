/** Sets and maps of values that have an order but no key, as strings in an ICU collation: `Intl` gives no sort keys. */
import type { KeyFunction } from "../keys.js";
import { spend } from "../limits.js";
import type { Ordering } from "../ordering.js";
import type { Value } from "../values.js";

/** How many keys are moved up in a step, to make room for another. */
const MOVED_PER_STEP = 256;

/** A `Map` that finds its keys by binary search. With `add` it serves as a `Set` too. */
export class OrderedTable<Entry> extends Map<Value, Entry> {
  private readonly sorted: Value[] = [];

  constructor(private readonly compare: Ordering) {
    super();
  }

  /** The key in the table that equals this one, or else this one. */
  private own(key: Value, isAdded = false): Value {
    if (key === null) return key;
    const { sorted } = this;
    let low = 0;
    let high = sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = this.compare(sorted[middle], key);
      if (order === 0) return sorted[middle];
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    if (isAdded) {
      spend((sorted.length - low) / MOVED_PER_STEP);
      sorted.splice(low, 0, key);
    }
    return key;
  }

  override has(key: Value): boolean {
    return super.has(this.own(key));
  }

  override get(key: Value): Entry | undefined {
    return super.get(this.own(key));
  }

  override set(key: Value, entry: Entry): this {
    return super.set(this.own(key, true), entry);
  }

  add(key: Value): this {
    return this.set(key, undefined as Entry);
  }
}

/** Each value is its own key, in tables that compare their keys. */
export function keyByOrder(compare: Ordering): KeyFunction {
  return Object.assign((value: Value) => value, { newTable: <Entry>() => new OrderedTable<Entry>(compare) });
}

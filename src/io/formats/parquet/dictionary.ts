/** Finds the distinct values of a column, by their bytes. */
import type { ParquetType } from "hyparquet";
import { bytesIn, dataViewOf } from "../../../../runtime/typed-arrays.js";
import { Arena } from "../../files/buffers.js";

export interface Dictionary {
  readonly length: number;
  /** In the PLAIN encoding. */
  readonly entries: Uint8Array;
  readonly indexes: Int32Array;
}

const MOST_ENTRIES = 2 ** 16;
const MOST_BYTES = 2 ** 20;
/** If so many values in a row are all different, a column has far more than the most entries. */
const TRIAL = 2 ** 10;
const FNV_PRIME = 0x01000193;

const arena = new Arena();
const INTEGERS = new Int32Array();

/** The kinds of column that may get a dictionary, and the bytes in a value, or 0 where each comes after its length. */
const WIDTHS: Partial<Record<ParquetType, number>> = { INT32: 4, INT64: 8, BYTE_ARRAY: 0 };

/** Whether there are enough of these PLAIN values to show that their column is not worth a dictionary. */
export function hasTooFewRepeats(plain: Uint8Array, count: number, storage: ParquetType): boolean {
  return count >= TRIAL && !dictionaryOf(plain, TRIAL, storage, TRIAL - 1);
}

/** The dictionary of so many PLAIN values. There is none if too few of them repeat. It lasts until the next is made. */
export function dictionaryOf(
  plain: Uint8Array,
  count: number,
  storage: ParquetType,
  most = Math.min(MOST_ENTRIES, count >> 1),
): Dictionary | undefined {
  const width = WIDTHS[storage];
  if (width === undefined) return undefined;
  const view = dataViewOf(plain);
  arena.reset();
  const zeros = (length: number): Int32Array => arena.allocate(INTEGERS, length).fill(0);
  const entryWords = Math.ceil(Math.min(MOST_BYTES, plain.length) / 4);
  const entries = bytesIn(arena.allocate(INTEGERS, entryWords));
  const starts = zeros(most + 1);
  const indexes = arena.allocate(INTEGERS, count);
  // A table with open addressing, which is never more than half full. A slot has an entry's index plus one.
  const shift = Math.clz32(2 * most + 1);
  const slots = zeros(2 ** (32 - shift));
  const holds = (entry: number, start: number, end: number): boolean => {
    for (let at = start, own = starts[entry]; at < end; at++, own++) if (plain[at] !== entries[own]) return false;
    return true;
  };
  let length = 0;
  for (let i = 0, start = 0; i < count; i++) {
    const end = start + (width || 4 + view.getUint32(start, true));
    let hash = 0;
    let next = start;
    for (; next + 4 <= end; next += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(next, true), FNV_PRIME);
    for (; next < end; next++) hash = Math.imul(hash ^ plain[next], FNV_PRIME);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> shift;
    while (slots[slot] !== 0 && !holds(slots[slot] - 1, start, end)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      if (length === most || starts[length] + end - start > entries.length) return undefined;
      for (let at = start; at < end; at++) entries[starts[length] + at - start] = plain[at];
      starts[length + 1] = starts[length] + end - start;
      length++;
      slots[slot] = length;
    }
    indexes[i] = slots[slot] - 1;
    start = end;
  }
  return length === 0 ? undefined : { length, entries: entries.subarray(0, starts[length]), indexes };
}

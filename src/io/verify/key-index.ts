/**
 * Finds rows by their key. A `Map` would need a string made for each key of several columns, which takes longer than all the
 * rest of a comparison. This table holds only numbers, and reads the keys where they lie in their batches.
 */

import type { Vector } from "../../../runtime/batches/vector.js";
import { identityOf, type KeyFunction, keyOrNull } from "../../../runtime/keys.js";
import type { StructType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { keyFunctionOf } from "./comparers.js";

/** The columns of the key, for a batch of rows. */
export type KeyColumns = readonly Vector[];

/** What the index takes for a row at the most: its hash, the number of its batch, and four slots. */
export const INDEX_BYTES_PER_ROW = 24;
export const NO_ROW = -1;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixKey(hash: number, key: Value): number {
  if (typeof key === "number" && Number.isInteger(key)) {
    const withLowBits = mix(hash, key);
    return mix(withLowBits, key / 2 ** 32);
  }
  const text = String(key);
  let mixed = mix(hash, text.length);
  for (let i = 0; i < text.length; i++) mixed = mix(mixed, text.charCodeAt(i));
  return mixed;
}

/** Rows are numbered from 0 through all the batches. */
export class KeyIndex {
  private readonly keyFunctions: readonly KeyFunction[];
  private readonly hashes: Int32Array;
  private readonly batchOfRow: Int32Array;
  private readonly firstRows: number[] = [];
  /** Open addressing, in a table that is never more than half full. */
  private readonly slots: Int32Array;

  /** The table starts empty. A row can be found once it has been given to `add`. */
  constructor(
    { fields }: StructType,
    private readonly batches: readonly KeyColumns[],
  ) {
    // Text in a language's collation has no key to hash, so it is taken as it is spelled.
    this.keyFunctions = fields
      .map(({ type }) => keyFunctionOf(type))
      .map((keyOf) => (keyOf.newTable ? identityOf : keyOf));
    const count = batches.reduce((sum, [{ length }]) => sum + length, 0);
    this.hashes = new Int32Array(count);
    this.batchOfRow = new Int32Array(count);
    const slotBits = Math.ceil(Math.log2(2 * count + 1));
    this.slots = new Int32Array(2 ** slotBits).fill(NO_ROW);
    let first = 0;
    for (const [batch, [{ length }]] of batches.entries()) {
      this.firstRows.push(first);
      this.batchOfRow.fill(batch, first, first + length);
      first += length;
    }
  }

  get rowCount(): number {
    return this.batchOfRow.length;
  }

  batchOf(row: number): number {
    return this.batchOfRow[row];
  }

  /** Where the row is in its batch. */
  indexOf(row: number): number {
    return row - this.firstRows[this.batchOfRow[row]];
  }

  /** Says whether the row's key is new. If it is not, the earlier row keeps its place. */
  add(row: number): boolean {
    const keys = this.batches[this.batchOf(row)];
    const index = this.indexOf(row);
    const hash = this.hashOf(keys, index);
    const slot = this.slotOf(keys, index, hash);
    if (this.slots[slot] !== NO_ROW) return false;
    this.slots[slot] = row;
    this.hashes[row] = hash;
    return true;
  }

  /** The row that has the key at this index of the columns, or `NO_ROW`. */
  find(keys: KeyColumns, index: number): number {
    return this.slots[this.slotOf(keys, index, this.hashOf(keys, index))];
  }

  /** Whether the row has the key at this index of the columns. */
  hasKey(row: number, keys: KeyColumns, index: number): boolean {
    const held = this.batches[this.batchOf(row)];
    const heldIndex = this.indexOf(row);
    for (let k = 0; k < keys.length; k++) {
      const a = this.keyAt(keys, k, index);
      const b = this.keyAt(held, k, heldIndex);
      if (a !== b && !Object.is(a, b)) return false;
    }
    return true;
  }

  private keyAt(keys: KeyColumns, column: number, index: number): Value {
    return keyOrNull(keys[column].get(index), this.keyFunctions[column]);
  }

  private hashOf(keys: KeyColumns, index: number): number {
    let hash = 0;
    for (let k = 0; k < keys.length; k++) hash = mixKey(hash, this.keyAt(keys, k, index));
    return hash;
  }

  /** The slot that has the key, or else the empty one where it would go. */
  private slotOf(keys: KeyColumns, index: number, hash: number): number {
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const row = this.slots[slot];
      if (row === NO_ROW) return slot;
      if (this.hashes[row] === hash && this.hasKey(row, keys, index)) return slot;
    }
  }
}

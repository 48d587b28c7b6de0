import { vectorOf } from "../../../runtime/batches/builder.js";
import type { StructType } from "../../../runtime/types.js";
import { BadCall } from "../files/failures.js";
import { columnsAt } from "../storage/picking.js";
import { INDEX_BYTES_PER_ROW, type KeyColumns, KeyIndex, NO_ROW } from "./key-index.js";
import { MIB } from "./options.js";
import type { OurBatch, OurFailure } from "./our-rows.js";
import type { Pairing, TheirBatch } from "./pairing.js";
import type { Tally } from "./tally.js";

export interface RowKey {
  /** A struct of the key's columns. */
  readonly type: StructType;
  /** Their positions among our columns, and among those that are read from Spark's side. */
  readonly ours: readonly number[];
  readonly spark: readonly number[];
}

/** One of Spark's rows waits for a row of ours. It is settled once it has been paired, or counted as bad or repeated. */
const WAITING = 0;
const SETTLED = 1;

/** All of Spark's batches, if they fit in so many MiB. `onHeld` is told how many rows there are so far. */
export async function holdAll(
  spark: AsyncIterable<TheirBatch>,
  mostMemory: number,
  onHeld: (rows: number) => void,
): Promise<TheirBatch[]> {
  const held: TheirBatch[] = [];
  let rows = 0;
  let bytes = 0;
  for await (const batch of spark) {
    held.push(batch);
    rows += batch.rows.length;
    bytes += batch.memory;
    if (bytes + INDEX_BYTES_PER_ROW * rows > mostMemory * MIB) {
      const cause = `To pair rows by key, all of Spark's are held, and the first ${rows} are past the limit of ${mostMemory} MiB.`;
      const advice =
        "Raise --key-memory, compare a part at a time, or leave out --key if the rows are in the same order.";
      throw new BadCall("LIMIT_EXCEEDED", `${cause} ${advice}`);
    }
    onHeld(rows);
  }
  return held;
}

/** Looks each of our rows up among all of Spark's. */
export class PairingByKey implements Pairing {
  private readonly index: KeyIndex;
  private readonly states: Uint8Array;
  /** The row of Spark's after the one that was paired last. */
  private next = 0;

  constructor(
    private readonly theirs: readonly TheirBatch[],
    private readonly key: RowKey,
    private readonly tally: Tally,
  ) {
    const keys = theirs.map(({ rows }) => columnsAt(rows, key.spark).children);
    this.index = new KeyIndex(key.type, keys);
    this.states = new Uint8Array(this.index.rowCount);
    let row = 0;
    for (const { rows, badRows } of theirs) {
      for (let index = 0; index < rows.length; index++, row++) {
        const isBad = badRows.size > 0 && badRows.has(index);
        if (!isBad && this.index.add(row)) continue;
        this.states[row] = SETTLED;
        if (!isBad) tally.add({ kind: "repeated row", row: { spark: rows, index } });
      }
    }
  }

  /** Spark's rows mostly have long runs in the order of ours, and to try the next is quicker than to look one up. */
  private partnerOf(keys: KeyColumns, index: number): number {
    const { next } = this;
    const isNext = this.states[next] === WAITING && this.index.hasKey(next, keys, index);
    return isNext ? next : this.index.find(keys, index);
  }

  pair(batch: OurBatch, start: number, end: number): void {
    const keys = columnsAt(batch.rows, this.key.ours).children;
    for (let index = start; index < end; index++) {
      const row = this.partnerOf(keys, index);
      if (row === NO_ROW) this.tally.add({ kind: "extra row", row: { batch, index } });
      else if (this.states[row] === SETTLED) this.tally.add({ kind: "repeated row", row: { batch, index } });
      else {
        const { rows } = this.theirs[this.index.batchOf(row)];
        this.tally.compare(batch, index, rows, this.index.indexOf(row));
        this.states[row] = SETTLED;
        this.next = row + 1;
      }
    }
  }

  fail(failure: OurFailure): void {
    this.tally.add({ kind: "failed row", failure });
    const keys = vectorOf(this.key.type, failure.keys ?? []);
    for (let index = 0; index < keys.length; index++) {
      const row = this.index.find(keys.children, index);
      if (row !== NO_ROW) this.states[row] = SETTLED;
    }
  }

  finish(): void {
    for (let row = 0; row < this.states.length; row++) {
      if (this.states[row] === SETTLED) continue;
      const { rows } = this.theirs[this.index.batchOf(row)];
      this.tally.add({ kind: "missing row", row: { spark: rows, index: this.index.indexOf(row) } });
    }
  }
}

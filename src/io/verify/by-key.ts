import { Vector } from "../../../runtime/batches/vector.js";
import { type KeyFunction, keyOrNull } from "../../../runtime/keys.js";
import { grown } from "../../../runtime/typed-arrays.js";
import type { StructType } from "../../../runtime/types.js";
import { fieldKeys, type Value } from "../../../runtime/values.js";
import { BadCall } from "../files/failures.js";
import { keyFunctionOf } from "./comparers.js";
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

/** A `Map` takes no more. */
const MOST_ROWS = 2 ** 24;
/** What the index takes for a row, and for a key of several columns on top of its length. */
const BYTES_PER_ROW = 48;
const BYTES_PER_JOINED_KEY = 24;

/** A row is settled once one of ours has had it, or if it is bad or repeated, and so has been counted already. */
const WAITING = 0;
const SETTLED = 1;

/** Holds all of Spark's rows, and looks each of ours up among them. */
export class PairingByKey implements Pairing {
  private readonly keyOf: KeyFunction;
  private readonly isJoined: boolean;
  /** Spark's rows are numbered from 0, through all its batches. */
  private readonly numbers: Map<Value, number>;
  private readonly batches: { readonly rows: Vector; readonly first: number }[] = [];
  private batchOfRow = new Int32Array();
  private states = new Uint8Array();
  private count = 0;
  private bytes = 0;

  /** `mostMemory` is in MiB. */
  constructor(
    private readonly key: RowKey,
    private readonly mostMemory: number,
    private readonly tally: Tally,
  ) {
    const { fields } = key.type;
    this.isJoined = fields.length > 1;
    this.keyOf = keyFunctionOf(this.isJoined ? key.type : fields[0].type);
    this.numbers = this.keyOf.newTable?.<number>() ?? new Map();
  }

  /** The key of each row, as one value. */
  private keysIn({ length, children }: Vector, positions: readonly number[]): Vector {
    const columns = positions.map((at) => children[at]);
    return this.isJoined ? new Vector(this.key.type, length, null, { children: columns }) : columns[0];
  }

  private checkRoom(rows: number): void {
    const isTooLarge = this.bytes > this.mostMemory * MIB;
    if (!isTooLarge && rows <= MOST_ROWS) return;
    const limit = isTooLarge ? `${this.mostMemory} MiB, which --key-memory raises` : `${MOST_ROWS} rows`;
    throw new BadCall(
      "LIMIT_EXCEEDED",
      `To pair rows by key, all of Spark's are held, and the first ${rows} are past the limit of ${limit}. ` +
        "Compare one part of the data at a time, or leave out --key if the rows are in the same order.",
    );
  }

  hold({ rows, badRows, bytes }: TheirBatch): void {
    const first = this.count;
    this.count += rows.length;
    this.bytes += bytes() + BYTES_PER_ROW * rows.length;
    this.checkRoom(this.count);
    if (this.count > this.states.length) {
      this.states = grown(this.states, 2 * this.count);
      this.batchOfRow = grown(this.batchOfRow, 2 * this.count);
    }
    this.batchOfRow.fill(this.batches.length, first, this.count);
    this.batches.push({ rows, first });
    const keys = this.keysIn(rows, this.key.spark);
    for (let index = 0; index < rows.length; index++) {
      const isBad = badRows.size > 0 && badRows.has(index);
      const isHeld = !isBad && this.index(keyOrNull(keys.get(index), this.keyOf), first + index);
      if (isHeld) continue;
      this.states[first + index] = SETTLED;
      if (!isBad) this.tally.add({ kind: "repeated row", row: { spark: rows, index } });
    }
  }

  /** Says whether the key is new. */
  private index(key: Value, number: number): boolean {
    if (this.numbers.has(key)) return false;
    this.numbers.set(key, number);
    if (this.isJoined && typeof key === "string") this.bytes += BYTES_PER_JOINED_KEY + key.length;
    return true;
  }

  pair(batch: OurBatch, start: number, end: number): void {
    const keys = this.keysIn(batch.rows, this.key.ours);
    for (let index = start; index < end; index++) {
      const number = this.numbers.get(keyOrNull(keys.get(index), this.keyOf));
      if (number === undefined) this.tally.add({ kind: "extra row", row: { batch, index } });
      else if (this.states[number] === SETTLED) this.tally.add({ kind: "repeated row", row: { batch, index } });
      else {
        const { rows, first } = this.batches[this.batchOfRow[number]];
        this.states[number] = SETTLED;
        this.tally.compare(batch, index, rows, number - first);
      }
    }
  }

  fail(failure: OurFailure): void {
    this.tally.add({ kind: "failed row", failure });
    const [only] = fieldKeys(this.key.type);
    for (const key of failure.keys ?? []) {
      const number = this.numbers.get(keyOrNull(this.isJoined ? key : key[only], this.keyOf));
      if (number !== undefined) this.states[number] = SETTLED;
    }
  }

  finish(): void {
    for (const { rows, first } of this.batches) {
      for (let index = 0; index < rows.length; index++)
        if (this.states[first + index] === WAITING)
          this.tally.add({ kind: "missing row", row: { spark: rows, index } });
    }
  }
}

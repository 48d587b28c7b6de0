/** One pass over the statement's results and Spark's rows together. */

import type { Vector } from "../../../runtime/batches/vector.js";
import type { StructType } from "../../../runtime/types.js";
import type { Reading } from "../formats/format.js";
import type { PlacedBatch } from "../run/placing.js";
import { unpack } from "../storage/packed.js";
import { fieldsAt } from "../storage/picking.js";
import { holdAll, PairingByKey, type RowKey } from "./by-key.js";
import { type ColumnPairs, pairColumns } from "./columns.js";
import { PairingInOrder } from "./in-order.js";
import type { Verification } from "./options.js";
import { OurBatch } from "./our-rows.js";
import type { Pairing, TheirBatch } from "./pairing.js";
import type { SparkRows } from "./spark-rows.js";
import { Tally } from "./tally.js";

function hasValue(vector: Vector): boolean {
  for (let i = 0; i < vector.length; i++) if (!vector.isNull(i)) return true;
  return false;
}

export class RowComparison {
  readonly pairs: ColumnPairs;
  readonly key: RowKey;
  readonly tally: Tally;
  /** The paths of fields in Spark's JSON that the result lacks. */
  readonly otherFields = new Set<string>();
  /** The positions of our columns for which no record of Spark's JSON has had a value so far. */
  readonly unseen: Set<number>;
  /** Whether the option `limit` has cut our rows short, so that those which Spark has beyond them are not missing. */
  isCutShort = false;

  /** `key` has the positions of the key's columns in the schema. */
  constructor(
    private readonly schema: StructType,
    key: readonly number[],
    private readonly spark: SparkRows,
    private readonly verification: Verification,
    reading: Reading,
  ) {
    this.pairs = pairColumns(schema, spark.columns, key, reading);
    const { read } = this.pairs;
    this.key = { type: fieldsAt(schema, key), ours: key, spark: key.map((at) => read.indexOf(at)) };
    this.tally = new Tally(schema, this.pairs, { tolerance: verification.tolerance, isText: spark.isText });
    this.unseen = new Set(spark.columns ? [] : read);
  }

  private async *theirBatches(): AsyncGenerator<TheirBatch> {
    const { read } = this.pairs;
    const type = fieldsAt(this.schema, read);
    for await (const { rows: packed, memory, badRows, rejections, otherFields } of this.spark.batches(read)) {
      const rows = unpack(packed, type);
      this.tally.rows.spark += rows.length;
      for (const rejection of rejections) this.tally.add({ kind: "unreadable row", rejection });
      for (const path of otherFields) this.otherFields.add(path);
      for (const at of this.unseen) if (hasValue(rows.children[read.indexOf(at)])) this.unseen.delete(at);
      yield { rows, badRows: new Set(badRows), memory };
    }
  }

  private async pairingOf(theirs: AsyncGenerator<TheirBatch>): Promise<Pairing> {
    const { key, tally } = this;
    const { keyMemory, onProgress } = this.verification;
    if (key.ours.length === 0) return new PairingInOrder(theirs, tally);
    const held = await holdAll(theirs, keyMemory, (rows) =>
      onProgress?.({ stage: "holding", rows, fraction: undefined }),
    );
    return new PairingByKey(held, key, tally);
  }

  private async add(batch: OurBatch, pairing: Pairing): Promise<void> {
    let start = 0;
    for (const failure of batch.failures) {
      await pairing.pair(batch, start, failure.position);
      await pairing.fail(failure);
      start = failure.position;
    }
    await pairing.pair(batch, start, batch.rows.length);
    this.tally.rows.firesteel += batch.rows.length;
  }

  async run(ours: AsyncIterable<PlacedBatch>): Promise<void> {
    const theirs = this.theirBatches();
    try {
      const pairing = await this.pairingOf(theirs);
      for await (const batch of ours) if (batch.chunk) await this.add(new OurBatch(batch, this.schema), pairing);
      this.isCutShort = this.tally.rows.firesteel === this.verification.run.limit;
      if (!this.isCutShort) await pairing.finish();
    } finally {
      await theirs.return(undefined);
    }
  }
}

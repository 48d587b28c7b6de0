import type { OurBatch, OurFailure } from "./our-rows.js";
import type { Pairing, TheirBatch } from "./pairing.js";
import type { Tally } from "./tally.js";

/** Pairs the first row with the first, and so on. It holds one batch of each side. */
export class PairingInOrder implements Pairing {
  private theirs: TheirBatch | undefined;
  /** The index in that batch of Spark's next row. */
  private next = 0;
  /** The number of the last row that has been taken, from 1. */
  private number = 0;

  constructor(
    private readonly spark: AsyncIterator<TheirBatch>,
    private readonly tally: Tally,
  ) {}

  /** The batch that has Spark's next row, if there is one. */
  private async batchInHand(): Promise<TheirBatch | undefined> {
    while (this.next === (this.theirs?.rows.length ?? 0)) {
      const { value, done } = await this.spark.next();
      if (done) return undefined;
      this.theirs = value;
      this.next = 0;
    }
    return this.theirs;
  }

  async pair(batch: OurBatch, start: number, end: number): Promise<void> {
    let index = start;
    while (index < end) {
      const theirs = await this.batchInHand();
      if (!theirs) break;
      const { rows, badRows } = theirs;
      for (; index < end && this.next < rows.length; index++, this.next++) {
        this.number++;
        const isBad = badRows.size > 0 && badRows.has(this.next);
        if (!isBad) this.tally.compare(batch, index, rows, this.next, this.number);
      }
    }
    for (; index < end; index++) {
      this.number++;
      this.tally.add({ kind: "extra row", row: { batch, index }, number: this.number });
    }
  }

  /** Where it is not known how many results the row would have had, the likeliest number is one. */
  async fail(failure: OurFailure): Promise<void> {
    this.tally.add({ kind: "failed row", failure, number: this.number + 1 });
    for (let left = failure.keys?.length ?? 1; left > 0; left--) {
      this.number++;
      if (await this.batchInHand()) this.next++;
    }
  }

  async finish(): Promise<void> {
    for (let theirs = await this.batchInHand(); theirs; theirs = await this.batchInHand()) {
      for (; this.next < theirs.rows.length; this.next++) {
        this.number++;
        const row = { spark: theirs.rows, index: this.next };
        if (!theirs.badRows.has(this.next)) this.tally.add({ kind: "missing row", row, number: this.number });
      }
    }
  }
}

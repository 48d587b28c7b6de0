/** The one loop that puts rows through a compiled plan, for data frames and for files alike. */

import type { Output, RowFunction } from "../../codegen/definition.js";
import { FiresteelError } from "../../runtime/errors.js";
import { checkSize } from "../../runtime/limits.js";

/** A record that could not be read as a row. The driver reports it as it does a row that fails. */
export class BadRecord {
  constructor(
    /** Names the column and the cause. The file and the line are added for it. */
    readonly error: FiresteelError,
    readonly text?: string,
  ) {}
}

/** What a compiled plan needs of its driver. */
export interface Bounds {
  /** The count of each LIMIT. */
  readonly counts: readonly number[];
  /** One generator makes no more rows than its argument has items. Several multiply, and so are held to `maxElements`. */
  readonly multiplies: boolean;
}

/** One pass over some rows. */
export class Driver implements Output {
  /** How many rows have been fed. */
  read = 0;
  /** Whether a LIMIT has been reached, so that no later row could give a result. */
  isDone: boolean;
  private readonly remaining: number[];
  private results: unknown[] = [];
  /** Where the results of the row in hand begin. */
  private start = 0;

  constructor(
    private readonly run: RowFunction,
    private readonly bounds: Bounds,
  ) {
    this.remaining = [...bounds.counts];
    this.isDone = this.remaining.includes(0);
  }

  add(row: unknown): void {
    const count = this.results.push(row);
    if (this.bounds.multiplies) checkSize(count - this.start);
  }

  countDown(limit: number): boolean {
    return --this.remaining[limit] === 0;
  }

  /** The results of a batch of rows. A row that fails gives none, and `goesOn` says whether the batch does. */
  feed(rows: Iterable<unknown>, goesOn: (error: FiresteelError, index: number) => boolean): unknown[] {
    const results: unknown[] = [];
    const first = this.read;
    this.results = results;
    for (const row of rows) {
      this.start = results.length;
      this.read++;
      try {
        if (row instanceof BadRecord) throw row.error;
        this.isDone = this.run(row, this) === true;
      } catch (error) {
        if (!(error instanceof FiresteelError)) throw error;
        results.length = this.start;
        if (!goesOn(error, this.read - first - 1)) break;
      }
      if (this.isDone) break;
    }
    return results;
  }
}

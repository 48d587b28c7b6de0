/** The one loop that puts rows through a compiled plan, for data frames, tables and files alike. */

import type { Output, RowFunction } from "../../codegen/definition.js";
import type { VectorBuilder } from "../../runtime/columns/builder.js";
import { Cursor, type Vector } from "../../runtime/columns/vector.js";
import { FiresteelError } from "../../runtime/errors.js";
import { checkSize } from "../../runtime/limits.js";
import type { Value } from "../../runtime/values.js";

/** A record that could not be read as a row. The driver reports it as it does a row that fails. */
export class BadRecord {
  /** The error names the column and the cause. The file and the line are added for it. */
  constructor(readonly error: FiresteelError) {}
}

/** A batch of rows as columns. */
export interface Columns {
  /** A struct of the columns. */
  readonly vector: Vector;
  /** The rows, by position, whose values mean nothing. */
  readonly badRecords: ReadonlyMap<number, BadRecord>;
}

/** What a compiled plan needs of its driver. */
export interface Bounds {
  /** The count of each LIMIT. */
  readonly counts: readonly number[];
  /** One generator makes no more rows than its argument has items. Several multiply, and so are held to `maxElements`. */
  readonly multiplies: boolean;
}

/** Is told of a row that fails, by its index in the batch, and says whether the batch goes on. */
type OnFailure = (error: FiresteelError, index: number) => boolean;

/** One pass over some rows. A row that fails gives no results. */
export class Driver implements Output {
  /** How many rows `feed` has taken. */
  read = 0;
  /** Whether a LIMIT has been reached, so that no later row could give a result. */
  isDone: boolean;
  private readonly remaining: number[];
  private results: unknown[] = [];
  /** Where the results of the row in hand begin. */
  private start = 0;
  private cursor: Cursor | undefined;
  /** The last position to which the function may move the cursor. */
  private last = 0;

  /** With a builder, the results go there, and the arrays that the driver gives are empty. */
  constructor(
    private readonly run: RowFunction,
    private readonly bounds: Bounds,
    readonly builder?: VectorBuilder,
  ) {
    this.remaining = [...bounds.counts];
    this.isDone = this.remaining.includes(0);
  }

  private get count(): number {
    return this.builder === undefined ? this.results.length : this.builder.length;
  }

  add(row: unknown): void {
    if (this.builder) this.builder.add(row as Value);
    else this.results.push(row);
    this.added();
  }

  added(): void {
    if (this.bounds.multiplies) checkSize(this.count - this.start);
  }

  countDown(limit: number): boolean {
    return --this.remaining[limit] === 0;
  }

  nextRow(): boolean {
    const cursor = this.cursor as Cursor;
    if (cursor.position === this.last) return false;
    cursor.position++;
    this.start = this.count;
    return true;
  }

  /** The results of a batch of rows. */
  feed(rows: Iterable<unknown>, goesOn: OnFailure): unknown[] {
    const results: unknown[] = [];
    const first = this.read;
    this.results = results;
    for (const row of this.isDone ? [] : rows) {
      this.read++;
      const error = this.attempt(row);
      if (this.isDone || (error && !goesOn(error, this.read - first - 1))) break;
    }
    return results;
  }

  /** The results of a batch of columns. Generated code goes from row to row by itself, as far as the next bad record. */
  feedColumns({ vector, badRecords }: Columns, goesOn: OnFailure): unknown[] {
    const cursor = new Cursor(vector);
    const stops = [vector.length, ...[...badRecords.keys()].sort((a, b) => b - a)];
    [this.cursor, this.results] = [cursor, []];
    for (; cursor.position < vector.length && !this.isDone; cursor.position++) {
      const stop = stops[stops.length - 1];
      this.last = stop - 1;
      const error = this.attempt(cursor.position === stop ? badRecords.get(stops.pop() as number) : cursor);
      if (error && !goesOn(error, cursor.position)) break;
    }
    return this.results;
  }

  /** Gives the error of a row that fails. */
  private attempt(row: unknown): FiresteelError | undefined {
    if (row instanceof BadRecord) return row.error;
    this.start = this.count;
    try {
      this.isDone = this.run(row, this) === true;
      return undefined;
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      if (this.builder) this.builder.truncate(this.start);
      else this.results.length = this.start;
      return error;
    }
  }
}

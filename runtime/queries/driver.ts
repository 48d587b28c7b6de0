/** The one loop that puts rows through a compiled plan, for data frames, tables and files alike. */

import type { VectorBuilder } from "../batches/builder.js";
import { Cursor, type Vector } from "../batches/vector.js";
import { FiresteelError } from "../errors.js";
import { checkRows } from "../limits.js";
import type { Value } from "../values.js";
import { type OwnInput, ownRows } from "./own-input.js";
import type { Output, RowFunction } from "./row-function.js";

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

/** What a compiled plan needs of its driver. It is plain data, so that a built module can hold it. */
export interface Bounds {
  /** The count of each LIMIT and OFFSET. */
  readonly counts: readonly number[];
  /** Which results are held to `maxElements`: those of each row, or also all that are gathered in one array. */
  readonly limited: "row" | "array" | undefined;
  /** For a plan that reads no table, the rows that it takes in place of a table's. */
  readonly ownInput: OwnInput | undefined;
}

/** Is told of a row that fails, by its index in the batch, and says whether the batch goes on. */
type OnFailure = (error: FiresteelError, index: number) => boolean;

export function rethrow(error: FiresteelError): never {
  throw error;
}

/** One pass over some rows. A row that fails gives no results, and does not count towards a LIMIT or an OFFSET. */
export class Driver implements Output {
  /** How many rows it has been through. */
  read = 0;
  /** Whether a LIMIT has been reached, so that no later row could give a result. */
  isDone: boolean;
  /** What is left of each count. */
  remaining: number[];
  /** The numbers of the counts that the row in hand has taken from, in the first `takenLength` places. */
  private readonly taken: number[] = [];
  private takenLength = 0;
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
    this.remaining = bounds.counts.slice();
    this.isDone = this.remaining.includes(0);
  }

  /** Goes on with these counts, which are what other drivers have left. No LIMIT among them has been reached. */
  resume(counts: readonly number[]): void {
    this.remaining = counts.slice();
    this.isDone = false;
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
    const { limited } = this.bounds;
    if (!limited) return;
    const countsAll = limited === "array" && !this.builder;
    checkRows(countsAll ? this.count : this.count - this.start);
  }

  countDown(limit: number): boolean {
    if (this.remaining[limit] === 0) return true;
    this.taken[this.takenLength++] = limit;
    this.remaining[limit]--;
    return this.remaining[limit] === 0;
  }

  nextRow(): boolean {
    const cursor = this.cursor as Cursor;
    if (cursor.position === this.last) return false;
    cursor.position++;
    this.beginRow();
    return true;
  }

  /** The results of a table of just this row. It throws if the row fails. */
  resultsOf(row: unknown): unknown[] {
    const { ownInput } = this.bounds;
    if (ownInput) return this.feed(ownRows(ownInput), rethrow);
    if (!this.isDone) this.run(row, this);
    return this.results;
  }

  /** The results of a batch of rows. */
  feed(rows: Iterable<unknown>, goesOn: OnFailure): unknown[] {
    const results: unknown[] = [];
    const first = this.read;
    this.results = results;
    for (const row of this.isDone ? [] : rows) {
      this.read++;
      const error = this.attempt(row);
      if (this.isDone) break;
      if (error && !goesOn(error, this.read - first - 1)) break;
    }
    return results;
  }

  /** The results of a batch of columns. Generated code goes from row to row by itself, as far as the next bad record. */
  feedColumns({ vector, badRecords }: Columns, goesOn: OnFailure): unknown[] {
    const cursor = new Cursor(vector);
    const badFromLast = [...badRecords.keys()].sort((a, b) => b - a);
    const stops = [vector.length, ...badFromLast];
    this.cursor = cursor;
    this.results = [];
    for (; cursor.position < vector.length && !this.isDone; cursor.position++) {
      const stop = stops[stops.length - 1];
      this.last = stop - 1;
      const isBad = cursor.position === stop;
      if (isBad) stops.pop();
      const error = this.attempt(isBad ? badRecords.get(stop) : cursor);
      if (error && !goesOn(error, cursor.position)) break;
    }
    this.read += cursor.position;
    return this.results;
  }

  protected beginRow(): void {
    this.start = this.count;
    this.takenLength = 0;
  }

  /** Gives the error of a row that fails. */
  private attempt(row: unknown): FiresteelError | undefined {
    if (row instanceof BadRecord) return row.error;
    this.beginRow();
    try {
      this.isDone = this.run(row, this) === true;
      return undefined;
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      if (this.builder) this.builder.truncate(this.start);
      else this.results.length = this.start;
      for (let i = 0; i < this.takenLength; i++) this.remaining[this.taken[i]]++;
      return error;
    }
  }
}

/** The function that gives the rows which a plan makes of one row. */
export function queryFunction(run: RowFunction, bounds: Bounds): (row?: unknown) => unknown[] {
  return (row) => new Driver(run, bounds).resultsOf(row);
}

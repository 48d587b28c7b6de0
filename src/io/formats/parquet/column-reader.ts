import { concatValues, type Values } from "../../../../runtime/batches/values.js";
import { grown } from "../../../../runtime/typed-arrays.js";
import { release } from "../../files/buffers.js";
import type { StoredColumn } from "./field-layouts.js";
import { countDefined, type Page, type PageReader } from "./pages.js";

/** What a column has for some rows. A value that is NULL or empty, at any depth, has one entry too. */
export interface Entries {
  readonly count: number;
  /** There are none outside arrays and maps. */
  readonly repetitions: Int32Array | undefined;
  /** The entry at which each row starts, and then `count`. There are none outside arrays and maps. */
  readonly rowStarts: Int32Array | undefined;
  /** There are none if every entry is known to be defined in full. */
  readonly definitions: Int32Array | undefined;
  /** Those of the entries that are defined in full. */
  readonly values: Values;
  readonly valueCount: number;
}

/** How many repetition levels are decoded at a time, in the search for the end of a row. */
const LOOKAHEAD = 2 ** 12;

function withRoom(levels: Int32Array, length: number): Int32Array {
  if (length <= levels.length) return levels;
  const larger = grown(levels, 2 * length);
  release([levels]);
  return larger;
}

/** Adds the entries that start a row to the `count` that `starts` has, until it has the `most`. It gives the new count. */
function findRows(
  levels: Int32Array,
  start: number,
  end: number,
  starts: Int32Array,
  count: number,
  most: number,
): number {
  let found = count;
  for (let i = start; i < end && found < most; i++) {
    // A processor cannot foresee where a row ends, so there is no branch. Only a level of 0 keeps the entry that is written.
    starts[found] = i;
    found += (levels[i] - 1) >>> 31;
  }
  return found;
}

/** Takes whole rows from a column chunk, wherever its pages end. The levels that it gives last until the next are taken. */
export class ChunkReader {
  private page: Page | undefined;
  private leftInPage = 0;
  private rowStarts: Int32Array = new Int32Array();
  /** How many rows have been begun for this batch. */
  private begun = 0;
  private definitions: Int32Array = new Int32Array();
  private repetitions: Int32Array = new Int32Array();
  /** How many entries have been taken for this batch, and of how many the repetition level has been decoded. */
  private count = 0;
  private decoded = 0;

  constructor(
    private readonly column: StoredColumn,
    private readonly pages: PageReader,
  ) {}

  take(rows: number): Entries {
    const { definition: full, repetition } = this.column;
    this.pages.releasePassed();
    if (repetition > 0) {
      this.repetitions.copyWithin(0, this.count, this.decoded);
      this.decoded -= this.count;
      this.rowStarts = withRoom(this.rowStarts, rows + 1);
    }
    this.count = 0;
    this.begun = 0;
    const pieces: Values[] = [];
    const starts = [0];
    /** Up to where the definition levels have been written out. */
    let written = 0;
    for (let page = this.pageInHand(); page; page = this.pageInHand()) {
      const start = this.count;
      const end = repetition > 0 ? this.endOfRows(page, rows) : Math.min(rows, start + this.leftInPage);
      if (end === start) break;
      let valueCount = end - start;
      if (!page.definitions.skip(full, valueCount)) {
        this.definitions = withRoom(this.definitions, end).fill(full, written, start);
        const deepest = page.definitions.read(this.definitions, start, end);
        if (deepest > full) throw new Error("a level is too deep");
        valueCount = countDefined(this.definitions, start, end, full);
        written = end;
      }
      if (valueCount > 0) {
        pieces.push(page.values(valueCount));
        starts.push(starts[starts.length - 1] + valueCount);
      }
      this.leftInPage -= end - start;
      this.count = end;
    }
    const { count } = this;
    const valueCount = starts[pieces.length];
    if (valueCount < count) this.definitions = withRoom(this.definitions, count).fill(full, written, count);
    return {
      count,
      repetitions: repetition > 0 ? this.repetitions : undefined,
      rowStarts: repetition > 0 ? this.rowStarts.subarray(0, this.begun + 1) : undefined,
      definitions: valueCount < count ? this.definitions : undefined,
      values: valueCount > 0 ? concatValues(pieces, starts, this.pages.allocate) : [],
      valueCount,
    };
  }

  /** Whether every entry of the chunk has been taken. */
  get isDone(): boolean {
    return this.pageInHand() === undefined;
  }

  close(): void {
    this.pages.close();
    release([this.definitions, this.repetitions, this.rowStarts]);
  }

  private pageInHand(): Page | undefined {
    if (this.leftInPage === 0) {
      this.page = this.pages.next();
      this.leftInPage = this.page?.count ?? 0;
    }
    return this.page;
  }

  /** The entry that starts the first row that is not wanted, or else the end of the page. */
  private endOfRows(page: Page, rows: number): number {
    const endOfPage = this.count + this.leftInPage;
    let end = this.count;
    while (end < endOfPage) {
      if (end === this.decoded) {
        this.decoded = Math.min(endOfPage, end + LOOKAHEAD);
        this.repetitions = withRoom(this.repetitions, this.decoded);
        page.repetitions.read(this.repetitions, end, this.decoded);
      }
      this.begun = findRows(this.repetitions, end, this.decoded, this.rowStarts, this.begun, rows + 1);
      if (this.begun > rows) {
        this.begun--;
        return this.rowStarts[this.begun];
      }
      end = this.decoded;
    }
    this.rowStarts[this.begun] = end;
    return end;
  }
}

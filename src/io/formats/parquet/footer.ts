/** A file's footer. It has no checksum, but says most things twice, so those are checked against one another. */
import { type ColumnChunk, type FileMetaData, parquetMetadata, type RowGroup } from "hyparquet";
import { textBetween } from "../../../../runtime/batches/bytes.js";
import { fail } from "../../../../runtime/errors.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";
import type { ByteSource } from "../../storage/source.js";
import { MAGIC, type StoredColumn } from "./field-layouts.js";
import { checkOwnEnding } from "./own-files.js";
import type { Chunk } from "./pages.js";
import { AS_STORED, type Summary, summaryOf } from "./statistics.js";

export interface StoredGroup {
  /** The number of its rows. */
  readonly count: number;
  readonly chunks: readonly (Chunk & Summary)[];
}

/** The length of the footer, then the magic. */
const TAIL_BYTES = 8;

export function footerOf({ size, read }: ByteSource): FileMetaData {
  const tail = read(Math.max(0, size - TAIL_BYTES), size);
  const magic = tail.length === TAIL_BYTES && textBetween(tail, 4, TAIL_BYTES);
  if (magic === "PARE") fail("UNSUPPORTED", "It is encrypted.");
  if (magic !== MAGIC) throw new Error("its footer is missing");
  const start = size - TAIL_BYTES - dataViewOf(tail).getUint32(0, true);
  if (start < MAGIC.length) throw new Error("its footer is longer than the file");
  const bytes = read(start, size);
  const footer = parquetMetadata(bytes, { geoparquet: false, parsers: AS_STORED });
  checkOwnEnding(footer, bytes);
  return footer;
}

function countOf(stated: unknown): number {
  const count = typeof stated === "bigint" || typeof stated === "number" ? Number(stated) : NaN;
  if (!Number.isSafeInteger(count) || count < 0) throw new Error("its footer lacks a count");
  return count;
}

function startOf({ meta_data }: ColumnChunk): number {
  // Some writers give 0 for the offset of a page that there is none of.
  const offsets = [meta_data?.dictionary_page_offset, meta_data?.data_page_offset].filter(Boolean);
  return Math.min(...offsets.map(Number));
}

/** Where each chunk that has values must end, by its start. The sizes that some writers state are too small. */
function endsOf(groups: readonly RowGroup[], size: number): Map<number, number> {
  const chunks = groups.flatMap(({ columns }) => columns).filter(({ meta_data }) => meta_data?.num_values);
  const starts = chunks.map(startOf).sort((a, b) => a - b);
  const ends = new Map(starts.map((start, i) => [start, Math.min(size, starts[i + 1] ?? size)]));
  if (ends.size < starts.length || !starts.every((start) => start >= MAGIC.length && start < size))
    throw new Error("a column has no place of its own");
  return ends;
}

function chunkOf(chunk: ColumnChunk, column: StoredColumn, rows: number): Omit<Chunk, "end"> & Summary {
  if (chunk.crypto_metadata) fail("UNSUPPORTED", "It has encrypted columns.");
  if (!chunk.meta_data) throw new Error("a column is not described");
  const { num_values, codec, statistics, type, path_in_schema } = chunk.meta_data;
  if (type !== column.storage || path_in_schema.join() !== column.path.join())
    throw new Error("a column is not the one that its schema has");
  const count = countOf(num_values);
  // A row has one entry, or more in an array or a map.
  const mayRepeat = column.repetition > 0 && rows > 0;
  const fits = mayRepeat ? count >= rows : count === rows;
  if (!fits) throw new Error("a column and its row group differ in length");
  return { start: startOf(chunk), count, codec, ...summaryOf(statistics) };
}

/** The row groups of a file of this size, whose schema has these columns. */
export function groupsOf(footer: FileMetaData, columns: readonly StoredColumn[], size: number): StoredGroup[] {
  const ends = endsOf(footer.row_groups, size);
  const groups = footer.row_groups.map((group): StoredGroup => {
    const count = countOf(group.num_rows);
    if (group.columns.length !== columns.length) throw new Error("a row group and its schema differ in their columns");
    const chunks = group.columns.map((chunk, i) => chunkOf(chunk, columns[i], count));
    return { count, chunks: chunks.map((chunk) => ({ ...chunk, end: ends.get(chunk.start) ?? chunk.start })) };
  });
  const stated = countOf(footer.num_rows);
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  // Early versions of parquet-rs left the file's count at 0.
  if (stated !== total && stated !== 0) throw new Error(`it counts ${stated} rows, but its row groups have ${total}`);
  return groups;
}

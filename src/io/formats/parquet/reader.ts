import { type ColumnChunk, type FileMetaData, parquetMetadata } from "hyparquet";
import { textBetween } from "../../../../runtime/batches/bytes.js";
import { fail } from "../../../../runtime/errors.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";
import type { StructType } from "../../../../runtime/types.js";
import { Arena } from "../../files/buffers.js";
import { type InputFile, sourceOfFile } from "../../files/input-file.js";
import { batchLength } from "../../storage/batches.js";
import type { Part } from "../format.js";
import { storedTableReader } from "../stored-table.js";
import { assemble } from "./assemble.js";
import { ChunkReader, type Entries } from "./column-reader.js";
import { type FieldLayout, type FooterSchema, MAGIC, pruned, rowLayout } from "./field-layouts.js";
import { type Chunk, PageReader } from "./pages.js";
import { AS_STORED, type Summary, statisticsOf, summaryOf } from "./statistics.js";

/** A row group. */
interface ParquetPart extends Part {
  readonly description: FooterSchema;
  readonly count: number;
  readonly chunks: readonly (Chunk & Summary)[];
}

/** The length of the footer, then the magic. */
const TAIL_BYTES = 8;

function footerOf(file: InputFile): FileMetaData {
  const { size, read } = sourceOfFile(file);
  const tail = read(Math.max(0, size - TAIL_BYTES), size);
  const magic = tail.length === TAIL_BYTES && textBetween(tail, 4, TAIL_BYTES);
  if (magic === "PARE") fail("UNSUPPORTED", "It is encrypted.");
  if (magic !== MAGIC) throw new Error("its footer is missing");
  const start = Math.max(0, size - TAIL_BYTES - dataViewOf(tail).getUint32(0, true));
  return parquetMetadata(read(start, size), { geoparquet: false, parsers: AS_STORED });
}

/** The row groups of a file share one description. */
const layouts = new WeakMap<FooterSchema, FieldLayout>();

function layoutOf({ description }: ParquetPart): FieldLayout {
  const layout = layouts.get(description) ?? rowLayout(description);
  layouts.set(description, layout);
  return layout;
}

function chunkOf({ meta_data, crypto_metadata }: ColumnChunk): Chunk & Summary {
  if (crypto_metadata || !meta_data) fail("UNSUPPORTED", "It has encrypted columns.");
  // Some writers give 0 for the offset of a page that there is none of.
  const offsets = [meta_data.dictionary_page_offset, meta_data.data_page_offset].filter(Boolean).map(Number);
  const { num_values, codec, statistics } = meta_data;
  return { start: Math.min(...offsets), count: Number(num_values), codec, ...summaryOf(statistics) };
}

export const parquetReader = storedTableReader<ParquetPart>("Parquet", {
  split(file, { timeZone }) {
    const { schema, key_value_metadata, row_groups } = footerOf(file);
    const description = { schema, key_value_metadata, timeZone };
    // A file with no rows still has a schema to give.
    if (row_groups.length === 0) return [{ file, description, count: 0, chunks: [] }];
    return row_groups.map(({ num_rows, columns }) => ({
      file,
      description,
      count: Number(num_rows),
      chunks: columns.map(chunkOf),
    }));
  },

  schemaOf: (part) => layoutOf(part).type as StructType,

  statistics: (part, reading) => statisticsOf(layoutOf(part), part.count, part.chunks, reading),

  *batchesOf(part, positions, { used }, reading) {
    const { file, count, chunks } = part;
    if (count === 0) return;
    const whole = layoutOf(part);
    // A caller's schema may forbid the NULL that would stand for a field that is not read.
    const { parts } = reading.declared ? whole : pruned(whole, used, reading);
    const wanted = positions.map((at) => parts[at]);
    const columns = wanted.flatMap((layout) => layout.columns);
    const [source, arena] = [sourceOfFile(file), new Arena()];
    const readers = columns.map(
      (column) => new ChunkReader(column, new PageReader(column, chunks[column.index], source, arena.allocate)),
    );
    const step = batchLength(
      count,
      columns.reduce((sum, { index }) => sum + chunks[index].count, 0),
    );
    const entries: Entries[] = [];
    for (let left = count; left > 0; left -= step) {
      const length = Math.min(left, step);
      arena.reset();
      for (const [i, { index }] of columns.entries()) entries[index] = readers[i].take(length);
      yield [length, wanted.map((layout) => assemble(layout, entries, length))];
    }
    for (const holder of [arena, ...readers]) holder.close();
  },
});

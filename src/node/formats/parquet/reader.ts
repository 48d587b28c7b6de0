import { type ColumnChunk, type FileMetaData, parquetMetadata } from "hyparquet";
import { fail } from "../../../../runtime/errors.js";
import type { StructType } from "../../../../runtime/types.js";
import { batchLength } from "../../../tables/batches.js";
import { sourceOfFile } from "../../input-file.js";
import type { Part } from "../format.js";
import { storedTableReader } from "../stored-table.js";
import { assemble } from "./assemble.js";
import { ColumnReader, type Entries } from "./column-reader.js";
import { type Description, pruned, rowLayout } from "./field-layouts.js";
import { footerOf } from "./footer.js";
import { type Chunk, PageReader } from "./pages.js";
import { statisticsOf } from "./statistics.js";

/** A row group. */
interface ParquetPart extends Part {
  readonly description: Description;
  readonly count: number;
  readonly chunks: readonly Chunk[];
}

function metadataOf(footer: Uint8Array): FileMetaData {
  return parquetMetadata(footer, { geoparquet: false });
}

function chunkOf({ meta_data, crypto_metadata }: ColumnChunk): Chunk {
  if (crypto_metadata || !meta_data) fail("UNSUPPORTED", "It has encrypted columns.");
  // Some writers give 0 for the offset of a page that there is none of.
  const offsets = [meta_data.dictionary_page_offset, meta_data.data_page_offset].filter(Boolean).map(Number);
  return { start: Math.min(...offsets), count: Number(meta_data.num_values), codec: meta_data.codec };
}

export const parquetReader = storedTableReader<ParquetPart>("Parquet", {
  split(file) {
    const { schema, key_value_metadata, row_groups } = metadataOf(footerOf(file));
    const description = { schema, key_value_metadata };
    // A file with no rows still has a schema to give.
    if (row_groups.length === 0) return [{ file, description, count: 0, chunks: [] }];
    return row_groups.map(({ num_rows, columns }) => ({
      file,
      description,
      count: Number(num_rows),
      chunks: columns.map(chunkOf),
    }));
  },

  schemaOf: ({ description }) => rowLayout(description).type as StructType,

  statistics(file, reading) {
    const footer = footerOf(file);
    return statisticsOf(footer, rowLayout(metadataOf(footer)), reading);
  },

  *batchesOf({ file, description, count, chunks }, positions, { used }, reading) {
    if (count === 0) return;
    const whole = rowLayout(description);
    // A caller's schema may forbid the NULL that would stand for a field that is not read.
    const { parts } = reading.declared ? whole : pruned(whole, used, reading);
    const layouts = positions.map((at) => parts[at]);
    const columns = layouts.flatMap((layout) => layout.columns);
    const source = sourceOfFile(file);
    const readers = columns.map(
      (column) => new ColumnReader(column, new PageReader(column, chunks[column.index], source)),
    );
    const step = batchLength(
      count,
      columns.reduce((sum, { index }) => sum + chunks[index].count, 0),
    );
    const entries: Entries[] = [];
    for (let left = count; left > 0; left -= step) {
      const length = Math.min(left, step);
      for (const [i, { index }] of columns.entries()) entries[index] = readers[i].take(length);
      yield [length, layouts.map((layout) => assemble(layout, entries, length))];
    }
  },
});

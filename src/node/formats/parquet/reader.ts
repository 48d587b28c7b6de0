import { closeSync, openSync, readSync } from "node:fs";
import { type ColumnChunk, type FileMetaData, parquetMetadata } from "hyparquet";
import { fail } from "../../../../runtime/errors.js";
import type { StructType } from "../../../../runtime/types.js";
import { type InputFile, readRange } from "../../input-file.js";
import { batchesOf, refuseGzip, undecodable } from "../columnar.js";
import { mergeSchemas } from "../conform.js";
import type { Part, Reader } from "../format.js";
import { assembler } from "./assemble.js";
import { type Chunk, Cursor, type ReadBytes } from "./cursor.js";
import { type Description, pruned, rowLayout, type StoredColumn } from "./field-layouts.js";

/** A row group. */
interface ParquetPart extends Part {
  readonly description: Description;
  readonly count: number;
  readonly chunks: readonly Chunk[];
}

/** The length of the footer, then the magic. */
const TAIL_BYTES = 8;

async function footerOf({ path, size }: InputFile): Promise<FileMetaData> {
  const tail = await readRange(path, Math.max(0, size - TAIL_BYTES), size);
  const magic = tail.toString("latin1", 4);
  if (magic === "PARE") fail("UNSUPPORTED", "It is encrypted.");
  if (magic !== "PAR1") throw new Error("its footer is missing");
  const start = Math.max(0, size - TAIL_BYTES - tail.readUInt32LE(0));
  return parquetMetadata(await readRange(path, start, size), { geoparquet: false });
}

function chunkOf({ meta_data, crypto_metadata }: ColumnChunk): Chunk {
  if (crypto_metadata || !meta_data) fail("UNSUPPORTED", "It has encrypted columns.");
  // Some writers give 0 for the offset of a page that there is none of.
  const offsets = [meta_data.dictionary_page_offset, meta_data.data_page_offset].filter(Boolean).map(Number);
  return { start: Math.min(...offsets), count: Number(meta_data.num_values), codec: meta_data.codec };
}

function bytesReader(descriptor: number, size: number): ReadBytes {
  return (start, length) => {
    const bytes = new Uint8Array(Math.min(length, size - start));
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
  };
}

export const parquetReader: Reader<ParquetPart, StructType> = {
  unit: "row",

  async split(file) {
    try {
      refuseGzip(file);
      const { schema, key_value_metadata, row_groups } = await footerOf(file);
      const description = { schema, key_value_metadata };
      // A file with no rows still has a schema to give.
      if (row_groups.length === 0) return [{ file, description, count: 0, chunks: [] }];
      return row_groups.map(({ num_rows, columns }) => ({
        file,
        description,
        count: Number(num_rows),
        chunks: columns.map(chunkOf),
      }));
    } catch (error) {
      throw undecodable(error, file, "Parquet");
    }
  },

  async infer({ file, description }) {
    try {
      return rowLayout(description).type as StructType;
    } catch (error) {
      throw undecodable(error, file, "Parquet");
    }
  },

  merge: mergeSchemas,

  async *read({ file, description, count, chunks }, { columns, used }, reading) {
    if (count === 0) return;
    const descriptor = openSync(file.path, "r");
    try {
      const readBytes = bytesReader(descriptor, file.size);
      const cursors: Cursor[] = [];
      const cursorOf = (column: StoredColumn): Cursor =>
        (cursors[column.index] ??= new Cursor(column, chunks[column.index], readBytes));
      // A caller's schema may forbid the NULL that would stand for a field that is not read.
      const whole = rowLayout(description);
      const { type, parts } = reading.declared ? whole : pruned(whole, used, reading);
      const open = (column: number) => assembler(parts[column], cursorOf);
      yield* batchesOf({ schema: type as StructType, count, open }, columns, reading);
    } catch (error) {
      throw undecodable(error, file, "Parquet");
    } finally {
      closeSync(descriptor);
    }
  },
};

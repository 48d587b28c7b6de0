/** Parquet, written a row group at a time. Any thread may shred rows, and this one joins the pieces into pages. */
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { bitsWhere } from "../../../../runtime/columns/bitmaps.js";
import { vectorOf } from "../../../../runtime/columns/builder.js";
import { bytesIn, concatBytes } from "../../../../runtime/columns/bytes.js";
import type { StructType } from "../../../../runtime/types.js";
import type { Value } from "../../../../runtime/values.js";
import type { Writer } from "../format.js";
import { dictionaryOf } from "./dictionary.js";
import { MAGIC, rowLayout, SPARK_SCHEMA_KEY, type StoredColumn } from "./field-layouts.js";
import { widthOf, writeRuns } from "./runs.js";
import { boundsOf, type Piece, shred } from "./shred.js";
import { type Compressed, snappyStream } from "./snappy.js";
import { parquetSchemaOf, sparkJsonOf } from "./written-schema.js";

type Metadata = Parameters<typeof writeMetadata>[1];
type RowGroup = Metadata["row_groups"][number];
type PageHeader = Parameters<typeof writePageHeader>[1];

interface Shredded {
  readonly rows: number;
  readonly pieces: readonly Piece[];
  readonly byteLength: number;
}

const ROW_GROUP_BYTES = 2 ** 22;

function sum<T>(items: readonly T[], amountOf: (item: T) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

/** Levels come after their length, if a column has them. */
function joinLevels(runs: readonly Uint8Array[]): Uint8Array[] {
  const length = sum(runs, (bytes) => bytes.length);
  return length === 0 ? [] : [bytesIn(Int32Array.of(length)), ...runs];
}

/** A file that is being written. Each column of a row group is one page, after its dictionary if it has one. */
class FileWriter {
  private readonly columns: readonly StoredColumn[];
  private readonly metadata: Metadata;
  private pending: Uint8Array[] = [Buffer.from(MAGIC)];
  private offset = MAGIC.length;

  constructor(type: StructType) {
    const schema = parquetSchemaOf(type);
    const key_value_metadata = [{ key: SPARK_SCHEMA_KEY, value: JSON.stringify(sparkJsonOf(type)) }];
    this.metadata = {
      version: 1,
      schema,
      key_value_metadata,
      row_groups: [],
      num_rows: 0n,
      created_by: "firesteel",
      metadata_length: 0,
    };
    this.columns = rowLayout({ schema }).columns;
  }

  /** The bytes that have been written since the last call. */
  take(): Uint8Array[] {
    return this.pending.splice(0);
  }

  writeRowGroup(group: readonly Shredded[]): void {
    const columns = this.columns.map((column) =>
      this.writeChunk(
        column,
        group.map(({ pieces }) => pieces[column.index]),
      ),
    );
    const num_rows = BigInt(sum(group, ({ rows }) => rows));
    const total_byte_size = BigInt(sum(columns, ({ meta_data }) => Number(meta_data?.total_uncompressed_size)));
    this.metadata.row_groups.push({ columns, num_rows, total_byte_size });
    this.metadata.num_rows += num_rows;
  }

  finish(): void {
    const footer = new ByteWriter();
    writeMetadata(footer, this.metadata);
    this.pending.push(footer.getBytes(), Buffer.from(MAGIC));
  }

  /** Gives the size that the page would have without compression. */
  private writePage(
    content: readonly (Uint8Array | Compressed)[],
    fields: Omit<PageHeader, `${string}_page_size`>,
  ): number {
    const [header, body, size] = [new ByteWriter(), snappyStream(content), sum(content, ({ length }) => length)];
    writePageHeader(header, { ...fields, uncompressed_page_size: size, compressed_page_size: body.length });
    this.pending.push(header.getBytes(), body);
    this.offset += header.offset + body.length;
    return header.offset + size;
  }

  private writeChunk({ type, storage, path }: StoredColumn, pieces: readonly Piece[]): RowGroup["columns"][number] {
    const [count, valueCount] = [sum(pieces, (piece) => piece.count), sum(pieces, (piece) => piece.valueCount)];
    const start = BigInt(this.offset);
    let [values, size] = [pieces.map((piece) => piece.values), 0];
    const plain = values.every((bytes) => bytes instanceof Uint8Array) ? concatBytes(values) : undefined;
    const dictionary = plain && dictionaryOf(plain, valueCount, storage);
    if (dictionary) {
      const dictionary_page_header = { num_values: dictionary.length, encoding: "PLAIN" } as const;
      size += this.writePage([dictionary.entries], { type: "DICTIONARY_PAGE", dictionary_page_header });
      const bits = widthOf(dictionary.length - 1) || 1;
      values = [Uint8Array.of(bits), writeRuns(dictionary.indexes, bits)];
    } else if (plain) values = [storage === "BOOLEAN" ? bitsWhere(valueCount, (i) => plain[i] === 1) : plain];
    const [dataStart, encoding] = [BigInt(this.offset), dictionary ? "RLE_DICTIONARY" : "PLAIN"] as const;
    const levels = [pieces.map((piece) => piece.repetitions), pieces.map((piece) => piece.definitions)].flatMap(
      joinLevels,
    );
    size += this.writePage([concatBytes(levels), ...values], {
      type: "DATA_PAGE",
      data_page_header: {
        num_values: count,
        encoding,
        definition_level_encoding: "RLE",
        repetition_level_encoding: "RLE",
      },
    });
    // Hyparquet takes an unscaled decimal only as a bigint.
    const [min_value, max_value] = boundsOf(
      vectorOf(
        type,
        pieces.flatMap(({ bounds }) => bounds),
      ),
    ).map((bound: Value) => (type.kind === "decimal" ? BigInt(bound as number) : bound)) as (number | undefined)[];
    return {
      file_offset: start,
      meta_data: {
        type: storage,
        path_in_schema: [...path],
        codec: "SNAPPY",
        encodings: [...new Set(["PLAIN", "RLE", encoding] as const)],
        num_values: BigInt(count),
        total_uncompressed_size: BigInt(size),
        total_compressed_size: BigInt(this.offset) - start,
        dictionary_page_offset: dictionary && start,
        data_page_offset: dataStart,
        statistics: { min_value, max_value, null_count: BigInt(count - valueCount) },
      },
    };
  }
}

export const parquetWriter: Writer<Shredded> = {
  encoder: () => (rows) => {
    const pieces = shred(rows);
    return { rows: rows.length, pieces, byteLength: sum(pieces, ({ count, values }) => count + values.length) };
  },

  async *assemble(chunks, type) {
    const file = new FileWriter(type);
    let [group, byteLength]: [Shredded[], number] = [[], 0];
    for await (const chunk of chunks) {
      group.push(chunk);
      byteLength += chunk.byteLength;
      if (byteLength < ROW_GROUP_BYTES) continue;
      file.writeRowGroup(group);
      [group, byteLength] = [[], 0];
      yield* file.take();
    }
    if (group.length > 0) file.writeRowGroup(group);
    file.finish();
    yield* file.take();
  },
};

/** Parquet, written a row group at a time. Any thread may shred rows, and this one joins the pieces into pages. */
import { crc32 } from "node:zlib";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { bitsWhere } from "../../../../runtime/batches/bitmaps.js";
import { vectorOf } from "../../../../runtime/batches/builder.js";
import { bytesIn, isBytes, joinBytes } from "../../../../runtime/typed-arrays.js";
import type { StructType } from "../../../../runtime/types.js";
import { release } from "../../files/buffers.js";
import type { Writer } from "../format.js";
import { type Dictionary, dictionaryOf } from "./dictionary.js";
import { MAGIC, rowLayout, SPARK_SCHEMA_KEY, type StoredColumn } from "./field-layouts.js";
import { WRITER_NAME } from "./own-files.js";
import { widthOf, writeRuns } from "./runs.js";
import { boundsOf, type Piece, type Shredded, shred } from "./shred.js";
import { type Compressed, snappyStream } from "./snappy.js";
import { footerBytes, type WrittenMetadata } from "./written-footer.js";
import { parquetSchemaOf, sparkJsonOf } from "./written-schema.js";

type RowGroup = WrittenMetadata["row_groups"][number];
type ChunkStatistics = NonNullable<RowGroup["columns"][number]["meta_data"]>["statistics"];
type PageHeader = Parameters<typeof writePageHeader>[1];

const ROW_GROUP_BYTES = 2 ** 23;
const LEVELS_IN_RUNS = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;

function sum<T>(items: readonly T[], amountOf: (item: T) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

/** Levels come after their length, if a column has them. */
function joinLevels(pieces: readonly Piece[], kind: "repetitions" | "definitions"): Uint8Array[] {
  const length = sum(pieces, (piece) => piece[kind].length);
  return length === 0 ? [] : [bytesIn(Int32Array.of(length)), ...pieces.map((piece) => piece[kind])];
}

interface Encoded {
  readonly dictionary?: Dictionary;
  readonly values: readonly (Uint8Array | Compressed)[];
  /** What was made for the purpose, and can be freed once the page is written. */
  readonly scratch: readonly Uint8Array[];
}

function encodeValues({ storage }: StoredColumn, pieces: readonly Piece[]): Encoded {
  const values = pieces.map(({ values, expandedLength: length }) =>
    length ? { length, instructions: values } : values,
  );
  if (!values.every(isBytes)) return { values, scratch: [] };
  const plain = joinBytes(values);
  const count = sum(pieces, ({ valueCount }) => valueCount);
  if (storage === "BOOLEAN") return { values: [bitsWhere(count, (i) => plain[i] === 1)], scratch: [plain] };
  const dictionary = dictionaryOf(plain, count, storage);
  if (!dictionary) return { values: [plain], scratch: [plain] };
  const width = widthOf(dictionary.length - 1) || 1;
  const runs = writeRuns(dictionary.indexes, width);
  return { dictionary, values: [Uint8Array.of(width), runs], scratch: [plain, runs] };
}

function statisticsOf(pieces: readonly Piece[]): ChunkStatistics {
  const [{ type }] = pieces;
  const candidates = pieces.flatMap(({ bounds }) => bounds);
  const bounds = boundsOf(vectorOf(type, candidates)) as number[];
  // Hyparquet takes an unscaled decimal only as a bigint.
  const [min_value, max_value] = type.kind === "decimal" ? bounds.map(BigInt) : bounds;
  const nulls = sum(pieces, ({ count, valueCount }) => count - valueCount);
  return { min_value, max_value, null_count: BigInt(nulls) };
}

/** A run of NULLs takes next to no room, but is not free, since a page can count only so many entries. */
function roomFor({ count, values, expandedLength }: Piece): number {
  return (expandedLength ?? values.length) + count / 8;
}

/** A file that is being written. Each column of a row group is one page, after its dictionary if it has one. */
class FileWriter {
  private readonly columns: readonly StoredColumn[];
  private readonly metadata: WrittenMetadata;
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
      created_by: WRITER_NAME,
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
    release(group.map(({ bytes }) => bytes));
  }

  finish(): void {
    this.pending.push(footerBytes(this.metadata), Buffer.from(MAGIC));
  }

  /** Gives the size that the page would have without compression. */
  private writePage(
    content: readonly (Uint8Array | Compressed)[],
    fields: Omit<PageHeader, `${string}_page_size`>,
  ): number {
    const header = new ByteWriter();
    const body = snappyStream(content);
    const size = sum(content, ({ length }) => length);
    const crc = crc32(body) | 0;
    writePageHeader(header, { ...fields, uncompressed_page_size: size, compressed_page_size: body.length, crc });
    this.pending.push(header.getBytes(), body);
    this.offset += header.offset + body.length;
    return header.offset + size;
  }

  private writeChunk(column: StoredColumn, pieces: readonly Piece[]): RowGroup["columns"][number] {
    const { storage, path } = column;
    const count = sum(pieces, (piece) => piece.count);
    const { dictionary, values, scratch } = encodeValues(column, pieces);
    const start = BigInt(this.offset);
    let size = 0;
    if (dictionary) {
      const dictionary_page_header = { num_values: dictionary.length, encoding: "PLAIN" } as const;
      size += this.writePage([dictionary.entries], { type: "DICTIONARY_PAGE", dictionary_page_header });
    }
    const dataStart = BigInt(this.offset);
    const encoding = dictionary ? "RLE_DICTIONARY" : "PLAIN";
    const levels = joinBytes([...joinLevels(pieces, "repetitions"), ...joinLevels(pieces, "definitions")]);
    const data_page_header = { num_values: count, encoding, ...LEVELS_IN_RUNS } as const;
    size += this.writePage([levels, ...values], { type: "DATA_PAGE", data_page_header });
    release([levels, ...scratch]);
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
        statistics: statisticsOf(pieces),
      },
    };
  }
}

export const parquetWriter: Writer<Shredded> = {
  encoder: () => shred,

  async *assemble(chunks, type) {
    const file = new FileWriter(type);
    let group: Shredded[] = [];
    let byteLength = 0;
    for await (const chunk of chunks) {
      group.push(chunk);
      byteLength += sum(chunk.pieces, roomFor);
      if (byteLength < ROW_GROUP_BYTES) continue;
      file.writeRowGroup(group);
      group = [];
      byteLength = 0;
      yield* file.take();
    }
    if (group.length > 0) file.writeRowGroup(group);
    file.finish();
    yield* file.take();
  },
};

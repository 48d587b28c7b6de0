/** Walks a column chunk with one page in memory, however large its row group is. */
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { CompressionCodec, Compressors } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import type { ColumnDecoder, DataPage, DataReader, PageHeader } from "hyparquet/src/types.js";
import { compressors } from "hyparquet-compressors";
import { fail } from "../../../../runtime/errors.js";
import type { Value } from "../../../../runtime/values.js";
import type { StoredColumn } from "./shapes.js";

export interface Chunk {
  readonly start: number;
  /** The number of its entries, NULLs among them. */
  readonly count: number;
  readonly codec: CompressionCodec;
}

/** Gives fewer bytes where the file ends first. */
export type ReadBytes = (start: number, length: number) => Uint8Array;

const USUAL_HEADER_BYTES = 256;
const INT96_BYTES = 12;

const CODECS: Compressors = {
  ...compressors,
  GZIP: (bytes) => gunzipSync(bytes),
  BROTLI: (bytes) => brotliDecompressSync(bytes),
};

function readerOf(bytes: Uint8Array): DataReader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

function decoderOf({ path }: StoredColumn, codec: CompressionCodec): ColumnDecoder {
  if (codec === "LZO") fail("UNSUPPORTED", "It is compressed with LZO, which we cannot read.");
  const leaf = path[path.length - 1];
  // Hyparquet's own INT96 loses the day where the nanoseconds are negative.
  const isInt96 = leaf.element.type === "INT96";
  const element = isInt96 ? { ...leaf.element, type_length: INT96_BYTES } : leaf.element;
  const type = isInt96 ? "FIXED_LEN_BYTE_ARRAY" : (element.type ?? "BYTE_ARRAY");
  const parsers = DEFAULT_PARSERS;
  return { pathInSchema: leaf.path, schemaPath: path, type, element, codec, compressors: CODECS, parsers };
}

export class Cursor {
  /** The levels of the next entry. Past the last, the repetition is that of a new row. */
  definition = 0;
  repetition = 0;

  private readonly decoder: ColumnDecoder;
  private readonly fullDefinition: number;
  private position: number;
  private entriesLeft: number;
  private dictionary: readonly Value[] = [];
  private page: DataPage = { definitionLevels: [], repetitionLevels: [], dataPage: [] };
  private isIndexed = false;
  private entries = 0;
  private nextEntry = 0;
  private nextValue = 0;

  constructor(
    private readonly column: StoredColumn,
    chunk: Chunk,
    private readonly readBytes: ReadBytes,
  ) {
    this.decoder = decoderOf(column, chunk.codec);
    this.fullDefinition = getMaxDefinitionLevel(column.path);
    this.position = chunk.start;
    this.entriesLeft = chunk.count;
    this.settle();
  }

  /** The next entry's value, which is NULL if any level above it is NULL or empty. */
  take(): Value {
    if (this.nextEntry >= this.entries) throw new Error("a column has too few values");
    const value = this.definition === this.fullDefinition ? this.valueAt(this.nextValue++) : null;
    this.nextEntry++;
    this.settle();
    return value;
  }

  private valueAt(index: number): Value {
    const stored = this.page.dataPage[index];
    const value = this.isIndexed ? this.dictionary[stored] : stored;
    if (value === undefined) throw new Error("a page lacks some of its values");
    return this.isIndexed || !this.column.convert ? value : this.column.convert(value as never);
  }

  private settle(): void {
    while (this.nextEntry >= this.entries && this.entriesLeft > 0) this.turnPage();
    // Hyparquet gives no levels where they would all be the same.
    this.definition = this.page.definitionLevels?.[this.nextEntry] ?? this.fullDefinition;
    this.repetition = this.nextEntry < this.entries ? (this.page.repetitionLevels[this.nextEntry] ?? 0) : 0;
  }

  /** A header does not say how long it is, and its statistics can be as long as any value. */
  private readHeader(length = USUAL_HEADER_BYTES): PageHeader {
    const bytes = this.readBytes(this.position, length);
    const reader = readerOf(bytes);
    try {
      const header = parquetHeader(reader);
      this.position += reader.offset;
      return header;
    } catch (error) {
      if (bytes.length < length || length >= 2 ** 24) throw error;
      return this.readHeader(16 * length);
    }
  }

  private turnPage(): void {
    const header = this.readHeader();
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: entries } = header;
    const { type, element, codec } = this.decoder;
    const bytes = this.readBytes(this.position, header.compressed_page_size);
    if (bytes.length !== header.compressed_page_size) throw new Error("a page reaches beyond the file");
    this.position += bytes.length;
    const content = (): Uint8Array => decompressPage(bytes, header.uncompressed_page_size, codec, CODECS);
    if (entries?.num_values) {
      const stored = readPlain(readerOf(content()), type, entries.num_values, element.type_length);
      this.dictionary = Array.from<Value, Value>(stored, (value) => this.column.convert?.(value as never) ?? value);
    }
    const data = v1 ?? v2;
    if (!data?.num_values) return;
    if (data.num_values > this.entriesLeft) throw new Error("a column has too many values");
    if (v1?.definition_level_encoding === "BIT_PACKED" && this.fullDefinition > 0) {
      fail("UNSUPPORTED", "Its levels have the retired BIT_PACKED encoding, which we cannot read.");
    }
    this.page = v1 ? readDataPage(content(), v1, this.decoder) : readDataPageV2(bytes, header, this.decoder);
    this.isIndexed = data.encoding.endsWith("_DICTIONARY");
    this.entries = data.num_values;
    this.entriesLeft -= data.num_values;
    this.nextEntry = 0;
    this.nextValue = 0;
  }
}

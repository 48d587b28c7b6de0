/** Walks a column chunk with one page in memory, however large its row group is. */
import { brotliDecompressSync, crc32, gunzipSync } from "node:zlib";
import { decompress as decompressZstd } from "fzstd";
import type { CompressionCodec, Compressors, Encoding } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import type { PageHeader } from "hyparquet/src/types.js";
import { snappyUncompressor } from "hysnappy";
import { type Allocate, allocateFresh, decodedOnce } from "../../../../runtime/batches/values.js";
import { fail } from "../../../../runtime/errors.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";
import { release } from "../../files/buffers.js";
import { expandHadoopLz4, expandLz4Block } from "../../storage/lz4.js";
import type { ByteSource } from "../../storage/source.js";
import {
  booleanRunsReader,
  type DecodedDictionary,
  dictionaryReader,
  plainReader,
  type ValueReader,
  wholePageReader,
} from "./encodings.js";
import type { StoredColumn } from "./field-layouts.js";
import { RunReader, varint, widthOf } from "./runs.js";

export interface Chunk {
  readonly start: number;
  /** No page of it reaches beyond this. */
  readonly end: number;
  /** The number of its entries, NULLs among them. */
  readonly count: number;
  readonly codec: CompressionCodec;
}

export interface Page {
  /** The number of its entries. */
  readonly count: number;
  readonly repetitions: RunReader;
  readonly definitions: RunReader;
  /** Those of the entries that are defined in full. */
  readonly values: ValueReader;
}

const USUAL_HEADER_BYTES = 256;
const LONGEST_HEADER = 2 ** 24;

let expandSnappy: Compressors["SNAPPY"];

const CODECS: Compressors = {
  SNAPPY(bytes, size) {
    // The library takes the size on trust, though the stream starts with it.
    if (!varint(size).every((byte, i) => byte === bytes[i])) throw new Error("a page has two sizes");
    expandSnappy ??= snappyUncompressor();
    return expandSnappy(bytes, size);
  },
  GZIP: (bytes, size) => gunzipSync(bytes, { maxOutputLength: size }),
  BROTLI: (bytes, size) => brotliDecompressSync(bytes, { maxOutputLength: size }),
  ZSTD: (bytes) => decompressZstd(bytes),
  LZ4: expandHadoopLz4,
  LZ4_RAW: expandLz4Block,
  LZO: () => fail("UNSUPPORTED", "It is compressed with LZO, which we cannot read."),
};

/** A header does not say how long it is, and its statistics can be as long as any value. */
function headerAt(source: ByteSource, start: number, length = USUAL_HEADER_BYTES): [PageHeader, end: number] {
  const bytes = source.read(start, start + length);
  const reader = { view: dataViewOf(bytes), offset: 0 };
  try {
    return [parquetHeader(reader), start + reader.offset];
  } catch (error) {
    if (bytes.length < length || length >= LONGEST_HEADER) throw error;
    return headerAt(source, start, 16 * length);
  }
}

/** Whether the header has just the part that its type calls for. */
function isComplete(header: PageHeader): boolean {
  const parts = {
    DATA_PAGE: header.data_page_header,
    DATA_PAGE_V2: header.data_page_header_v2,
    DICTIONARY_PAGE: header.dictionary_page_header,
  };
  return Object.entries(parts).every(([type, part]) => (type === header.type ? part && part.num_values >= 0 : !part));
}

function checkPage(header: PageHeader, bytes: Uint8Array): void {
  if (!isComplete(header) || !(header.uncompressed_page_size >= 0)) throw new Error("a page is not described");
  // A checksum of 0 is taken for one that was never computed.
  if (header.crc && header.crc >>> 0 !== crc32(bytes)) throw new Error("a page does not match its checksum");
}

export class PageReader {
  private position: number;
  private entriesLeft: number;
  private dictionary: DecodedDictionary = { length: 0, entries: [] };
  /** The memory of the dictionary, of the page in hand, and of the pages before it. */
  private readonly dictionaryBytes: Uint8Array[] = [];
  private readonly pageBytes: Uint8Array[] = [];
  private readonly passedBytes: Uint8Array[] = [];

  constructor(
    private readonly column: StoredColumn,
    private readonly chunk: Chunk,
    private readonly source: ByteSource,
    /** It gives the arrays for the values of a batch. */
    readonly allocate: Allocate,
  ) {
    this.position = chunk.start;
    this.entriesLeft = chunk.count;
  }

  /** The next page that has entries, if there is one. */
  next(): Page | undefined {
    this.passedBytes.push(...this.pageBytes.splice(0));
    while (this.entriesLeft > 0) {
      const [header, start] = headerAt(this.source, this.position);
      this.position = start + header.compressed_page_size;
      if (!(this.position >= start && this.position <= this.chunk.end))
        throw new Error("a page reaches beyond its column");
      const bytes = this.source.read(start, this.position);
      checkPage(header, bytes);
      const page = this.decode(header, bytes);
      if (!page) continue;
      if (!(page.count > 0 && page.count <= this.entriesLeft)) throw new Error("a column has too many values");
      this.entriesLeft -= page.count;
      return page;
    }
    return undefined;
  }

  /** Frees the pages that have been passed. Until then, a string can still be decoded from one. */
  releasePassed(): void {
    release(this.passedBytes.splice(0));
  }

  close(): void {
    release([this.dictionaryBytes, this.pageBytes, this.passedBytes, [this.dictionary.entries]].flat());
  }

  private decode(header: PageHeader, bytes: Uint8Array): Page | undefined {
    const { column, chunk } = this;
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: words } = header;
    const kept = words ? this.dictionaryBytes : this.pageBytes;
    kept.push(bytes);
    const expand = (start: number): Uint8Array => {
      const size = header.uncompressed_page_size - start;
      const isStored = size === 0 || v2?.is_compressed === false;
      if (isStored || chunk.codec === "UNCOMPRESSED") return bytes.subarray(start);
      const expanded = decompressPage(bytes.subarray(start), size, chunk.codec, CODECS);
      if (!v2) release([bytes]);
      kept.push(expanded);
      return expanded;
    };
    if (words) {
      const length = words.num_values;
      const entries = plainReader(column, expand(0), allocateFresh)(length);
      this.dictionary = { length, entries: decodedOnce(entries, length) };
    }
    const { num_values: count, encoding } = v1 ?? v2 ?? {};
    if (!count) return undefined;
    if (!encoding) throw new Error("a page has an unknown encoding");
    if (v1?.definition_level_encoding === "BIT_PACKED" && column.definition > 0) {
      fail("UNSUPPORTED", "Its levels have the retired BIT_PACKED encoding, which we cannot read.");
    }
    // The second version leaves the levels uncompressed, and has their lengths in the header and not before them.
    const content = v2 ? bytes : expand(0);
    let end = 0;
    const levels = (greatest: number, lengthInHeader = 0): (() => RunReader) => {
      const hasPrefix = !v2 && greatest > 0;
      const length = hasPrefix ? dataViewOf(content).getUint32(end, true) : lengthInHeader;
      const start = hasPrefix ? end + 4 : end;
      end = start + length;
      const runs = content.subarray(start, end);
      return () => new RunReader(runs, widthOf(greatest));
    };
    const repetitions = levels(column.repetition, v2?.repetition_levels_byte_length);
    const definitions = levels(column.definition, v2?.definition_levels_byte_length);
    const countValues = (): number => {
      const all = new Int32Array(count);
      definitions().read(all, 0, count);
      return countDefined(all, 0, count, column.definition);
    };
    const values = this.valuesOf(v2 ? expand(end) : content.subarray(end), encoding, countValues);
    return { count, repetitions: repetitions(), definitions: definitions(), values };
  }

  private valuesOf(bytes: Uint8Array, encoding: Encoding, countValues: () => number): ValueReader {
    const { column, allocate } = this;
    if (encoding === "PLAIN" || bytes.length === 0) return plainReader(column, bytes, allocate);
    if (encoding.endsWith("_DICTIONARY")) return dictionaryReader(this.dictionary, bytes, allocate);
    if (encoding === "RLE" && column.storage === "BOOLEAN") return booleanRunsReader(bytes);
    return wholePageReader(column, bytes, encoding, countValues(), allocate);
  }
}

/** How many of these entries have a value. */
export function countDefined(definitions: Int32Array, start: number, end: number, full: number): number {
  let count = 0;
  for (let i = start; i < end; i++) if (definitions[i] >= full) count++;
  return count;
}

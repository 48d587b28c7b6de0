/** Decodes the pages of one column chunk. */
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { CompressionCodec, Compressors } from "hyparquet";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import type { ColumnDecoder, DataPageHeader, DataReader, Encoding, PageHeader } from "hyparquet/src/types.js";
import { compressors } from "hyparquet-compressors";
import { fail } from "../../../../runtime/errors.js";
import type { Value } from "../../../../runtime/values.js";
import type { StoredColumn } from "./field-layouts.js";

export interface Page {
  readonly repetitions: Uint32Array;
  readonly definitions: Uint32Array;
  /** Those of the entries that are defined in full. */
  readonly values: ArrayLike<Value>;
}

const INT96_BYTES = 12;

const CODECS: Compressors = {
  ...compressors,
  GZIP: (bytes) => gunzipSync(bytes),
  BROTLI: (bytes) => brotliDecompressSync(bytes),
};

export function readerOf(bytes: Uint8Array): DataReader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** Into a typed array, which a damaged length of a run cannot grow, as it would hyparquet's own. */
function readRuns(reader: DataReader, width: number, count: number, byteLength?: number): Uint32Array {
  const integers = new Uint32Array(count);
  if (width > 0) readRleBitPackedHybrid(reader, width, integers, byteLength);
  return integers;
}

/** Hyparquet would first make an array for each, which takes several times the room of the string. */
function readStrings(bytes: Uint8Array, count: number): string[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const strings: string[] = [];
  for (let end = 0; strings.length < count; ) {
    const start = end + 4;
    end = start + buffer.readUInt32LE(end);
    if (end > buffer.length) throw new Error("a string reaches beyond its page");
    strings.push(buffer.toString("utf8", start, end));
  }
  return strings;
}

export class PageDecoder {
  readonly fullDefinition: number;
  private readonly fullRepetition: number;
  private readonly bare: ColumnDecoder;
  private dictionary: ArrayLike<Value> = [];

  constructor(
    private readonly column: StoredColumn,
    private readonly codec: CompressionCodec,
  ) {
    if (codec === "LZO") fail("UNSUPPORTED", "It is compressed with LZO, which we cannot read.");
    this.fullDefinition = getMaxDefinitionLevel(column.path);
    this.fullRepetition = getMaxRepetitionLevel(column.path.slice(1));
    const stored = column.path[column.path.length - 1].element;
    // Hyparquet's own INT96 loses the day where the nanoseconds are negative.
    const isInt96 = stored.type === "INT96";
    const element = isInt96 ? { ...stored, type_length: INT96_BYTES } : stored;
    const type = isInt96 ? "FIXED_LEN_BYTE_ARRAY" : (stored.type ?? "BYTE_ARRAY");
    // With no path, it looks for no levels.
    this.bare = { pathInSchema: [], schemaPath: [], type, element, codec, parsers: DEFAULT_PARSERS };
  }

  /** Gives nothing for a page that has no entries, such as the dictionary. */
  decode(header: PageHeader, bytes: Uint8Array): Page | undefined {
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: words } = header;
    const expand = (start: number): Uint8Array => {
      const size = header.uncompressed_page_size - start;
      const isStored = size === 0 || v2?.is_compressed === false;
      return isStored ? bytes.subarray(start) : decompressPage(bytes.subarray(start), size, this.codec, CODECS);
    };
    if (words) this.dictionary = this.readValues(expand(0), "PLAIN", words.num_values);
    const data = v1 ?? v2;
    if (!data?.num_values) return undefined;
    if (v1?.definition_level_encoding === "BIT_PACKED" && this.fullDefinition > 0) {
      fail("UNSUPPORTED", "Its levels have the retired BIT_PACKED encoding, which we cannot read.");
    }
    // The second version leaves the levels uncompressed, and has their lengths in the header.
    const content = v2 ? bytes : expand(0);
    const reader = readerOf(content);
    const readLevels = (full: number, byteLength?: number): Uint32Array => {
      const start = reader.offset;
      const levels = readRuns(reader, 32 - Math.clz32(full), data.num_values, byteLength);
      if (byteLength !== undefined) reader.offset = start + byteLength;
      return levels;
    };
    const repetitions = readLevels(this.fullRepetition, v2?.repetition_levels_byte_length);
    const definitions = readLevels(this.fullDefinition, v2?.definition_levels_byte_length);
    const count = definitions.reduce((sum, level) => (level === this.fullDefinition ? sum + 1 : sum), 0);
    const rest = v2 ? expand(reader.offset) : content.subarray(reader.offset);
    return { repetitions, definitions, values: this.readValues(rest, data.encoding, count) };
  }

  private readValues(bytes: Uint8Array, encoding: Encoding, count: number): ArrayLike<Value> {
    if (count === 0) return [];
    if (encoding === "RLE") return Array.from(readRuns(readerOf(bytes), 1, count), Boolean);
    if (encoding.endsWith("_DICTIONARY")) {
      const indexes = readRuns(readerOf(bytes.subarray(1)), bytes[0], count, bytes.length - 1);
      return mapped(indexes, (index) => this.dictionary[index]);
    }
    if (encoding === "PLAIN" && this.column.type.kind === "string" && this.bare.type === "BYTE_ARRAY")
      return readStrings(bytes, count);
    const { dataPage } = readDataPage(bytes, { num_values: count, encoding } as DataPageHeader, this.bare);
    const convert = this.column.convert as ((stored: Value) => Value) | undefined;
    return convert ? mapped<Value>(dataPage, convert) : dataPage;
  }
}

/** Several times quicker than `Array.from`. */
function mapped<T>(items: ArrayLike<T>, change: (item: T) => Value): Value[] {
  const values = new Array<Value>(items.length);
  for (let i = 0; i < items.length; i++) values[i] = change(items[i]);
  return values;
}

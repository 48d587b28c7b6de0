/** Walks a column chunk with one page in memory, however large its row group is. */
import type { CompressionCodec } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import type { PageHeader } from "hyparquet/src/types.js";
import type { Value } from "../../../../runtime/values.js";
import type { StoredColumn } from "./field-layouts.js";
import { type Page, PageDecoder, readerOf } from "./pages.js";

export interface Chunk {
  readonly start: number;
  /** The number of its entries, NULLs among them. */
  readonly count: number;
  readonly codec: CompressionCodec;
}

/** Gives fewer bytes where the file ends first. */
export type ReadBytes = (start: number, length: number) => Uint8Array;

const USUAL_HEADER_BYTES = 256;
const LONGEST_HEADER = 2 ** 24;
const NO_PAGE: Page = { repetitions: new Uint32Array(), definitions: new Uint32Array(), values: [] };

export class Cursor {
  /** The levels of the next entry. Past the last, the repetition is that of a new row. */
  definition = 0;
  repetition = 0;

  private readonly decoder: PageDecoder;
  private position: number;
  private entriesLeft: number;
  private page = NO_PAGE;
  private nextEntry = 0;
  private nextValue = 0;

  constructor(
    column: StoredColumn,
    chunk: Chunk,
    private readonly readBytes: ReadBytes,
  ) {
    this.decoder = new PageDecoder(column, chunk.codec);
    this.position = chunk.start;
    this.entriesLeft = chunk.count;
    this.settle();
  }

  /** The next entry's value, which is NULL if any level above it is NULL or empty. */
  take(): Value {
    const value = this.definition === this.decoder.fullDefinition ? this.page.values[this.nextValue++] : null;
    if (value === undefined || this.isPastPage) throw new Error("a column has too few values");
    this.nextEntry++;
    this.settle();
    return value;
  }

  private get isPastPage(): boolean {
    return this.nextEntry >= this.page.definitions.length;
  }

  private settle(): void {
    while (this.isPastPage && this.entriesLeft > 0) this.turnPage();
    this.definition = this.isPastPage ? 0 : this.page.definitions[this.nextEntry];
    this.repetition = this.isPastPage ? 0 : this.page.repetitions[this.nextEntry];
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
      if (bytes.length < length || length >= LONGEST_HEADER) throw error;
      return this.readHeader(16 * length);
    }
  }

  private turnPage(): void {
    const header = this.readHeader();
    const bytes = this.readBytes(this.position, header.compressed_page_size);
    if (bytes.length !== header.compressed_page_size) throw new Error("a page reaches beyond the file");
    const entries = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    if (entries > this.entriesLeft) throw new Error("a column has too many values");
    this.position += bytes.length;
    this.entriesLeft -= entries;
    this.page = this.decoder.decode(header, bytes) ?? NO_PAGE;
    this.nextEntry = 0;
    this.nextValue = 0;
  }
}

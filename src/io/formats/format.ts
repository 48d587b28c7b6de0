/**
 * What a file format provides. A file is split into parts, which any thread may take, so a part is plain data.
 * Values are as kernels take them (runtime/values.ts) all the way from a reader to a writer.
 */

import type { Statistics } from "../../../codegen/analyses/ruling-out.js";
import type { Vector } from "../../../runtime/batches/vector.js";
import type { Limits } from "../../../runtime/limits.js";
import type { BadRecord, Columns } from "../../../runtime/queries/driver.js";
import type { StructType } from "../../../runtime/types.js";
import type { StructValue } from "../../../runtime/values.js";
import type { Warn } from "../files/failures.js";
import type { InputFile } from "../files/input-file.js";
import type { LossyGuesses } from "./lossy-guesses.js";

/** The formats that are both read and written. */
export type TableFormat = "jsonl" | "json" | "csv" | "tsv" | "parquet" | "arrow";
export type InputFormat = TableFormat | "text";
export type OutputFormat = TableFormat | "arrows" | "table";

/** Each option overrides a guess. Its flag is its name in kebab case: `--decimal-mark`. */
export interface ReadOptions {
  /** By default, what the file's name or its first bytes say, which is never `"text"`. */
  readonly inputFormat?: InputFormat;
  /** The encoding of a text file, by a label that `TextDecoder` knows. */
  readonly encoding?: string;
  readonly delimiter?: string;
  /** What comes before a quote within a quoted field: another quote, or a backslash as Spark writes it. */
  readonly escape?: '"' | "\\";
  /** Whether a CSV file is taken as it is, with no spaces trimmed and no titles or totals looked for. */
  readonly verbatim?: boolean;
  readonly decimalMark?: "." | ",";
  /** Whether the first line of a CSV file names its columns. */
  readonly header?: boolean;
  /** The number of lines above the header. */
  readonly skipLines?: number;
  /** The text that stands for NULL in a CSV file. */
  readonly nullValue?: string;
  /** Spark's datetime patterns, for columns that the schema calls DATE or TIMESTAMP. */
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
}

export interface WriteOptions {
  /** By default, what the output's name says, or else JSON Lines. */
  readonly format?: OutputFormat;
  /** Whether CSV text that a spreadsheet would run as a formula is kept as text. True by default. */
  readonly escapeFormulas?: boolean;
}

export interface Reading extends ReadOptions {
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  /** They bound the depth of the JSON in a file. */
  readonly limits: Limits;
  /** The caller's schema, where there is one. Nothing is then inferred. */
  readonly declared?: StructType;
  /** Whether `""` in CSV is the empty string, which is how Spark writes that. Spark itself reads it as NULL. */
  readonly keepsEmptyStrings?: boolean;
}

export interface Writing extends WriteOptions {
  readonly timeZone: string;
  /** It is there if the output goes to a terminal. */
  readonly terminalWidth?: number;
}

/** A stretch of a file. A format adds what it needs: a byte range and a dialect, or a row group. */
export interface Part {
  readonly file: InputFile;
}

export type ReadRows = readonly (StructValue | BadRecord)[];

/** A few thousand rows at most, so that memory stays flat. It lasts only until the next one is asked for. */
export interface Batch<Content = ReadRows | Columns> {
  readonly rows: Content;
  /** The lines (or rows) that the batch covers, blank ones and headers too. Their running sum places each batch. */
  readonly extent: number;
  /** The line of a row, from 0 at the start of the batch. By default, `index`. */
  offsetOf?(index: number): number;
  /** The record as the file has it, for the file of rejects. By default, the row as JSON. */
  textOf?(index: number): string;
}

/** Thrown by a reader at a value that changes the schema in a way that matters. */
export class WrongGuess extends Error {
  /** From 0 at the start of the part. Only a reader that can read a pipe need give it. */
  constructor(readonly line = 0) {
    super();
  }
}

/** A schema that comes from a sample. */
export interface Guess<Found> {
  readonly found: Found;
  /** Whether the results would be the same if this had been found. */
  survives(found: Found): boolean;
  /** Whether the results depend on the type of a column that is not read (`typeof(x)`), or on which columns exist (`*`). */
  restsOnOtherColumns(): boolean;
}

export interface Projection<Found = unknown> {
  /** The columns of all the files together, without those that folder names give. A file may lack some. */
  readonly schema: StructType;
  /** Those in use, in the same order. A batch has these and no others. */
  readonly columns: StructType;
  /** The same columns, without the nested fields that are not in use. A reader may leave those out. */
  readonly used: StructType;
  /** Only a reader that `infers` is given one. */
  readonly guess?: Guess<Found>;
  /** It is given where types are inferred. A reader has it check each number that may lose some of its text. */
  readonly lossyGuesses?: LossyGuesses;
  /** A reader whose records name their own fields tells this of each one, at any depth, that `used` lacks. */
  readonly onOtherField?: (path: readonly string[]) => void;
}

/** `Found` is what inference knows so far, as plain data. */
export interface FormatReader<P extends Part = Part, Found = unknown> {
  /** What a place in the file is counted in. */
  readonly unit: "line" | "row";
  /** Whether it makes an object of each row, and can read a pipe as it comes. Otherwise it gives columns. */
  readonly streamsRows?: boolean;
  /**
   * Whether the schema is inferred from the values. A run can then start on a guess, since `read` throws `WrongGuess`
   * where it must. Otherwise each file states its schema.
   */
  readonly infers?: boolean;
  /** The parts in order, of about `PART_BYTES` each where the file can be split. Guesses about a file are made here. */
  split(file: InputFile, reading: Reading): Promise<P[]>;
  /** Checks the guesses about each file against those about the others. */
  checkTogether?(parts: readonly P[], reading: Reading, warn: Warn): void;
  /** The names of the columns, in a format that has a header but states no types. */
  headerOf?(part: P): readonly string[];
  /** Looks at the whole part. It passes over bad records, which `read` reports. */
  infer(part: P, reading: Reading): Promise<Found>;
  /** The schema of all the parts of all the files, from what was found in each, in order. */
  merge(found: readonly Found[], reading: Reading): StructType;
  read(part: P, projection: Projection<Found>, reading: Reading): AsyncIterable<Batch>;
  /** What the file says of the values in a part. */
  statistics?(part: P, reading: Reading): Statistics;
}

export const PART_BYTES = 2 ** 21;

/**
 * `Chunk` is some rows, encoded as far as a worker can take them. It must survive `structuredClone`. If it is
 * bytes, or has most of its bulk in a property `bytes`, those are moved between threads and not copied.
 */
export interface Writer<Chunk = unknown> {
  /** Makes the function that encodes a batch, which has a row or more, and must not be kept. It runs on any thread. */
  encoder(type: StructType, writing: Writing): (rows: Vector) => Chunk;
  /**
   * The bytes of the file, from its chunks in order, of which there may be none. It runs on the main thread. The buffer of
   * an array that it yields may be freed once that is written, so it must not be used again.
   */
  assemble(chunks: AsyncIterable<Chunk>, type: StructType, writing: Writing): AsyncIterable<Uint8Array | string>;
}

/** The records that are rows of the table, seen a column at a time. */

import { bitsWhere } from "../../../../runtime/batches/bitmaps.js";
import { VectorBuilder } from "../../../../runtime/batches/builder.js";
import { Vector } from "../../../../runtime/batches/vector.js";
import { FiresteelError, quoted } from "../../../../runtime/errors.js";
import { BadRecord } from "../../../../runtime/queries/driver.js";
import { type DataType, isText, STRING, type StructField, sameType } from "../../../../runtime/types.js";
import { batchLength } from "../../storage/batches.js";
import { inColumn, present } from "../../storage/conform.js";
import { QUOTE } from "../ascii.js";
import { type Reading, WrongGuess } from "../format.js";
import type { ColumnWatch } from "../lossy-guesses.js";
import { widerTextType } from "../text-types.js";
import { cellReader, cellTyper } from "./cells.js";
import { extentOf } from "./header.js";
import { hasLeadingZero, plainReader } from "./plain-cells.js";
import { Records } from "./records.js";
import { plainNumber } from "./spelling.js";
import type { Dialect } from "./split.js";

const NULL_FIELD = -1;

/** Why the record is no row of the table, if it is not. */
function faultOf(records: Records, record: number, { names, named, totals, syntax }: Dialect): string | undefined {
  const width = records.widthOf(record);
  if (records.isOpen && record === records.length - 1) return "A quote is opened and never closed.";
  const isTooWide = width > names.length && extentOf(records.cells(record)) > names.length;
  if (width < named || isTooWide) {
    const firstRow = names.slice(0, named).join(syntax.delimiter);
    const header = `the first row (${quoted(firstRow)}) has ${named}`;
    const fields = width === 1 ? "field" : "fields";
    return `The row has ${width} ${fields}, but ${header}. Check its quotes, or pass --delimiter or --skip-lines.`;
  }
  if (totals?.every((cell, i) => i < width && cell === records.text(records.firstFields[record] + i))) {
    return "The last row looks like totals. Set it aside with --rejects, or pass --verbatim if it is data.";
  }
  return undefined;
}

/** A batch of records, less the blank lines. It is filled again for each batch of a file. */
export class CsvBatch {
  length = 0;
  badRecords = new Map<number, BadRecord>();
  readonly records: Records;
  /** Which record each row is. */
  readonly indexes: Int32Array;
  private readonly typeOf: (text: string) => DataType;

  constructor(
    private readonly dialect: Dialect,
    private readonly reading: Reading,
  ) {
    this.indexes = new Int32Array(batchLength(1, dialect.names.length));
    this.records = new Records(dialect.syntax, this.indexes.length);
    this.typeOf = cellTyper(dialect, reading);
  }

  /** Moves through a block, a batch at a time. */
  *through(block: Buffer): Generator<void> {
    for (const _ of this.records.through(block)) {
      this.findRows();
      yield;
    }
  }

  private findRows(): void {
    const { records, indexes, dialect } = this;
    // With one column, "" is a row, and so is a space that is not ASCII, such as U+FEFF.
    const blankLine = dialect.names.length === 1 ? /^[\t- ]*$/ : /^\s*$/;
    this.length = 0;
    this.badRecords = new Map();
    for (let record = 0; record < records.length; record++) {
      const mayBeBlank = records.widthOf(record) === 1 && records.text(records.firstFields[record]).trim() === "";
      if (mayBeBlank && blankLine.test(records.source(record))) continue;
      const fault = faultOf(records, record, dialect);
      if (fault) this.badRecords.set(this.length, new BadRecord(new FiresteelError("MALFORMED_CSV_RECORD", fault)));
      indexes[this.length++] = record;
    }
  }

  /** The field that a row has at a position, unless that is NULL. As in Spark, an empty one is NULL even in quotes. */
  private fieldAt(row: number, position: number, keepsQuotedEmpty = false): number {
    const { records, reading } = this;
    const record = this.indexes[row];
    const field = records.firstFields[record] + position;
    if (position < 0 || field >= records.firstFields[record + 1]) return NULL_FIELD;
    const start = records.bounds[2 * field];
    const isEmpty = start === records.bounds[2 * field + 1];
    if (isEmpty) return keepsQuotedEmpty && records.bytes[start - 1] === QUOTE ? field : NULL_FIELD;
    const isNullValue = reading.nullValue !== undefined && records.text(field) === reading.nullValue;
    return isNullValue ? NULL_FIELD : field;
  }

  private isMalformed(row: number): boolean {
    return this.badRecords.get(row)?.error.code === "MALFORMED_CSV_RECORD";
  }

  /** The type that holds the cells at a position, and those of `known`. A column that has no value yet is VOID. */
  widen(known: DataType, position: number): DataType {
    const { records, dialect, reading } = this;
    const { bytes, bounds } = records;
    let type = known;
    let readPlain = plainReader(known, dialect, reading);
    for (let row = 0; row < this.length && type.kind !== "string"; row++) {
      const field = this.fieldAt(row, position);
      if (field === NULL_FIELD || !Number.isNaN(readPlain(bytes, bounds[2 * field], bounds[2 * field + 1]))) continue;
      if (!this.isMalformed(row)) type = widerTextType(type, this.typeOf(records.text(field)));
      readPlain = plainReader(type, dialect, reading);
    }
    return type;
  }

  /** Throws if the cells at a position are not all of the type that has been guessed. */
  verify(guessed: DataType, position: number): void {
    if (!sameType(this.widen(guessed, position), guessed)) throw new WrongGuess();
  }

  /** Makes the function that gives a column of each batch. A cell that cannot be read makes its row a bad record. */
  columnReader(column: StructField, position: number, guessed?: DataType, watch?: ColumnWatch): () => Vector {
    const { records, dialect, reading } = this;
    const readPlain = plainReader(column.type, dialect, reading);
    const read = cellReader(column.type, dialect, reading);
    const builder = new VectorBuilder(column.type);
    const keepsQuotedEmpty = reading.keepsEmptyStrings && isText(column.type);
    return () => {
      const { bytes, bounds } = records;
      const { length } = this;
      if (column.type.kind === "string" && column.nullable) {
        if (guessed) this.verify(guessed, position);
        const validity = bitsWhere(length, (row) => this.fieldAt(row, position, keepsQuotedEmpty) !== NULL_FIELD);
        const values = (row: number): string => records.text(records.firstFields[this.indexes[row]] + position);
        return new Vector(STRING, length, validity, { values });
      }
      let isVerified = guessed === undefined;
      for (let row = 0; row < length; row++) {
        const field = this.fieldAt(row, position, keepsQuotedEmpty);
        const plain = field === NULL_FIELD ? NaN : readPlain(bytes, bounds[2 * field], bounds[2 * field + 1]);
        const isPlain = !Number.isNaN(plain);
        const mayNeedWarning = isPlain && watch && !watch.hasReported && hasLeadingZero(bytes, bounds[2 * field]);
        if (isPlain && !mayNeedWarning) {
          builder.addNumber(plain);
          continue;
        }
        if (!isVerified && field !== NULL_FIELD) {
          this.verify(guessed as DataType, position);
          isVerified = true;
        }
        const text = field === NULL_FIELD ? undefined : records.text(field);
        if (text !== undefined) watch?.check(plainNumber(text, dialect));
        try {
          if (text !== undefined) builder.add(read(text));
          else builder.add(column.nullable ? null : present(null));
        } catch (error) {
          if (!this.badRecords.has(row)) this.badRecords.set(row, new BadRecord(inColumn(error, column)));
          builder.addNull();
        }
      }
      return builder.take();
    };
  }
}

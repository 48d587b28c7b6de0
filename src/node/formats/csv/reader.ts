import { FiresteelError, fail, quoted } from "../../../../runtime/errors.js";
import {
  type DataType,
  quoteName,
  STRING,
  type StructField,
  type StructType,
  structType,
  VOID,
} from "../../../../runtime/types.js";
import { fieldKeys, makeStruct, type StructValue, type Value } from "../../../../runtime/values.js";
import { BadRecord } from "../../../plan/driver.js";
import { inColumn, namesOf, positionOf, present } from "../conform.js";
import type { Batch, Projection, Reader, Reading } from "../format.js";
import { widerTextType } from "../text-types.js";
import { cellReader, cellTyper } from "./cells.js";
import { extentOf } from "./header.js";
import { linesOf, parseRecords } from "./records.js";
import { blocksOfPart, type CsvPart, type Dialect, splitCsv } from "./split.js";

/** Why the record is no row of the table, if it is not. */
function faultOf(cells: readonly string[], { names, named, totals, syntax }: Dialect): string | undefined {
  if (cells.length < named || (cells.length > names.length && extentOf(cells) > names.length)) {
    const fields = `${cells.length} ${cells.length === 1 ? "field" : "fields"}`;
    const header = `the first row (${quoted(names.slice(0, named).join(syntax.delimiter))}) has ${named}`;
    return `The row has ${fields}, but ${header}. Check its quotes, or pass --delimiter or --skip-lines.`;
  }
  if (totals?.every((cell, i) => cell === cells[i])) {
    return "The last row looks like totals. Set it aside with --rejects, or pass --verbatim if it is data.";
  }
  return undefined;
}

/** The records of a block, less the blank lines. One that is no row of the table comes as a `BadRecord`. */
function rowsOf(block: string, dialect: Dialect): Required<Omit<Batch, "rows">> & { rows: (string[] | BadRecord)[] } {
  const { cells, starts, isOpen } = parseRecords(block, dialect.syntax);
  let lines: string[] | undefined;
  const textAt = (record: number): string => {
    lines ??= linesOf(block);
    return lines
      .slice(starts[record], starts[record + 1])
      .join("")
      .replace(/\r?\n?$/, "");
  };
  const rows: (string[] | BadRecord)[] = [];
  const records: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    const record = cells[i];
    // With one column, "" is a row.
    if (record.length === 1 && record[0].trim() === "" && textAt(i).trim() === "") continue;
    const fault = isOpen && i === cells.length - 1 ? "A quote is opened and never closed." : faultOf(record, dialect);
    rows.push(fault ? new BadRecord(new FiresteelError("MALFORMED_CSV_RECORD", fault), textAt(i)) : record);
    records.push(i);
  }
  return { rows, extent: starts[cells.length], offsetOf: (i) => starts[records[i]], textOf: (i) => textAt(records[i]) };
}

/** As in Spark, an empty field is NULL even in quotes. */
function isNull(text: string | undefined, { nullValue }: Reading): boolean {
  return !text || text === nullValue;
}

/** A column that has no value yet is VOID. */
async function infer(part: CsvPart, reading: Reading): Promise<StructType> {
  const { dialect } = part;
  const typeOf = cellTyper(dialect, reading);
  const types = dialect.names.map((): DataType => VOID);
  for await (const block of blocksOfPart(part)) {
    for (const cells of rowsOf(block, dialect).rows) {
      if (cells instanceof BadRecord) continue;
      for (let i = 0; i < types.length; i++) {
        if (types[i] !== STRING && !isNull(cells[i], reading)) types[i] = widerTextType(types[i], typeOf(cells[i]));
      }
    }
  }
  const fields = dialect.names.map((name, i) => ({ name, type: types[i], nullable: true }));
  return structType(fields.filter(({ type }, i) => i < dialect.named || type !== VOID));
}

function merge(found: readonly StructType[], reading: Reading): StructType {
  const names: string[] = [];
  const types: DataType[] = [];
  for (const { name, type } of found.flatMap((schema) => schema.fields)) {
    const known = positionOf(name, names, reading);
    const at = known < 0 ? names.push(name) - 1 : known;
    types[at] = widerTextType(types[at] ?? VOID, type);
  }
  const settled = types.map((type) => (type.kind === "void" ? STRING : type));
  return structType(names.map((name, i) => ({ name, type: settled[i], nullable: true })));
}

/** Which field of a record holds the column, or -1. Without a header, a schema's columns are the fields in order. */
function fieldOf({ name }: StructField, { file, dialect }: CsvPart, schema: StructType, reading: Reading): number {
  const { names } = dialect;
  const at = reading.header === false ? namesOf(schema).indexOf(name) : positionOf(name, names, reading);
  if (!reading.declared || names.length === 0 || (at >= 0 && at < names.length)) return at;
  const has = `Its columns are ${quoted(names.join(", "))}.`;
  const advice = reading.header === false ? "" : " Pass --no-header if that is its first row of data.";
  fail("INVALID_INPUT", `${file.name} has no column ${quoteName(name)}, which the schema names. ${has}${advice}`);
}

function rowReader(part: CsvPart, { schema, columns }: Projection, reading: Reading) {
  const { fields } = columns;
  const keys = fieldKeys(columns);
  const positions = fields.map((field) => fieldOf(field, part, schema, reading));
  const readers = fields.map(({ type }) => cellReader(type, part.dialect, reading));
  const values: Value[] = keys.map(() => null);
  return (cells: readonly string[]): StructValue | BadRecord => {
    for (let i = 0; i < fields.length; i++) {
      const text = cells[positions[i]];
      try {
        values[i] = !isNull(text, reading) ? readers[i](text) : fields[i].nullable ? null : present(null);
      } catch (error) {
        return new BadRecord(inColumn(error, fields[i]));
      }
    }
    return makeStruct(keys, values);
  };
}

async function* read(part: CsvPart, projection: Projection, reading: Reading): AsyncGenerator<Batch> {
  const { dialect } = part;
  const readRow = rowReader(part, projection, reading);
  if (part.isFirst && dialect.preamble !== "") yield { rows: [], extent: linesOf(dialect.preamble).length };
  for await (const block of blocksOfPart(part)) {
    const batch = rowsOf(block, dialect);
    yield { ...batch, rows: batch.rows.map((cells) => (cells instanceof BadRecord ? cells : readRow(cells))) };
  }
}

/** `delimiter` is the one to take where the file shows no other. */
function delimitedReader(delimiter: string): Reader<CsvPart, StructType> {
  return { unit: "line", split: (file, reading) => splitCsv(file, delimiter, reading), infer, merge, read };
}

export const csvReader = delimitedReader(",");
export const tsvReader = delimitedReader("\t");

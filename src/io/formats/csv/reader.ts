import { Vector } from "../../../../runtime/batches/vector.js";
import { fail, quoted } from "../../../../runtime/errors.js";
import {
  type DataType,
  quoteName,
  STRING,
  type StructField,
  type StructType,
  structType,
  VOID,
} from "../../../../runtime/types.js";
import type { Warn } from "../../files/failures.js";
import { checkDistinctFields, namesOf, positionsOf } from "../../storage/names.js";
import { type Batch, type FormatReader, type Projection, type Reading, WrongGuess } from "../format.js";
import { widerTextType } from "../text-types.js";
import { linesOf } from "./records.js";
import { CsvBatch } from "./rows.js";
import { checkPartHeaders } from "./spark-parts.js";
import { blocksOfPart, type CsvPart, type Dialect, splitCsv } from "./split.js";

/** A column that has no value yet is VOID. */
async function infer(part: CsvPart, reading: Reading): Promise<StructType> {
  const { dialect } = part;
  const rows = new CsvBatch(dialect, reading);
  let types = dialect.names.map((): DataType => VOID);
  for await (const block of blocksOfPart(part))
    for (const _ of rows.through(block)) types = types.map((type, position) => rows.widen(type, position));
  const fields = dialect.names.map((name, i) => ({ name, type: types[i], nullable: true }));
  return structType(fields.filter(({ type }, i) => i < dialect.named || type !== VOID));
}

function merge(found: readonly StructType[], reading: Reading): StructType {
  const names: string[] = [];
  const types: DataType[] = [];
  for (const schema of found) {
    const known = positionsOf(namesOf(schema), names, reading);
    for (const [i, { name, type }] of schema.fields.entries()) {
      const isNew = known[i] < 0;
      const at = isNew ? names.length : known[i];
      if (isNew) names.push(name);
      types[at] = widerTextType(types[at] ?? VOID, type);
    }
  }
  const settled = types.map((type) => (type.kind === "void" ? STRING : type));
  return structType(names.map((name, i) => ({ name, type: settled[i], nullable: true })));
}

/** Which field of a record holds each column in use, or -1. Without a header, a schema's columns are the fields in order. */
function fieldsOf({ schema, columns }: Projection<StructType>, part: CsvPart, reading: Reading): number[] {
  const positions =
    reading.header === false ? [...schema.fields.keys()] : positionsOf(namesOf(schema), part.dialect.names, reading);
  return columns.fields.map((column) => {
    const at = positions[schema.fields.indexOf(column)];
    if (reading.declared) checkDeclared(column, at, part, reading);
    return at;
  });
}

/** Refuses a column of the caller's schema that the field at this position cannot give. */
function checkDeclared({ name, type }: StructField, at: number, { file, dialect }: CsvPart, reading: Reading): void {
  const { names } = dialect;
  // A nested value is written as JSON.
  checkDistinctFields(type);
  if (names.length === 0 || (at >= 0 && at < names.length)) return;
  const has = `Its columns are ${quoted(names.join(", "))}.`;
  const advice = reading.header === false ? "" : " Pass --no-header if that is its first row of data.";
  fail("INVALID_INPUT", `${file.name} has no column ${quoteName(name)}, which the schema names. ${has}${advice}`);
}

/** The type that has been guessed for the cells at each position of a file. */
function guessedTypes({ names, named }: Dialect, found: StructType, reading: Reading): (DataType | undefined)[] {
  const positions = positionsOf(names, namesOf(found), reading);
  return positions.map((at, i) => {
    const type = found.fields[at]?.type;
    return i < named ? type : (type ?? VOID);
  });
}

/** Makes the function that gives a batch for the rows in hand. Under a guess, it holds them to all of it that matters. */
function batchReader(rows: CsvBatch, part: CsvPart, projection: Projection<StructType>, reading: Reading): () => Batch {
  const { columns, guess, lossyGuesses } = projection;
  const positions = fieldsOf(projection, part, reading);
  const guessed = guess ? guessedTypes(part.dialect, guess.found, reading) : [];
  const readers = columns.fields.map((field, i) => {
    const watch = lossyGuesses?.watch([field.name], field.type);
    return rows.columnReader(field, positions[i], guessed[positions[i]], watch);
  });
  const watched = guess?.restsOnOtherColumns() ? [...guessed.keys()].filter((at) => !positions.includes(at)) : [];
  if (watched.some((position) => !guessed[position])) throw new WrongGuess();
  const { records, indexes } = rows;
  return () => {
    for (const position of watched) rows.verify(guessed[position] as DataType, position);
    const vector = new Vector(columns, rows.length, null, { children: readers.map((read) => read()) });
    return {
      rows: { vector, badRecords: rows.badRecords },
      extent: records.lines[records.length],
      offsetOf: (row) => records.lines[indexes[row]],
      textOf: (row) => records.source(indexes[row]),
    };
  };
}

async function* read(part: CsvPart, projection: Projection<StructType>, reading: Reading): AsyncGenerator<Batch> {
  const { dialect } = part;
  const rows = new CsvBatch(dialect, reading);
  const readBatch = batchReader(rows, part, projection, reading);
  if (part.isFirst && dialect.preamble !== "") yield { rows: [], extent: linesOf(dialect.preamble).length };
  for await (const block of blocksOfPart(part)) for (const _ of rows.through(block)) yield readBatch();
}

/** A spreadsheet leaves empty rows below a table, but a program writes a row of NULLs in just the same way. */
function warnOfDroppedRows(files: readonly { name: string; heading: Dialect }[], warn: Warn): void {
  const [first, ...others] = files.filter(({ heading }) => heading.droppedRows > 0);
  if (!first) return;
  const count = first.heading.droppedRows;
  const rows = count === 1 ? "an empty row, which is" : `${count} empty rows, which are`;
  const more = others.length > 0 ? `, as in ${others.length} more of the files` : "";
  warn(`${first.name} ends with ${rows} dropped${more}. Pass --verbatim to read such rows as NULLs.`);
}

function checkTogether(parts: readonly CsvPart[], reading: Reading, warn: Warn): void {
  const files = parts
    .filter(({ isFirst }) => isFirst)
    .map(({ file, dialect }) => ({ name: file.name, heading: dialect }));
  checkPartHeaders(files, reading, warn);
  warnOfDroppedRows(files, warn);
}

/** `delimiter` is the one to take where the file shows no other. */
function delimitedReader(delimiter: string): FormatReader<CsvPart, StructType> {
  return {
    unit: "line",
    infers: true,
    split: (file, reading) => splitCsv(file, delimiter, reading),
    checkTogether,
    headerOf: ({ dialect }) => dialect.names,
    infer,
    merge,
    read,
  };
}

export const csvReader = delimitedReader(",");
export const tsvReader = delimitedReader("\t");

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
import { namesOf, positionOf } from "../../storage/conform.js";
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

/** The type that has been guessed for the cells at each position of a file. */
function guessedTypes({ names, named }: Dialect, found: StructType, reading: Reading): (DataType | undefined)[] {
  const known = namesOf(found);
  return names.map((name, i) => found.fields[positionOf(name, known, reading)]?.type ?? (i < named ? undefined : VOID));
}

/** Makes the function that gives a batch for the rows in hand. Under a guess, it holds them to all of it that matters. */
function batchReader(rows: CsvBatch, part: CsvPart, projection: Projection<StructType>, reading: Reading): () => Batch {
  const { schema, columns, guess, lossyGuesses } = projection;
  const positions = columns.fields.map((field) => fieldOf(field, part, schema, reading));
  const guessed = guess ? guessedTypes(part.dialect, guess.found, reading) : [];
  const readers = columns.fields.map((field, i) =>
    rows.columnReader(field, positions[i], guessed[positions[i]], lossyGuesses?.watch([field.name], field.type)),
  );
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

function checkTogether(parts: readonly CsvPart[], reading: Reading, warn: Warn): void {
  const files = parts
    .filter(({ isFirst }) => isFirst)
    .map(({ file, dialect }) => ({ name: file.name, heading: dialect }));
  checkPartHeaders(files, reading, warn);
}

/** `delimiter` is the one to take where the file shows no other. */
function delimitedReader(delimiter: string): FormatReader<CsvPart, StructType> {
  return {
    unit: "line",
    infers: true,
    split: (file, reading) => splitCsv(file, delimiter, reading),
    checkTogether,
    infer,
    merge,
    read,
  };
}

export const csvReader = delimitedReader(",");
export const tsvReader = delimitedReader("\t");

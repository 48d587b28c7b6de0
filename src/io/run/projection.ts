/** What a query needs of the input's rows, and those rows with the columns that folder names give. */

import { FieldsInUse } from "../../../codegen/analyses/fields-in-use.js";
import { constantVector, Vector } from "../../../runtime/batches/vector.js";
import { FiresteelError } from "../../../runtime/errors.js";
import { BadRecord, type Columns } from "../../../runtime/queries/driver.js";
import { STRING, type StructField, type StructType, structType } from "../../../runtime/types.js";
import type { StructValue, Value } from "../../../runtime/values.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import { columnsIn } from "../../api/options/environment.js";
import type { FormatReader, Guess, Projection, ReadRows } from "../formats/format.js";
import { LossyGuesses } from "../formats/lossy-guesses.js";
import { namesOf } from "../storage/names.js";
import { type Layout, layoutOf, type QueryJob } from "./job.js";
import { analyseQuery } from "./query.js";

/** After so many harmless changes to a guess, it is quicker to infer everything and start again. */
const MOST_REVISIONS = 64;

function guessOf(
  { query, layout, reading }: QueryJob,
  reader: FormatReader,
  inUse: FieldsInUse,
): Guess<unknown> | undefined {
  const { sample } = layout;
  if (!sample) return undefined;
  const meansSameWith = (columns: () => StructType): boolean => {
    try {
      const other = layoutOf(columns(), layout.partitions, reading);
      return inUse.meansSameAs(new FieldsInUse(analyseQuery(query, other)));
    } catch (error) {
      if (error instanceof FiresteelError) return false;
      throw error;
    }
  };
  let revisions = 0;
  let restsOnOthers: boolean | undefined;
  // The columns that are not read are replaced by one of another name.
  const withOtherColumns = (): StructType =>
    structType([...inUse.columnsOf(layout.schema).fields, { name: "", type: STRING, nullable: true }]);
  return {
    found: sample.found,
    survives(found) {
      revisions++;
      const mayRevise = sample.isFinal || revisions <= MOST_REVISIONS;
      return mayRevise && meansSameWith(() => reader.merge([found], reading));
    },
    restsOnOtherColumns() {
      restsOnOthers ??= !meansSameWith(withOtherColumns);
      return restsOnOthers;
    },
  };
}

/** The columns without those that folder names give. */
export function inFiles({ fields }: StructType, { partitions }: Layout): StructType {
  const fromFolders = namesOf(structType(partitions));
  return structType(fields.filter(({ name }) => !fromFolders.includes(name)));
}

export function projectionOf(job: QueryJob, reader: FormatReader, analysis: PlanAnalysis): Projection {
  const inUse = new FieldsInUse(analysis);
  const schema = inFiles(columnsIn({ schema: job.layout.schema }, analysis.settings), job.layout);
  const columns = inUse.columnsOf(schema);
  const used = structType(columns.fields.map((column) => ({ ...column, type: inUse.pruned(column.type) })));
  const lossyGuesses = job.reading.declared ? undefined : new LossyGuesses();
  return { schema, columns, used, guess: guessOf(job, reader, inUse), lossyGuesses };
}

function rowsWith(rows: ReadRows, partitions: readonly StructField[], values: readonly Value[]): ReadRows {
  for (const [p, { name }] of partitions.entries())
    for (const row of rows) if (!(row instanceof BadRecord)) (row as Record<string, Value>)[name] = values[p];
  return rows;
}

function columnsWith(columns: Columns, partitions: readonly StructField[], values: readonly Value[]): Columns {
  if (partitions.length === 0) return columns;
  const { type, length, children } = columns.vector;
  const constants = partitions.map((field, p) => constantVector(field.type, length, values[p]));
  const widened = structType([...(type as StructType).fields, ...partitions]);
  return { ...columns, vector: new Vector(widened, length, null, { children: [...children, ...constants] }) };
}

/** The rows of a batch, with the values that the names of its file's folders give. */
export function withPartitions(
  rows: ReadRows | Columns,
  { partitions }: Layout,
  values: readonly Value[],
): ReadRows | Columns {
  return "vector" in rows ? columnsWith(rows, partitions, values) : rowsWith(rows, partitions, values);
}

/** One row of a batch, in the form that kernels use. */
export function rowAt(rows: ReadRows | Columns, index: number): StructValue | BadRecord {
  if (!("vector" in rows)) return rows[index];
  return rows.badRecords.get(index) ?? (rows.vector.get(index) as StructValue);
}

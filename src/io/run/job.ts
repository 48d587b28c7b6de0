/** The work on one part of a file, on whichever thread takes it. */

import { setImmediate } from "node:timers/promises";
import { FieldsInUse } from "../../../codegen/analyses/fields-in-use.js";
import { runnable } from "../../../codegen/backends.js";
import { COLUMN_ROWS } from "../../../codegen/input/column-rows.js";
import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { addToColumns } from "../../../codegen/lower/column-output.js";
import { VectorBuilder } from "../../../runtime/batches/builder.js";
import { constantVector, Vector } from "../../../runtime/batches/vector.js";
import { FiresteelError } from "../../../runtime/errors.js";
import { BadRecord, type Columns, Driver } from "../../../runtime/queries/driver.js";
import { jsonWriter } from "../../../runtime/records/exact-json.js";
import { STRING, type StructField, type StructType, structType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { definitionOf } from "../../api/analyse.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import { columnsIn } from "../../api/options/environment.js";
import type {
  Batch,
  FormatReader,
  Guess,
  InputFormat,
  OutputFormat,
  Part,
  Projection,
  Reading,
  ReadRows,
  Writing,
} from "../formats/format.js";
import { type Loss, LossyGuesses } from "../formats/lossy-guesses.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { columnFunction } from "../storage/column-function.js";
import { namesOf, positionOf } from "../storage/names.js";
import { analyseQuery, type Query } from "./query.js";

export interface Task {
  readonly part: Part;
  /** The values that the names of the file's folders give. */
  readonly partition: readonly Value[];
  /** What is left of each LIMIT and OFFSET. Without them, a thread goes on from its last task. */
  readonly counts?: readonly number[];
  /** The number of batches at the start that have been evaluated already. */
  readonly skipped?: number;
}

export interface InferenceJob {
  readonly kind: "infer";
  readonly format: InputFormat;
  readonly reading: Reading;
}

export interface Layout {
  /** The columns in the files, and those that the names of their folders give. */
  readonly schema: StructType;
  readonly partitions: readonly StructField[];
  /** What a sample showed, where the schema rests on no more than that. `isFinal` if there can be no second try. */
  readonly sample?: { readonly found: unknown; readonly isFinal: boolean };
}

export interface EvaluationJob extends Omit<InferenceJob, "kind"> {
  readonly kind: "evaluate";
  readonly query: Query;
  readonly layout: Layout;
  /** Without one, a chunk is an array of rows as a caller gets them. */
  readonly output: OutputFormat | undefined;
  readonly writing: Writing;
  readonly stopsAtFault: boolean;
}

export type Job = InferenceJob | EvaluationJob;

export interface RowFault extends Pick<FiresteelError, "code" | "reason" | "span"> {
  /** From the start of the batch. */
  readonly offset: number;
  readonly record: string | undefined;
}

/** What comes of a batch. */
export interface BatchResult {
  readonly extent: number;
  readonly read: number;
  readonly written: number;
  readonly chunk: unknown;
  readonly faults: readonly RowFault[];
  readonly losses?: readonly Loss[];
  /** How many rows each LIMIT and OFFSET has counted in the batch. */
  readonly taken: readonly number[];
  /** Whether a LIMIT has been reached, so that nothing more need be read. */
  readonly isLast?: boolean;
}

/** Gives what inference finds, or the batches of an evaluation. */
export type TaskRunner = (task: Task) => AsyncIterable<unknown>;

/** After so many harmless changes to a guess, it is quicker to infer everything and start again. */
const MOST_REVISIONS = 64;

/** A column that folder names give takes the place of one of that name in the files. */
export function layoutOf(inFiles: StructType, partitions: readonly StructField[], reading: Reading): Layout {
  const names = namesOf(structType(partitions));
  const columns = inFiles.fields.map((column) => partitions[positionOf(column.name, names, reading)] ?? column);
  return { schema: structType([...new Set([...columns, ...partitions])]), partitions };
}

function guessOf(
  { query, layout, reading }: EvaluationJob,
  reader: FormatReader,
  inUse: FieldsInUse,
): Guess<unknown> | undefined {
  const { sample } = layout;
  if (!sample) return undefined;
  const meansSameWith = (inFiles: () => StructType): boolean => {
    try {
      return inUse.meansSameAs(new FieldsInUse(analyseQuery(query, layoutOf(inFiles(), layout.partitions, reading))));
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
    survives: (found) =>
      (sample.isFinal || ++revisions <= MOST_REVISIONS) && meansSameWith(() => reader.merge([found], reading)),
    restsOnOtherColumns: () => (restsOnOthers ??= !meansSameWith(withOtherColumns)),
  };
}

function projectionOf(job: EvaluationJob, reader: FormatReader, analysis: PlanAnalysis): Projection {
  const inUse = new FieldsInUse(analysis);
  const fromFolders = namesOf(structType(job.layout.partitions));
  const { fields } = columnsIn({ schema: job.layout.schema }, analysis.settings);
  const schema = structType(fields.filter(({ name }) => !fromFolders.includes(name)));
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

async function evaluator(job: EvaluationJob, reader: FormatReader): Promise<TaskRunner> {
  const { query, layout, output, stopsAtFault } = job;
  const analysis = analyseQuery(query, layout);
  const projection = projectionOf(job, reader, analysis);
  const input = reader.streamsRows ? KERNEL_ROWS : COLUMN_ROWS;
  const { backend, output: forms = {} } = query.compile;
  const definition = {
    ...definitionOf(analysis, input, output ? undefined : forms),
    addRow: output === undefined ? undefined : addToColumns,
  };
  const run = reader.streamsRows ? runnable(definition, backend).run : columnFunction(definition, backend);
  const builder = output && new VectorBuilder(analysis.schema);
  const driver = new Driver(run, analysis, builder);
  const encode = output && (await WRITERS[output]()).encoder(analysis.schema, { ...job.writing, format: output });
  const toJson = jsonWriter(projection.columns);

  function evaluate({ rows, extent, offsetOf, textOf }: Batch, partition: readonly Value[]): BatchResult {
    const faults: RowFault[] = [];
    const goesOn = ({ code, reason, span }: FiresteelError, i: number): boolean => {
      const record =
        textOf?.(i) ?? ("vector" in rows && !rows.badRecords.has(i) ? toJson(rows.vector.get(i)) : undefined);
      faults.push({ code, reason, span, offset: offsetOf?.(i) ?? i, record });
      return !stopsAtFault;
    };
    const [readBefore, countsBefore] = [driver.read, driver.remaining.slice()];
    const results =
      "vector" in rows
        ? driver.feedColumns(columnsWith(rows, layout.partitions, partition), goesOn)
        : driver.feed(rowsWith(rows, layout.partitions, partition), goesOn);
    const written = (builder ?? results).length;
    return {
      extent,
      read: driver.read - readBefore,
      written,
      chunk: encode && builder && written > 0 ? encode(builder.take()) : results,
      faults,
      losses: projection.lossyGuesses?.take(),
      taken: countsBefore.map((count, i) => count - driver.remaining[i]),
      isLast: driver.isDone,
    };
  }

  return async function* ({ part, partition, counts, skipped = 0 }) {
    if (counts) driver.resume(counts);
    let index = 0;
    for await (const batch of reader.read(part, projection, job.reading)) {
      if (index++ >= skipped) yield evaluate(batch, partition);
      if (driver.isDone) return;
      // Files are read without waiting, so this is when the thread hears from its workers, and of signals.
      await setImmediate();
    }
  };
}

export async function runnerOf(job: Job): Promise<TaskRunner> {
  const reader = await READERS[job.format]();
  if (job.kind === "evaluate") return evaluator(job, reader);
  return async function* ({ part }) {
    yield await reader.infer(part, job.reading);
    await setImmediate();
  };
}

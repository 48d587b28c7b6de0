/** The work on one part of a file, on whichever thread takes it. */

import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { jsonWriter } from "../../../runtime/descriptors/json.js";
import { FiresteelError } from "../../../runtime/errors.js";
import { type StructField, type StructType, structType } from "../../../runtime/types.js";
import type { StructValue, Value } from "../../../runtime/values.js";
import type { PlanAnalysis } from "../../api/analyse.js";
import { analysePlan, definitionOf, queryPlan } from "../../api/analyse.js";
import { runnable } from "../../api/backends.js";
import { schemaOf } from "../../api/schema.js";
import { BadRecord, Driver } from "../../plan/driver.js";
import { FieldsInUse } from "../../plan/fields-in-use.js";
import { namesOf, positionOf } from "../formats/conform.js";
import type {
  Batch,
  Guess,
  InputFormat,
  OutputFormat,
  Part,
  Projection,
  Reader,
  Reading,
  Writing,
} from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import type { Query } from "./options.js";

export interface Task {
  readonly part: Part;
  /** The values that the names of the file's folders give. */
  readonly partition: readonly Value[];
}

export interface Inference {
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

export interface Evaluation extends Omit<Inference, "kind"> {
  readonly kind: "evaluate";
  readonly query: Query;
  readonly layout: Layout;
  /** Without one, a chunk is an array of rows as a caller gets them. */
  readonly output: OutputFormat | undefined;
  readonly writing: Writing;
  readonly stopsAtFault: boolean;
}

export type Job = Inference | Evaluation;

export interface Fault extends Pick<FiresteelError, "code" | "reason" | "span"> {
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
  readonly faults: readonly Fault[];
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

export function analyseQuery({ select, where, compile }: Query, layout: Layout): PlanAnalysis {
  return analysePlan(() => queryPlan(select, where), { ...compile, schema: layout.schema });
}

function fieldsInUse({ result, treeFor }: PlanAnalysis): FieldsInUse {
  return new FieldsInUse(treeFor(result), result.type);
}

function guessOf(
  { query, layout, reading }: Evaluation,
  reader: Reader,
  inUse: FieldsInUse,
): Guess<unknown> | undefined {
  const { sample } = layout;
  if (!sample) return undefined;
  let revisions = 0;
  const survives = (found: unknown): boolean => {
    if (!sample.isFinal && ++revisions > MOST_REVISIONS) return false;
    try {
      const revised = layoutOf(reader.merge([found], reading), layout.partitions, reading);
      return inUse.meansSameAs(fieldsInUse(analyseQuery(query, revised)));
    } catch (error) {
      if (error instanceof FiresteelError) return false;
      throw error;
    }
  };
  return { found: sample.found, survives };
}

function projectionOf(job: Evaluation, reader: Reader, analysis: PlanAnalysis): Projection {
  const inUse = fieldsInUse(analysis);
  const fromFolders = namesOf(structType(job.layout.partitions));
  const schema = structType(schemaOf(job.layout.schema).fields.filter(({ name }) => !fromFolders.includes(name)));
  const columns = inUse.columnsOf(schema);
  const used = structType(columns.fields.map((column) => ({ ...column, type: inUse.pruned(column.type) })));
  return { schema, columns, used, guess: guessOf(job, reader, inUse) };
}

async function evaluator(job: Evaluation, reader: Reader): Promise<TaskRunner> {
  const { query, layout, output, stopsAtFault } = job;
  const analysis = analyseQuery(query, layout);
  const projection = projectionOf(job, reader, analysis);
  const definition = definitionOf(analysis, KERNEL_ROWS, output ? undefined : (query.compile.output ?? {}));
  const driver = new Driver(runnable(definition, query.compile.backend).run, analysis);
  const encode = output && (await WRITERS[output]()).encoder(analysis.schema, { ...job.writing, format: output });
  const toJson = jsonWriter(projection.columns);

  function evaluate(batch: Batch, partition: readonly Value[]): BatchResult {
    const { rows } = batch;
    const faults: Fault[] = [];
    for (const [p, { name }] of layout.partitions.entries())
      for (const row of rows) if (!(row instanceof BadRecord)) (row as Record<string, Value>)[name] = partition[p];
    const results = driver.feed(rows, ({ code, reason, span }, i) => {
      const row = rows[i];
      const record = batch.textOf?.(i) ?? (row instanceof BadRecord ? row.text : toJson(row));
      faults.push({ code, reason, span, offset: batch.offsetOf?.(i) ?? i, record });
      return !stopsAtFault;
    }) as StructValue[];
    const chunk = encode && results.length > 0 ? encode(results) : results;
    return { extent: batch.extent, read: rows.length, written: results.length, chunk, faults };
  }

  return async function* ({ part, partition }) {
    for await (const batch of reader.read(part, projection, job.reading)) yield evaluate(batch, partition);
  };
}

export async function runnerOf(job: Job): Promise<TaskRunner> {
  const reader = await READERS[job.format]();
  if (job.kind === "evaluate") return evaluator(job, reader);
  return async function* ({ part }) {
    yield await reader.infer(part, job.reading);
  };
}

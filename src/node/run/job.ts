/** The work on one part of a file, on whichever thread takes it. */
import { jsonWriter } from "../../../runtime/descriptors/json.js";
import { FiresteelError } from "../../../runtime/errors.js";
import { type StructField, type StructType, structType } from "../../../runtime/types.js";
import type { StructValue, Value } from "../../../runtime/values.js";
import { analyseRow, type RowAnalysis } from "../../api/analyse.js";
import { runnable } from "../../api/backends.js";
import { planOf } from "../../api/compile.js";
import { schemaOf } from "../../api/schema.js";
import { namesOf, positionOf } from "../formats/conform.js";
import {
  BadRecord,
  type Batch,
  type Guess,
  type InputFormat,
  type OutputFormat,
  type Part,
  type Projection,
  type Reader,
  type Reading,
  type Writing,
} from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { FieldsInUse } from "./fields-in-use.js";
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

export function analyseQuery({ select, where, compile }: Query, layout: Layout): RowAnalysis {
  return analyseRow(select, where, { ...compile, schema: layout.schema });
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
      const { tree } = analyseQuery(query, layoutOf(reader.merge([found], reading), layout.partitions, reading));
      return inUse.meansSameAs(new FieldsInUse(tree));
    } catch (error) {
      if (error instanceof FiresteelError) return false;
      throw error;
    }
  };
  return { found: sample.found, survives };
}

function projectionOf(job: Evaluation, reader: Reader, { tree }: RowAnalysis): Projection {
  const inUse = new FieldsInUse(tree);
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
  const plan = planOf(analysis, query.compile);
  const { run } = runnable(
    { ...plan, tree: output ? analysis.tree : plan.tree, checksInput: false },
    query.compile.backend,
  );
  const encode = output && (await WRITERS[output]()).encoder(analysis.schema, { ...job.writing, format: output });
  const toJson = jsonWriter(projection.columns);

  function evaluate(batch: Batch, partition: readonly Value[]): BatchResult {
    const results: StructValue[] = [];
    const faults: Fault[] = [];
    const { rows } = batch;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      try {
        if (row instanceof BadRecord) throw row.error;
        for (let p = 0; p < partition.length; p++)
          (row as Record<string, Value>)[layout.partitions[p].name] = partition[p];
        const result = run(row);
        if (analysis.generates) for (const generated of result as StructValue[]) results.push(generated);
        else if (result !== null) results.push(result as StructValue);
      } catch (error) {
        if (!(error instanceof FiresteelError)) throw error;
        const record = batch.textOf?.(i) ?? (row instanceof BadRecord ? row.text : toJson(row));
        faults.push({
          code: error.code,
          reason: error.reason,
          span: error.span,
          offset: batch.offsetOf?.(i) ?? i,
          record,
        });
        if (stopsAtFault) break;
      }
    }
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

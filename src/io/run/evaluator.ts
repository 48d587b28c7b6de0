/** Puts the batches of a task through a query. */

import { runnable } from "../../../codegen/backends.js";
import { COLUMN_ROWS } from "../../../codegen/input/column-rows.js";
import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { addToColumns } from "../../../codegen/lower/column-output.js";
import { VectorBuilder } from "../../../runtime/batches/builder.js";
import type { FiresteelError } from "../../../runtime/errors.js";
import { withInputFile } from "../../../runtime/input-file.js";
import { Driver } from "../../../runtime/queries/driver.js";
import type { RowFunction } from "../../../runtime/queries/row-function.js";
import { jsonWriter } from "../../../runtime/records/exact-json.js";
import type { Value } from "../../../runtime/values.js";
import { definitionOf } from "../../api/analyse.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import { asCall } from "../files/failures.js";
import { uriOf } from "../files/input-file.js";
import type { Batch, FormatReader } from "../formats/format.js";
import { WRITERS } from "../formats/registry.js";
import { columnFunction } from "../storage/column-function.js";
import type { BatchResult, EvaluationJob, RowFault, TaskRunner } from "./job.js";
import { projectionOf, rowAt, withPartitions } from "./projection.js";
import { analyseQuery } from "./query.js";
import { TrackingDriver } from "./tracking.js";

/** A driver, and what makes a chunk of the results that it has given for a batch. */
interface Collector {
  readonly driver: Driver;
  chunkOf(results: unknown[]): unknown;
}

function rowFunctionOf({ query, output }: EvaluationJob, reader: FormatReader, analysis: PlanAnalysis): RowFunction {
  const { backend, output: forms = {} } = query.compile;
  const input = reader.streamsRows ? KERNEL_ROWS : COLUMN_ROWS;
  const definition = output
    ? { ...definitionOf(analysis, input), addRow: addToColumns }
    : definitionOf(analysis, input, forms);
  return reader.streamsRows ? runnable(definition, backend).run : columnFunction(definition, backend);
}

async function collectorOf(job: EvaluationJob, run: RowFunction, analysis: PlanAnalysis): Promise<Collector> {
  const { query, output, writing } = job;
  if (!output) return { driver: new Driver(run, analysis), chunkOf: (results) => results };
  if (typeof output === "object") {
    const driver = new TrackingDriver(run, analysis, output, query.compile.backend);
    return { driver, chunkOf: () => driver.take() };
  }
  const builder = new VectorBuilder(analysis.schema);
  const writer = await WRITERS[output]();
  const encode = writer.encoder(analysis.schema, { ...writing, format: output });
  const chunkOf = (): unknown => (builder.length > 0 ? encode(builder.take()) : undefined);
  return { driver: new Driver(run, analysis, builder), chunkOf };
}

export async function evaluator(job: EvaluationJob, reader: FormatReader): Promise<TaskRunner> {
  const { query, layout, stopsAtFault } = job;
  const analysis = analyseQuery(query, layout);
  const projection = projectionOf(job, reader, analysis);
  const run = asCall(() => rowFunctionOf(job, reader, analysis));
  const { driver, chunkOf } = await collectorOf(job, run, analysis);
  const toJson = jsonWriter(projection.columns);

  function recordOf({ rows, textOf }: Batch, index: number): string | undefined {
    if (textOf) return textOf(index);
    const isReadable = "vector" in rows && !rows.badRecords.has(index);
    return isReadable ? toJson(rows.vector.get(index)) : undefined;
  }

  function evaluate(batch: Batch, partition: readonly Value[]): BatchResult {
    const rows = withPartitions(batch.rows, layout, partition);
    const faults: RowFault[] = [];
    const goesOn = ({ code, reason, span }: FiresteelError, i: number): boolean => {
      faults.push({ code, reason, span, offset: batch.offsetOf?.(i) ?? i, record: recordOf(batch, i) });
      if (driver instanceof TrackingDriver) driver.noteFailure(rowAt(rows, i), i);
      return !stopsAtFault;
    };
    const readBefore = driver.read;
    const countsBefore = driver.remaining.slice();
    const results = "vector" in rows ? driver.feedColumns(rows, goesOn) : driver.feed(rows, goesOn);
    const written = (driver.builder ?? results).length;
    return {
      extent: batch.extent,
      read: driver.read - readBefore,
      written,
      chunk: chunkOf(results),
      faults,
      losses: projection.lossyGuesses?.take(),
      taken: countsBefore.map((count, i) => count - driver.remaining[i]),
      isLast: driver.isDone,
    };
  }

  return async function* ({ part, partition, counts, skipped = 0 }) {
    if (counts) driver.resume(counts);
    const uri = uriOf(part.file);
    let seen = 0;
    for await (const batch of reader.read(part, projection, job.reading)) {
      seen++;
      if (seen > skipped) yield withInputFile(uri, () => evaluate(batch, partition));
      if (driver.isDone) return;
    }
  };
}

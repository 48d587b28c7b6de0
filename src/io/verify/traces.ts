/** Goes back to the row of the input that gave a difference, and shows how the statement came to its value. */

import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { vectorOf } from "../../../runtime/batches/builder.js";
import type { Vector } from "../../../runtime/batches/vector.js";
import { withInputFile } from "../../../runtime/input-file.js";
import { BadRecord } from "../../../runtime/queries/driver.js";
import type { StructValue } from "../../../runtime/values.js";
import { definitionOf } from "../../api/analyse.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import type { Evaluation } from "../../api/trace/evaluations.js";
import { printTrace } from "../../api/trace/outline.js";
import { type RowTrace, Tracer } from "../../api/trace/tracer.js";
import { leafOf, operatorsOf, type Plan } from "../../language/plan/plan.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { uriOf } from "../files/input-file.js";
import type { Projection } from "../formats/format.js";
import type { Input } from "../run/input.js";
import type { QueryJob } from "../run/job.js";
import { describePlace, namingFile, type PlacedTask } from "../run/placing.js";
import { projectionOf, rowAt, withPartitions } from "../run/projection.js";
import { analyseOver, compileOptionsOf, narrowed, parseRunQuery } from "../run/query.js";
import { pack, unpack } from "../storage/packed.js";
import { comparerOf } from "./comparers.js";
import type { RowOrigin } from "./our-rows.js";

export interface InputRecord {
  readonly row: StructValue | BadRecord;
  readonly place: string | undefined;
  /** What `input_file_name` gives for it. */
  readonly uri: string;
}

const EXACTLY = { tolerance: { double: 0, float: 0 }, isText: false, onTolerated() {} };

/** Reads the task again, as far as the last of the rows at these indexes. */
async function recordsOfTask(
  { task, at: start }: PlacedTask,
  indexes: readonly number[],
  { reader }: Input,
  job: QueryJob,
  projection: Projection,
): Promise<Map<number, InputRecord>> {
  const { part, partition } = task;
  const batches = reader.read(part, projection, job.reading);
  const records = new Map<number, InputRecord>();
  let first = 0;
  let at = start;
  for await (const { rows: read, extent, offsetOf } of namingFile(task, batches)) {
    const rows = withPartitions(read, job.layout, partition);
    const end = first + ("vector" in rows ? rows.vector : rows).length;
    for (const index of indexes.filter((each) => each >= first && each < end)) {
      const offset = offsetOf?.(index - first) ?? index - first;
      const place = describePlace({ file: part.file.name, unit: reader.unit, at: at + offset });
      records.set(index, { row: rowAt(rows, index - first), place, uri: uriOf(part.file) });
    }
    if (indexes.every((index) => index < end)) break;
    first = end;
    at += extent;
  }
  return records;
}

/** The record at each origin. Each task is read once. */
export async function recordsAt(
  origins: readonly RowOrigin[],
  input: Input,
  job: QueryJob,
  analysis: PlanAnalysis,
): Promise<Map<RowOrigin, InputRecord>> {
  const { schema, columns } = projectionOf(job, input.reader, analysis);
  // A trace shows whole values, so no field within a column is left out.
  const projection = { schema, columns, used: columns };
  const found = new Map<RowOrigin, InputRecord>();
  for (const within of new Set(origins.map((origin) => origin.within))) {
    const ofTask = origins.filter((origin) => origin.within === within);
    const indexes = ofTask.map(({ row }) => row);
    const records = await recordsOfTask(within, indexes, input, job, projection);
    for (const origin of ofTask) {
      const record = records.get(origin.row);
      if (record) found.set(origin, record);
    }
  }
  return found;
}

/** An OFFSET has been passed by the time that a row gives a result, and would only hide that row when it is run alone. */
function withoutOffsets(plan: Plan): Plan {
  const operators = operatorsOf(plan).filter(({ kind }) => kind !== "offset");
  return operators.reduce<Plan>((input, operator) => ({ ...operator, input }), leafOf(plan));
}

/** Of the rows that a generator makes, only the last is the one in question. Other columns have not been evaluated. */
function pruned(evaluation: Evaluation): Evaluation {
  const lastRow = evaluation.children.findLast(({ form }) => form === "row");
  const isWanted = (child: Evaluation): boolean =>
    child.form === "row" ? child === lastRow : child.outcome !== "skipped";
  const children = evaluation.children.filter(isWanted).map((child) => (child === lastRow ? pruned(child) : child));
  return { ...evaluation, children, omitted: 0 };
}

/** The statement itself, which is the first line, is known to the reader. */
function printParts(trace: RowTrace): string | undefined {
  const [, ...lines] = printTrace(trace, pruned(trace.root)).split("\n");
  return lines.map((line) => line.slice(2)).join("\n") || undefined;
}

function traceRecord(
  { row, uri }: InputRecord,
  { query, layout }: QueryJob,
  limit: number | undefined,
  choose: (analysis: PlanAnalysis) => PlanAnalysis,
): RowTrace | undefined {
  if (row instanceof BadRecord) return undefined;
  const tracer = new Tracer(query.statement as SourceText);
  const { plan, environment } = parseRunQuery({ ...query, limit }, tracer.environmentOf(compileOptionsOf(query)));
  const analysis = choose(analyseOver({ plan: withoutOffsets(plan), environment }, layout.schema));
  // With `ownInput`, a statement that reads no table would run on all of its range, and not on this record alone.
  const ofRecord = { ...analysis, ownInput: undefined };
  const trace = withInputFile(uri, () => tracer.run(ofRecord, definitionOf(analysis, KERNEL_ROWS), row));
  if (!analysis.ownInput?.range) return trace;
  // The record is one id, so the loop over the range has nothing to tell.
  const children = trace.root.children.flatMap((child) => (child.form === "row" ? child.children : child));
  return { ...trace, root: { ...trace.root, children } };
}

export function traceOfFailure(record: InputRecord, job: QueryJob): string | undefined {
  const trace = traceRecord(record, job, undefined, (analysis) => analysis);
  return trace?.error && printParts(trace);
}

/**
 * The trace of a column in one result of the record. `ours` has the value that the run gave, at `index`. A trace that comes
 * to another, as it does with a random function, would explain nothing, and is not given.
 */
export function traceOfColumn(
  record: InputRecord,
  job: QueryJob,
  { result, column, ours, index }: { result: number; column: number; ours: Vector; index: number },
): string | undefined {
  const trace = traceRecord(record, job, result + 1, (analysis) => narrowed(analysis, [column]));
  const again = (trace?.result as StructValue[] | undefined)?.[result];
  if (!trace || !again) return undefined;
  const { type } = ours;
  const { rows: traced } = pack(vectorOf(type, Object.values(again)), job.reading.timeZone);
  const compare = comparerOf(type, EXACTLY);
  const mismatch = compare(ours, index, unpack(traced, type), 0);
  return mismatch ? undefined : printParts(trace);
}

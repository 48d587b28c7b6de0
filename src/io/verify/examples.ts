/** From the findings that a tally has kept to the differences of a report. */

import { forCaller } from "../../../codegen/results.js";
import { literal } from "../../../codegen/tree/build.js";
import { withDefaultLimits } from "../../../runtime/limits.js";
import { asNullable, type DataType, quoteName, type StructType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
import { evaluated } from "../../language/operations/constants.js";
import type { Input } from "../run/input.js";
import type { QueryJob } from "../run/job.js";
import { describePlace } from "../run/placing.js";
import { columnsAt } from "../storage/picking.js";
import type { RowKey } from "./by-key.js";
import type { RowOrigin } from "./our-rows.js";
import type { Difference } from "./report.js";
import type { Finding, FoundRow } from "./tally.js";
import { type InputRecord, recordsAt, traceOfColumn, traceOfFailure } from "./traces.js";

export interface ExampleContext {
  readonly input: Input;
  readonly job: QueryJob;
  readonly analysis: PlanAnalysis;
  readonly key: RowKey;
}

/** A variant is held as its JSON. That is parsed unless a number would lose some of its text. */
function shownVariant(text: string): unknown {
  const parsed = JSON.parse(text);
  return JSON.stringify(parsed) === text ? parsed : text;
}

function shown(value: Value | undefined, type: DataType, { analysis }: ExampleContext): unknown {
  if (value === undefined || value === null) return value;
  if (type.kind === "variant") return shownVariant(value as string);
  // Spark's value may have a NULL where our type allows none.
  const constant = literal(value, asNullable(type));
  return withDefaultLimits(() => evaluated(forCaller(constant, "json"), analysis.settings));
}

function shownKey(key: Value, context: ExampleContext): Difference["key"] {
  const { type } = context.key;
  return type.fields.length > 0 ? (shown(key, type, context) as Difference["key"]) : undefined;
}

function keyOfRow(row: FoundRow, context: ExampleContext): Difference["key"] {
  const { ours, spark } = context.key;
  const keys = "batch" in row ? columnsAt(row.batch.rows, ours) : columnsAt(row.spark, spark);
  return shownKey(keys.get(row.index), context);
}

function wholeRow(row: FoundRow, context: ExampleContext): Pick<Difference, "firesteel" | "spark"> {
  const rows = "batch" in row ? row.batch.rows : row.spark;
  const value = shown(rows.get(row.index), rows.type as StructType, context);
  return "batch" in row ? { firesteel: value } : { spark: value };
}

function originOf(finding: Finding): RowOrigin | undefined {
  if (finding.kind === "failed row") return finding.failure.origin;
  return "row" in finding && "batch" in finding.row ? finding.row.batch.originOf(finding.row.index) : undefined;
}

function detailsOf(
  finding: Finding,
  origin: RowOrigin | undefined,
  record: InputRecord | undefined,
  context: ExampleContext,
): Omit<Difference, "kind" | "row"> {
  const { job, analysis } = context;
  switch (finding.kind) {
    case "value": {
      const { row, column, mismatch } = finding;
      const { name } = analysis.schema.fields[column];
      const wanted = { result: origin?.result ?? 0, column, ours: row.batch.rows.children[column], index: row.index };
      return {
        column: name,
        key: keyOfRow(row, context),
        path: quoteName(name) + mismatch.path,
        firesteel: shown(mismatch.ours, mismatch.type, context),
        spark: shown(mismatch.spark, mismatch.type, context),
        place: record?.place,
        trace: record && traceOfColumn(record, job, wanted),
      };
    }
    case "failed row": {
      const { keys: [key] = [], rejection } = finding.failure;
      const { code, reason } = rejection;
      const trace = record && traceOfFailure(record, job);
      return { key: key && shownKey(key, context), error: { code, reason }, place: describePlace(rejection), trace };
    }
    case "unreadable row": {
      const { code, reason } = finding.rejection;
      return { error: { code, reason }, place: describePlace(finding.rejection) };
    }
    default:
      return { key: keyOfRow(finding.row, context), ...wholeRow(finding.row, context), place: record?.place };
  }
}

export async function examplesOf(findings: readonly Finding[], context: ExampleContext): Promise<Difference[]> {
  const origins = findings.map(originOf);
  const known = origins.filter((origin) => origin !== undefined);
  const records = await recordsAt(known, context.input, context.job, context.analysis);
  return findings.map((finding, i) => {
    const origin = origins[i];
    const details = detailsOf(finding, origin, origin && records.get(origin), context);
    return { kind: finding.kind, row: finding.number, ...details };
  });
}

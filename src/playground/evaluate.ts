/** From the page's state to all that the page shows of it. This runs in the worker. */

import { runnable } from "../../codegen/backends.js";
import type { Definition } from "../../codegen/definition.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import type { Json } from "../../runtime/json/parse.js";
import { printJson } from "../../runtime/json/print.js";
import { DEFAULT_LIMITS } from "../../runtime/limits.js";
import { Driver, rethrow } from "../../runtime/queries/driver.js";
import { jsonRowReader, jsonWriter } from "../../runtime/records/exact-json.js";
import { zoneOf } from "../../runtime/time/zones.js";
import { formatType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { type Analysis, definitionOf } from "../api/analyse.js";
import { analyseText, isPlanAnalysis, type PlanAnalysis } from "../api/analyse-plan.js";
import { type Explanation, explain } from "../api/explain.js";
import { environmentOf } from "../api/options/environment.js";
import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import { schemaOf } from "../api/options/schema.js";
import { faultOf, type PageFault } from "./fault.js";
import { readRows } from "./rows.js";
import type { PageState } from "./state.js";

const MOST_ROWS_SHOWN = 100;
const LONGEST_CELL = 1000;

export type RowResult = { readonly row: string } & ({ readonly value: string } | { readonly fault: PageFault });

export interface PageOutput {
  readonly type: string;
  /** How many results there are. For a statement that gives more than are shown, that is not known. */
  readonly rowCount: number | undefined;
  /** The first ones. */
  readonly results: readonly RowResult[];
  readonly stages: Explanation;
}

/** As much as could be made of the state before the first fault. */
export interface Report {
  inferredSchema?: string;
  /** The options with which the expression is compiled. */
  options?: CompileOptions;
  output?: PageOutput;
  fault?: PageFault;
}

export interface PageJob {
  readonly analysis: Analysis | PlanAnalysis;
  readonly definition: Definition;
  readonly rows: readonly Json[];
  readonly read: (row: Json) => Value;
}

/** Compiles the state, and notes in the report what it learns on the way. Undefined after a fault. */
export function prepareJob({ expression, ansi, timeZone, ...state }: PageState, report: Report): PageJob | undefined {
  let input: PageFault["input"] = "rows";
  try {
    const { rows, schema: inferred } = readRows(state.rows);
    report.inferredSchema = inferred;
    input = "schema";
    const schema = schemaOf(state.schema ?? inferred);
    input = "zone";
    zoneOf(timeZone);
    input = "expression";
    report.options = { schema, ansi, timeZone, limits: "untrusted" };
    const analysis = analyseText({ text: expression }, environmentOf(withEveryFamily(report.options)));
    const definition = definitionOf(analysis, KERNEL_ROWS);
    return { analysis, definition, rows, read: jsonRowReader(schema, timeZone) };
  } catch (error) {
    report.fault = faultOf(error, input);
    return undefined;
  }
}

function cut(text: string): string {
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}

/** A statement without a table makes its own rows. */
export function readsRows(analysis: PageJob["analysis"]): boolean {
  return !(isPlanAnalysis(analysis) && analysis.ownInput);
}

/** The results for each input row, beside that row. A statement may give none for a row, or many. */
function* resultsOf({ analysis, definition, rows, read }: PageJob): Generator<RowResult> {
  const { run } = runnable(definition);
  const write = jsonWriter(analysis.result.type);
  const driver = isPlanAnalysis(analysis) ? new Driver(run, analysis) : undefined;
  function* beside(row: string, values: () => unknown[]): Generator<RowResult> {
    try {
      for (const value of values()) yield { row, value: cut(write(value as Value)) };
    } catch (error) {
      yield { row, fault: faultOf(error, "expression") };
    }
  }
  if (driver && !readsRows(analysis)) return yield* beside("", () => driver.resultsOf(undefined));
  for (const json of rows) {
    if (driver?.isDone) return;
    yield* beside(cut(printJson(json)), () => (driver ? driver.feed([read(json)], rethrow) : [run(read(json))]));
  }
}

function outputOf(job: PageJob): PageOutput {
  const { analysis, definition, rows } = job;
  const results: RowResult[] = [];
  for (const result of resultsOf(job)) if (results.push(result) > MOST_ROWS_SHOWN) break;
  const hasMore = results.splice(MOST_ROWS_SHOWN).length > 0;
  const rowCount = !hasMore ? results.length : isPlanAnalysis(analysis) ? undefined : rows.length;
  // The code is shown as it is by default, without the counting of steps that guards this page.
  const stages = explain(analysis.plan, { ...definition, limits: DEFAULT_LIMITS });
  return { type: formatType(analysis.result.type), rowCount, results, stages };
}

export function evaluate(state: PageState): Report {
  const report: Report = {};
  const job = prepareJob(state, report);
  return { ...report, output: job && outputOf(job) };
}

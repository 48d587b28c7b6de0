/** From the page's state to the results that the page shows. This runs in the worker. */

import { runnable } from "../../codegen/backends.js";
import { printJson } from "../../runtime/json/print.js";
import { DEFAULT_LIMITS } from "../../runtime/limits.js";
import { Driver, rethrow } from "../../runtime/queries/driver.js";
import { jsonWriter } from "../../runtime/records/exact-json.js";
import { formatType } from "../../runtime/types.js";
import type { StructValue, Value } from "../../runtime/values.js";
import { analyseText, isPlanAnalysis } from "../api/analyse-plan.js";
import { findWarnings } from "../api/check/warnings.js";
import { type Explanation, explain } from "../api/explain.js";
import { resultWriter, shownType } from "../api/result-text.js";
import { faultOf, type PageFault } from "./fault.js";
import { type PageJob, type PreparedPage, prepare } from "./job.js";
import { withPageLanguage } from "./language.js";
import type { PageState } from "./state.js";

const MOST_RESULTS_SHOWN = 100;
/** Past the first results, only failures are shown. */
const MOST_LATER_FAILURES = 20;
const LONGEST_CELL = 1000;
/** Past the first results, rows are run only to be counted, and only for so long. */
const MILLISECONDS_TO_COUNT = 2000;

/** Which result this is, and of which input row. Both count from 0. */
interface ResultPlace {
  readonly index: number;
  readonly rowIndex: number;
}

export type RowResult = ResultPlace & { readonly row: string } & (
    | { readonly value: string; readonly isCut: boolean }
    | { readonly fault: PageFault }
  );

export interface PageOutput {
  readonly type: string;
  readonly inputCount: number;
  readonly results: readonly RowResult[];
  /** How many results there are, and how many of them are failures. */
  readonly count: number;
  readonly failures: number;
  /** The counts are not of all the results, since there was no time for the rest. */
  readonly isPartial: boolean;
  readonly warnings: readonly string[];
  readonly stages: Explanation;
}

export interface Report extends Omit<PreparedPage, "job"> {
  readonly output?: PageOutput;
}

type RawResult = ResultPlace & ({ readonly value: unknown } | { readonly error: unknown });

/** The results for each input row. A statement may give none for a row, or many. */
function* resultsOf({ analysis, definition, rows, read, readsRows }: PageJob): Generator<RawResult> {
  const { run } = runnable(definition);
  const driver = isPlanAnalysis(analysis) ? new Driver(run, analysis) : undefined;
  const valuesOf = (row: Value): unknown[] => {
    if (!driver) return [run(row)];
    return readsRows ? driver.feed([row], rethrow) : driver.resultsOf(undefined);
  };
  let index = 0;
  for (const [rowIndex, json] of rows.entries()) {
    if (driver?.isDone) return;
    try {
      for (const value of valuesOf(read(json))) {
        yield { index, rowIndex, value };
        index++;
      }
    } catch (error) {
      yield { index, rowIndex, error };
      index++;
    }
  }
}

function writerOf({ analysis }: PageJob): (value: unknown) => string {
  const write = isPlanAnalysis(analysis) ? resultWriter(analysis.schema) : jsonWriter(analysis.result.type);
  return (value) => write(value as StructValue);
}

function cut(text: string): string {
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}

function shownResult(result: RawResult, job: PageJob, write: (value: unknown) => string): RowResult {
  const { index, rowIndex } = result;
  const row = job.readsRows ? cut(printJson(job.rows[rowIndex])) : "";
  const place = { index, rowIndex, row };
  try {
    if ("error" in result) throw result.error;
    const whole = write(result.value);
    return { ...place, value: cut(whole), isCut: whole.length > LONGEST_CELL };
  } catch (error) {
    return { ...place, fault: faultOf(error, "expression") };
  }
}

function tally(job: PageJob): Pick<PageOutput, "results" | "count" | "failures" | "isPartial"> {
  const write = writerOf(job);
  const deadline = performance.now() + MILLISECONDS_TO_COUNT;
  const results: RowResult[] = [];
  let count = 0;
  let failures = 0;
  for (const result of resultsOf(job)) {
    const isFirst = count < MOST_RESULTS_SHOWN;
    if (!isFirst && performance.now() > deadline) return { results, count, failures, isPartial: true };
    const hasFailed = "error" in result;
    const hasRoom = results.length < MOST_RESULTS_SHOWN + MOST_LATER_FAILURES;
    if (isFirst || (hasFailed && hasRoom)) results.push(shownResult(result, job, write));
    if (hasFailed) failures++;
    count++;
  }
  return { results, count, failures, isPartial: false };
}

export function evaluate(state: PageState): Report {
  const { job, ...report } = prepare(state);
  if (!job || !report.options) return report;
  const { analysis, definition } = job;
  const type = formatType(isPlanAnalysis(analysis) ? shownType(analysis.schema) : analysis.result.type);
  const source = { text: state.expression };
  const warnings = findWarnings(withPageLanguage(report.options), (environment) => analyseText(source, environment));
  // The code is shown as it is by default, without the counting of steps that guards this page.
  const stages = explain(analysis.plan, { ...definition, limits: DEFAULT_LIMITS });
  const reasons = warnings.map(({ reason }) => reason);
  return { ...report, output: { type, inputCount: job.rows.length, ...tally(job), warnings: reasons, stages } };
}

/** All of the result with this index, for one that was cut. */
export function wholeResult(state: PageState, index: number): { index: number; text?: string } {
  const { job } = prepare(state);
  if (!job) return { index };
  for (const result of resultsOf(job)) {
    if (result.index === index && "value" in result) return { index, text: writerOf(job)(result.value) };
  }
  return { index };
}

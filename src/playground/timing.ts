/** Generated code beside the interpreter, on the visitor's rows. This runs in the worker. */

import { runnable } from "../../codegen/backends.js";
import { FiresteelError } from "../../runtime/errors.js";
import { Driver } from "../../runtime/queries/driver.js";
import type { Value } from "../../runtime/values.js";
import { isPlanAnalysis } from "../api/analyse-plan.js";
import type { CompileOptions } from "../api/options/options.js";
import { nanosecondsPerRow } from "../api/timing.js";
import type { PageFault } from "./fault.js";
import { type PageJob, prepare } from "./job.js";
import type { PageState } from "./state.js";

const MOST_ROWS_TIMED = 10_000;

export interface Timing {
  /** Nanoseconds a row. */
  readonly codegen: number;
  readonly interpreter: number;
  readonly rowCount: number;
  readonly mismatch?: string;
}

/** A statement is timed as `compileQuery` runs it, on each row by itself. */
function functionOf({ analysis, definition }: PageJob, backend: CompileOptions["backend"]): (row: unknown) => unknown {
  const { run } = runnable(definition, backend);
  return isPlanAnalysis(analysis) ? (row) => new Driver(run, analysis).resultsOf(row) : run;
}

/** The rows that give a value on both back ends, and the first disagreement. */
function checkRows(job: PageJob): { sound: Value[]; mismatch?: string } {
  const { rows, read } = job;
  const run = functionOf(job, "cross-check");
  const sound: Value[] = [];
  let mismatch: string | undefined;
  for (const [i, json] of rows.slice(0, MOST_ROWS_TIMED).entries()) {
    try {
      const row = read(json);
      run(row);
      sound.push(row);
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      if (error.code === "BACKEND_MISMATCH") mismatch ??= `Row ${i + 1}: ${error.reason}`;
    }
  }
  return { sound, mismatch };
}

export function time(state: PageState): { timing?: Timing; fault?: PageFault } {
  const { job, fault } = prepare(state);
  if (!job) return { fault };
  if (isPlanAnalysis(job.analysis) && !job.readsRows)
    return { fault: { input: "rows", message: "This statement reads no rows to time it on." } };
  const { sound, mismatch } = checkRows(job);
  if (sound.length === 0) return { fault: { input: "rows", message: mismatch ?? "No row gives a value to time." } };
  const codegen = nanosecondsPerRow(functionOf(job, "codegen"), sound);
  const interpreter = nanosecondsPerRow(functionOf(job, "interpreter"), sound);
  return { timing: { codegen, interpreter, rowCount: sound.length, mismatch } };
}

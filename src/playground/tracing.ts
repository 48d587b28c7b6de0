/** The trace of one of the visitor's rows. This runs in the worker. */

import { outlineOf, type TraceLine } from "../api/trace/outline.js";
import { Tracer } from "../api/trace/tracer.js";
import { forPage, type PageFault } from "./fault.js";
import { prepare } from "./job.js";
import type { PageState } from "./state.js";

export function traceRow(state: PageState, rowIndex: number): { lines?: TraceLine[]; fault?: PageFault } {
  const tracer = new Tracer({ text: state.expression });
  const { job, fault } = prepare(state, (options) => tracer.environmentOf(options));
  if (!job) return { fault };
  const trace = tracer.run(job.analysis, job.definition, job.read(job.rows[rowIndex]));
  return { lines: outlineOf(trace).map((line) => ({ ...line, note: line.note && forPage(line.note) })) };
}

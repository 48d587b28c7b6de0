/** From the page's state to all that the page shows of it. This runs in the worker. */

import type { Definition } from "../../codegen/definition.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import { jsonRowReader, jsonWriter } from "../../runtime/descriptors/json.js";
import type { Json } from "../../runtime/json/parse.js";
import { printJson } from "../../runtime/json/print.js";
import { DEFAULT_LIMITS } from "../../runtime/limits.js";
import { zoneOf } from "../../runtime/time/zones.js";
import { formatType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { analyseExpression, definitionOf } from "../api/analyse.js";
import { runnable } from "../api/backends.js";
import { type Explanation, explain } from "../api/explain.js";
import type { CompileOptions } from "../api/options.js";
import { schemaOf } from "../api/schema.js";
import type { Plan } from "../plan/plan.js";
import { type Fault, faultOf } from "./fault.js";
import { readRows } from "./rows.js";
import type { State } from "./state.js";

const MOST_ROWS_SHOWN = 100;
const LONGEST_CELL = 1000;

export type RowResult = { readonly row: string } & ({ readonly value: string } | { readonly fault: Fault });

export interface Output {
  readonly type: string;
  readonly rowCount: number;
  /** Those of the first rows. */
  readonly results: readonly RowResult[];
  readonly stages: Explanation;
}

/** As much as could be made of the state before the first fault. */
export interface Report {
  inferredSchema?: string;
  /** The options with which the expression is compiled. */
  options?: CompileOptions;
  output?: Output;
  fault?: Fault;
}

export interface Job {
  readonly plan: Plan;
  readonly definition: Definition;
  readonly rows: readonly Json[];
  readonly read: (row: Json) => Value;
}

/** Compiles the state, and notes in the report what it learns on the way. Undefined after a fault. */
export function prepareJob({ expression, ansi, timeZone, ...state }: State, report: Report): Job | undefined {
  let input: Fault["input"] = "rows";
  try {
    const { rows, schema: inferred } = readRows(state.rows);
    report.inferredSchema = inferred;
    input = "schema";
    const schema = schemaOf(state.schema ?? inferred);
    input = "zone";
    zoneOf(timeZone);
    input = "expression";
    report.options = { schema, ansi, timeZone, limits: "untrusted" };
    const analysis = analyseExpression(expression, report.options);
    const definition = definitionOf(analysis, KERNEL_ROWS);
    return { plan: analysis.plan, definition, rows, read: jsonRowReader(schema, timeZone) };
  } catch (error) {
    report.fault = faultOf(error, input);
    return undefined;
  }
}

function cut(text: string): string {
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}

function outputOf({ plan, definition, rows, read }: Job): Output {
  const { run } = runnable(definition);
  const write = jsonWriter(definition.tree.type);
  const results = rows.slice(0, MOST_ROWS_SHOWN).map((json): RowResult => {
    const row = cut(printJson(json));
    try {
      return { row, value: cut(write(run(read(json)) as Value)) };
    } catch (error) {
      return { row, fault: faultOf(error, "expression") };
    }
  });
  // The code is shown as it is by default, without the counting of steps that guards this page.
  const stages = explain(plan, { ...definition, limits: DEFAULT_LIMITS });
  return { type: formatType(definition.tree.type), rowCount: rows.length, results, stages };
}

export function evaluate(state: State): Report {
  const report: Report = {};
  const job = prepareJob(state, report);
  return { ...report, output: job && outputOf(job) };
}

/** From the page's state to a text that has been analysed, and the rows to run it on. This runs in the worker. */

import type { Definition } from "../../codegen/definition.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import { someNode } from "../../codegen/tree/walk.js";
import { type Json, JsonObject } from "../../runtime/json/parse.js";
import { jsonRowReader } from "../../runtime/records/exact-json.js";
import { zoneOf } from "../../runtime/time/zones.js";
import type { Value } from "../../runtime/values.js";
import { type Analysis, definitionOf } from "../api/analyse.js";
import { analyseText, isPlanAnalysis, type PlanAnalysis } from "../api/analyse-plan.js";
import { type Environment, environmentOf } from "../api/options/environment.js";
import type { CompileOptions } from "../api/options/options.js";
import { schemaOf } from "../api/options/schema.js";
import { tableOf } from "../language/plan/plan.js";
import { faultOf, type PageFault } from "./fault.js";
import { withPageLanguage } from "./language.js";
import { readRows } from "./rows.js";
import type { PageState } from "./state.js";

/** As much as could be made of the state before the first fault. */
export interface PreparedPage {
  inferredSchema?: string;
  /** The options with which the expression is compiled, as plain data. */
  options?: CompileOptions;
  fault?: PageFault;
  job?: PageJob;
}

export interface PageJob {
  readonly analysis: Analysis | PlanAnalysis;
  readonly definition: Definition;
  /** Whether `rows` are the visitor's. If not, there is one empty row in their place, for a text that reads none. */
  readonly readsRows: boolean;
  readonly rows: readonly Json[];
  readonly read: (row: Json) => Value;
}

function jobOf(text: string, given: readonly Json[], environment: Environment): PageJob {
  const analysis = analyseText({ text }, environment);
  const definition = definitionOf(analysis, KERNEL_ROWS);
  const needsNoRows = isPlanAnalysis(analysis)
    ? analysis.ownInput !== undefined
    : given.length === 0 && !someNode(definition.tree, ({ kind }) => kind === "column");
  if (needsNoRows) return { analysis, definition, readsRows: false, rows: [new JsonObject([], [])], read: () => ({}) };
  // A script may declare its table, and set a zone of its own.
  const schema = tableOf(analysis.plan)?.schema ?? environment.schema;
  return {
    analysis,
    definition,
    readsRows: true,
    rows: given,
    read: jsonRowReader(schema, analysis.settings.timeZone),
  };
}

/** An empty expression gives no job, and is no fault. */
export function prepare(state: PageState, environmentFor = environmentOf): PreparedPage {
  const { expression, ansi, timeZone } = state;
  const known: PreparedPage = {};
  let input: PageFault["input"] = "rows";
  try {
    const { rows, schema: inferred } = readRows(state.rows);
    known.inferredSchema = inferred;
    input = "schema";
    const schema = schemaOf(state.schema ?? inferred);
    input = "zone";
    zoneOf(timeZone);
    input = "expression";
    known.options = { schema, ansi, timeZone, limits: "untrusted" };
    if (expression.trim() === "") return known;
    const environment = environmentFor(withPageLanguage(known.options));
    known.job = jobOf(expression, rows, environment);
  } catch (error) {
    known.fault = faultOf(error, input);
  }
  return known;
}

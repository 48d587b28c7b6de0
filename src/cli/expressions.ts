/** The commands that read no rows from files. */

import { runnable } from "../../codegen/backends.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import { FiresteelError } from "../../runtime/errors.js";
import { JsonObject, parseJson } from "../../runtime/json/parse.js";
import { Driver } from "../../runtime/queries/driver.js";
import { jsonRowReader, jsonWriter } from "../../runtime/records/exact-json.js";
import { settleInferred } from "../../runtime/records/inference.js";
import { inferJsonType } from "../../runtime/records/json/infer.js";
import type { StructType } from "../../runtime/types.js";
import type { StructValue, Value } from "../../runtime/values.js";
import { type Analysis, definitionOf } from "../api/analyse.js";
import { analyseText, isPlanAnalysis } from "../api/analyse-plan.js";
import { type Analyser, findWarnings, messageOf } from "../api/check/warnings.js";
import { explainAll } from "../api/explain.js";
import { environmentOf } from "../api/options/environment.js";
import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import { schemaOf } from "../api/options/schema.js";
import { resultWriter } from "../api/result-text.js";
import { printTrace } from "../api/trace/outline.js";
import { Tracer } from "../api/trace/tracer.js";
import { asCall, badCall } from "../io/files/failures.js";
import { type TableName, tableOf } from "../language/plan/plan.js";
import { tableNotFound } from "../language/statement/tables.js";
import type { SourceText } from "../language/syntax/tokens.js";
import { warn } from "./progress.js";

export function print(text: string): void {
  process.stdout.write(`${text.trimEnd()}\n`);
}

function noTable(name: TableName | undefined): never {
  tableNotFound(name as TableName, new Map(), "Give its one row with --row, or use `firesteel sql` to read files.");
}

export interface EvalFlags {
  readonly row?: string;
  readonly trace?: boolean;
}

function printResult(analysis: Analysis, row: Value, { backend }: CompileOptions): void {
  const { run } = asCall(() => runnable(definitionOf(analysis, KERNEL_ROWS), backend));
  if (!isPlanAnalysis(analysis)) {
    const writeValue = jsonWriter(analysis.result.type);
    return print(writeValue(run(row) as Value));
  }
  const write = resultWriter(analysis.schema);
  for (const result of new Driver(run, analysis).resultsOf(row)) print(write(result as StructValue));
}

function printSteps(tracer: Tracer, analysis: Analysis, row: Value): void {
  const trace = tracer.run(analysis, definitionOf(analysis, KERNEL_ROWS), row);
  print(printTrace(trace));
  if (trace.error) throw trace.error;
}

export function evaluate(source: SourceText, flags: EvalFlags, given: CompileOptions): void {
  const json = asCall(() => parseJson(flags.row ?? "{}"));
  if (!(json instanceof JsonObject)) badCall("--row must be a JSON object.");
  const schema = asCall(() => schemaOf(given.schema ?? (settleInferred(inferJsonType(json)) as StructType)));
  const options = withEveryFamily({ ...given, schema });
  const analyse: Analyser = (environment) =>
    analyseText(source, environment, flags.row === undefined ? noTable : undefined);
  const tracer = flags.trace ? new Tracer(source) : undefined;
  const analysis = asCall(() => analyse(tracer?.environmentOf(options) ?? environmentOf(options)));
  let failure: FiresteelError | undefined;
  try {
    const columns = tableOf(analysis.plan)?.schema ?? schema;
    const readRow = jsonRowReader(columns, analysis.settings.timeZone);
    const row = readRow(json);
    if (tracer) printSteps(tracer, analysis, row);
    else printResult(analysis, row, options);
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    failure = error;
  }
  // A constant that has just failed needs no warning that it will.
  for (const warning of findWarnings(options, analyse)) if (warning.code !== failure?.code) warn(messageOf(warning));
  if (failure) throw failure;
}

export function explainText(source: SourceText, given: CompileOptions): void {
  const options = withEveryFamily(given);
  const analyse: Analyser = (environment) => analyseText(source, environment);
  const analysis = asCall(() => analyse(environmentOf(options)));
  print(asCall(() => explainAll(analysis, options)));
  for (const warning of findWarnings(options, analyse)) warn(messageOf(warning));
}

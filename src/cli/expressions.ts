/** The commands that read no rows from files. */

import { runnable } from "../../codegen/backends.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import { JsonObject, parseJson } from "../../runtime/json/parse.js";
import { Driver } from "../../runtime/queries/driver.js";
import { jsonRowReader, jsonWriter } from "../../runtime/records/exact-json.js";
import { settleInferred } from "../../runtime/records/inference.js";
import { inferJsonType } from "../../runtime/records/json/infer.js";
import type { StructType } from "../../runtime/types.js";
import type { StructValue, Value } from "../../runtime/values.js";
import { type Analysis, definitionOf } from "../api/analyse.js";
import { analyseText, isPlanAnalysis } from "../api/analyse-plan.js";
import { warningMessages } from "../api/check/warnings.js";
import { explainAll } from "../api/explain.js";
import { type Environment, environmentOf } from "../api/options/environment.js";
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

function printWarnings(options: CompileOptions, analyse: (environment: Environment) => Analysis): void {
  for (const message of warningMessages(options, analyse)) warn(message);
}

export interface EvalFlags {
  readonly row?: string;
  readonly trace?: boolean;
}

export function evaluate(source: SourceText, flags: EvalFlags, given: CompileOptions): void {
  const json = asCall(() => parseJson(flags.row ?? "{}"));
  if (!(json instanceof JsonObject)) badCall("--row must be a JSON object.");
  const schema = asCall(() => schemaOf(given.schema ?? (settleInferred(inferJsonType(json)) as StructType)));
  const options = withEveryFamily({ ...given, schema });
  const analyse = (environment: Environment): Analysis =>
    analyseText(source, environment, flags.row === undefined ? noTable : undefined);
  const tracer = flags.trace ? new Tracer(source) : undefined;
  const analysis = asCall(() => analyse(tracer?.environmentOf(options) ?? environmentOf(options)));
  printWarnings(options, analyse);
  const definition = definitionOf(analysis, KERNEL_ROWS);
  const readRow = (): Value =>
    jsonRowReader(tableOf(analysis.plan)?.schema ?? schema, analysis.settings.timeZone)(json);
  if (tracer) {
    const trace = tracer.run(analysis, definition, readRow());
    print(printTrace(trace));
    if (trace.error) throw trace.error;
    return;
  }
  const { run } = asCall(() => runnable(definition, options.backend));
  if (!isPlanAnalysis(analysis)) print(jsonWriter(analysis.result.type)(run(readRow()) as Value));
  else {
    const write = resultWriter(analysis.schema);
    for (const row of new Driver(run, analysis).resultsOf(readRow())) print(write(row as StructValue));
  }
}

export function explainText(source: SourceText, given: CompileOptions): void {
  const options = withEveryFamily(given);
  const analyse = (environment: Environment): Analysis => analyseText(source, environment);
  print(asCall(() => explainAll(analyse(environmentOf(options)), options)));
  printWarnings(options, analyse);
}

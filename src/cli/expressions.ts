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
import { definitionOf } from "../api/analyse.js";
import { analyseText, isPlanAnalysis } from "../api/analyse-plan.js";
import { explainAll } from "../api/explain.js";
import { environmentOf } from "../api/options/environment.js";
import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import { schemaOf } from "../api/options/schema.js";
import { asCall, badCall } from "../io/files/failures.js";
import { type TableName, tableOf } from "../language/plan/plan.js";
import { tableNotFound } from "../language/statement/tables.js";
import type { SourceText } from "../language/syntax/tokens.js";

export function print(text: string): void {
  process.stdout.write(`${text.trimEnd()}\n`);
}

function noTable(name: TableName | undefined): never {
  tableNotFound(name as TableName, new Map(), "Give its one row with --row, or use `firesteel sql` to read files.");
}

/** Prints a line for each row: its value if there is one column, and otherwise an object. */
function printRows(rows: readonly StructValue[], schema: StructType): void {
  const [only, other] = schema.fields;
  const isValue = only !== undefined && other === undefined;
  const write = jsonWriter(isValue ? only.type : schema);
  for (const row of rows) print(write(isValue ? row[only.name] : row));
}

export function evaluate(source: SourceText, rowText: string | undefined, options: CompileOptions): void {
  const json = asCall(() => parseJson(rowText ?? "{}"));
  if (!(json instanceof JsonObject)) badCall("--row must be a JSON object.");
  const schema = asCall(() => schemaOf(options.schema ?? (settleInferred(inferJsonType(json)) as StructType)));
  const analysis = asCall(() =>
    analyseText(
      source,
      environmentOf(withEveryFamily({ ...options, schema })),
      rowText === undefined ? noTable : undefined,
    ),
  );
  const { run } = asCall(() => runnable(definitionOf(analysis, KERNEL_ROWS), options.backend));
  const columns = tableOf(analysis.plan)?.schema ?? schema;
  const row = jsonRowReader(columns, analysis.settings.timeZone)(json);
  if (isPlanAnalysis(analysis)) printRows(new Driver(run, analysis).resultsOf(row) as StructValue[], analysis.schema);
  else print(jsonWriter(analysis.result.type)(run(row) as Value));
}

export function explainText(source: SourceText, options: CompileOptions): void {
  print(asCall(() => explainAll(analyseText(source, environmentOf(withEveryFamily(options))), options)));
}

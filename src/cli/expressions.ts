/** The commands that read no file. */

import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import { jsonRowReader, jsonWriter } from "../../runtime/descriptors/json.js";
import { fail } from "../../runtime/errors.js";
import { inferJsonType, settleJsonType } from "../../runtime/json/infer.js";
import { JsonObject, parseJson } from "../../runtime/json/parse.js";
import { quoteName, type StructType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { analyseExpression, definitionOf } from "../api/analyse.js";
import { runnable } from "../api/backends.js";
import { explainAll } from "../api/explain.js";
import type { CompileOptions } from "../api/options.js";
import { schemaOf } from "../api/schema.js";
import { CATALOGUE } from "../catalogue/catalogue.js";
import { describeFunction, listFunctions } from "../catalogue/reference.js";
import { asCall, badCall } from "../node/failures.js";
import { didYouMean } from "../operations/suggestions.js";

export function print(text: string): void {
  process.stdout.write(`${text.trimEnd()}\n`);
}

export function evaluate(expression: string, rowText: string | undefined, options: CompileOptions): void {
  const json = asCall(() => parseJson(rowText ?? "{}"));
  if (!(json instanceof JsonObject)) badCall("--row must be a JSON object.");
  const schema = asCall(() => schemaOf(options.schema ?? (settleJsonType(inferJsonType(json)) as StructType)));
  const analysis = asCall(() => analyseExpression(expression, { ...options, schema }));
  const { result, settings } = analysis;
  const { run } = asCall(() => runnable(definitionOf(analysis, KERNEL_ROWS), options.backend));
  print(jsonWriter(result.type)(run(jsonRowReader(schema, settings.timeZone)(json)) as Value));
}

export function explainExpression(expression: string, options: CompileOptions): void {
  print(asCall(() => explainAll(analyseExpression(expression, options), options)));
}

export function showFunctions(name: string | undefined): void {
  if (name === undefined) return print(listFunctions());
  const entry = CATALOGUE.get(name.toLowerCase());
  if (entry) return print(describeFunction(entry));
  const hint = didYouMean(name, CATALOGUE.keys()) ?? "`firesteel functions` lists them all.";
  asCall(() => fail("UNRESOLVED_ROUTINE", `There is no function named ${quoteName(name)}. ${hint}`));
}

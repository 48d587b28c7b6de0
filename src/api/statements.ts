/** The public functions that take a statement. */

import { runnable } from "../../codegen/backends.js";
import { Driver } from "../../codegen/driver.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { isIterable } from "../../runtime/boundary/objects.js";
import type { OutputOptions } from "../../runtime/boundary/write.js";
import type { StructType } from "../../runtime/types.js";
import { type TableName, tableOf } from "../language/plan/plan.js";
import { findTable, tableNotFound } from "../language/statement/tables.js";
import { definitionForCaller } from "./analyse.js";
import { analyseStatement, statementPlan } from "./analyse-plan.js";
import type { Compiled, DefaultOutput, Typing } from "./compile.js";
import { DataFrame, dataFrame } from "./data-frame.js";
import { type CompileOptions, settingsOf } from "./options/options.js";
import { checkOption, RECORD } from "./options/rules.js";
import type { SchemaInput } from "./options/schema.js";
import type { ResultFor, RowFor } from "./row-types.js";

export interface SqlOptions extends CompileOptions {
  /** The only tables that the statement can read, by name. `schema` is for those that are not data frames. */
  readonly tables?: Readonly<Record<string, Iterable<object> | DataFrame<unknown>>>;
}

/** The result of a statement, as a lazy data frame. The text is parsed at once, and no row is read until one is wanted. */
export function sql<Row = Record<string, unknown>>(statement: string, sqlOptions: SqlOptions = {}): DataFrame<Row> {
  const { tables = {}, ...options } = sqlOptions ?? badArgument("options", "an object", sqlOptions);
  checkOption(tables, RECORD, "options.tables");
  const plan = statementPlan(statement, options);
  const settings = settingsOf(options);
  const { schema, timeZone, limits } = options;
  const frames = new Map<string, DataFrame<unknown>>();
  for (const [name, rows] of Object.entries(tables)) {
    if (!isIterable(rows)) badArgument(`options.tables.${name}`, "a data frame, an array or another iterable", rows);
    frames.set(name, rows instanceof DataFrame ? rows : dataFrame(rows, { schema, timeZone, limits }));
  }
  const frameOf = (name: TableName): DataFrame<unknown> =>
    findTable(frames, name, settings) ??
    tableNotFound(name, frames, "A statement reads only the option tables, and no file.");
  const table = tableOf(plan);
  const source = table && frameOf(table).source;
  return new DataFrame(
    { plan, source, tables: (name) => frameOf(name as TableName).relation() },
    { ...options, schema: undefined },
  );
}

/**
 * Compiles a statement to a function that gives the rows which it makes of one row. Its table has the option `schema`,
 * whatever its name. The function's `type` is that of one of those rows, and `returns` lists their columns.
 */
export function compileQuery<
  Result = Record<string, unknown>,
  Schema extends CompileOptions["schema"] = SchemaInput,
  Returns extends string | undefined = string,
  Output extends OutputOptions | undefined = DefaultOutput<Returns>,
>(
  statement: string,
  options: CompileOptions & Typing<Schema, Returns, Output> = {},
): Compiled<NonNullable<ResultFor<Returns, Output, Result>>[], StructType, RowFor<Schema, Returns>> {
  const analysis = analyseStatement(statement, options);
  const { run, backend, source } = runnable(definitionForCaller(analysis, options), options.backend);
  const query = (row?: unknown) =>
    new Driver(run, analysis).resultsOf(row) as NonNullable<ResultFor<Returns, Output, Result>>[];
  return Object.assign(query, { type: analysis.schema, nullable: false, backend, source });
}

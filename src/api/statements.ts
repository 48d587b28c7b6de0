/** The public functions that take a statement. */

import { runnable } from "../../codegen/backends.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { isIterable } from "../../runtime/boundary/objects.js";
import { queryFunction } from "../../runtime/queries/driver.js";
import type { StructType } from "../../runtime/types.js";
import { type TableName, tableOf } from "../language/plan/plan.js";
import { findTable, tableNotFound } from "../language/statement/tables.js";
import { definitionForCaller } from "./analyse.js";
import { analyseStatement, parseStatement } from "./analyse-plan.js";
import type { Compiled, DefaultOutput, Typing } from "./compile.js";
import { DataFrame, dataFrame } from "./data-frame.js";
import { environmentOf } from "./options/environment.js";
import type { CompileOptions } from "./options/options.js";
import { checkOption, RECORD } from "./options/rules.js";
import type { SchemaInput } from "./options/schema.js";
import type { ResultFor, RowFor } from "./row-types.js";
import { withScripts } from "./scripts.js";

export interface SqlOptions extends CompileOptions {
  /** The only tables that the statement can read, by name. `schema` is for those that are not data frames. */
  readonly tables?: Readonly<Record<string, Iterable<object> | DataFrame<unknown>>>;
}

/**
 * The result of a statement, or of the last one of a script, as a lazy data frame. The text is parsed at once, and no row
 * is read until one is wanted.
 */
export function sql<Row = Record<string, unknown>>(statement: string, sqlOptions: SqlOptions = {}): DataFrame<Row> {
  const { tables = {}, ...options } = sqlOptions ?? badArgument("options", "an object", sqlOptions);
  checkOption(tables, RECORD, "options.tables");
  const given = new Map(Object.entries(tables));
  for (const [name, rows] of given) {
    if (!isIterable(rows)) badArgument(`options.tables.${name}`, "a data frame, an array or another iterable", rows);
  }
  const rest = { ...options, schema: undefined };
  const { plan, environment } = parseStatement({ text: statement }, environmentOf(withScripts(rest)));
  const { settings } = environment;
  const frames = new Map<Iterable<unknown>, DataFrame<unknown>>();
  const frameOf = (name: TableName): DataFrame<unknown> => {
    const rows =
      findTable(given, name, settings) ??
      tableNotFound(name, given, "A statement reads only the option tables, and no file.");
    if (rows instanceof DataFrame) return rows;
    const reading = { schema: name.schema ?? options.schema, timeZone: settings.timeZone, limits: options.limits };
    const frame = frames.get(rows) ?? dataFrame(rows, reading);
    frames.set(rows, frame);
    return frame;
  };
  const table = tableOf(plan);
  const source = table && frameOf(table).source;
  return new DataFrame({ plan, source, environment, tables: (name) => frameOf(name as TableName).relation() }, rest);
}

/**
 * Compiles a statement to a function that gives the rows which it makes of one row. Its table has the columns that the
 * definitions declare for it, or else the option `schema`. The function's `type` is that of one of the rows that it gives,
 * and `returns` lists their columns.
 */
export function compileQuery<
  Result = Record<string, unknown>,
  Schema extends CompileOptions["schema"] = SchemaInput,
  Returns extends string | undefined = string,
  Output extends CompileOptions["output"] = DefaultOutput<Returns>,
>(
  statement: string,
  options: CompileOptions & Typing<Schema, Returns, Output> = {},
): Compiled<NonNullable<ResultFor<Returns, Output, Result>>[], StructType, RowFor<Schema, Returns>> {
  const parsed = parseStatement({ text: statement }, environmentOf(options));
  const analysis = analyseStatement(parsed);
  const { run, backend, source } = runnable(definitionForCaller(analysis, options), options.backend);
  const query = queryFunction(run, analysis) as (row?: unknown) => NonNullable<ResultFor<Returns, Output, Result>>[];
  return Object.assign(query, { type: analysis.schema, nullable: false, backend, source });
}

/** From a statement, over files or over no table, to a file or a stream. */

import type { Writable } from "node:stream";
import { type TableName, tableOf } from "../../language/plan/plan.js";
import type { Settings } from "../../language/settings.js";
import { findTable, tableNotFound } from "../../language/statement/tables.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { asCall, badCall } from "../files/failures.js";
import type { InputFormat } from "../formats/format.js";
import { READERS } from "../formats/registry.js";
import type { Counts } from "./dataset.js";
import { pathsOf } from "./input.js";
import { type Request, requestOf, type TransformOptions, underScript } from "./options.js";
import { parseRunQuery } from "./query.js";
import { transform } from "./transform.js";

/** The paths of each table, by its name. */
export type TablePaths = ReadonlyMap<string, readonly string[]>;

export interface StatementRun {
  /** There are none if the statement reads no table. */
  readonly paths: readonly string[];
  readonly request: Request;
}

/** The format that a name such as parquet.`PATH` starts with, if it is one of ours. */
export function formatInName(path: readonly string[]): InputFormat | undefined {
  const format = path[0].toLowerCase();
  return path.length === 2 && Object.hasOwn(READERS, format) ? (format as InputFormat) : undefined;
}

/** The paths of the table, and the request with any format that its name gives. */
function runOver(table: TableName, tables: TablePaths, request: Request, settings: Settings): StatementRun {
  const given = findTable(tables, table, settings);
  if (given) return { paths: pathsOf(given), request };
  const advice = "Give it with --table NAME=PATH, or write parquet.`PATH`. --remote reads the tables of a cluster.";
  const inputFormat = formatInName(table.path) ?? tableNotFound(table, tables, advice);
  const reading = { ...request.reading, inputFormat };
  return { paths: pathsOf(table.path[1]), request: { ...request, reading } };
}

export function statementRun(statement: SourceText, tables: TablePaths, options: TransformOptions): StatementRun {
  return asCall(() => {
    const given = requestOf(options, statement);
    const { plan, environment } = parseRunQuery(given.query);
    const table = tableOf(plan);
    const request = underScript(given, environment.settings, table?.schema);
    if (table) return runOver(table, tables, request, environment.settings);
    if (request.rejects !== undefined)
      badCall("This statement reads no table, so it has no rows to set aside as rejects.");
    return { paths: [], request };
  });
}

/** As `transformFiles`, for a statement. */
export async function transformByStatement(
  statement: SourceText,
  tables: TablePaths,
  to: string | Writable,
  options: TransformOptions,
): Promise<Counts> {
  const { paths, request } = statementRun(statement, tables, options);
  return transform(paths, to, { ...request, checksText: true });
}

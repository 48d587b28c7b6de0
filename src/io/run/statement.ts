/** From a statement, over files or over no table, to a file or a stream. */

import type { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { runnable } from "../../../codegen/backends.js";
import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { addToColumns } from "../../../codegen/lower/column-output.js";
import { VectorBuilder } from "../../../runtime/batches/builder.js";
import { Driver, rethrow } from "../../../runtime/queries/driver.js";
import { type OwnInput, ownRows } from "../../../runtime/queries/own-input.js";
import { structType } from "../../../runtime/types.js";
import { definitionOf } from "../../api/analyse.js";
import { type TableName, tableOf } from "../../language/plan/plan.js";
import type { Settings } from "../../language/settings.js";
import { findTable, tableNotFound } from "../../language/statement/tables.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { asCall, badCall } from "../files/failures.js";
import type { InputFormat } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import type { Counts } from "./dataset.js";
import { pathsOf } from "./input.js";
import { type Request, requestOf, type TransformOptions, underScript } from "./options.js";
import { analyseQuery, parseRunQuery } from "./query.js";
import { deliver, outputFormatOf, transform, warnOfText } from "./transform.js";

/** The paths of each table, by its name. */
export type TablePaths = ReadonlyMap<string, readonly string[]>;

/** Rows are gathered until there are so many, since a batch is a row group of Parquet or a record batch of Arrow. */
const BATCH_ROWS = 8192;

/** The format that a name such as parquet.`PATH` starts with, if it is one of ours. */
export function formatInName(path: readonly string[]): InputFormat | undefined {
  const format = path[0].toLowerCase();
  return path.length === 2 && Object.hasOwn(READERS, format) ? (format as InputFormat) : undefined;
}

/** The paths of the table, and the request with any format that its name gives. */
function filesOf(
  table: TableName,
  tables: TablePaths,
  request: Request,
  settings: Settings,
): [readonly string[], Request] {
  const given = findTable(tables, table, settings);
  if (given) return [pathsOf(given), request];
  const advice = "Give it with --table NAME=PATH, or write parquet.`PATH`. --remote reads the tables of a cluster.";
  const inputFormat = formatInName(table.path) ?? tableNotFound(table, tables, advice);
  return [pathsOf(table.path[1]), { ...request, reading: { ...request.reading, inputFormat } }];
}

async function writeOwnRows(to: string | Writable, request: Request): Promise<void> {
  const { query, rejects } = request;
  if (rejects !== undefined) badCall("This statement reads no table, so it has no rows to set aside as rejects.");
  const writing = { ...request.writing, format: outputFormatOf(to, request) };
  const input = { schema: structType([]) };
  const analysis = asCall(() => analyseQuery(query, input));
  warnOfText(request, input);
  const definition = { ...definitionOf(analysis, KERNEL_ROWS), addRow: addToColumns };
  const builder = new VectorBuilder(analysis.schema);
  const driver = new Driver(asCall(() => runnable(definition, query.compile.backend)).run, analysis, builder);
  const writer = await WRITERS[writing.format]();
  const encode = writer.encoder(analysis.schema, writing);
  async function* chunks(): AsyncGenerator<unknown> {
    for (const row of ownRows(analysis.ownInput as OwnInput)) {
      driver.feed([row], rethrow);
      if (driver.isDone) break;
      if (builder.length >= BATCH_ROWS) yield encode(builder.take());
      // This is when the thread hears of signals.
      await setImmediate();
    }
    if (builder.length > 0) yield encode(builder.take());
  }
  await deliver(writer.assemble(chunks(), analysis.schema, writing), to);
}

/** As `transformFiles`, for a statement. It gives no counts if the statement reads no table. */
export async function transformByStatement(
  statement: SourceText,
  tables: TablePaths,
  to: string | Writable,
  options: TransformOptions,
): Promise<Counts | undefined> {
  const given = { ...asCall(() => requestOf(options, statement)), checksText: true };
  const { plan, environment } = asCall(() => parseRunQuery(given.query));
  const table = tableOf(plan);
  const request = underScript(given, environment.settings, table?.schema);
  if (!table) return void (await writeOwnRows(to, request));
  const [paths, forTable] = asCall(() => filesOf(table, tables, request, environment.settings));
  return transform(paths, to, forTable);
}

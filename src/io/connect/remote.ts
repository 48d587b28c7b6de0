/** From files, through a query, to a folder or a stream, with a Spark cluster doing the work. */

import type { Writable } from "node:stream";
import { quoteName, type StructType } from "../../../runtime/types.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { asCall, BadCall, badCall } from "../files/failures.js";
import type { OutputFormat, Writing } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { pathsOf, STANDARD_INPUT } from "../run/input.js";
import { requestOf, type TransformOptions, underScript } from "../run/options.js";
import type { Query } from "../run/query.js";
import type { TablePaths } from "../run/statement.js";
import { checkTarget, deliver, outputFormatOf } from "../run/transform.js";
import { parseConnection } from "./connection-string.js";
import type { WireRelation } from "./protocol.js";
import { checkRenaming } from "./result-rows.js";
import { Session } from "./session.js";
import { sparkSettings } from "./settings.js";
import { type RemoteRequest, writeOf } from "./sources.js";
import { typeFromWire } from "./wire-types.js";
import { type RemoteWork, selectionWork, statementWork } from "./work.js";

interface RemoteOptions extends Omit<TransformOptions, "inputFormat"> {
  /** One of our formats, or any data source that the server has, such as `delta`. */
  readonly inputFormat?: string;
}

/** Options that a cluster cannot honour, and that would change the outcome. */
const LOCAL_ONLY = [
  "rejects",
  "limits",
  "families",
  "functions",
  "computed",
  "allowFunctions",
  "returns",
  "skipLines",
  "decimalMark",
] as const;

function remoteRequestOf(options: RemoteOptions): RemoteRequest {
  const source = options?.inputFormat;
  if (typeof source !== "string" || Object.hasOwn(READERS, source)) return requestOf(options as TransformOptions);
  return { ...requestOf({ ...options, inputFormat: undefined }), source };
}

function lacking(name: string): never {
  throw new BadCall("UNSUPPORTED", `Firesteel lacks the type of ${quoteName(name)}. Cast it to STRING, or use -o.`);
}

async function print(
  session: Session,
  root: WireRelation,
  type: StructType,
  to: Writable,
  writing: Writing & { readonly format: OutputFormat },
): Promise<void> {
  checkRenaming(type);
  const writer = await WRITERS[writing.format]();
  const encode = writer.encoder(type, writing);
  async function* chunks(): AsyncGenerator<unknown> {
    for await (const rows of session.execute(root, type)) yield encode(rows);
  }
  await deliver(writer.assemble(chunks(), type, writing), to);
}

/** Spark counts the rows of a LIMIT in an INT. */
const LARGEST_LIMIT = 2 ** 31 - 1;

/** Delivers the rows of the work that `plan` gives, which reads these paths. */
async function runRemotely(
  server: string,
  paths: readonly string[],
  to: string | Writable,
  options: RemoteOptions,
  plan: (query: Query) => RemoteWork,
): Promise<void> {
  const connection = parseConnection(server, process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN);
  const given = asCall(() => remoteRequestOf(options));
  const { limit } = given.query;
  checkTarget(to);
  const format = outputFormatOf(to, given);
  const localOnly = LOCAL_ONLY.find((name) => options[name] !== undefined);
  if (localOnly) badCall(`A cluster cannot honour the option ${localOnly}.`);
  if (limit !== undefined && limit > LARGEST_LIMIT)
    badCall(`A cluster takes a limit of at most ${LARGEST_LIMIT} rows.`);
  if (paths.includes(STANDARD_INPUT)) badCall("A cluster cannot read standard input. Name paths that it can reach.");
  const work = asCall(() => plan(given.query));
  const request = underScript(given, work.settings);
  const session = new Session(connection);
  try {
    await session.configure(sparkSettings(work.settings));
    const input = await work.relation(session, request);
    const root = limit === undefined ? input : { limit: { input, count: limit } };
    const wireType = await session.typeOf(root);
    if (typeof to === "string") await session.command({ write: writeOf(root, to, format) });
    else await print(session, root, typeFromWire(wireType, lacking) as StructType, to, { ...request.writing, format });
  } finally {
    await session.close();
  }
}

/**
 * As `transformFiles`, on the Spark Connect server of a connection string such as `sc://host:15002`. The paths are the
 * server's. Rows for a stream come back and are written here; a path is a new folder, which the cluster writes.
 */
export async function transformRemotely(
  server: string,
  from: string | readonly string[],
  to: string | Writable,
  options: RemoteOptions = {},
): Promise<void> {
  const paths = pathsOf(from);
  return runRemotely(server, paths, to, options, (query) => selectionWork(paths, query));
}

/** @internal As `transformRemotely`, for a script, or for any one statement that the server takes. */
export function runStatementRemotely(
  server: string,
  statement: SourceText,
  tables: TablePaths,
  to: string | Writable,
  options: RemoteOptions,
): Promise<void> {
  return runRemotely(server, [...tables.values()].flat(), to, options, (query) =>
    statementWork(statement, tables, query),
  );
}

/** From files, through a query, to a folder or a stream, with a Spark cluster doing the work. */

import type { Writable } from "node:stream";
import type { Vector } from "../../../runtime/batches/vector.js";
import { quoteName, type StructType } from "../../../runtime/types.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { asCall, BadCall, badCall } from "../files/failures.js";
import type { OutputFormat } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { pathsOf, STANDARD_INPUT } from "../run/input.js";
import { requestOf, type TransformOptions, underScript } from "../run/options.js";
import type { Query } from "../run/query.js";
import type { TablePaths } from "../run/statement.js";
import { checkTarget, deliver, outputFormatOf, writingFor } from "../run/transform.js";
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

/** Work that a server has been made ready for. */
interface PreparedWork {
  readonly session: Session;
  readonly root: WireRelation;
  readonly request: RemoteRequest;
}

/** The rows of work, which come only when they are asked for. */
export interface RemoteResult {
  readonly type: StructType;
  rows(): AsyncIterable<Vector>;
}

async function resultOf({ session, root }: PreparedWork): Promise<RemoteResult> {
  const type = typeFromWire(await session.typeOf(root), lacking) as StructType;
  checkRenaming(type);
  return { type, rows: () => session.execute(root, type) };
}

/** A path is a new folder, which the cluster writes. */
async function send(work: PreparedWork, to: string | Writable, format: OutputFormat): Promise<void> {
  const { session, root, request } = work;
  if (typeof to === "string") {
    // A fault of the query is found before the folder is made.
    await session.typeOf(root);
    return session.command({ write: writeOf(root, to, format) });
  }
  const { type, rows } = await resultOf(work);
  const writing = writingFor(to, request, format);
  const writer = await WRITERS[format]();
  const encode = writer.encoder(type, writing);
  async function* chunks(): AsyncGenerator<unknown> {
    for await (const batch of rows()) yield encode(batch);
  }
  await deliver(writer.assemble(chunks(), type, writing), to);
}

/** Spark counts the rows of a LIMIT in an INT. */
const LARGEST_LIMIT = 2 ** 31 - 1;

function checkedRequest(paths: readonly string[], options: RemoteOptions): RemoteRequest {
  const request = asCall(() => remoteRequestOf(options));
  const { limit } = request.query;
  const localOnly = LOCAL_ONLY.find((name) => options[name] !== undefined);
  if (localOnly) badCall(`A cluster cannot honour the option ${localOnly}.`);
  if (limit !== undefined && limit > LARGEST_LIMIT)
    badCall(`A cluster takes a limit of at most ${LARGEST_LIMIT} rows.`);
  if (paths.includes(STANDARD_INPUT)) badCall("A cluster cannot read standard input. Name paths that it can reach.");
  return request;
}

/** Opens a session for the work that `plan` gives, for the time that `use` takes. */
async function withSession<T>(
  server: string,
  given: RemoteRequest,
  plan: (query: Query) => RemoteWork,
  use: (work: PreparedWork) => Promise<T>,
): Promise<T> {
  const connection = parseConnection(server, process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN);
  const work = asCall(() => plan(given.query));
  const request = underScript(given, work.settings);
  const { limit } = request.query;
  const session = new Session(connection);
  try {
    await session.configure(sparkSettings(work.settings));
    const input = await work.relation(session, request);
    const root = limit === undefined ? input : { limit: { input, count: limit } };
    return await use({ session, root, request });
  } finally {
    await session.close();
  }
}

/** Delivers the rows of the work that `plan` gives, which reads these paths. */
async function runRemotely(
  server: string,
  paths: readonly string[],
  to: string | Writable,
  options: RemoteOptions,
  plan: (query: Query) => RemoteWork,
): Promise<void> {
  const request = checkedRequest(paths, options);
  checkTarget(to);
  const format = outputFormatOf(to, request);
  return withSession(server, request, plan, (work) => send(work, to, format));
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

/** @internal */
export interface RemoteQuery extends Pick<RemoteRequest, "locate"> {
  readonly server: string;
  readonly statement: SourceText;
  readonly tables: TablePaths;
  readonly options: RemoteOptions;
}

/** @internal Runs a statement or a script, and keeps its session open for the time that `use` takes. */
export async function queryRemotely<T>(
  { server, statement, tables, options, locate }: RemoteQuery,
  use: (result: RemoteResult) => Promise<T>,
): Promise<T> {
  const request = { ...checkedRequest([...tables.values()].flat(), options), locate };
  const plan = (query: Query): RemoteWork => statementWork(statement, tables, query);
  return withSession(server, request, plan, async (work) => use(await resultOf(work)));
}

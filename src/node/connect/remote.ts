/** From files, through a query, to a folder or a stream, with a Spark cluster doing the work. */

import type { Writable } from "node:stream";
import { containsType, formatFields, quoteName, type StructType, VOID } from "../../../runtime/types.js";
import { settingsOf } from "../../api/options.js";
import { arrowRows } from "../../arrow/from-arrow.js";
import { asCall, BadCall, badCall } from "../failures.js";
import type { OutputFormat, Writing } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { pathsOf, STANDARD_INPUT } from "../run/input.js";
import { type Request, requestOf, type TransformOptions } from "../run/options.js";
import { checkTarget, deliver, outputFormatOf } from "../run/transform.js";
import { parseConnection } from "./connection-string.js";
import { toSpark } from "./dialect.js";
import type { Options, Relation } from "./protocol.js";
import { Session } from "./session.js";
import { type RemoteRequest, sourceOf, writeOf } from "./sources.js";
import { typeFromWire } from "./wire-types.js";

interface RemoteOptions extends Omit<TransformOptions, "inputFormat"> {
  /** One of our formats, or any data source that the server has, such as `delta`. */
  readonly inputFormat?: string;
}

/** Options that a cluster cannot honour, and that would change the outcome. */
const LOCAL_ONLY = ["rejects", "limits", "functions", "allowFunctions", "returns", "skipLines", "decimalMark"] as const;

function remoteRequestOf(options: RemoteOptions): RemoteRequest {
  const source = options?.inputFormat;
  if (typeof source !== "string" || Object.hasOwn(READERS, source)) return requestOf(options as TransformOptions);
  return { ...requestOf({ ...options, inputFormat: undefined }), source };
}

function sparkSettings({ query }: Request): Options {
  const { ansi, timeZone, caseSensitive, legacySizeOfNull, mapKeyDedupPolicy } = settingsOf(query.compile);
  return {
    "spark.sql.ansi.enabled": String(ansi),
    "spark.sql.session.timeZone": timeZone,
    "spark.sql.caseSensitive": String(caseSensitive),
    "spark.sql.legacy.sizeOfNull": String(legacySizeOfNull),
    "spark.sql.mapKeyDedupPolicy": mapKeyDedupPolicy,
    // Else the server would expand its own variables, even within a string.
    "spark.sql.variable.substitute": "false",
    "spark.sql.parser.escapedStringLiterals": "false",
  };
}

async function relationOf(session: Session, paths: readonly string[], request: RemoteRequest): Promise<Relation> {
  const source = await sourceOf(session, paths, request);
  const schema = typeFromWire(await session.typeOf({ read: { source } }), () => VOID) as StructType;
  // Given what it has inferred, the server need not read the files for that again. Other sources may take no schema.
  const isReusable =
    Object.hasOwn(READERS, source.format) &&
    schema.fields.length > 0 &&
    !containsType(schema, ({ kind }) => kind === "void");
  const read: Relation = {
    read: { source: isReusable ? { ...source, schema: source.schema ?? formatFields(schema) } : source },
  };
  return asCall(() => toSpark(request.query, read, schema));
}

function lacking(name: string): never {
  throw new BadCall("UNSUPPORTED", `Firesteel lacks the type of ${quoteName(name)}. Cast it to STRING, or use -o.`);
}

async function print(
  session: Session,
  root: Relation,
  type: StructType,
  to: Writable,
  writing: Writing & { readonly format: OutputFormat },
): Promise<void> {
  const writer = await WRITERS[writing.format]();
  const encode = writer.encoder(type, writing);
  async function* chunks(): AsyncGenerator<unknown> {
    // Arrow renames the fields that share a name, but a writer takes the names from its own type.
    for await (const table of session.execute({ root })) for (const rows of arrowRows(table)) yield encode(rows);
  }
  await deliver(writer.assemble(chunks(), type, writing), to);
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
  const connection = parseConnection(server, process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN);
  const request = asCall(() => remoteRequestOf(options));
  const paths = pathsOf(from);
  checkTarget(to);
  const format = outputFormatOf(to, request);
  const localOnly = LOCAL_ONLY.find((name) => options[name] !== undefined);
  if (localOnly) badCall(`A cluster cannot honour the option ${localOnly}.`);
  if (paths.includes(STANDARD_INPUT)) badCall("A cluster cannot read standard input. Name paths that it can reach.");
  const session = new Session(connection);
  try {
    await session.configure(sparkSettings(request));
    const root = await relationOf(session, paths, request);
    const wireType = await session.typeOf(root);
    if (typeof to !== "string")
      return await print(session, root, typeFromWire(wireType, lacking) as StructType, to, {
        ...request.writing,
        format,
      });
    for await (const _ of session.execute({ command: { write: writeOf(root, to, format) } }));
  } finally {
    await session.close();
  }
}

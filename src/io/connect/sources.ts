/** Our formats and their options, as those of Spark's readers and writers. */
import { containsType, formatFields, type StructType, VOID } from "../../../runtime/types.js";
import { badCall } from "../files/failures.js";
import { suffixesOf } from "../files/signatures.js";
import type { InputFormat, OutputFormat } from "../formats/format.js";
import { formatOfName, READERS } from "../formats/registry.js";
import type { Request } from "../run/options.js";
import { wantsGzip } from "../run/output-file.js";
import { csvDialectOf } from "./csv-dialect.js";
import { checkNothingIsDropped, spansLines } from "./json-layout.js";
import { ERROR_IF_EXISTS, type WireOptions, type WireRelation, type WireSource, type Write } from "./protocol.js";
import { serverFilesAt, wholeTableAt } from "./server-files.js";
import type { Session } from "./session.js";
import { typeFromWire } from "./wire-types.js";

/** The formats of files that only a cluster reads. Each is named as its extension is. */
const CLUSTER_FORMATS = ["orc", "avro"] as const;

type FileFormat = InputFormat | (typeof CLUSTER_FORMATS)[number];

export interface RemoteRequest extends Request {
  /** The name of a data source, where the caller gave one that is none of our formats. */
  readonly source?: string;
  /** Gives the server's path for one of a statement's tables. By default it is the same. */
  readonly locate?: (path: string) => string;
}

function given(options: Record<string, string | boolean | undefined>): WireOptions {
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
}

function clusterFormat(name: string | undefined): FileFormat | undefined {
  return CLUSTER_FORMATS.find((format) => format === name);
}

/** What the name of a file says, or else that of a path. */
function formatOfNames(paths: readonly string[], files: readonly string[]): FileFormat {
  for (const name of [...files, ...paths]) {
    const format = formatOfName(name) ?? clusterFormat(suffixesOf(name).extension);
    if (format) return format;
  }
  badCall(`The name of ${paths[0]} does not tell its format. Give it with --input-format.`);
}

async function fileSourceOf(
  session: Session,
  paths: readonly string[],
  files: readonly string[],
  request: RemoteRequest,
): Promise<Pick<WireSource, "format" | "options">> {
  const { inputFormat, encoding, dateFormat, timestampFormat, nullValue, header = true } = request.reading;
  const format = inputFormat ?? clusterFormat(request.source) ?? formatOfNames(paths, files);
  // By default Spark turns a bad record into NULLs, where a local run stops.
  const text = { mode: "FAILFAST", encoding, dateFormat, timestampFormat };
  switch (format) {
    case "parquet":
    case "orc":
      return { format, options: given({ mergeSchema: true }) };
    case "text":
      if (!/^utf-?8$/i.test(encoding ?? "utf-8"))
        badCall("Spark reads lines of text as UTF-8, and in no other encoding.");
      return { format };
    case "avro":
      return { format };
    case "jsonl":
    case "json": {
      const multiLine = format === "json" && (await spansLines(session, paths));
      await checkNothingIsDropped(session, paths, multiLine);
      return { format: "json", options: given({ ...text, multiLine }) };
    }
    case "csv":
    case "tsv": {
      const dialect = await csvDialectOf(session, paths, files, format === "tsv" ? "\t" : ",", request);
      const syntax = {
        sep: dialect.delimiter,
        escape: dialect.escape,
        unescapedQuoteHandling: dialect.hasBackslashes ? "RAISE_ERROR" : undefined,
        // If Spark detects CRLF, it turns that into LF even within quotes. If it is told that lines end in LF, it only trims
        // the CR from each line, as it would a space.
        lineSep: dialect.hasCrlf && !dialect.verbatim && encoding === undefined ? "\n" : undefined,
        ignoreLeadingWhiteSpace: !dialect.verbatim,
        ignoreTrailingWhiteSpace: !dialect.verbatim,
      };
      // A header that is at odds with the schema is refused, since Spark matches columns by position.
      const columns = { header, inferSchema: true, enforceSchema: false };
      return { format: "csv", options: given({ ...text, ...syntax, ...columns, nullValue, multiLine: true }) };
    }
    case "arrow":
      return badCall("Spark cannot read Arrow files.");
  }
}

async function sourceOf(session: Session, paths: readonly string[], request: RemoteRequest): Promise<WireSource> {
  const { reading, source, warn } = request;
  const schema = reading.declared && formatFields(reading.declared);
  // The paths of such a source need not be those of files.
  if (source !== undefined && !clusterFormat(source)) return { format: source, paths, schema };
  const table = await wholeTableAt(session, paths);
  if (table?.source) return { format: table.source, paths, schema };
  const listed = await serverFilesAt(session, paths, table !== undefined, warn);
  const { format, options } = await fileSourceOf(session, paths, listed.files, request);
  return { format, paths, schema, options: { ...listed.options, ...options } };
}

/** The relation that reads the paths, and its columns. */
export async function readOf(
  session: Session,
  paths: readonly string[],
  request: RemoteRequest,
): Promise<[WireRelation, StructType]> {
  const source = await sourceOf(session, paths, request);
  const schema = typeFromWire(await session.typeOf({ read: { source } }), () => VOID) as StructType;
  // Given what it has inferred, the server need not read the files for that again. Other sources may take no schema.
  const isReusable =
    Object.hasOwn(READERS, source.format) &&
    schema.fields.length > 0 &&
    !containsType(schema, ({ kind }) => kind === "void");
  const settled = isReusable ? { ...source, schema: source.schema ?? formatFields(schema) } : source;
  return [{ read: { source: settled } }, schema];
}

/** Spark's overwriting would remove a whole folder before the job is known to succeed, so it is never asked for. */
export function writeOf(input: WireRelation, path: string, format: OutputFormat): Write {
  const write = { input, path, mode: ERROR_IF_EXISTS } as const;
  if (format === "table") badCall("A cluster cannot write a table. Leave out -o to print one.");
  if (format === "arrow" || format === "arrows") badCall("A cluster cannot write Arrow files.");
  if (format === "parquet") return { ...write, format, options: {} };
  const text = {
    compression: wantsGzip(path) ? "gzip" : undefined,
    timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
  };
  if (format === "json" || format === "jsonl")
    return { ...write, format: "json", options: given({ ...text, ignoreNullFields: false }) };
  const dialect = { header: true, sep: format === "tsv" ? "\t" : ",", escape: '"' };
  const untrimmed = { ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };
  return { ...write, format: "csv", options: given({ ...text, ...dialect, ...untrimmed }) };
}

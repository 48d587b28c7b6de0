/** Our formats and their options, as those of Spark's readers and writers. */
import { formatFields } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { arrowRows } from "../../arrow/from-arrow.js";
import { badCall } from "../failures.js";
import type { InputFormat, OutputFormat, Reading } from "../formats/format.js";
import { formatOfName } from "../formats/registry.js";
import { sql } from "./dialect.js";
import { ERROR_IF_EXISTS, type Options, type Relation, type Source, type Write } from "./protocol.js";
import type { Session } from "./session.js";

function given(options: Record<string, string | boolean | undefined>): Options {
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
}

/** An expression's value on the first row of the source for which a condition holds. */
async function peek(session: Session, source: Source, condition: string, expression: string): Promise<Value> {
  const input: Relation = { filter: { input: { read: { source } }, condition: sql(condition) } };
  const root: Relation = { limit: { input: { project: { input, expressions: [sql(expression)] } }, count: 1 } };
  // Analysis comes first, so that a missing path is reported as a fault of the call.
  await session.typeOf(root);
  for await (const table of session.execute({ root }))
    for (const rows of arrowRows(table)) return rows.children[0].get(0);
  return null;
}

/** What the first path's name says, or else that of a file in it. */
async function formatOf(session: Session, paths: readonly string[]): Promise<InputFormat> {
  return (
    formatOfName(paths[0]) ??
    formatOfName(String(await peek(session, { format: "binaryFile", paths }, "length > 0", "path"))) ??
    badCall(`The name of ${paths[0]} does not tell its format. Give it with --input-format.`)
  );
}

/** Whether JSON is spread over lines. Spark must be told, and if told so wrongly reads only a file's first record. */
async function isDocument(session: Session, paths: readonly string[]): Promise<boolean> {
  const isPartial = "json_object_keys(value) IS NULL AND json_array_length(value) IS NULL";
  return (await peek(session, { format: "text", paths }, "value RLIKE '[\\\\[{]'", isPartial)) === true;
}

export async function sourceOf(session: Session, paths: readonly string[], reading: Reading): Promise<Source> {
  const { declared, encoding, dateFormat, timestampFormat, nullValue, header = true } = reading;
  const format = reading.inputFormat ?? (await formatOf(session, paths));
  const source = { paths, schema: declared && formatFields(declared) };
  // By default Spark turns a bad record into NULLs, where a local run stops.
  const text = { mode: "FAILFAST", encoding, dateFormat, timestampFormat };
  switch (format) {
    case "parquet":
      return { ...source, format, options: given({ mergeSchema: true }) };
    case "jsonl":
    case "json": {
      const multiLine = format === "json" && (await isDocument(session, paths));
      return { ...source, format: "json", options: given({ ...text, multiLine }) };
    }
    case "csv":
    case "tsv": {
      const dialect = { sep: reading.delimiter ?? (format === "tsv" ? "\t" : ","), escape: reading.escape ?? '"' };
      // A header that is at odds with the schema is refused, since Spark matches columns by position.
      const columns = { header, inferSchema: true, enforceSchema: false };
      return {
        ...source,
        format: "csv",
        options: given({ ...text, ...dialect, ...columns, nullValue, multiLine: true }),
      };
    }
    case "arrow":
      return badCall("Spark cannot read Arrow files.");
  }
}

/** Spark's overwriting would remove a whole folder before the job is known to succeed, so it is never asked for. */
export function writeOf(input: Relation, path: string, format: OutputFormat): Write {
  const write = { input, path, mode: ERROR_IF_EXISTS } as const;
  if (format === "table") badCall("A cluster cannot write a table. Leave out -o to print one.");
  if (format === "arrow" || format === "arrows") badCall("A cluster cannot write Arrow files.");
  if (format === "parquet") return { ...write, format, options: {} };
  const text = {
    compression: /\.gz$/i.test(path) ? "gzip" : undefined,
    timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
  };
  if (format === "json" || format === "jsonl")
    return { ...write, format: "json", options: given({ ...text, ignoreNullFields: false }) };
  const dialect = { header: true, sep: format === "tsv" ? "\t" : ",", escape: '"' };
  const untrimmed = { ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };
  return { ...write, format: "csv", options: given({ ...text, ...dialect, ...untrimmed }) };
}

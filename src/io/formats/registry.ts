/** The formats, each loaded only when it is used, and how a file's format is told. */
import { isArrow, suffixesOf } from "../files/signatures.js";
import type { FormatReader, InputFormat, OutputFormat, TableFormat, Writer } from "./format.js";

const json = async (): Promise<FormatReader> => (await import("./json/reader.js")).jsonReader;

export const READERS: Record<InputFormat, () => Promise<FormatReader>> = {
  jsonl: json,
  json,
  csv: async () => (await import("./csv/reader.js")).csvReader,
  tsv: async () => (await import("./csv/reader.js")).tsvReader,
  parquet: async () => (await import("./parquet/reader.js")).parquetReader,
  arrow: async () => (await import("./arrow/reader.js")).arrowReader,
  text: async () => (await import("./text/reader.js")).textReader,
};

export const WRITERS: Record<OutputFormat, () => Promise<Writer>> = {
  jsonl: async () => (await import("./json/writer.js")).jsonLinesWriter,
  json: async () => (await import("./json/writer.js")).jsonArrayWriter,
  csv: async () => (await import("./csv/writer.js")).csvWriter,
  tsv: async () => (await import("./csv/writer.js")).csvWriter,
  parquet: async () => (await import("./parquet/writer.js")).parquetWriter,
  arrow: async () => (await import("./arrow/writer.js")).arrowFileWriter,
  arrows: async () => (await import("./arrow/writer.js")).arrowStreamWriter,
  table: async () => (await import("./text/table-writer.js")).tableWriter,
};

const EXTENSIONS = new Map<string | undefined, TableFormat>([
  ["jsonl", "jsonl"],
  ["ndjson", "jsonl"],
  ["json", "json"],
  ["csv", "csv"],
  ["tsv", "tsv"],
  ["tab", "tsv"],
  ["parquet", "parquet"],
  ["arrow", "arrow"],
  ["arrows", "arrow"],
  ["ipc", "arrow"],
  ["feather", "arrow"],
]);

export function formatOfName(name: string): TableFormat | undefined {
  return EXTENSIONS.get(suffixesOf(name).extension);
}

export function outputFormatOfName(name: string): OutputFormat | undefined {
  return suffixesOf(name).extension === "arrows" ? "arrows" : formatOfName(name);
}

export function formatOfContent(head: Buffer): InputFormat {
  // With its zero bytes gone, UTF-16 looks like any other text.
  const text = head.toString("latin1").replaceAll("\0", "");
  if (text.startsWith("PAR1")) return "parquet";
  if (isArrow(head)) return "arrow";
  const looksLikeJson = /^[\s\x80-\xff]*[[{]/.test(text) || text.includes("\n{");
  return !looksLikeJson && /[,;\t|]/.test(text) ? "csv" : "json";
}

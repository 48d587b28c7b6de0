import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type FileMetaData, parquetMetadata } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { transformFiles } from "../../../../src/node.js";
import { fileOf, folderOf } from "./files.js";

/** The bytes of a file that we write from the ids up to 60. It is made from three files, and so in three batches. */
export async function writtenBytes(extension: string, select: readonly string[]): Promise<Buffer> {
  const linesFrom = (first: number) => Array.from({ length: 20 }, (_, i) => `{"id":${first + i}}\n`).join("");
  const input = folderOf({ "a.jsonl": linesFrom(0), "b.jsonl": linesFrom(20), "c.jsonl": linesFrom(40) });
  const path = join(folderOf(), `out.${extension}`);
  await transformFiles(input, path, { select });
  return readFileSync(path);
}

export function footerStart(bytes: Buffer): number {
  return bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
}

/** A Parquet file as another program would leave it, with the same pages and an edited footer. */
export function withFooter(bytes: Buffer, edit: (footer: FileMetaData) => void): string {
  const footer = { ...parquetMetadata(bytes), created_by: "another" };
  for (const { meta_data } of footer.row_groups.flatMap(({ columns }) => columns)) delete meta_data.statistics;
  edit(footer);
  const writer = new ByteWriter();
  writeMetadata(writer, footer);
  const pages = bytes.subarray(0, footerStart(bytes));
  return fileOf("in.parquet", Buffer.concat([pages, writer.getBytes(), Buffer.from("PAR1")]));
}

/** From Arrow's IPC bytes to a table. */
import { CompressionType, getCompressionCodec, setCompressionCodec, type Table, tableFromIPC } from "@uwdata/flechette";
import { decompress } from "fzstd";
import { sameData } from "../../../codegen/tree/equivalence.js";
import { expandLz4Frame } from "../storage/lz4.js";
import { sourceOf } from "../storage/source.js";
import { arrowSchema } from "./from-arrow.js";
import { checkBatch, checkNulls, checkSchema } from "./message-checks.js";
import { contentsOf, readMessage, type StreamContents } from "./messages.js";

const DECODERS = [
  [CompressionType.LZ4_FRAME, expandLz4Frame],
  // A copy is aligned, which a view of a block that was stored as it is would not be.
  [CompressionType.ZSTD, (bytes: Uint8Array) => new Uint8Array(decompress(bytes))],
] as const;

/** A table with these columns and no rows. */
export function decodeSchema(schema: Uint8Array): Table {
  checkSchema(schema);
  return tableFromIPC([schema]);
}

/** Refuses a schema that is damaged, or that has a column for which we have no type. */
export function checkContents({ schema, leadingSchema }: StreamContents): void {
  const table = decodeSchema(schema);
  if (leadingSchema && !sameData(decodeSchema(leadingSchema).schema.fields, table.schema.fields))
    throw new Error("it has two schemas that differ");
  arrowSchema(table);
}

/** The messages of a stream, whose schema has been through `checkContents`. */
export function decodeMessages(schema: Uint8Array, batches: readonly Uint8Array[]): Table {
  const types = tableFromIPC([schema]).schema.fields.map(({ type }) => type);
  for (const batch of batches) checkBatch(batch, types);
  // Flechette has one list of codecs, which the program around us may use too, so ours are there only for this call.
  const missing = DECODERS.filter(([id]) => !getCompressionCodec(id));
  for (const [id, decode] of missing) setCompressionCodec(id, { encode: (bytes) => bytes, decode });
  try {
    const table = tableFromIPC([schema, ...batches]);
    for (const column of table.children) column.data.forEach(checkNulls);
    return table;
  } finally {
    for (const [id] of missing) setCompressionCodec(id, undefined as never);
  }
}

/** A whole file or stream. */
export function decodeArrow(bytes: Uint8Array): Table {
  const source = sourceOf(bytes);
  const contents = contentsOf(source);
  checkContents(contents);
  const batches = contents.messages.map((message) => readMessage(source, message));
  return decodeMessages(contents.schema, batches);
}

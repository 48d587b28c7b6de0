/** From Arrow's IPC bytes to a table. */
import { CompressionType, getCompressionCodec, setCompressionCodec, type Table, tableFromIPC } from "@uwdata/flechette";
import { decompress } from "fzstd";
import { expandLz4Frame } from "../storage/lz4.js";
import { sourceOf } from "../storage/source.js";
import { contentsOf, readMessage } from "./messages.js";

const DECODERS = [
  [CompressionType.LZ4_FRAME, expandLz4Frame],
  // A copy is aligned, which a view of a block that was stored as it is would not be.
  [CompressionType.ZSTD, (bytes: Uint8Array) => new Uint8Array(decompress(bytes))],
] as const;

/** The messages of a stream, which have been checked. */
export function decodeMessages(messages: Uint8Array[]): Table {
  // Flechette has one list of codecs, which the program around us may use too, so ours are there only for this call.
  const missing = DECODERS.filter(([id]) => !getCompressionCodec(id));
  for (const [id, decode] of missing) setCompressionCodec(id, { encode: (bytes) => bytes, decode });
  try {
    return tableFromIPC(messages);
  } finally {
    for (const [id] of missing) setCompressionCodec(id, undefined as never);
  }
}

/** A whole file or stream. */
export function decodeArrow(bytes: Uint8Array): Table {
  const source = sourceOf(bytes);
  const { schema, messages } = contentsOf(source);
  return decodeMessages([schema, ...messages.map((message) => readMessage(source, message))]);
}

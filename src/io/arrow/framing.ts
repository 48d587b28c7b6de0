/** What an Arrow file or stream has around its messages, for writing one. */
import { bytesIn, dataViewOf, joinBytes } from "../../../runtime/typed-arrays.js";
import { headerAt, headOf } from "./message-head.js";
import { FILE_MAGIC } from "./messages.js";

const MAGIC = Uint8Array.from(FILE_MAGIC, (letter) => letter.charCodeAt(0));
/** Before the metadata of a message are a marker and its length. */
const PREFIX_BYTES = 8;
const VERSION_5 = 4;

export const FILE_START = joinBytes([MAGIC, new Uint8Array(2)]);
export const END_OF_STREAM = bytesIn(Int32Array.of(-1, 0));

/** What the footer says of a message: where it starts, and the lengths of its head and of its body. */
export function blockOf(message: Uint8Array, start: number): bigint[] {
  const headLength = PREFIX_BYTES + dataViewOf(message).getUint32(4, true);
  return [start, headLength, message.length - headLength].map(BigInt);
}

/** The end of a file. A pointer in FlatBuffers is relative, so the footer can point into a copy of the schema's message. */
export function fileFooter(schema: Uint8Array, blocks: readonly bigint[]): Uint8Array {
  // Where the table is; then its layout: two sizes, and the places of the version, the schema and the two lists.
  const layout = Uint16Array.of(16, 0, 12, 20, 4, 8, 12, 16);
  const places = new BigInt64Array(blocks);
  const toSchema = 24 + places.byteLength + headerAt(headOf(schema));
  // The way back to the layout, the four fields, and then an empty list of dictionaries, padding and the count of blocks.
  const table = Int32Array.of(12, VERSION_5, toSchema, 8, 12, 0, 0, blocks.length / 3);
  const footer = joinBytes([layout, table, places, schema.subarray(PREFIX_BYTES)].map(bytesIn));
  return joinBytes([footer, bytesIn(Int32Array.of(footer.length)), MAGIC]);
}

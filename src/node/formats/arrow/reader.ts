/** Arrow IPC, as a file (Feather) or as a stream. */
import { CompressionType, setCompressionCodec, type Table } from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import type { StructType } from "../../../../runtime/types.js";
import { batchesOf, refuseGzip, undecodable } from "../columnar.js";
import { mergeSchemas } from "../conform.js";
import { PART_BYTES, type Part, type Reader } from "../format.js";
import { expandLz4Frame } from "./lz4-frame.js";
import { contentsOf, type Message, readMessage } from "./messages.js";
import { arrowColumns, arrowSchema, decodeArrow } from "./values.js";

interface ArrowPart extends Part {
  readonly schema: Uint8Array;
  /** With the schema, a stream of their own: the dictionaries so far, and some record batches. */
  readonly messages: Message[];
}

async function tableOf({ file, schema, messages }: ArrowPart): Promise<Table> {
  // Only reading is wanted, and flechette keeps a buffer as it is when encoding gains nothing.
  const encode = (bytes: Uint8Array): Uint8Array => bytes;
  setCompressionCodec(CompressionType.LZ4_FRAME, { encode, decode: expandLz4Frame });
  // A copy is aligned, which a view of a block that was stored as it is would not be.
  setCompressionCodec(CompressionType.ZSTD, { encode, decode: (bytes) => new Uint8Array(decompressZstd(bytes)) });
  const stream = [schema];
  for (const message of messages) stream.push(await readMessage(file, message));
  return decodeArrow(stream);
}

export const arrowReader: Reader<ArrowPart, StructType> = {
  unit: "row",

  async split(file) {
    try {
      refuseGzip(file);
      const { schema, messages } = await contentsOf(file);
      const dictionaries: Message[] = [];
      const parts: ArrowPart[] = [{ file, schema, messages: [] }];
      let bytes = 0;
      for (const message of messages) {
        if (bytes >= PART_BYTES) {
          parts.push({ file, schema, messages: [...dictionaries] });
          bytes = 0;
        }
        parts[parts.length - 1].messages.push(message);
        if (message.holdsRows) bytes += message.end - message.start;
        else dictionaries.push(message);
      }
      return parts;
    } catch (error) {
      throw undecodable(error, file, "Arrow");
    }
  },

  async infer({ file, schema }) {
    try {
      return arrowSchema(decodeArrow([schema]));
    } catch (error) {
      throw undecodable(error, file, "Arrow");
    }
  },

  merge: mergeSchemas,

  async *read(part, { columns }, reading) {
    try {
      for (const batch of arrowColumns(await tableOf(part))) yield* batchesOf(batch, columns, reading);
    } catch (error) {
      throw undecodable(error, part.file, "Arrow");
    }
  },
};

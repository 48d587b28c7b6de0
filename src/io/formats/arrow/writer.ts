/** Arrow IPC, a batch at a time. Flechette encodes each message, but would write a file only from a whole table. */
import { tableToIPC } from "@uwdata/flechette";
import { joinBytes } from "../../../../runtime/typed-arrays.js";
import type { StructType } from "../../../../runtime/types.js";
import { blockOf, END_OF_STREAM, FILE_START, fileFooter } from "../../arrow/framing.js";
import { tableOf, type WrittenArray, writeBatch } from "../../arrow/to-arrow.js";
import { release } from "../../files/buffers.js";
import type { Writer } from "../format.js";

/** The message of the schema, and those of the batches. */
function messagesOf(type: StructType, batches: readonly WrittenArray[]): Uint8Array {
  const stream = tableToIPC(tableOf(type, batches), { format: "stream" }) as Uint8Array;
  return stream.subarray(0, -END_OF_STREAM.length);
}

function arraysIn({ values, offsets, children }: WrittenArray): unknown[] {
  return [values, offsets, ...children.flatMap(arraysIn)];
}

export const arrowStreamWriter: Writer<Uint8Array> = {
  encoder(type) {
    const { length } = messagesOf(type, []);
    return (rows) => {
      const batch = writeBatch(rows);
      const message = messagesOf(type, [batch]).subarray(length);
      release(arraysIn(batch));
      return message;
    };
  },
  async *assemble(chunks, type) {
    yield messagesOf(type, []);
    yield* chunks;
    yield END_OF_STREAM;
  },
};

export const arrowFileWriter: Writer<Uint8Array> = {
  encoder: arrowStreamWriter.encoder,
  async *assemble(chunks, type) {
    const schema = messagesOf(type, []);
    const blocks: bigint[] = [];
    let start = FILE_START.length + schema.length;
    yield joinBytes([FILE_START, schema]);
    for await (const message of chunks) {
      blocks.push(...blockOf(message, start));
      start += message.length;
      yield message;
    }
    yield joinBytes([END_OF_STREAM, fileFooter(schema, blocks)]);
  },
};

/** Arrow IPC, as a file (Feather) or as a stream. */
import type { StructType } from "../../../../runtime/types.js";
import { arrowBatches, arrowSchema } from "../../arrow/from-arrow.js";
import { checkContents, decodeMessages, decodeSchema } from "../../arrow/ipc.js";
import { MESSAGE_TYPE } from "../../arrow/message-head.js";
import { contentsOf, type IpcMessage, readMessage } from "../../arrow/messages.js";
import { Arena, release } from "../../files/buffers.js";
import { sourceOfFile } from "../../files/input-file.js";
import { PART_BYTES, type Part } from "../format.js";
import { storedTableReader } from "../stored-table.js";

interface ArrowPart extends Part {
  readonly schema: Uint8Array;
  /** With the schema, a stream of their own: the dictionaries so far, and some record batches. */
  readonly messages: IpcMessage[];
}

export const arrowReader = storedTableReader<ArrowPart>("Arrow", {
  split(file) {
    const contents = contentsOf(sourceOfFile(file));
    checkContents(contents);
    const { schema, messages } = contents;
    const dictionaries: IpcMessage[] = [];
    const parts: ArrowPart[] = [{ file, schema: new Uint8Array(schema), messages: [] }];
    let bytes = 0;
    for (const message of messages) {
      if (bytes >= PART_BYTES) {
        parts.push({ ...parts[0], messages: [...dictionaries] });
        bytes = 0;
      }
      parts[parts.length - 1].messages.push(message);
      if (message.type === MESSAGE_TYPE.records) bytes += message.end - message.start;
      else dictionaries.push(message);
    }
    return parts;
  },

  schemaOf: ({ schema }): StructType => arrowSchema(decodeSchema(schema)),

  *batchesOf({ file, schema, messages }, positions) {
    const source = sourceOfFile(file);
    const arena = new Arena();
    const bodies = messages.map((message) => readMessage(source, message));
    yield* arrowBatches(decodeMessages(schema, bodies), positions, arena.allocate);
    arena.close();
    release(bodies);
  },
});

/** The metadata at the start of one of Arrow's messages. */
import { dataViewOf } from "../../../runtime/typed-arrays.js";
import { fieldAt, targetAt } from "./flatbuffers.js";

export const CONTINUATION = -1;
/** The places of fields in the table of a message. */
export const MESSAGE = { version: 0, type: 1, header: 2, bodyLength: 3, notes: 4 };
export const MESSAGE_TYPE = { schema: 1, dictionary: 2, records: 3 };

/** Where the metadata of a message starts, just after its length. Before Arrow 0.15, no marker came before that. */
export function headStart(message: DataView): number {
  return message.getInt32(0, true) === CONTINUATION ? 8 : 4;
}

/** Where the body of a message starts. */
export function headEnd(message: DataView): number {
  const start = headStart(message);
  return start + message.getUint32(start - 4, true);
}

export function headOf(message: Uint8Array): DataView {
  const view = dataViewOf(message);
  return dataViewOf(message.subarray(headStart(view), headEnd(view)));
}

export function messageType(head: DataView): number {
  const at = fieldAt(head, MESSAGE.type);
  return at && head.getUint8(at);
}

/** Where the header of a message, which is its schema or its batch, is within its metadata. */
export function headerAt(head: DataView): number {
  const at = targetAt(head, MESSAGE.header);
  if (at === 0) throw new Error("a message has no header");
  return at;
}

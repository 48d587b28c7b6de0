/** Finds the messages of an Arrow file or stream without reading their bodies. Flechette wants all in memory. */
import { sameData } from "../../../codegen/tree/equivalence.js";
import { textBetween } from "../../../runtime/batches/bytes.js";
import { fail } from "../../../runtime/errors.js";
import { bytesIn, dataViewOf, joinBytes } from "../../../runtime/typed-arrays.js";
import type { ByteSource } from "../storage/source.js";
import { countAt, fieldAt, itemsAt, targetAt } from "./flatbuffers.js";
import { CONTINUATION, headEnd, headOf, headStart, MESSAGE, MESSAGE_TYPE, messageType } from "./message-head.js";

export interface IpcMessage {
  /** One of `MESSAGE_TYPE`. */
  readonly type: number;
  readonly start: number;
  readonly end: number;
}

export interface StreamContents {
  /** The message that starts a stream. */
  readonly schema: Uint8Array;
  /** A file has it twice. This is the one at its start, if the writer put one there. */
  readonly leadingSchema?: Uint8Array;
  /** The rest, in the order in which to decode them. */
  readonly messages: readonly IpcMessage[];
}

export const FILE_MAGIC = "ARROW1";
const FEATHER_V1_MAGIC = "FEA1";
/** The magic is padded to this length. A message's marker and length take as much. */
const WORD_BYTES = 8;
/** The places of fields in the table of a footer. */
const FOOTER = { version: 0, schema: 1, dictionaries: 2, records: 3 };
const BLOCK_BYTES = 24;
const PADDING_STEP = 2 ** 16;

/** A message is copied if its numbers would not be aligned. */
export function readMessage(source: ByteSource, { start, end }: IpcMessage): Uint8Array {
  const bytes = source.read(start, end);
  return bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
}

/** Rows after the end of a stream would be passed over. Zeros may follow it, and so may a second end, as flechette writes. */
function checkPadding(source: ByteSource, start: number, end: number): void {
  for (let at = start; at < end; at += PADDING_STEP) {
    const bytes = source.read(at, Math.min(end, at + PADDING_STEP));
    if (bytes.some((byte) => byte !== 0 && byte !== 0xff)) throw new Error("it goes on after the end of its stream");
  }
}

/** The message that starts here and ends by `limit`, unless the stream ends here. */
function messageAt(source: ByteSource, start: number, limit: number): IpcMessage | undefined {
  const endOf = (length: number): number => {
    if (start + length > limit) throw new Error("it ends within a message");
    return start + length;
  };
  if (start === limit) return undefined;
  const prefix = dataViewOf(source.read(start, start + WORD_BYTES));
  const headLength = headEnd(prefix);
  const bodyStart = endOf(headLength);
  if (headLength === headStart(prefix)) {
    checkPadding(source, bodyStart, limit);
    return undefined;
  }
  const head = headOf(source.read(start, bodyStart));
  const type = messageType(head);
  const bodyLength = countAt(head, fieldAt(head, MESSAGE.bodyLength));
  return { type, start, end: endOf(headLength + bodyLength) };
}

/** The batches of rows and of dictionaries, one after another from this place. */
function batchesFrom(source: ByteSource, start: number, limit: number): IpcMessage[] {
  const messages: IpcMessage[] = [];
  for (let next = messageAt(source, start, limit); next; next = messageAt(source, next.end, limit)) {
    if (next.type !== MESSAGE_TYPE.records && next.type !== MESSAGE_TYPE.dictionary)
      throw new Error("a message holds neither rows nor a dictionary");
    messages.push(next);
  }
  return messages;
}

function streamContents(source: ByteSource): StreamContents {
  const first = messageAt(source, 0, source.size);
  if (first?.type !== MESSAGE_TYPE.schema) throw new Error("it does not start with a schema");
  return { schema: readMessage(source, first), messages: batchesFrom(source, first.end, source.size) };
}

/** The footer, behind the head of a message that points to its schema. Polars puts no such message in its files. */
function schemaMessage(footer: DataView): Uint8Array {
  const version = footer.getUint16(fieldAt(footer, FOOTER.version), true);
  const root = [16, 0];
  // The sizes of the layout and of the table, then where the version, the type and the pointer are in the table.
  const layout = [10, 12, 4, 6, 8, 0];
  const table = [12, 0, version, MESSAGE_TYPE.schema];
  const head = Uint16Array.of(...root, ...layout, ...table);
  const pointer = Uint32Array.of(4 + targetAt(footer, FOOTER.schema));
  const prefix = Int32Array.of(CONTINUATION, head.byteLength + pointer.byteLength + footer.byteLength);
  return joinBytes([prefix, head, pointer, footer].map(bytesIn));
}

function hasMagicAt(source: ByteSource, at: number, magic = FILE_MAGIC): boolean {
  const bytes = source.read(at, at + magic.length);
  return textBetween(bytes, 0, bytes.length) === magic;
}

function blocksOf(footer: DataView, place: number, type: number): IpcMessage[] {
  return itemsAt(footer, place, undefined, BLOCK_BYTES).map((at) => {
    const start = countAt(footer, at);
    return { type, start, end: start + footer.getUint32(at + 8, true) + countAt(footer, at + 16) };
  });
}

/** The message of the schema at the start of a file, if it has one. */
function leadingMessage(source: ByteSource, limit: number): IpcMessage | undefined {
  const isMarked = dataViewOf(source.read(WORD_BYTES, 2 * WORD_BYTES)).getInt32(0, true) === CONTINUATION;
  const message = isMarked ? messageAt(source, WORD_BYTES, limit) : undefined;
  return message?.type === MESSAGE_TYPE.schema ? message : undefined;
}

/** A file is a stream and then a footer, which must list the batches of that stream and no others. */
function fileContents(source: ByteSource): StreamContents {
  const footerEnd = source.size - 4 - FILE_MAGIC.length;
  if (footerEnd < 0 || !hasMagicAt(source, footerEnd + 4)) throw new Error("its footer is missing");
  const footerStart = footerEnd - dataViewOf(source.read(footerEnd, source.size)).getUint32(0, true);
  if (footerStart < WORD_BYTES) throw new Error("its footer is longer than the file");
  const footer = dataViewOf(source.read(footerStart, footerEnd));
  const messages = [
    ...blocksOf(footer, FOOTER.dictionaries, MESSAGE_TYPE.dictionary),
    ...blocksOf(footer, FOOTER.records, MESSAGE_TYPE.records),
  ];
  const listed = messages.toSorted((a, b) => a.start - b.start);
  const leading = leadingMessage(source, footerStart);
  const found = batchesFrom(source, listed[0]?.start ?? leading?.end ?? footerStart, footerStart);
  if (!sameData(found, listed)) throw new Error("its footer does not list the batches that it has");
  return { schema: schemaMessage(footer), leadingSchema: leading && readMessage(source, leading), messages };
}

export function contentsOf(source: ByteSource): StreamContents {
  if (hasMagicAt(source, 0, FEATHER_V1_MAGIC))
    fail("UNSUPPORTED", "It is Feather V1, which we cannot read. Save it as Feather V2, which is Arrow IPC.");
  return hasMagicAt(source, 0) ? fileContents(source) : streamContents(source);
}

/** Finds the messages of an Arrow file or stream without reading their bodies. Flechette wants all in memory. */
import { textBetween } from "../../../runtime/batches/bytes.js";
import { fail } from "../../../runtime/errors.js";
import { bytesIn, dataViewOf, joinBytes } from "../../../runtime/typed-arrays.js";
import type { ByteSource } from "../storage/source.js";
import { fieldAt, itemsAt, targetAt } from "./flatbuffers.js";

export interface IpcMessage {
  /** Otherwise it holds a dictionary, or else nothing that matters. */
  readonly holdsRows: boolean;
  readonly start: number;
  readonly end: number;
}

export interface StreamContents {
  /** The message that starts a stream. */
  readonly schema: Uint8Array;
  /** The rest, in the order in which to decode them. */
  readonly messages: readonly IpcMessage[];
}

export const FILE_MAGIC = "ARROW1";
const FEATHER_V1_MAGIC = "FEA1";
const CONTINUATION = -1;
/** The places of fields in Arrow's tables. */
const MESSAGE = { type: 1, header: 2, bodyLength: 3, notes: 4 };
const SCHEMA = { fields: 1, notes: 2 };
const FIELD = { fields: 5, notes: 6 };
const RECORDS = { length: 0, nodes: 1, buffers: 2, bufferCounts: 4 };
const DICTIONARY = { records: 1 };
const FOOTER = { version: 0, schema: 1, dictionaries: 2, records: 3 };
const MESSAGE_TYPE = { schema: 1, dictionary: 2, records: 3 };
const BLOCK_BYTES = 24;

/** Where the length of a message's head is. Before Arrow 0.15, it came first. */
function headLengthAt(message: DataView): number {
  return message.getInt32(0, true) === CONTINUATION ? 4 : 0;
}

function checkFields(head: DataView, table: number, places = SCHEMA): void {
  itemsAt(head, places.notes, table);
  for (const at of itemsAt(head, places.fields, table)) checkFields(head, at + head.getUint32(at, true), FIELD);
}

function checkRecords(head: DataView, table: number): void {
  const [firstColumn] = itemsAt(head, RECORDS.nodes, table);
  const buffers = itemsAt(head, RECORDS.buffers, table).length;
  const bufferCounts = itemsAt(head, RECORDS.bufferCounts, table, 8).map((at) => head.getBigUint64(at, true));
  if (bufferCounts.some((count) => count > buffers)) throw new Error("a column has more buffers than its batch");
  const lengthAt = fieldAt(head, RECORDS.length, table);
  const length = lengthAt ? head.getBigUint64(lengthAt, true) : 0n;
  if (firstColumn && head.getBigUint64(firstColumn, true) !== length) throw new Error("a batch has two lengths");
}

/** The metadata of a message, and all that follows that. */
function headOf(message: Uint8Array): DataView {
  return dataViewOf(message.subarray(headLengthAt(dataViewOf(message)) + 4));
}

/** Where the header of a message, which is its schema or its batch, is within its metadata. */
export function headerAt(message: Uint8Array): number {
  return targetAt(headOf(message), MESSAGE.header);
}

/** The message, once its lengths are seen to be sound: flechette would exhaust the heap for a damaged one. */
function checked(message: Uint8Array): Uint8Array {
  const head = headOf(message);
  const [type, header] = [head.getUint8(fieldAt(head, MESSAGE.type)), headerAt(message)];
  itemsAt(head, MESSAGE.notes);
  if (type === MESSAGE_TYPE.schema) checkFields(head, header);
  else checkRecords(head, type === MESSAGE_TYPE.dictionary ? targetAt(head, DICTIONARY.records, header) : header);
  return message;
}

/** A message is copied if its numbers would not be aligned. */
export function readMessage(source: ByteSource, { start, end }: IpcMessage): Uint8Array {
  const bytes = source.read(start, end);
  return checked(bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes));
}

function checkWithin({ size }: ByteSource, end: number): number {
  if (end > size) throw new Error("it ends within a message");
  return end;
}

function streamContents(source: ByteSource): StreamContents {
  const messages: IpcMessage[] = [];
  for (let start = 0; start < source.size; start = messages[messages.length - 1].end) {
    const prefix = dataViewOf(source.read(start, start + 8));
    const lengthAt = headLengthAt(prefix);
    const length = prefix.getUint32(lengthAt, true);
    if (length === 0) break;
    const bodyStart = checkWithin(source, start + lengthAt + 4 + length);
    const head = dataViewOf(source.read(bodyStart - length, bodyStart));
    const type = head.getUint8(fieldAt(head, MESSAGE.type));
    if (start === 0 && type !== MESSAGE_TYPE.schema) throw new Error("it does not start with a schema");
    const bodyLengthAt = fieldAt(head, MESSAGE.bodyLength);
    const end = checkWithin(source, bodyStart + (bodyLengthAt && Number(head.getBigUint64(bodyLengthAt, true))));
    messages.push({ holdsRows: type === MESSAGE_TYPE.records, start, end });
  }
  return { schema: readMessage(source, messages[0]), messages: messages.slice(1) };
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

function fileContents(source: ByteSource): StreamContents {
  const footerEnd = source.size - 4 - FILE_MAGIC.length;
  if (footerEnd < 0 || !hasMagicAt(source, footerEnd + 4)) throw new Error("its footer is missing");
  const footerLength = dataViewOf(source.read(footerEnd, source.size)).getUint32(0, true);
  const footer = dataViewOf(source.read(Math.max(0, footerEnd - footerLength), footerEnd));
  const messages: IpcMessage[] = [];
  for (const place of [FOOTER.dictionaries, FOOTER.records]) {
    for (const at of itemsAt(footer, place, undefined, BLOCK_BYTES)) {
      const start = Number(footer.getBigUint64(at, true));
      const end = checkWithin(
        source,
        start + footer.getUint32(at + 8, true) + Number(footer.getBigUint64(at + 16, true)),
      );
      messages.push({ holdsRows: place === FOOTER.records, start, end });
    }
  }
  return { schema: checked(schemaMessage(footer)), messages };
}

export function contentsOf(source: ByteSource): StreamContents {
  if (hasMagicAt(source, 0, FEATHER_V1_MAGIC))
    fail("UNSUPPORTED", "It is Feather V1, which we cannot read. Save it as Feather V2, which is Arrow IPC.");
  return hasMagicAt(source, 0) ? fileContents(source) : streamContents(source);
}

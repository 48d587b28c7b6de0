/** Finds the messages of an Arrow file or stream without reading their bodies. Flechette wants all in memory. */
import { type InputFile, readRange } from "../../input-file.js";
import { fieldAt, itemsAt, targetAt } from "./flatbuffers.js";

export interface Message {
  /** Otherwise it holds a dictionary, or else nothing that matters. */
  readonly holdsRows: boolean;
  readonly start: number;
  readonly end: number;
}

export interface Contents {
  /** The message that starts a stream. */
  readonly schema: Uint8Array;
  /** The rest, in the order in which to decode them. */
  readonly messages: readonly Message[];
}

const FILE_MAGIC = "ARROW1";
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
function headLengthAt(message: Buffer): number {
  return message.readInt32LE(0) === CONTINUATION ? 4 : 0;
}

function checkFields(head: Buffer, table: number, places = SCHEMA): void {
  itemsAt(head, places.notes, table);
  for (const at of itemsAt(head, places.fields, table)) checkFields(head, at + head.readUInt32LE(at), FIELD);
}

function checkRecords(head: Buffer, table: number): void {
  const [firstColumn] = itemsAt(head, RECORDS.nodes, table);
  const buffers = itemsAt(head, RECORDS.buffers, table).length;
  const bufferCounts = itemsAt(head, RECORDS.bufferCounts, table, 8).map((at) => head.readBigUInt64LE(at));
  if (bufferCounts.some((count) => count > buffers)) throw new Error("a column has more buffers than its batch");
  const lengthAt = fieldAt(head, RECORDS.length, table);
  const length = lengthAt ? head.readBigUInt64LE(lengthAt) : 0n;
  if (firstColumn && head.readBigUInt64LE(firstColumn) !== length) throw new Error("a batch has two lengths");
}

/** The message, once its lengths are seen to be sound: flechette would exhaust the heap for a damaged one. */
function checked(message: Buffer): Buffer {
  const head = message.subarray(headLengthAt(message) + 4);
  const [type, header] = [head[fieldAt(head, MESSAGE.type)], targetAt(head, MESSAGE.header)];
  itemsAt(head, MESSAGE.notes);
  if (type === MESSAGE_TYPE.schema) checkFields(head, header);
  else checkRecords(head, type === MESSAGE_TYPE.dictionary ? targetAt(head, DICTIONARY.records, header) : header);
  return message;
}

export async function readMessage({ path }: InputFile, { start, end }: Message): Promise<Buffer> {
  return checked(await readRange(path, start, end));
}

function checkWithin({ size }: InputFile, end: number): number {
  if (end > size) throw new Error("it ends within a message");
  return end;
}

async function streamContents(file: InputFile): Promise<Contents> {
  const messages: Message[] = [];
  for (let start = 0; start < file.size; start = messages[messages.length - 1].end) {
    const prefix = await readRange(file.path, start, start + 8);
    const lengthAt = headLengthAt(prefix);
    const length = prefix.readUInt32LE(lengthAt);
    if (length === 0) break;
    const bodyStart = checkWithin(file, start + lengthAt + 4 + length);
    const head = await readRange(file.path, bodyStart - length, bodyStart);
    const type = head[fieldAt(head, MESSAGE.type)];
    if (start === 0 && type !== MESSAGE_TYPE.schema) throw new Error("it does not start with a schema");
    const bodyLengthAt = fieldAt(head, MESSAGE.bodyLength);
    const end = checkWithin(file, bodyStart + (bodyLengthAt && Number(head.readBigUInt64LE(bodyLengthAt))));
    messages.push({ holdsRows: type === MESSAGE_TYPE.records, start, end });
  }
  return { schema: await readMessage(file, messages[0]), messages: messages.slice(1) };
}

/** The footer, behind the head of a message that points to its schema. Polars puts no such message in its files. */
function schemaMessage(footer: Buffer): Buffer {
  const version = footer.readUInt16LE(fieldAt(footer, FOOTER.version));
  const root = [16, 0];
  // The sizes of the layout and of the table, then where the version, the type and the pointer are in the table.
  const layout = [10, 12, 4, 6, 8, 0];
  const table = [12, 0, version, MESSAGE_TYPE.schema];
  const head = new Uint8Array(Uint16Array.of(...root, ...layout, ...table).buffer);
  const pointer = new Uint8Array(Uint32Array.of(4 + targetAt(footer, FOOTER.schema)).buffer);
  const prefix = new Uint8Array(Int32Array.of(CONTINUATION, head.length + pointer.length + footer.length).buffer);
  return Buffer.concat([prefix, head, pointer, footer]);
}

async function fileContents(file: InputFile): Promise<Contents> {
  const footerEnd = file.size - 4 - FILE_MAGIC.length;
  const tail = await readRange(file.path, Math.max(0, footerEnd), file.size);
  if (tail.toString("latin1", 4) !== FILE_MAGIC) throw new Error("its footer is missing");
  const footer = await readRange(file.path, Math.max(0, footerEnd - tail.readUInt32LE(0)), footerEnd);
  const messages: Message[] = [];
  for (const place of [FOOTER.dictionaries, FOOTER.records]) {
    for (const at of itemsAt(footer, place, undefined, BLOCK_BYTES)) {
      const block = footer.subarray(at);
      const start = Number(block.readBigUInt64LE(0));
      const end = checkWithin(file, start + block.readUInt32LE(8) + Number(block.readBigUInt64LE(16)));
      messages.push({ holdsRows: place === FOOTER.records, start, end });
    }
  }
  return { schema: checked(schemaMessage(footer)), messages };
}

export async function contentsOf(file: InputFile): Promise<Contents> {
  const magic = await readRange(file.path, 0, FILE_MAGIC.length);
  return magic.toString() === FILE_MAGIC ? fileContents(file) : streamContents(file);
}

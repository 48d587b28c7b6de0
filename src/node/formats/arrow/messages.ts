/** Finds the messages of an Arrow file or stream without reading their bodies. Flechette wants all in memory. */
import { type InputFile, readRange } from "../../input-file.js";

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
/** The places of fields in the FlatBuffers that Arrow calls Message and Footer. */
const MESSAGE = { type: 1, bodyLength: 3 };
const FOOTER = { version: 0, schema: 1, dictionaries: 2, records: 3 };
const MESSAGE_TYPE = { schema: 1, records: 3 };
const BLOCK_BYTES = 24;

/** Where a field of a FlatBuffer's root table is, or 0 if it is left out. */
function fieldAt(buffer: Buffer, place: number): number {
  const table = buffer.readUInt32LE(0);
  const layout = table - buffer.readInt32LE(table);
  const slot = 4 + 2 * place;
  const offset = slot < buffer.readUInt16LE(layout) ? buffer.readUInt16LE(layout + slot) : 0;
  return offset && table + offset;
}

/** Where the table or the vector that a field points to is, or 0. */
function targetAt(buffer: Buffer, place: number): number {
  const at = fieldAt(buffer, place);
  return at && at + buffer.readUInt32LE(at);
}

function checkWithin({ size }: InputFile, end: number): number {
  if (end > size) throw new Error("it ends within a message");
  return end;
}

async function streamContents(file: InputFile): Promise<Contents> {
  const messages: Message[] = [];
  for (let start = 0; start < file.size; start = messages[messages.length - 1].end) {
    const prefix = await readRange(file.path, start, start + 8);
    // Before Arrow 0.15, the length came first.
    const lengthAt = prefix.readInt32LE(0) === CONTINUATION ? 4 : 0;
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
  return { schema: await readRange(file.path, 0, messages[0].end), messages: messages.slice(1) };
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
    const vector = targetAt(footer, place);
    for (let i = 0; i < (vector && footer.readUInt32LE(vector)); i++) {
      const block = footer.subarray(vector + 4 + i * BLOCK_BYTES);
      const start = Number(block.readBigUInt64LE(0));
      const end = checkWithin(file, start + block.readUInt32LE(8) + Number(block.readBigUInt64LE(16)));
      messages.push({ holdsRows: place === FOOTER.records, start, end });
    }
  }
  return { schema: schemaMessage(footer), messages };
}

export async function contentsOf(file: InputFile): Promise<Contents> {
  const magic = await readRange(file.path, 0, FILE_MAGIC.length);
  return magic.toString() === FILE_MAGIC ? fileContents(file) : streamContents(file);
}

/** Finds the messages of an Arrow file or stream without reading their bodies. Flechette wants all in memory. */
import { type InputFile, readRange } from "../../input-file.js";

export interface Message {
  readonly kind: "schema" | "dictionary" | "records" | undefined;
  readonly start: number;
  readonly end: number;
}

const FILE_MAGIC = "ARROW1";
const KINDS = [undefined, "schema", "dictionary", "records"] as const;
const CONTINUATION = -1;
/** The places of fields in the table that Arrow calls Message. */
const [HEADER_TYPE, BODY_LENGTH] = [1, 3];

/** Where a field of a FlatBuffer's root table is, or 0 if it is left out. */
function fieldAt(buffer: Buffer, place: number): number {
  const table = buffer.readUInt32LE(0);
  const layout = table - buffer.readInt32LE(table);
  const slot = 4 + 2 * place;
  const offset = slot < buffer.readUInt16LE(layout) ? buffer.readUInt16LE(layout + slot) : 0;
  return offset && table + offset;
}

/** The message that starts here, or undefined at the mark that ends a stream. */
async function messageAt({ path, size }: InputFile, start: number): Promise<Message | undefined> {
  const prefix = await readRange(path, start, start + 8);
  // Before Arrow 0.15, the length came first.
  const lengthAt = prefix.readInt32LE(0) === CONTINUATION ? 4 : 0;
  const length = prefix.readUInt32LE(lengthAt);
  if (length === 0) return undefined;
  const bodyStart = start + lengthAt + 4 + length;
  if (bodyStart > size) throw new Error("it ends within a message");
  const head = await readRange(path, bodyStart - length, bodyStart);
  const bodyLengthAt = fieldAt(head, BODY_LENGTH);
  const end = bodyStart + (bodyLengthAt && Number(head.readBigUInt64LE(bodyLengthAt)));
  if (end > size) throw new Error("it ends within a message");
  return { kind: KINDS[head[fieldAt(head, HEADER_TYPE)]], start, end };
}

/** A stream's messages in order. Of a file, the schema, then all the dictionaries, then the records. */
export async function messagesOf(file: InputFile): Promise<Message[]> {
  const { path, size } = file;
  const head = await readRange(path, 0, 72);
  const isFile = head.toString("latin1").startsWith(FILE_MAGIC);
  if (isFile && (await readRange(path, size - FILE_MAGIC.length, size)).toString() !== FILE_MAGIC) {
    throw new Error("its footer is missing");
  }
  // Writers pad the magic to 8 bytes or to 64.
  let start = isFile ? head.findIndex((byte, i) => i >= 8 && byte !== 0) : 0;
  const messages: Message[] = [];
  while (start < size) {
    const message = await messageAt(file, start);
    if (!message) break;
    messages.push(message);
    start = message.end;
  }
  if (messages[0]?.kind !== "schema") throw new Error("it does not start with a schema");
  return isFile ? messages.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind)) : messages;
}

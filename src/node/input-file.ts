import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { pipeline } from "node:stream";
import { fail } from "../../runtime/errors.js";
import type { Source } from "../tables/source.js";

/** A regular file. What comes from a pipe is first copied to one, unless it is JSON that can be read as it comes. */
export interface InputFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  /** Its size on disk. */
  readonly size: number;
  /** A compressed file can be read only from its start, through `bytesOf`. */
  readonly gzip: boolean;
  /** What a pipe has in place of a path. */
  readonly piped?: AsyncIterable<Buffer>;
}

const CHUNK_BYTES = 2 ** 18;

/** The bytes from `start` up to `end` as they are on disk: fewer, where the file ends first. They go in `spare` if they fit. */
export function readRange(path: string, start: number, end: number, spare?: Buffer): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const bytes =
      spare && spare.length >= end - start ? spare.subarray(0, end - start) : Buffer.allocUnsafe(end - start);
    let length = 0;
    while (length < bytes.length) {
      const bytesRead = readSync(descriptor, bytes, length, bytes.length - length, start + length);
      if (bytesRead === 0) break;
      length += bytesRead;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** One buffer serves part after part, since the collector is slow to notice large ones that are dead. */
let spareBuffer: Buffer | undefined;

/** Gives, just once, what `read` makes with a buffer of this length or more. That lasts until the iteration moves on. */
export function* withSpareBuffer<T>(length: number, read: (spare: Buffer) => T): Generator<T> {
  const buffer = spareBuffer && spareBuffer.length >= length ? spareBuffer : Buffer.allocUnsafe(length + CHUNK_BYTES);
  spareBuffer = undefined;
  yield read(buffer);
  spareBuffer = buffer;
}

/** The file, for a format that is read at any place. */
export function sourceOfFile({ path, size, gzip }: InputFile): Source {
  if (gzip) fail("UNSUPPORTED", "This format cannot be read through gzip. Unpack the file first.");
  return { size, read: (start, end) => readRange(path, Math.min(start, size), Math.min(end, size)) };
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export function inputFile(path: string, size: number, name = path): InputFile {
  return { path, name, size, gzip: isGzip(readRange(path, 0, 2)) };
}

export async function* gunzipped(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Buffer> {
  const { createGunzip } = await import("node:zlib");
  try {
    // A failure of either stream comes out of the iteration, so the callback has nothing to do.
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code?.startsWith("Z_")) fail("INVALID_INPUT", `${name} is damaged or cut short: gzip says "${message}".`);
    throw error;
  }
}

/** The file's content, decompressed. */
export function bytesOf({ path, name, gzip, piped }: InputFile): AsyncIterable<Buffer> {
  if (piped) return piped;
  const chunks = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return gzip ? gunzipped(chunks, name) : chunks;
}

/** As `bytesOf`, and several times as fast, but a chunk lasts only until the next is asked for. */
export async function* borrowedBytesOf(file: InputFile): AsyncGenerator<Buffer> {
  const { path, size, gzip, piped } = file;
  if (gzip || piped) return yield* bytesOf(file);
  for (let start = 0; start < size; start += CHUNK_BYTES)
    yield* withSpareBuffer(CHUNK_BYTES, (spare) => readRange(path, start, Math.min(size, start + CHUNK_BYTES), spare));
}

/** The start of the file's content: `length` bytes, or all that there are. */
export async function headOf(file: InputFile, length: number): Promise<Buffer> {
  if (!file.gzip && !file.piped) return readRange(file.path, 0, Math.min(length, file.size));
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of bytesOf(file)) {
    total += chunk.length;
    chunks.push(chunk);
    if (total >= length) break;
  }
  return Buffer.concat(chunks, Math.min(total, length));
}

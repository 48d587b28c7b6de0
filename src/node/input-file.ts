import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { fail } from "../../runtime/errors.js";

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
export async function readRange(path: string, start: number, end: number, spare?: Buffer): Promise<Buffer> {
  const handle = await open(path);
  try {
    const bytes =
      spare && spare.length >= end - start ? spare.subarray(0, end - start) : Buffer.allocUnsafe(end - start);
    let length = 0;
    while (length < bytes.length) {
      const { bytesRead } = await handle.read(bytes, length, bytes.length - length, start + length);
      if (bytesRead === 0) break;
      length += bytesRead;
    }
    return bytes.subarray(0, length);
  } finally {
    await handle.close();
  }
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export async function inputFile(path: string, size: number, name = path): Promise<InputFile> {
  return { path, name, size, gzip: isGzip(await readRange(path, 0, 2)) };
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

import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { fail } from "../../../runtime/errors.js";
import type { ByteSource } from "../storage/source.js";
import { expandedZstd, inflated } from "./decompression.js";
import { type Codec, codecOf, SIGNATURE_BYTES } from "./signatures.js";

/** A regular file. What comes from a pipe is first copied to one, unless it is JSON that can be read as it comes. */
export interface InputFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  /** Its size on disk. */
  readonly size: number;
  /** A compressed file can be read only from its start, through `bytesOf`. */
  readonly codec?: Codec;
  /** What a pipe has in place of a path. */
  readonly piped?: AsyncIterable<Buffer>;
}

const CHUNK_BYTES = 2 ** 18;
/** Node reads no more than this in one call. */
const LONGEST_READ = 2 ** 31 - 1;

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
export function sourceOfFile({ path, size, codec }: InputFile): ByteSource {
  if (codec) fail("UNSUPPORTED", `This format cannot be read through ${codec}. Unpack the file first.`);
  const read = (start: number, end: number): Uint8Array => {
    const from = Math.min(start, size);
    const to = Math.min(end, size);
    if (to - from > LONGEST_READ)
      fail("UNSUPPORTED", "It has a batch of more than 2 GiB. Write it in smaller batches.");
    return readRange(path, from, to);
  };
  return { size, read };
}

export function inputFile(path: string, size: number, name = path): InputFile {
  return { path, name, size, codec: codecOf(readRange(path, 0, SIGNATURE_BYTES), name) };
}

/** What Java's URI escapes in a path. It keeps every letter outside ASCII as it is. */
const ESCAPED_IN_URI = /["#%<>?[\\\]^`{|}\p{Cc}\p{Z}]/gu;

/** What `input_file_name` gives for the file's rows. A pipe has no name, and neither has the copy of one. */
export function uriOf({ path, name }: InputFile): string {
  if (path === "" || path !== name) return "";
  const { host, pathname } = pathToFileURL(path);
  return `file://${host}${decodeURIComponent(pathname).replace(ESCAPED_IN_URI, encodeURIComponent)}`;
}

/** The bytes as they are on disk. A chunk lasts only until the next is asked for. */
function* borrowedChunks({ path, size }: InputFile): Generator<Buffer> {
  for (let start = 0; start < size; start += CHUNK_BYTES)
    yield* withSpareBuffer(CHUNK_BYTES, (spare) => readRange(path, start, Math.min(size, start + CHUNK_BYTES), spare));
}

/** The file's content, decompressed. */
export function bytesOf(file: InputFile): AsyncIterable<Buffer> {
  const { path, name, codec, piped } = file;
  if (piped) return piped;
  if (codec === "zstd") return expandedZstd(borrowedChunks(file), name);
  const chunks = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return codec ? inflated(chunks, codec, name) : chunks;
}

/** As `bytesOf`, and several times as fast, but a chunk lasts only until the next is asked for. */
export async function* borrowedBytesOf(file: InputFile): AsyncGenerator<Buffer> {
  yield* file.codec || file.piped ? bytesOf(file) : borrowedChunks(file);
}

/** The lines at the start of a file, of about this many bytes, as a file that can be read only from its start. */
export function startOfFile(file: InputFile, length: number): InputFile {
  async function* chunks(): AsyncGenerator<Buffer> {
    const head = await headOf(file, length);
    const isWholeFile = head.length < length;
    const endOfLines = head.lastIndexOf("\n") + 1;
    yield isWholeFile ? head : head.subarray(0, endOfLines || length);
  }
  return { ...file, piped: { [Symbol.asyncIterator]: chunks } };
}

/** The start of the file's content: `length` bytes, or all that there are. */
export async function headOf(file: InputFile, length: number): Promise<Buffer> {
  if (!file.codec && !file.piped) return readRange(file.path, 0, Math.min(length, file.size));
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of bytesOf(file)) {
    total += chunk.length;
    chunks.push(chunk);
    if (total >= length) break;
  }
  return Buffer.concat(chunks, Math.min(total, length));
}

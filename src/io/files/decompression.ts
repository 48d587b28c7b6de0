/** Decompresses a file as it is read. Each codec's checksum is verified, where the file has one. */
import { pipeline } from "node:stream";
import { fail } from "../../../runtime/errors.js";
import { isSystemError } from "./failures.js";

const INFLATED_BYTES = 2 ** 18;

function damaged(name: string, detail: string): never {
  fail("INVALID_INPUT", `${name} is damaged or cut short: ${detail}.`);
}

export async function* inflated(
  chunks: AsyncIterable<Uint8Array>,
  codec: "gzip" | "deflate",
  name: string,
): AsyncGenerator<Buffer> {
  const { createGunzip, createInflate } = await import("node:zlib");
  const inflater = (codec === "gzip" ? createGunzip : createInflate)({ chunkSize: INFLATED_BYTES });
  try {
    // A failure of either stream comes out of the iteration, so the callback has nothing to do.
    yield* pipeline(chunks, inflater, () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code?.startsWith("Z_")) damaged(name, `${codec} says "${message}"`);
    throw error;
  }
}

/**
 * This is the reference decoder as WebAssembly, which starts only asynchronously. So Parquet and Arrow use fzstd, but that
 * verifies no checksum, and would let a damaged stream pass.
 */
export async function* expandedZstd(chunks: Iterable<Uint8Array>, name: string): AsyncGenerator<Buffer> {
  const { ZSTDDecoder } = await import("zstddec/stream");
  const decoder = new ZSTDDecoder();
  await decoder.init();
  let isWanted = true;
  // Given damaged data, the library yields empty pieces for ever. Sound data gives at most one for each of its bytes.
  let emptyPiecesLeft = 0;
  function* input(): Generator<Uint8Array> {
    for (const chunk of chunks) {
      emptyPiecesLeft = chunk.length;
      yield chunk;
      if (!isWanted) return;
    }
  }
  const pieces = decoder.decodeStreaming(input());
  const nextPiece = (): Uint8Array | undefined => {
    const { value } = pieces.next();
    if (value?.length === 0) {
      emptyPiecesLeft--;
      if (emptyPiecesLeft < 0) throw new Error("The decoder makes no progress.");
    }
    return value;
  };
  try {
    for (let piece = nextPiece(); piece; piece = nextPiece())
      if (piece.length > 0) yield Buffer.from(piece.buffer, piece.byteOffset, piece.length);
  } catch (error) {
    throw isSystemError(error) ? error : damaged(name, "zstd cannot decode it");
  } finally {
    // The library frees its memory only once its input has ended.
    isWanted = false;
    try {
      while (nextPiece());
    } catch {
      // It is no fault that the input now ends early.
    }
  }
}

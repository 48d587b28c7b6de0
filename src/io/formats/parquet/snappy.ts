/** Snappy in pieces. A stream is its length and then some instructions, so those of several streams can be joined. */
import { snappyCompressor } from "hysnappy";
import { isBytes, joinBytes } from "../../../../runtime/typed-arrays.js";
import { release } from "../../files/buffers.js";
import { varint } from "./runs.js";

export interface Compressed {
  /** The length of the content. */
  readonly length: number;
  readonly instructions: Uint8Array;
}

const compressWhole = snappyCompressor();

export function compress(bytes: Uint8Array): Compressed {
  return { length: bytes.length, instructions: compressWhole(bytes).subarray(varint(bytes.length).length) };
}

/** The stream of these pieces, end to end. Those that are not compressed yet are now. */
export function snappyStream(pieces: readonly (Uint8Array | Compressed)[]): Uint8Array {
  const all = pieces.map((piece) => (isBytes(piece) ? compress(piece) : piece));
  const length = all.reduce((sum, piece) => sum + piece.length, 0);
  const stream = joinBytes([Uint8Array.from(varint(length)), ...all.map(({ instructions }) => instructions)]);
  release(all.filter((piece, i) => piece !== pieces[i]).map(({ instructions }) => instructions));
  return stream;
}

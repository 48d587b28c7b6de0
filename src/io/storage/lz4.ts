/** LZ4, in the three framings that Arrow and Parquet use. No small library has them all. */
import { dataViewOf } from "../../../runtime/typed-arrays.js";

const MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const SHORTEST_MATCH = 4;
const GREATEST_RATIO = 255;

/** Room for the content of these bytes, which is said to be of this size. */
function outputFor(bytes: Uint8Array, size: number): Uint8Array {
  if (size > GREATEST_RATIO * bytes.length) throw new Error("an LZ4 block is too short for its content");
  return new Uint8Array(size);
}

/** Appends the block's content to the output, and returns the output's new length. */
function expandBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let length = start;
  let at = 0;
  const count = (nibble: number): number => {
    let total = nibble;
    for (let more = nibble === 15; more; at++) {
      total += block[at];
      more = block[at] === 255;
    }
    return total;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = count(token >> 4);
    output.set(block.subarray(at, at + literals), length);
    at += literals;
    length += literals;
    if (at >= block.length) break;
    const distance = block[at] | (block[at + 1] << 8);
    at += 2;
    const end = length + count(token & 15) + SHORTEST_MATCH;
    if (distance === 0 || distance > length || end > output.length)
      throw new Error("an LZ4 block reaches beyond its buffer");
    // A match may overlap what it writes, so it goes a byte at a time.
    for (; length < end; length++) output[length] = output[length - distance];
  }
  return length;
}

export function expandLz4Block(block: Uint8Array, size: number): Uint8Array {
  const output = outputFor(block, size);
  return output.subarray(0, expandBlock(block, output, 0));
}

/** Hadoop writes the size of some content, and then the blocks that make it up, each after its own size. */
export function expandHadoopLz4(bytes: Uint8Array, size: number): Uint8Array {
  const view = dataViewOf(bytes);
  const output = outputFor(bytes, size);
  let at = 0;
  let length = 0;
  const nextSize = (): number => {
    at += 4;
    return at <= bytes.length ? view.getUint32(at - 4) : Infinity;
  };
  while (length < size) {
    for (const end = length + nextSize(); length < end; ) {
      const blockSize = nextSize();
      // Older writers of Parquet put one bare block under the same name.
      if (end > size || at + blockSize > bytes.length) return expandLz4Block(bytes, size);
      length = expandBlock(bytes.subarray(at, at + blockSize), output, length);
      at += blockSize;
    }
  }
  return output;
}

/** In a frame, a block may copy from the one before it. */
export function expandLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  // Arrow's Java writer leaves an empty buffer with its size, and no frame.
  if (size === 0) return new Uint8Array();
  const view = dataViewOf(frame);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("a buffer is not an LZ4 frame");
  const flags = frame[4];
  const output = outputFor(frame, size);
  const checksumBytes = flags & HAS_BLOCK_CHECKSUMS ? 4 : 0;
  let at = flags & HAS_CONTENT_SIZE ? 15 : 7;
  for (let length = 0; length < size; ) {
    // The sign of a block's size says that it is stored as it is.
    const head = view.getInt32(at, true);
    const block = frame.subarray(at + 4, at + 4 + (head & 0x7fffffff));
    if (head === 0) throw new Error("an LZ4 frame ends early");
    if (head < 0) output.set(block, length);
    length = head < 0 ? length + block.length : expandBlock(block, output, length);
    at += 4 + block.length + checksumBytes;
  }
  return output;
}

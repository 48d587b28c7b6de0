/** LZ4 frames, which Feather files use by default. Parquet's LZ4 will not do: here a block may copy from the last. */
const MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const SHORTEST_MATCH = 4;

/** Appends the block's content to the output, and returns the output's new length. */
function expandBlock(block: Uint8Array, output: Uint8Array, length: number): number {
  let at = 0;
  const count = (nibble: number): number => {
    let total = nibble;
    for (let more = nibble === 15; more; more = block[at++] === 255) total += block[at];
    return total;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = count(token >> 4);
    output.set(block.subarray(at, at + literals), length);
    at += literals;
    length += literals;
    if (at >= block.length) break;
    const distance = block[at++] | (block[at++] << 8);
    const end = length + count(token & 15) + SHORTEST_MATCH;
    if (distance > length || end > output.length) throw new Error("an LZ4 block reaches beyond its buffer");
    // A match may overlap what it writes, so it goes a byte at a time.
    for (; length < end; length++) output[length] = output[length - distance];
  }
  return length;
}

export function expandLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("a buffer is not an LZ4 frame");
  const flags = frame[4];
  const output = new Uint8Array(size);
  let at = flags & HAS_CONTENT_SIZE ? 15 : 7;
  for (let length = 0; length < size; ) {
    // The sign of a block's size says that it is stored as it is.
    const head = view.getInt32(at, true);
    const block = frame.subarray(at + 4, at + 4 + (head & 0x7fffffff));
    if (head === 0) throw new Error("an LZ4 frame ends early");
    if (head < 0) output.set(block, length);
    length = head < 0 ? length + block.length : expandBlock(block, output, length);
    at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  return output;
}

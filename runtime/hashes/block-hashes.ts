/**
 * The short path of MD5 (RFC 1321) and SHA-1 (FIPS 180-4). The library sets up objects and buffers for each call, which
 * takes twice as long as hashing a short text does. These work in memory that they keep.
 */

/** A hash that takes its message in blocks of sixteen 32-bit words. */
export interface BlockHash {
  readonly initial: readonly number[];
  /** Takes the block in `WORDS` into `STATE`. */
  readonly compress: () => void;
  readonly isLittleEndian: boolean;
  /** Where the digest is written. */
  readonly digest: Uint8Array;
}

const BLOCK_BYTES = 64;
const STATE = new Int32Array(5);
/** The block, and room for the words that SHA-1 derives from it. */
const WORDS = new Int32Array(80);

function rotateLeft(word: number, count: number): number {
  return (word << count) | (word >>> (32 - count));
}

const MD5_SINES = Int32Array.from({ length: 64 }, (_, i) => Math.abs(Math.sin(i + 1)) * 2 ** 32);
const MD5_ROTATIONS = Uint8Array.of(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21);

function compressMd5(): void {
  let a = STATE[0];
  let b = STATE[1];
  let c = STATE[2];
  let d = STATE[3];
  for (let i = 0; i < 64; i++) {
    let mixed: number;
    if (i < 16) mixed = ((d ^ (b & (c ^ d))) + WORDS[i]) | 0;
    else if (i < 32) mixed = ((c ^ (d & (b ^ c))) + WORDS[(5 * i + 1) & 15]) | 0;
    else if (i < 48) mixed = ((b ^ c ^ d) + WORDS[(3 * i + 5) & 15]) | 0;
    else mixed = ((c ^ (b | ~d)) + WORDS[(7 * i) & 15]) | 0;
    const sum = (a + MD5_SINES[i] + mixed) | 0;
    a = d;
    d = c;
    c = b;
    b = (b + rotateLeft(sum, MD5_ROTATIONS[((i >> 4) << 2) | (i & 3)])) | 0;
  }
  addToState(a, b, c, d);
}

function compressSha1(): void {
  for (let i = 16; i < 80; i++) WORDS[i] = rotateLeft(WORDS[i - 3] ^ WORDS[i - 8] ^ WORDS[i - 14] ^ WORDS[i - 16], 1);
  let a = STATE[0];
  let b = STATE[1];
  let c = STATE[2];
  let d = STATE[3];
  let e = STATE[4];
  for (let i = 0; i < 80; i++) {
    let mixed: number;
    if (i < 20) mixed = ((d ^ (b & (c ^ d))) + 0x5a827999) | 0;
    else if (i < 40) mixed = ((b ^ c ^ d) + 0x6ed9eba1) | 0;
    else if (i < 60) mixed = (((b & c) | (d & (b | c))) + 0x8f1bbcdc) | 0;
    else mixed = ((b ^ c ^ d) + 0xca62c1d6) | 0;
    const sum = (rotateLeft(a, 5) + mixed + e + WORDS[i]) | 0;
    e = d;
    d = c;
    c = rotateLeft(b, 30);
    b = a;
    a = sum;
  }
  addToState(a, b, c, d);
  STATE[4] += e;
}

function addToState(a: number, b: number, c: number, d: number): void {
  STATE[0] += a;
  STATE[1] += b;
  STATE[2] += c;
  STATE[3] += d;
}

function blockHash(compress: () => void, initial: readonly number[], isLittleEndian = false): BlockHash {
  return {
    initial: initial.map((word) => word | 0),
    compress,
    isLittleEndian,
    digest: new Uint8Array(4 * initial.length),
  };
}

export const MD5 = blockHash(compressMd5, [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476], true);
export const SHA_1 = blockHash(compressSha1, [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]);

function wordAt(bytes: Uint8Array, at: number, flip: number): number {
  return (
    bytes[at ^ flip] | (bytes[(at + 1) ^ flip] << 8) | (bytes[(at + 2) ^ flip] << 16) | (bytes[(at + 3) ^ flip] << 24)
  );
}

/** The digest of the bytes, which the next call overwrites. */
export function hashBlocks(bytes: Uint8Array, { initial, compress, isLittleEndian, digest }: BlockHash): Uint8Array {
  const { length } = bytes;
  // Flips the place of a byte within its word.
  const flip = isLittleEndian ? 0 : 3;
  for (let i = 0; i < initial.length; i++) STATE[i] = initial[i];
  // The message is followed by a one bit, by zeros, and in the last eight bytes of a block by its length in bits.
  for (let start = 0; start <= length + 8; start += BLOCK_BYTES) {
    const count = Math.min(length - start, BLOCK_BYTES);
    const whole = count > 0 ? count >> 2 : 0;
    for (let i = 0; i < whole; i++) WORDS[i] = wordAt(bytes, start + 4 * i, flip);
    for (let i = whole; i < 16; i++) WORDS[i] = 0;
    for (let i = 4 * whole; i < count; i++) WORDS[whole] |= bytes[start + i] << (((i & 3) ^ flip) << 3);
    if (count >= 0 && count < BLOCK_BYTES) WORDS[count >> 2] |= 0x80 << (((count & 3) ^ flip) << 3);
    if (count < BLOCK_BYTES - 8) {
      WORDS[isLittleEndian ? 14 : 15] = length << 3;
      WORDS[isLittleEndian ? 15 : 14] = length >>> 29;
    }
    compress();
  }
  for (let i = 0; i < digest.length; i++) digest[i] = STATE[i >> 2] >> (((i & 3) ^ flip) << 3);
  return digest;
}

/** The two hashes that Spark partitions by. */

/** The hash of the first `length` bytes. */
export type Algorithm<Hash> = (bytes: DataView, length: number, seed: Hash) => Hash;

function rotate32(word: number, count: number): number {
  return (word << count) | (word >>> (32 - count));
}

function mix32(hash: number, word: number): number {
  const mixed = Math.imul(rotate32(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate32(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
}

/** MurmurHash3 of 32 bits, but that Spark takes each byte after the last whole word as a word of its own. */
export function murmur3(bytes: DataView, length: number, seed: number): number {
  let hash = seed;
  let i = 0;
  for (; i + 4 <= length; i += 4) hash = mix32(hash, bytes.getInt32(i, true));
  for (; i < length; i++) hash = mix32(hash, bytes.getInt8(i));
  hash ^= length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

// Each step is cut to 64 bits where it is written, so that the engine can keep it in a machine word.

function rotate64(word: bigint, count: bigint): bigint {
  return BigInt.asUintN(64, (word << count) | (BigInt.asUintN(64, word) >> (64n - count)));
}

function mix64(lane: bigint, word: bigint): bigint {
  return BigInt.asUintN(64, rotate64(BigInt.asUintN(64, lane + word * PRIME_2), 31n) * PRIME_1);
}

/** The hash of the whole stripes of 32 bytes, each of which feeds four lanes. */
function hashStripes(bytes: DataView, length: number, seed: bigint): bigint {
  const lanes = BigUint64Array.of(seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1);
  for (let i = 0; i < length / 8; i++) lanes[i & 3] = mix64(lanes[i & 3], bytes.getBigUint64(8 * i, true));
  let hash = rotate64(lanes[0], 1n) + rotate64(lanes[1], 7n) + rotate64(lanes[2], 12n) + rotate64(lanes[3], 18n);
  for (const lane of lanes) hash = BigInt.asUintN(64, (hash ^ mix64(0n, lane)) * PRIME_1 + PRIME_4);
  return hash;
}

/** XXH64, without a sign. */
export function xxh64(bytes: DataView, length: number, seed: bigint): bigint {
  let i = length - (length % 32);
  let hash = BigInt.asUintN(64, (i > 0 ? hashStripes(bytes, i, seed) : seed + PRIME_5) + BigInt(length));
  for (; i + 8 <= length; i += 8)
    hash = BigInt.asUintN(64, rotate64(hash ^ mix64(0n, bytes.getBigUint64(i, true)), 27n) * PRIME_1 + PRIME_4);
  for (; i + 4 <= length; i += 4)
    hash = BigInt.asUintN(64, rotate64(hash ^ (BigInt(bytes.getUint32(i, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
  for (; i < length; i++)
    hash = BigInt.asUintN(64, rotate64(hash ^ (BigInt(bytes.getUint8(i)) * PRIME_5), 11n) * PRIME_1);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 33n)) * PRIME_2);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 29n)) * PRIME_3);
  return hash ^ (hash >> 32n);
}

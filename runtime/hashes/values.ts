/** Hashes of SQL values: each simple value within is hashed as bytes, with the hash so far as its seed. */

import { spend } from "../limits.js";
import { fromWords, highWord, lowWord } from "../numbers/bits.js";
import { MOST_BYTES_PER_UNIT, textToBytes, writeUtf8 } from "../text/utf8.js";
import { dataViewOf } from "../typed-arrays.js";
import { type Long, partsIn, type Value, type ValueFunction } from "../values.js";
import { murmur3 } from "./murmur.js";
import { Word64, xxh64 } from "./xxhash.js";

/** Takes the first `length` bytes into the hash so far. */
export type Digest = (bytes: DataView, length: number) => void;
export type Hasher = ValueFunction<void, [Digest]>;

const SEED = 42;
const STEPS_PER_VALUE = 4;
const STEPS_FOR_BIG_DECIMAL = 10;

/** Where a short value is laid out, so that hashing it allocates nothing. */
const SCRATCH_BYTES = new Uint8Array(1024);
const SCRATCH = dataViewOf(SCRATCH_BYTES);

export function hashBytes(bytes: Uint8Array, digest: Digest): void {
  if (bytes.length > SCRATCH_BYTES.length) return digest(dataViewOf(bytes), bytes.length);
  SCRATCH_BYTES.set(bytes);
  digest(SCRATCH, bytes.length);
}

export function hashText(text: string, digest: Digest): void {
  if (text.length * MOST_BYTES_PER_UNIT > SCRATCH_BYTES.length) hashBytes(textToBytes(text), digest);
  else digest(SCRATCH, writeUtf8(text, SCRATCH_BYTES));
}

export function hashInt(value: number | boolean, digest: Digest): void {
  SCRATCH.setInt32(0, Number(value), true);
  digest(SCRATCH, 4);
}

export function hashLong(value: Long, digest: Digest): void {
  SCRATCH.setInt32(0, lowWord(value), true);
  SCRATCH.setInt32(4, highWord(value), true);
  digest(SCRATCH, 8);
}

// All NaNs hash alike, and so do both zeros.
export function hashFloat(value: number, digest: Digest): void {
  if (Number.isNaN(value)) return hashInt(0x7fc00000, digest);
  SCRATCH.setFloat32(0, value + 0, true);
  digest(SCRATCH, 4);
}

export function hashDouble(value: number, digest: Digest): void {
  if (Number.isNaN(value)) return hashLong(0x7ff8n << 48n, digest);
  SCRATCH.setFloat64(0, value + 0, true);
  digest(SCRATCH, 8);
}

/** As the fewest bytes that hold the unscaled value and its sign, the high one first. */
export function hashWideDecimal(value: Long, digest: Digest): void {
  spend(STEPS_FOR_BIG_DECIMAL);
  const wide = BigInt(value);
  SCRATCH.setBigInt64(0, wide >> 64n);
  SCRATCH.setBigInt64(8, wide);
  let start = 0;
  while (start < 15 && SCRATCH.getInt8(start) === SCRATCH.getInt8(start + 1) >> 7) start++;
  SCRATCH_BYTES.copyWithin(0, start, 16);
  digest(SCRATCH, 16 - start);
}

function hashNullable(hash: Hasher, value: Value, digest: Digest): void {
  if (value === null) return;
  spend(STEPS_PER_VALUE);
  hash(value, digest);
}

/** For an array, or for a struct whose fields have these keys. */
export function sequenceHasher(hashers: readonly Hasher[], keys?: readonly string[]): Hasher {
  return (value, digest) => {
    const parts = partsIn(value, keys);
    for (let i = 0; i < parts.length; i++) hashNullable(hashers[keys ? i : 0], parts[i], digest);
  };
}

type Algorithm<Hash> = (bytes: DataView, length: number, seed: Hash) => Hash;

/** `args` are the values, and last their hashers. */
function hashAll<Hash>(args: readonly unknown[], algorithm: Algorithm<Hash>, seed: Hash): Hash {
  const hashers = args[args.length - 1] as readonly Hasher[];
  let hash = seed;
  const digest: Digest = (bytes, length) => {
    hash = algorithm(bytes, length, hash);
  };
  for (let i = 0; i < hashers.length; i++) hashNullable(hashers[i], args[i] as Value, digest);
  return hash;
}

export function murmurHash(args: readonly unknown[]): number {
  return hashAll(args, murmur3, SEED);
}

export function xxHash(args: readonly unknown[]): Long {
  const { high, low } = hashAll(args, xxh64, new Word64(0, SEED));
  return fromWords(high, low);
}

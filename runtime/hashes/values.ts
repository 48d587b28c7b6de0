/** Hashes of SQL values: each simple value within is hashed as bytes, with the hash so far as its seed. */

import { spend } from "../limits.js";
import { fromWords, highWord, lowWord } from "../numbers/bits.js";
import { textToBytes } from "../text/utf8.js";
import type { ValueFunction } from "../values.js";
import { type Long, partsIn, type Value } from "../values.js";
import { murmur3 } from "./murmur.js";
import { Word, xxh64 } from "./xxhash.js";

/** Takes the first `length` bytes into the hash so far. */
export type Digest = (bytes: DataView, length: number) => void;
export type Hasher = ValueFunction<void, [Digest]>;

const SEED = 42;
const STEPS_PER_VALUE = 4;
const STEPS_FOR_BIG_DECIMAL = 50;

/** Where a short value is laid out, so that hashing it allocates nothing. */
const SCRATCH = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(256));

export function hashBytes(bytes: Uint8Array, digest: Digest): void {
  digest(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
}

export function hashText(text: string, digest: Digest): void {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127 || i === 256) return hashBytes(textToBytes(text), digest);
    SCRATCH.setUint8(i, code);
  }
  digest(SCRATCH, text.length);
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
  const bytes = [Number(BigInt(value) & 255n)];
  for (let rest = BigInt(value); rest > 127n || rest < -128n; rest >>= 8n) bytes.push(Number((rest >> 8n) & 255n));
  hashBytes(Uint8Array.from(bytes.reverse()), digest);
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
  const { high, low } = hashAll(args, xxh64, new Word(0, SEED));
  return fromWords(high, low);
}

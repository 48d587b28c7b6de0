/** Hashes of SQL values: each simple value within is hashed as bytes, with the hash so far as its seed. */
import { spend } from "../limits.js";
import { fromWords, highWord, lowWord } from "../numbers/bits.js";
import { textToBytes } from "../text/utf8.js";
import type { DataType } from "../types.js";
import { fieldKeys, type Long, type StructValue, type Value } from "../values.js";
import { murmur3 } from "./murmur.js";
import { Word, xxh64 } from "./xxhash.js";

/** The hash of the first `length` bytes. */
export type Algorithm<Hash> = (bytes: DataView, length: number, seed: Hash) => Hash;

const SEED = 42;
const STEPS_PER_VALUE = 4;
const STEPS_FOR_BIG_DECIMAL = 50;

/** Where a short value is laid out, so that hashing it allocates nothing. */
const SCRATCH = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(256));

function hashBytes<Hash>(algorithm: Algorithm<Hash>, bytes: Uint8Array, seed: Hash): Hash {
  return algorithm(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length, seed);
}

function hashText<Hash>(algorithm: Algorithm<Hash>, text: string, seed: Hash): Hash {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127 || i === 256) return hashBytes(algorithm, textToBytes(text), seed);
    SCRATCH.setUint8(i, code);
  }
  return algorithm(SCRATCH, text.length, seed);
}

function hashInteger<Hash>(algorithm: Algorithm<Hash>, value: Long, length: 4 | 8, seed: Hash): Hash {
  SCRATCH.setInt32(0, lowWord(value), true);
  if (length === 8) SCRATCH.setInt32(4, highWord(value), true);
  return algorithm(SCRATCH, length, seed);
}

/** The fewest bytes that hold the integer and its sign, the high one first. */
function shortestBytes(value: bigint): Uint8Array {
  spend(STEPS_FOR_BIG_DECIMAL);
  const bytes = [Number(value & 255n)];
  for (let rest = value; rest > 127n || rest < -128n; rest >>= 8n) bytes.push(Number((rest >> 8n) & 255n));
  return Uint8Array.from(bytes.reverse());
}

function hashValue<Hash>(algorithm: Algorithm<Hash>, value: Value, type: DataType, seed: Hash): Hash {
  if (value === null) return seed;
  spend(STEPS_PER_VALUE);
  switch (type.kind) {
    case "string":
      return hashText(algorithm, value as string, seed);
    case "binary":
      return hashBytes(algorithm, value as Uint8Array, seed);
    // All NaNs hash alike, and so do both zeros.
    case "float":
      if (Number.isNaN(value)) return hashInteger(algorithm, 0x7fc00000, 4, seed);
      SCRATCH.setFloat32(0, (value as number) + 0, true);
      return algorithm(SCRATCH, 4, seed);
    case "double":
      if (Number.isNaN(value)) return hashInteger(algorithm, 0x7ff8n << 48n, 8, seed);
      SCRATCH.setFloat64(0, (value as number) + 0, true);
      return algorithm(SCRATCH, 8, seed);
    case "decimal":
      return type.precision <= 18
        ? hashInteger(algorithm, value as Long, 8, seed)
        : hashBytes(algorithm, shortestBytes(BigInt(value as Long)), seed);
    case "bigint":
    case "timestamp":
    case "timestamp_ntz":
    case "day_time_interval":
      return hashInteger(algorithm, value as Long, 8, seed);
    case "array":
      return (value as Value[]).reduce((hash, element) => hashValue(algorithm, element, type.elementType, hash), seed);
    case "struct":
      return fieldKeys(type).reduce(
        (hash, key, i) => hashValue(algorithm, (value as StructValue)[key], type.fields[i].type, hash),
        seed,
      );
    default:
      return hashInteger(algorithm, Number(value), 4, seed);
  }
}

/** `args` are the values, and last their types. */
function hashAll<Hash>(algorithm: Algorithm<Hash>, args: readonly unknown[], seed: Hash): Hash {
  const types = args[args.length - 1] as readonly DataType[];
  let hash = seed;
  for (let i = 0; i < types.length; i++) hash = hashValue(algorithm, args[i] as Value, types[i], hash);
  return hash;
}

export function murmurHashOf(args: readonly unknown[]): number {
  return hashAll(murmur3, args, SEED);
}

export function xxHashOf(args: readonly unknown[]): Long {
  const { high, low } = hashAll(xxh64, args, new Word(0, SEED));
  return fromWords(high, low);
}

/** Spark's generators of random numbers. With a seed, each gives what Spark gives in its first partition. */

import { murmur3 } from "./hashes/murmur.js";
import { reserve } from "./limits.js";
import { highWord, lowWord } from "./numbers/bits.js";
import { formatUuid } from "./text/base-n.js";
import { bytesToText, roomForText } from "./text/utf8.js";
import type { Long, Value } from "./values.js";

/** The high and the low word of the seed, which is random if none is given. */
function seedWords(seed: Long | undefined): number[] {
  return [highWord, lowWord].map((word) => (seed === undefined ? (Math.random() * 2 ** 32) | 0 : word(seed)));
}

/** A 64-bit xorshift generator, for `rand`, `randn`, `uniform` and `randstr`. */
export interface Xorshift {
  high: number;
  low: number;
  /** Normal values come in pairs. */
  spare: number | undefined;
}

export function xorshift(seed?: Long): Xorshift {
  const bytes = new DataView(new ArrayBuffer(8));
  for (const [i, word] of seedWords(seed).entries()) bytes.setInt32(4 * i, word);
  const low = murmur3(bytes, 8, 0x3c074a61);
  return { high: murmur3(bytes, 8, low), low, spare: undefined };
}

function nextInt(state: Xorshift): number {
  const high = state.high ^ ((state.high << 21) | (state.low >>> 11));
  const low = state.low ^ (state.low << 21) ^ (high >>> 3);
  state.high = high ^ ((high << 4) | (low >>> 28));
  state.low = low ^ (low << 4);
  return state.low;
}

function nextBits(state: Xorshift, count: number): number {
  return nextInt(state) & ((1 << count) - 1);
}

export function uniformRandom(state: Xorshift): number {
  return (nextBits(state, 26) * 2 ** 27 + nextBits(state, 27)) / 2 ** 53;
}

export function randomBetween(min: number, max: number, state: Xorshift): number {
  return min + (max - min) * uniformRandom(state);
}

const ALPHANUMERICS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function randomText(length: number, state: Xorshift): string {
  reserve(length);
  const codes = roomForText(length);
  for (let i = 0; i < length; i++) {
    const choice = Math.abs(nextInt(state) % ALPHANUMERICS.length);
    codes[i] = ALPHANUMERICS.charCodeAt(choice);
  }
  return bytesToText(codes);
}

/** Marsaglia's polar method. */
export function normalRandom(state: Xorshift): number {
  const { spare } = state;
  state.spare = undefined;
  if (spare !== undefined) return spare;
  for (;;) {
    const x = 2 * uniformRandom(state) - 1;
    const y = 2 * uniformRandom(state) - 1;
    const square = x * x + y * y;
    if (square >= 1 || square === 0) continue;
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    state.spare = y * factor;
    return x * factor;
  }
}

const SIZE = 624;

/** The Mersenne Twister MT19937, for `uuid` and `shuffle`. */
export interface Twister {
  readonly words: Int32Array;
  index: number;
}

export function twister(seed?: Long): Twister {
  const key = seedWords(seed);
  const words = new Int32Array(SIZE);
  const scrambled = (i: number, factor: number): number => Math.imul(words[i - 1] ^ (words[i - 1] >>> 30), factor);
  words[0] = 19650218;
  for (let i = 1; i < SIZE; i++) words[i] = scrambled(i, 1812433253) + i;
  // Two rounds over all words but the first, of which the first round takes in the key.
  for (let step = 0; step < 2 * SIZE - 1; step++) {
    const i = 1 + (step % (SIZE - 1));
    if (step < SIZE) words[i] = (words[i] ^ scrambled(i, 1664525)) + key[step % 2] + (step % 2);
    else words[i] = (words[i] ^ scrambled(i, 1566083941)) - i;
    words[0] = words[SIZE - 1];
  }
  words[0] = 1 << 31;
  return { words, index: 0 };
}

function nextWord(state: Twister): number {
  const { words, index } = state;
  state.index = (index + 1) % SIZE;
  const joined = (words[index] & (1 << 31)) | (words[state.index] & 0x7fffffff);
  const twist = joined & 1 ? 0x9908b0df : 0;
  let word = words[(index + 397) % SIZE] ^ (joined >>> 1) ^ twist;
  words[index] = word;
  word ^= word >>> 11;
  word ^= (word << 7) & 0x9d2c5680;
  word ^= (word << 15) & 0xefc60000;
  return word ^ (word >>> 18);
}

function nextBelow(state: Twister, bound: number): number {
  for (;;) {
    const bits = nextWord(state) >>> 1;
    const isPowerOfTwo = (bound & -bound) === bound;
    if (isPowerOfTwo) return Math.floor(bits / (2 ** 31 / bound));
    // The last, partial run of values would favour the small results.
    if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
  }
}

/** Version 4. */
export function randomUuid(state: Twister): string {
  const bytes = new Uint8Array(16);
  for (let i = 0, word = 0; i < 16; i++, word <<= 8) {
    if (i % 4 === 0) word = nextWord(state);
    bytes[i] = word >>> 24;
  }
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return formatUuid(bytes);
}

export function shuffled(array: readonly Value[], state: Twister): Value[] {
  const result = array.slice();
  for (let i = 0; i < array.length; i++) {
    const j = nextBelow(state, i + 1);
    result[i] = result[j];
    result[j] = array[i];
  }
  return result;
}

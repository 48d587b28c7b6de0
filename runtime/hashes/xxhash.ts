/** XXH64, on pairs of 32-bit words. Bigints would be slower, and a loop over 64-bit ones crashes the optimising compiler of Node.js 20. */

const imul = Math.imul;

/** The high word of a product of 64 bits. Its low word is `imul(low, factor.low)`. */
function highOfProduct(high: number, low: number, factor: Word64): number {
  const other = factor.low;
  const inner = (imul(low >>> 16, other & 0xffff) + (imul(low & 0xffff, other & 0xffff) >>> 16)) | 0;
  const outer = (imul(low & 0xffff, other >>> 16) + (inner & 0xffff)) | 0;
  const overflow = imul(low >>> 16, other >>> 16) + (inner >>> 16) + (outer >>> 16);
  return (overflow + imul(high, other) + imul(low, factor.high)) | 0;
}

/** What the sum of two low words carries into the high one. */
function carryOf(a: number, b: number): number {
  return ((a & b) | ((a | b) & ~(a + b))) >>> 31;
}

/** 64 bits that are changed in place. */
export class Word64 {
  high = 0;
  low = 0;

  constructor(high: number, low: number) {
    this.set(high, low);
  }

  set(high: number, low: number): this {
    this.high = high | 0;
    this.low = low | 0;
    return this;
  }

  add({ high, low }: Word64): this {
    return this.set(this.high + high + carryOf(this.low, low), this.low + low);
  }

  multiply(factor: Word64): this {
    return this.set(highOfProduct(this.high, this.low, factor), imul(this.low, factor.low));
  }

  /** To the left, by 1 to 31. */
  rotate(count: number): this {
    const { high, low } = this;
    return this.set((high << count) | (low >>> (32 - count)), (low << count) | (high >>> (32 - count)));
  }
}

const PRIME_1 = new Word64(0x9e3779b1, 0x85ebca87);
const PRIME_2 = new Word64(0xc2b2ae3d, 0x27d4eb4f);
const PRIME_3 = new Word64(0x165667b1, 0x9e3779f9);
const PRIME_4 = new Word64(0x85ebca77, 0xc2b2ae63);
const PRIME_5 = new Word64(0x27d4eb2f, 0x165667c5);
const INPUT = new Word64(0, 0);
const LANES = [1, 7, 12, 18].map((rotation) => ({ lane: new Word64(0, 0), rotation }));

/** Turns the seed into the hash of the whole stripes of 32 bytes, each of which feeds four lanes. */
function hashStripes(bytes: DataView, length: number, hash: Word64): void {
  for (const { lane } of LANES) lane.set(hash.high, hash.low);
  LANES[0].lane.add(PRIME_1).add(PRIME_2);
  LANES[1].lane.add(PRIME_2);
  LANES[3].lane.add(INPUT.set(-1, -1).multiply(PRIME_1));
  for (let i = 0; i < length; i += 8) {
    INPUT.set(bytes.getInt32(i + 4, true), bytes.getInt32(i, true)).multiply(PRIME_2);
    LANES[(i >> 3) & 3].lane.add(INPUT).rotate(31).multiply(PRIME_1);
  }
  hash.set(0, 0);
  for (const { lane, rotation } of LANES) hash.add(INPUT.set(lane.high, lane.low).rotate(rotation));
  for (const { lane } of LANES) {
    const { high, low } = lane.multiply(PRIME_2).rotate(31).multiply(PRIME_1);
    hash
      .set(hash.high ^ high, hash.low ^ low)
      .multiply(PRIME_1)
      .add(PRIME_4);
  }
}

/** What is left after the stripes is taken eight, four and then one byte at a time, each with constants of its own. */
const EIGHT_BYTES = { width: 8, inputFactor: PRIME_2, rotation: 27, factor: PRIME_1, addend: PRIME_4 };
const FOUR_BYTES = { width: 4, inputFactor: PRIME_1, rotation: 23, factor: PRIME_2, addend: PRIME_3 };
const ONE_BYTE = {
  width: 1,
  inputFactor: PRIME_5,
  rotation: 11,
  factor: PRIME_1,
  addend: new Word64(0, 0),
};

/** The rest of the hash. Short values are all here, so it keeps its words in variables, which takes half the time. */
function hashRest(bytes: DataView, start: number, length: number, hash: Word64): Word64 {
  let high = (hash.high + carryOf(hash.low, length)) | 0;
  let low = (hash.low + length) | 0;
  for (let i = start; i < length; ) {
    const left = length - i;
    let step = ONE_BYTE;
    if (left >= 8) step = EIGHT_BYTES;
    else if (left >= 4) step = FOUR_BYTES;
    const { width, inputFactor, rotation, factor, addend } = step;
    const given = width > 1 ? bytes.getInt32(i, true) : bytes.getUint8(i);
    const givenHigh = width > 4 ? bytes.getInt32(i + 4, true) : 0;
    const inputHigh = highOfProduct(givenHigh, given, inputFactor);
    const inputLow = imul(given, inputFactor.low);
    const turnedLow = (inputLow << 31) | (inputHigh >>> 1);
    high ^= width > 4 ? highOfProduct((inputHigh << 31) | (inputLow >>> 1), turnedLow, PRIME_1) : inputHigh;
    low ^= width > 4 ? imul(turnedLow, PRIME_1.low) : inputLow;
    const rotatedLow = (low << rotation) | (high >>> (32 - rotation));
    high = highOfProduct((high << rotation) | (low >>> (32 - rotation)), rotatedLow, factor);
    low = imul(rotatedLow, factor.low);
    high = (high + addend.high + carryOf(low, addend.low)) | 0;
    low = (low + addend.low) | 0;
    i += width;
  }
  // The hash takes in its own bits, shifted right by 33, by 29 and by 32.
  low ^= high >>> 1;
  high = highOfProduct(high, low, PRIME_2);
  low = imul(low, PRIME_2.low);
  low ^= (high << 3) | (low >>> 29);
  high = highOfProduct(high ^ (high >>> 29), low, PRIME_3);
  return hash.set(high, imul(low, PRIME_3.low) ^ high);
}

/** The word that is given as the seed becomes the hash. */
export function xxh64(bytes: DataView, length: number, hash: Word64): Word64 {
  const striped = length & ~31;
  if (striped > 0) hashStripes(bytes, striped, hash);
  else hash.add(PRIME_5);
  return hashRest(bytes, striped, length, hash);
}

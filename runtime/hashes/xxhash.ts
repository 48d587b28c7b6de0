/**
 * 64 bits that are changed in place. Bigints would be slower, and a loop over 64-bit ones crashes the optimising
 * compiler of Node.js 20.
 */
export class Word {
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

  add({ high, low }: Word): this {
    const sum = (this.low + low) | 0;
    return this.set(this.high + high + (sum >>> 0 < low >>> 0 ? 1 : 0), sum);
  }

  multiply({ high, low }: Word): this {
    const own = this.low;
    // The high word of the product of the low words, from their halves.
    const inner = Math.imul(own >>> 16, low & 0xffff) + (Math.imul(own & 0xffff, low & 0xffff) >>> 16);
    const outer = Math.imul(own & 0xffff, low >>> 16) + (inner & 0xffff);
    const carry = Math.imul(own >>> 16, low >>> 16) + (inner >>> 16) + (outer >>> 16);
    return this.set(carry + Math.imul(this.high, low) + Math.imul(own, high), Math.imul(own, low));
  }

  xor({ high, low }: Word): this {
    return this.set(this.high ^ high, this.low ^ low);
  }

  /** To the left, by 1 to 31. */
  rotate(count: number): this {
    const { high, low } = this;
    return this.set((high << count) | (low >>> (32 - count)), (low << count) | (high >>> (32 - count)));
  }
}

const PRIME_1 = /* @__PURE__ */ new Word(0x9e3779b1 | 0, 0x85ebca87 | 0);
const PRIME_2 = /* @__PURE__ */ new Word(0xc2b2ae3d | 0, 0x27d4eb4f);
const PRIME_3 = /* @__PURE__ */ new Word(0x165667b1, 0x9e3779f9 | 0);
const PRIME_4 = /* @__PURE__ */ new Word(0x85ebca77 | 0, 0xc2b2ae63 | 0);
const PRIME_5 = /* @__PURE__ */ new Word(0x27d4eb2f, 0x165667c5);
const INPUT = /* @__PURE__ */ new Word(0, 0);

function wordAt(bytes: DataView, offset: number): Word {
  return INPUT.set(bytes.getInt32(offset + 4, true), bytes.getInt32(offset, true));
}

function mixed(word: Word): Word {
  return word.multiply(PRIME_2).rotate(31).multiply(PRIME_1);
}

const LANES = /* @__PURE__ */ [1, 7, 12, 18].map((rotation) => ({ lane: new Word(0, 0), rotation }));

/** Turns the seed into the hash of the whole stripes of 32 bytes, each of which feeds four lanes. */
function hashStripes(bytes: DataView, length: number, hash: Word): void {
  for (const { lane } of LANES) lane.set(hash.high, hash.low);
  LANES[0].lane.add(PRIME_1).add(PRIME_2);
  LANES[1].lane.add(PRIME_2);
  LANES[3].lane.add(INPUT.set(-1, -1).multiply(PRIME_1));
  for (let i = 0; i < length; i += 8)
    LANES[(i >> 3) & 3].lane.add(wordAt(bytes, i).multiply(PRIME_2)).rotate(31).multiply(PRIME_1);
  hash.set(0, 0);
  for (const { lane, rotation } of LANES) hash.add(INPUT.set(lane.high, lane.low).rotate(rotation));
  for (const { lane } of LANES) hash.xor(mixed(lane)).multiply(PRIME_1).add(PRIME_4);
}

/** XXH64. The word that is given as the seed becomes the hash. */
export function xxh64(bytes: DataView, length: number, hash: Word): Word {
  let i = length - (length % 32);
  if (i > 0) hashStripes(bytes, i, hash);
  else hash.add(PRIME_5);
  hash.add(INPUT.set(0, length));
  for (; i + 8 <= length; i += 8)
    hash
      .xor(mixed(wordAt(bytes, i)))
      .rotate(27)
      .multiply(PRIME_1)
      .add(PRIME_4);
  for (; i + 4 <= length; i += 4) {
    hash.xor(INPUT.set(0, bytes.getInt32(i, true)).multiply(PRIME_1));
    hash.rotate(23).multiply(PRIME_2).add(PRIME_3);
  }
  for (; i < length; i++)
    hash
      .xor(INPUT.set(0, bytes.getUint8(i)).multiply(PRIME_5))
      .rotate(11)
      .multiply(PRIME_1);
  // Shifts by 33, 29 and 32 bits.
  hash.xor(INPUT.set(0, hash.high >>> 1)).multiply(PRIME_2);
  hash.xor(INPUT.set(hash.high >>> 29, (hash.high << 3) | (hash.low >>> 29))).multiply(PRIME_3);
  return hash.xor(INPUT.set(0, hash.high));
}

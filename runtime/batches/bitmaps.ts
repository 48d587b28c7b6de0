/** Arrow's bitmaps, in which the first bit of a byte is the lowest. */

export function isBitSet(bits: Uint8Array, index: number): boolean {
  return (bits[index >> 3] & (1 << (index & 7))) !== 0;
}

/** So many bits, none of them set. */
export function noBits(length: number): Uint8Array {
  return new Uint8Array((length + 7) >> 3);
}

export function setBit(bits: Uint8Array, index: number): void {
  bits[index >> 3] |= 1 << (index & 7);
}

/** How many of the first so many bits are not set. */
export function countUnset(bits: Uint8Array, length: number): number {
  let count = 0;
  for (let start = 0; start < length; start += 8) {
    const within = length - start < 8 ? (1 << (length - start)) - 1 : 0xff;
    for (let unset = ~bits[start >> 3] & within; unset !== 0; unset &= unset - 1) count++;
  }
  return count;
}

/** So many bits, each set where the test holds. */
export function bitsWhere(length: number, test: (index: number) => boolean): Uint8Array {
  const bits = noBits(length);
  for (let i = 0; i < length; i++) if (test(i)) setBit(bits, i);
  return bits;
}

/** So many bits from `start` on. They are copied only if they begin within a byte. */
export function bitsFrom(bits: Uint8Array, start: number, length: number): Uint8Array {
  const first = start >> 3;
  const shift = start & 7;
  if (shift === 0) return bits.subarray(first, (start + length + 7) >> 3);
  return noBits(length).map((_, i) => (bits[first + i] | (bits[first + i + 1] << 8)) >> shift);
}

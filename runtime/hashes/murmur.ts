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

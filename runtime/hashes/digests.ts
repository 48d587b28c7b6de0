/** Checksums of bytes. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { spend } from "../limits.js";
import { lowerHexOfBytes } from "../text/base-n.js";
import { hashBlocks, MD5, SHA_1 } from "./block-hashes.js";

const STEPS_TO_DIGEST = 100;
/** Past so many bytes the library is quicker. */
const SHORT = 256;

const SHA_2 = new Map<number, (bytes: Uint8Array) => Uint8Array>([
  [0, sha256],
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
]);

function hexDigest(digest: Uint8Array): string {
  spend(STEPS_TO_DIGEST);
  return lowerHexOfBytes(digest);
}

export function md5Digest(bytes: Uint8Array): string {
  return hexDigest(bytes.length <= SHORT ? hashBlocks(bytes, MD5) : md5(bytes));
}

export function sha1Digest(bytes: Uint8Array): string {
  return hexDigest(bytes.length <= SHORT ? hashBlocks(bytes, SHA_1) : sha1(bytes));
}

export function sha2Digest(bytes: Uint8Array, bits: number): string | null {
  const hash = SHA_2.get(bits);
  return hash ? hexDigest(hash(bytes)) : null;
}

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_OF_BYTE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

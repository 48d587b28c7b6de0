/** Checksums of bytes. */
import { sha224, sha384, sha512 } from "@noble/hashes/sha2.js";
import { spend } from "../limits.js";
import { lowerHexOfBytes } from "../text/base-n.js";
import { hashBlocks, MD5, SHA_1, SHA_256 } from "./block-hashes.js";

const STEPS_TO_DIGEST = 100;

function hexDigest(digest: Uint8Array): string {
  spend(STEPS_TO_DIGEST);
  return lowerHexOfBytes(digest);
}

export function md5Digest(bytes: Uint8Array): string {
  return hexDigest(hashBlocks(bytes, MD5));
}

export function sha1Digest(bytes: Uint8Array): string {
  return hexDigest(hashBlocks(bytes, SHA_1));
}

export function sha2Digest(bytes: Uint8Array, bits: number): string | null {
  if (bits === 256 || bits === 0) return hexDigest(hashBlocks(bytes, SHA_256));
  const hash = bits === 224 ? sha224 : bits === 384 ? sha384 : bits === 512 ? sha512 : undefined;
  return hash ? hexDigest(hash(bytes)) : null;
}

const CRC_OF_BYTE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_OF_BYTE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

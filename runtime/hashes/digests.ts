/** Checksums of bytes. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { spend } from "../limits.js";

const STEPS_TO_DIGEST = 100;

function digest(hash: (bytes: Uint8Array) => Uint8Array, bytes: Uint8Array): string {
  spend(STEPS_TO_DIGEST);
  return bytesToHex(hash(bytes));
}

export function md5Digest(bytes: Uint8Array): string {
  return digest(md5, bytes);
}

export function sha1Digest(bytes: Uint8Array): string {
  return digest(sha1, bytes);
}

export function sha2Digest(bytes: Uint8Array, bits: number): string | null {
  const hash = { 0: sha256, 224: sha224, 256: sha256, 384: sha384, 512: sha512 }[bits];
  return hash ? digest(hash, bytes) : null;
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

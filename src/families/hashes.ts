import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { crc32, md5Digest, sha1Digest, sha2Digest } from "../../runtime/hashes/digests.js";
import { hmacDigest } from "../../runtime/hashes/hmac.js";
import { murmurHash, xxHash } from "../../runtime/hashes/values.js";
import type { Kernel } from "../../runtime/prepared.js";
import { BIGINT, BINARY, type DataType, INT, STRING } from "../../runtime/types.js";
import { defaulting, define, type Entry, rest } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { readingBytes } from "../language/functions/text-or-bytes.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ANY } from "../language/typing/type-sets.js";

function hashOfValues(name: string, algorithm: string, result: string, kernel: Kernel, returns: DataType): Entry {
  return define(name, {
    doc: `Spark's ${algorithm} hash of the values, passing over NULLs.`,
    example: [`${name}('a', 1)`, result],
    params: { values: rest(ANY) },
    returns,
    kernel,
    staticArgs(_, ...values) {
      const hashers = values.map((value) => descriptorOf(value.type).hash);
      if (hashers.includes(undefined))
        mismatch(
          "HASH_MAP_TYPE",
          `${name} cannot take a map or a variant, since equal ones may be held in different ways.`,
        );
      return [hashers];
    },
    variadic: true,
    acceptsNull: true,
    neverFails: true,
  });
}

export const hashes = new Family("Hashes", [
  hashOfValues("hash", "32-bit Murmur3", "532252686", murmurHash, INT),
  hashOfValues("xxhash64", "64-bit xxHash", "-4810547614043336770", xxHash, BIGINT),
  define("crc32", {
    doc: "The CRC-32 checksum of the bytes.",
    example: ["crc32('a')", "3904355907"],
    params: { bytes: BINARY },
    resolve: readingBytes({ kernel: crc32, neverFails: true }, BIGINT),
  }),
  define("md5", {
    doc: "The MD5 digest of the bytes, in base 16.",
    example: ["md5('a')", "0cc175b9c0f1b6a831c399e269772661"],
    params: { bytes: BINARY },
    resolve: readingBytes({ kernel: md5Digest }),
  }),
  define("sha1 sha", {
    doc: "The SHA-1 digest of the bytes, in base 16.",
    example: ["sha1('a')", "86f7e437faa5a7fce15d1ddcb9eaeaea377667b8"],
    params: { bytes: BINARY },
    resolve: readingBytes({ kernel: sha1Digest }),
  }),
  define("sha2", {
    doc: "The SHA-2 digest of 224, 256 (also 0), 384 or 512 bits, in base 16; NULL for another size.",
    example: ["sha2('a', 224)", "abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5"],
    params: { bytes: BINARY, bits: INT },
    resolve: readingBytes({ kernel: sha2Digest, returnsNull: true }),
  }),
  define("hmac", {
    doc: "The message's authentication code under the key, by SHA-256 (the default), SHA-224, SHA-384, SHA-512, SHA-1 or MD5.",
    example: ["hex(hmac('k', 'm', 'MD5'))", "ED7E724D3A91554AAA2043041D9C5305"],
    params: { key: BINARY, message: BINARY, algorithm: defaulting(STRING, "SHA-256") },
    returns: BINARY,
    kernel: hmacDigest,
  }),
]);

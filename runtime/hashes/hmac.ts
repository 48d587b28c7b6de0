import { hmac } from "@noble/hashes/hmac.js";
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import type { CHash } from "@noble/hashes/utils.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";

const STEPS_TO_AUTHENTICATE = 400;

const ALGORITHMS = new Map<string, CHash>([
  ["MD5", md5],
  ["SHA-1", sha1],
  ["SHA-224", sha224],
  ["SHA-256", sha256],
  ["SHA-384", sha384],
  ["SHA-512", sha512],
]);

/** The algorithm is named in either case, with or without its hyphen. */
export function hmacDigest(key: Uint8Array, message: Uint8Array, algorithm: string): Uint8Array {
  const name = algorithm.toUpperCase().replace(/^SHA(?=\d)/, "SHA-");
  const hash =
    ALGORITHMS.get(name) ??
    fail(
      "INVALID_PARAMETER_VALUE.HMAC_ALGORITHM",
      `${quoted(algorithm)} is not an algorithm for an HMAC. Use one of ${[...ALGORITHMS.keys()].join(", ")}.`,
    );
  if (key.length === 0) fail("INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR", "The key of an HMAC cannot be empty.");
  spend(STEPS_TO_AUTHENTICATE);
  return hmac(hash, key, message);
}

/** AES as Spark lays it out: the initialisation vector (IV), the ciphertext, and in GCM a tag of 16 bytes. */

// The build defers this import until it is used, which it can do only for a namespace.
import * as aes from "@noble/ciphers/aes.js";
import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { joinBytes } from "../typed-arrays.js";

const STEPS_TO_SET_UP = 300;

interface Cipher {
  encrypt(plaintext: Uint8Array): Uint8Array;
  decrypt(ciphertext: Uint8Array): Uint8Array;
}

interface AesMode {
  readonly name: string;
  readonly padding: "PKCS" | "NONE";
  readonly ivLength: number;
  /** It detects changes to the ciphertext, and to additional authenticated data (AAD) that is not encrypted. */
  readonly authenticates?: boolean;
  readonly cipher: (key: Uint8Array, iv: Uint8Array, aad: Uint8Array) => Cipher;
}

const MODES: readonly AesMode[] = [
  { name: "ECB", padding: "PKCS", ivLength: 0, cipher: (key) => aes.ecb(key) },
  { name: "CBC", padding: "PKCS", ivLength: 16, cipher: (key, iv) => aes.cbc(key, iv) },
  { name: "GCM", padding: "NONE", ivLength: 12, authenticates: true, cipher: (key, iv, aad) => aes.gcm(key, iv, aad) },
];

function checkKey({ length }: Uint8Array): void {
  if (length !== 16 && length !== 24 && length !== 32)
    fail("INVALID_PARAMETER_VALUE.AES_KEY_LENGTH", `An AES key must have 16, 24 or 32 bytes, but has ${length}.`);
}

function modeOf(name: string, padding: string): AesMode {
  const mode = MODES.find((each) => each.name === name.toUpperCase());
  if (mode && ["DEFAULT", mode.padding].includes(padding.toUpperCase())) return mode;
  const known = MODES.map((each) => `${each.name} with ${each.padding}`).join(", ");
  fail(
    "UNSUPPORTED_FEATURE.AES_MODE",
    `AES has no mode ${quoted(name)} with the padding ${quoted(padding)}. Use one of ${known}.`,
  );
}

function checkAad({ name, authenticates }: AesMode, aad: Uint8Array): void {
  if (aad.length > 0 && !authenticates)
    fail("UNSUPPORTED_FEATURE.AES_MODE_AAD", `${name} takes no additional authenticated data.`);
}

/** An empty IV stands for a random one. */
function ivFor({ name, ivLength }: AesMode, given: Uint8Array): Uint8Array {
  if (given.length === ivLength) return given;
  if (given.length === 0) return crypto.getRandomValues(new Uint8Array(ivLength));
  if (ivLength === 0) fail("UNSUPPORTED_FEATURE.AES_MODE_IV", `${name} takes no IV.`);
  fail(
    "INVALID_PARAMETER_VALUE.AES_IV_LENGTH",
    `An IV for ${name} must have ${ivLength} bytes, but has ${given.length}.`,
  );
}

export function aesEncrypt(
  plaintext: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  givenIv: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  checkKey(key);
  const mode = modeOf(modeName, padding);
  const iv = ivFor(mode, givenIv);
  checkAad(mode, aad);
  spend(STEPS_TO_SET_UP + plaintext.length + aad.length);
  const message = joinBytes([iv, mode.cipher(key, iv, aad).encrypt(plaintext)]);
  checkSize(message.length);
  return message;
}

function undecryptable({ name }: AesMode): never {
  fail(
    "INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR",
    `The bytes cannot be decrypted in ${name}: they are damaged, or were encrypted with another key, mode or AAD.`,
  );
}

export function aesDecrypt(
  message: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  aad: Uint8Array,
): Uint8Array {
  checkKey(key);
  const mode = modeOf(modeName, padding);
  if (message.length < mode.ivLength) undecryptable(mode);
  // Spark overlooks the AAD when it decrypts in ECB.
  if (mode.ivLength > 0) checkAad(mode, aad);
  const ciphertext = message.subarray(mode.ivLength);
  // Java looks for no padding where there is no block.
  if (ciphertext.length === 0 && !mode.authenticates) return new Uint8Array(0);
  spend(STEPS_TO_SET_UP + message.length + aad.length);
  try {
    return mode.cipher(key, message.subarray(0, mode.ivLength), aad).decrypt(ciphertext);
  } catch {
    return undecryptable(mode);
  }
}

import { call } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { aesDecrypt, aesEncrypt } from "../../runtime/ciphers/aes.js";
import { BINARY, STRING } from "../../runtime/types.js";
import { defaulting, define } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { constantValue } from "../language/operations/constants.js";
import type { Settings } from "../language/settings.js";

const BYTES_OR_NONE = defaulting(BINARY, new Uint8Array(0));
const PARAMS = { bytes: BINARY, key: BINARY, mode: defaulting(STRING, "GCM"), padding: defaulting(STRING, "DEFAULT") };
const DECRYPTION = { params: { ...PARAMS, aad: BYTES_OR_NONE }, returns: BINARY, kernel: aesDecrypt };

/** Whether a row may get a random IV, which every mode but ECB draws where it is given none. */
function mayDrawIv(mode: Node, iv: Node, settings: Settings): boolean {
  if (String(constantValue(mode, settings)).toUpperCase() === "ECB") return false;
  const given = constantValue(iv, settings) as Uint8Array | null | undefined;
  return !given?.length;
}

export const ciphers = new Family("Ciphers", [
  define("aes_encrypt", {
    doc: "The bytes encrypted with a key of 16, 24 or 32 bytes, in GCM (the default), CBC or ECB. An IV that is not given is random.",
    example: ["hex(aes_encrypt('flint', '0123456789abcdef', 'ECB'))", "4A41D4A2045D20193E06EFC157B35435"],
    params: { ...PARAMS, iv: BYTES_OR_NONE, aad: BYTES_OR_NONE },
    resolve(args, context) {
      const [, , mode, , iv] = args;
      return call({ name: context.name, kernel: aesEncrypt, volatile: mayDrawIv(mode, iv, context) }, args, BINARY);
    },
  }),
  define("aes_decrypt", {
    doc: "The bytes that `aes_encrypt` was given, with the same key, mode and additional authenticated data.",
    example: ["aes_decrypt(aes_encrypt('flint', '0123456789abcdef'), '0123456789abcdef')", "flint"],
    ...DECRYPTION,
  }),
  define("try_aes_decrypt", {
    doc: "As `aes_decrypt`, but NULL where that fails.",
    example: ["try_aes_decrypt('flint', '0123456789abcdef')", "NULL"],
    ...DECRYPTION,
    nullOn: ["INVALID_PARAMETER_VALUE", "UNSUPPORTED_FEATURE"],
  }),
]);

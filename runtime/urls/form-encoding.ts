/** The format `application/x-www-form-urlencoded`, as Java writes and reads it. */

import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { withoutLoneSurrogates } from "../text/charsets.js";
import { borrowAscii, bytesToText, roomForText, textInRoom, textToBytes } from "../text/utf8.js";

const STEPS_PER_RUN = 20;

const HEX_DIGITS = "0123456789ABCDEF";
const PERCENT = 37;

/** What each byte is written as, or 0 if it must be escaped. */
const UNESCAPED = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte).replace(" ", "+");
  return byte === 32 || /[\w.*-]/.test(character) ? character.charCodeAt(0) : 0;
});

function escapeBytes(bytes: Uint8Array): string {
  const text = roomForText(3 * bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    text[length++] = UNESCAPED[byte] || PERCENT;
    if (UNESCAPED[byte] !== 0) continue;
    text[length++] = HEX_DIGITS.charCodeAt(byte >> 4);
    text[length++] = HEX_DIGITS.charCodeAt(byte & 15);
  }
  checkSize(length);
  return textInRoom(text, length);
}

export function encodeForm(text: string): string {
  return escapeBytes(borrowAscii(text) ?? textToBytes(withoutLoneSurrogates(text)));
}

function decodeRun(escapes: string): string {
  spend(STEPS_PER_RUN);
  // To Java an encoded surrogate is one fault, and not one for each byte.
  const digits = escapes.replace(/%ed%[ab].(?:%[89ab].)?/gi, "%ff").slice(1);
  return bytesToText(Uint8Array.from(digits.split("%"), (byte) => parseInt(byte, 16)));
}

export function decodeForm(text: string): string {
  const spaced = text.replaceAll("+", " ");
  if (!text.includes("%")) return spaced;
  if (/%(?![\da-f]{2})/i.test(text))
    fail("CANNOT_DECODE_URL", `A % in ${quoted(text)} lacks its two digits. Use try_url_decode to get NULL instead.`);
  try {
    return decodeURIComponent(spaced);
  } catch {
    // Bytes that are not UTF-8 become U+FFFD.
    spend(STEPS_PER_RUN * 10);
    return spaced.replace(/(?:%..)+/g, decodeRun);
  }
}

/** Bases 64, 32 and 16 (RFC 4648), read as leniently as Spark reads them. */
import { fail, quoted } from "../errors.js";
import { checkSize } from "../limits.js";
import { bytesOfHex } from "../numbers/bases.js";

const BASE_64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/** `width` is the bits in a digit, and the text is padded to a multiple of `group` digits. */
function toDigits(bytes: Uint8Array, alphabet: string, width: number, group: number): string {
  const length = Math.ceil((bytes.length * 8) / width / group) * group;
  checkSize(length);
  const mask = alphabet.length - 1;
  let text = "";
  let bits = 0;
  let count = 0;
  for (let i = 0; i < bytes.length; i++) {
    bits = (bits << 8) | bytes[i];
    for (count += 8; count >= width; count -= width) text += alphabet[(bits >> (count - width)) & mask];
  }
  if (count > 0) text += alphabet[(bits << (width - count)) & mask];
  return text.padEnd(length, "=");
}

/** Bits that do not fill a last byte are dropped. */
function fromDigits(digits: string, alphabet: string, width: number): Uint8Array {
  const bytes = new Uint8Array(Math.floor((digits.length * width) / 8));
  for (let i = 0, next = 0, bits = 0, count = 0; i < digits.length; i++) {
    bits = (bits << width) | alphabet.indexOf(digits[i]);
    count += width;
    if (count >= 8) {
      count -= 8;
      bytes[next++] = bits >> count;
    }
  }
  return bytes;
}

/** In MIME's lines of 76. */
export function toBase64(bytes: Uint8Array): string {
  const text = toDigits(bytes, BASE_64, 6, 4);
  return text.length <= 76 ? text : text.replace(/.{76}(?!$)/g, "$&\r\n");
}

/** What is not a digit is skipped. Padding may be left out, but not cut short, and no digit may follow it. */
export function fromBase64(text: string): Uint8Array {
  const end = text.includes("=") ? text.indexOf("=") : text.length;
  const digits = text.slice(0, end).replace(/[^A-Za-z0-9+/]/g, "");
  const rest = text.slice(end);
  const spare = digits.length % 4;
  const isPadded = spare > 1 && rest.startsWith("=".repeat(4 - spare)) && !/[A-Za-z0-9+/]/.test(rest);
  if (rest === "" ? spare === 1 : !isPadded) notBase64(text);
  return fromDigits(digits, BASE_64, 6);
}

/** Only white space is skipped, and nothing may follow the padding. */
export function fromStrictBase64(text: string): Uint8Array {
  const padding = /^[A-Za-z0-9+/\s]*(=*)$/.exec(text)?.[1];
  if (padding === undefined || (padding !== "" && text.replace(/\s/g, "").length % 4 !== 0)) notBase64(text);
  return fromBase64(text);
}

function notBase64(text: string): never {
  fail("CONVERSION_INVALID_INPUT", `${quoted(text)} is not base 64.`);
}

export function toBase32(bytes: Uint8Array): string {
  return toDigits(bytes, BASE_32, 5, 8);
}

/** In either case, and up to the first `=`. What is not a digit is skipped. */
export function fromBase32(text: string): Uint8Array {
  const digits = text.replace(/=.*|[^A-Za-z2-7]/gs, "").toUpperCase();
  // Spark makes a byte of a lone last digit too, as if the digit before it were written twice.
  const isLone = digits.length % 8 === 1;
  return fromDigits(isLone ? digits.slice(0, -1) + (digits.at(-2) ?? "A") + digits.at(-1) : digits, BASE_32, 5);
}

export function fromStrictHex(text: string): Uint8Array {
  return bytesOfHex(text) ?? fail("CONVERSION_INVALID_INPUT", `${quoted(text)} is not hexadecimal.`);
}

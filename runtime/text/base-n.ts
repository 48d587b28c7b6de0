/** Bases 64, 32 and 16 (RFC 4648), read as leniently as Spark reads them. */
import { fail, quoted } from "../errors.js";
import { checkSize } from "../limits.js";
import { bytesOfHex } from "../numbers/bases.js";
import { bytesToText, roomForText, textToBytes } from "./utf8.js";

/** The digits of a base that is a power of two. */
class Alphabet {
  /** The bits in a digit. */
  readonly width: number;
  readonly codes: Uint8Array;
  /** The value of each ASCII character, or -1 for one that is no digit. */
  readonly values = new Int8Array(128).fill(-1);

  /** A text is padded to a multiple of `group` digits. */
  constructor(
    digits: string,
    readonly group: number,
  ) {
    this.width = Math.log2(digits.length);
    this.codes = textToBytes(digits);
    for (const [value, code] of this.codes.entries()) this.values[code] = value;
  }
}

const BASE_64 = new Alphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 4);
const BASE_32 = new Alphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 8);
const BASE_16 = textToBytes("0123456789ABCDEF");
const LOWER_BASE_16 = textToBytes("0123456789abcdef");
const EQUALS_SIGN = 61;
const MIME_LINE = 76;
const WELL_FORMED = /^[A-Za-z0-9+/]*={0,2}$/;

function toDigits(bytes: Uint8Array, { width, codes, group }: Alphabet): string {
  const length = Math.ceil((bytes.length * 8) / width / group) * group;
  checkSize(length);
  const text = roomForText(length);
  const mask = codes.length - 1;
  let next = 0;
  let i = 0;
  // In base 64, each three bytes are four digits. The general loop takes what is left.
  for (; width === 6 && i + 2 < bytes.length; i += 3, next += 4) {
    const three = (bytes[i] << 16) | (bytes[i + 1] << 8) | bytes[i + 2];
    text[next] = codes[three >> 18];
    text[next + 1] = codes[(three >> 12) & 63];
    text[next + 2] = codes[(three >> 6) & 63];
    text[next + 3] = codes[three & 63];
  }
  let bits = 0;
  let count = 0;
  for (; i < bytes.length; i++) {
    bits = (bits << 8) | bytes[i];
    for (count += 8; count >= width; count -= width) text[next++] = codes[(bits >> (count - width)) & mask];
  }
  if (count > 0) text[next++] = codes[(bits << (width - count)) & mask];
  while (next < length) text[next++] = EQUALS_SIGN;
  return bytesToText(text);
}

/** Bits that do not fill a last byte are dropped. */
function fromDigits(digits: string, { width, values }: Alphabet, length = digits.length): Uint8Array {
  const bytes = new Uint8Array(Math.floor((length * width) / 8));
  for (let i = 0, next = 0, bits = 0, count = 0; i < length; i++) {
    bits = (bits << width) | values[digits.charCodeAt(i)];
    count += width;
    if (count >= 8) {
      count -= 8;
      bytes[next++] = bits >> count;
    }
  }
  return bytes;
}

function toHex(bytes: Uint8Array, codes: Uint8Array): string {
  checkSize(2 * bytes.length);
  const text = roomForText(2 * bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    text[2 * i] = codes[byte >> 4];
    text[2 * i + 1] = codes[byte & 15];
  }
  return bytesToText(text);
}

export function hexOfBytes(bytes: Uint8Array): string {
  return toHex(bytes, BASE_16);
}

export function formatUuid(bytes: Uint8Array): string {
  const hex = lowerHexOfBytes(bytes);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}

export function lowerHexOfBytes(bytes: Uint8Array): string {
  return toHex(bytes, LOWER_BASE_16);
}

export function toUnbrokenBase64(bytes: Uint8Array): string {
  return toDigits(bytes, BASE_64);
}

/** In MIME's lines. */
export function toBase64(bytes: Uint8Array): string {
  const text = toUnbrokenBase64(bytes);
  let lines = text.slice(0, MIME_LINE);
  for (let at = MIME_LINE; at < text.length; at += MIME_LINE) lines += `\r\n${text.slice(at, at + MIME_LINE)}`;
  return lines;
}

/** What is not a digit is skipped. Padding may be left out, but not cut short, and no digit may follow it. */
export function fromBase64(text: string): Uint8Array {
  if (text.length % 4 === 0 && WELL_FORMED.test(text)) {
    let padding = 0;
    if (text.endsWith("==")) padding = 2;
    else if (text.endsWith("=")) padding = 1;
    return fromDigits(text, BASE_64, text.length - padding);
  }
  const end = text.includes("=") ? text.indexOf("=") : text.length;
  const digits = text.slice(0, end).replace(/[^A-Za-z0-9+/]/g, "");
  const rest = text.slice(end);
  const spare = digits.length % 4;
  const fullPadding = spare === 2 ? "==" : "=";
  const isPadded = spare > 1 && rest.startsWith(fullPadding) && !/[A-Za-z0-9+/]/.test(rest);
  if (rest === "" ? spare === 1 : !isPadded) notBase64(text);
  return fromDigits(digits, BASE_64);
}

/** Only white space is skipped, and nothing may follow the padding. */
export function fromStrictBase64(text: string): Uint8Array {
  const padding = /^[A-Za-z0-9+/\s]*(=*)$/.exec(text)?.[1];
  if (padding === undefined) notBase64(text);
  if (padding !== "" && text.replace(/\s/g, "").length % 4 !== 0) notBase64(text);
  return fromBase64(text);
}

function notBase64(text: string): never {
  fail("CONVERSION_INVALID_INPUT", `${quoted(text)} is not base 64.`);
}

export function toBase32(bytes: Uint8Array): string {
  return toDigits(bytes, BASE_32);
}

/** In either case, and up to the first `=`. What is not a digit is skipped. */
export function fromBase32(text: string): Uint8Array {
  const digits = text.replace(/=.*|[^A-Za-z2-7]/gs, "").toUpperCase();
  // Spark makes a byte of a lone last digit too, as if the digit before it were written twice.
  const isLone = digits.length % 8 === 1;
  if (!isLone) return fromDigits(digits, BASE_32);
  const repeated = digits.at(-2) ?? "A";
  return fromDigits(digits.slice(0, -1) + repeated + digits.at(-1), BASE_32);
}

export function fromStrictHex(text: string): Uint8Array {
  return bytesOfHex(text) ?? fail("CONVERSION_INVALID_INPUT", `${quoted(text)} is not hexadecimal.`);
}

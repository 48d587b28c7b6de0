/** Text as bytes, in the character sets that Spark allows. */
import { fail, quoted } from "../errors.js";
import { checkSize } from "../limits.js";
import { textToBytes } from "./utf8.js";
import { utf8Decoder } from "./utf8-coders.js";

export function byteLength(bytes: Uint8Array): number {
  return bytes.length;
}

export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code <= 0x7f) continue;
    // Each half of a surrogate pair stands for two of its four bytes.
    const takesTwoBytes = code < 0x800 || (code & 0xf800) === 0xd800;
    length += takesTwoBytes ? 1 : 2;
  }
  return length;
}

export function bitsInBytes(count: number): number {
  return count * 8;
}

/** One character for each byte, so that a kernel for text serves for bytes too. */
export function bytesToLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i++) text += String.fromCharCode(bytes[i]);
  return text;
}

export function latin1ToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A character set whose units are all of one size. */
interface Charset {
  readonly width: number;
  readonly greatest: number;
  readonly isLittleEndian?: boolean;
  /** A byte order mark is obeyed and dropped. */
  readonly readsMark?: boolean;
  readonly writesMark?: boolean;
}

const MARK = 0xfeff;

const CHARSETS: ReadonlyMap<string, Charset> = new Map([
  ["us-ascii", { width: 1, greatest: 0x7f }],
  ["iso-8859-1", { width: 1, greatest: 0xff }],
  ["utf-16be", { width: 2, greatest: 0xffff }],
  ["utf-16le", { width: 2, greatest: 0xffff, isLittleEndian: true }],
  ["utf-16", { width: 2, greatest: 0xffff, readsMark: true, writesMark: true }],
  ["utf-32", { width: 4, greatest: 0x10ffff, readsMark: true }],
]);

const STRICT_UTF_8 = utf8Decoder(true);

/** Undefined for UTF-8. */
function charsetOf(name: string): Charset | undefined {
  if (name === "UTF-8" || name === "utf-8") return undefined;
  const key = name.toLowerCase();
  if (key === "utf-8" || CHARSETS.has(key)) return CHARSETS.get(key);
  const known = ["utf-8", ...CHARSETS.keys()].join(", ");
  fail("INVALID_PARAMETER_VALUE.CHARSET", `${quoted(name)} is not a character set. Use one of ${known}.`);
}

function malformed(what: string, name: string): never {
  fail("MALFORMED_CHARACTER_CODING", `${what} in ${name}.`);
}

export function encodeText(text: string, name: string): Uint8Array {
  const charset = charsetOf(name);
  if (!charset) return textToBytes(text);
  const { width, greatest, isLittleEndian, writesMark } = charset;
  const marked = writesMark && text !== "" ? `\ufeff${text}` : text;
  const units = width === 4 ? [...text] : marked;
  checkSize(units.length * width);
  const bytes = new Uint8Array(units.length * width);
  for (let i = 0; i < units.length; i++) {
    const unit = units[i].codePointAt(0) as number;
    if (unit > greatest) malformed(`${quoted(text)} cannot be written`, name);
    for (let k = 0; k < width; k++) {
      const place = isLittleEndian ? k : width - 1 - k;
      bytes[i * width + place] = unit >> (8 * k);
    }
  }
  return bytes;
}

function unitAt(bytes: Uint8Array, offset: number, width: number, isLittleEndian = false): number {
  let unit = 0;
  for (let k = 0; k < width; k++) {
    const place = isLittleEndian ? width - 1 - k : k;
    unit = unit * 256 + bytes[offset + place];
  }
  return unit;
}

/** Java has no way to write half a surrogate pair in UTF-8 but "?", so that is what Spark holds in its place. */
export function withoutLoneSurrogates(text: string): string {
  return text.replace(/\p{Cs}/gu, "?");
}

function decodeUnits(bytes: Uint8Array, { width, greatest, isLittleEndian, readsMark }: Charset): string | undefined {
  if (bytes.length % width !== 0) return undefined;
  const marked = readsMark ? [false, true].find((order) => unitAt(bytes, 0, width, order) === MARK) : undefined;
  let text = "";
  for (let i = marked === undefined ? 0 : width; i < bytes.length; i += width) {
    const unit = unitAt(bytes, i, width, marked ?? isLittleEndian);
    if (unit > greatest) return undefined;
    text += String.fromCodePoint(unit);
  }
  // Java lets half a surrogate pair through in UTF-32.
  const whole = withoutLoneSurrogates(text);
  return width === 4 || whole === text ? whole : undefined;
}

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF_8.decode(bytes);
  } catch {
    return undefined;
  }
}

export function decodeText(bytes: Uint8Array, name: string): string {
  const charset = charsetOf(name);
  const text = charset ? decodeUnits(bytes, charset) : decodeUtf8(bytes);
  return text ?? malformed("The bytes are not text", name);
}

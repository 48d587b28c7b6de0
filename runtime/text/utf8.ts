/** Text as UTF-8. The host's coders are quick, but a new array of bytes is not, so short texts pass through reused ones. */

import { bytesIn } from "../typed-arrays.js";
import { codeUnitAt } from "./units.js";
import { utf8Decoder, utf8Encoder } from "./utf8-coders.js";

const ENCODER = utf8Encoder();
const DECODER = utf8Decoder(false);

/** A UTF-16 unit takes up to so many bytes. */
export const MOST_BYTES_PER_UNIT = 3;
/** Up to this length a loop is quicker than a call of the host. */
const SHORT = 24;
/** V8 keeps up to so many bytes on its own heap, where they are quick to make. */
const SMALL_ARRAY = 64;

/** Bytes that are lent to one user at a time. */
class Scratch {
  readonly bytes = new Uint8Array(1024);
  private readonly views: (Uint8Array | undefined)[] = new Array(this.bytes.length + 1);

  /** The first so many, or a new array if there are too few. */
  take(length: number): Uint8Array {
    if (length > this.bytes.length) return new Uint8Array(length);
    this.views[length] ??= this.bytes.subarray(0, length);
    return this.views[length];
  }
}

const ENCODED = new Scratch();
const TO_DECODE = new Scratch();

/** Writes the text at the start of a target that has room for it, and gives the number of bytes. */
export function writeUtf8(text: string, target: Uint8Array): number {
  const { length } = text;
  if (length > SHORT) return ENCODER.encodeInto(text, target).written;
  let count = 0;
  for (let i = 0; i < length; i++) {
    const code = codeUnitAt(text, i);
    if (code >= 0x800) return ENCODER.encodeInto(text, target).written;
    if (code >= 0x80) target[count++] = 0xc0 | (code >> 6);
    target[count++] = code < 0x80 ? code : 0x80 | (code & 63);
  }
  return count;
}

/** The text's bytes, which the next call overwrites. */
function borrowBytes(text: string): Uint8Array {
  const fits = text.length * MOST_BYTES_PER_UNIT <= ENCODED.bytes.length;
  return fits ? ENCODED.take(writeUtf8(text, ENCODED.bytes)) : ENCODER.encode(text);
}

/** The codes of a text that is all ASCII, which the caller may change and the next call overwrites; else undefined. */
export function borrowAscii(text: string): Uint8Array | undefined {
  const bytes = borrowBytes(text);
  return bytes.length === text.length ? bytes : undefined;
}

/** The host's encoder may belong to another realm, so its bytes are given in an array of this one. */
export function textToBytes(text: string): Uint8Array {
  return text.length <= SMALL_ARRAY ? borrowBytes(text).slice() : bytesIn(ENCODER.encode(text));
}

/** Calls a kernel that reads bytes, and keeps none of them, on those of the text. */
export function onUtf8<Other, Result>(
  text: string,
  kernel: (bytes: Uint8Array, other: Other) => Result,
  other: Other,
): Result {
  return kernel(borrowBytes(text), other);
}

/** Room for so many bytes, which the caller fills and decodes before the next call. */
export function roomForText(length: number): Uint8Array {
  return TO_DECODE.take(length);
}

/** The text of the first so many bytes of what `roomForText` gave. */
export function textInRoom(room: Uint8Array, length: number): string {
  return bytesToText(room.length > TO_DECODE.bytes.length ? room.subarray(0, length) : TO_DECODE.take(length));
}

/** A byte that is not valid UTF-8 becomes U+FFFD. */
export function bytesToText(bytes: Uint8Array): string {
  return DECODER.decode(bytes);
}

/** The host's UTF-8 coders, or slower ones of our own where it has none, as in some test environments. */

interface Utf8Encoder {
  encode(text: string): Uint8Array;
  /** The target has room for the whole text. */
  encodeInto(text: string, target: Uint8Array): { written: number };
}

interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}

const REPLACEMENT = 0xfffd;

/** How many bytes follow the first in the encoding of this code point. */
function followingForCode(code: number): number {
  if (code < 0x80) return 0;
  if (code < 0x800) return 1;
  return code < 0x10000 ? 2 : 3;
}

/** How many bytes must follow this one. It is 0 too for a byte that can start no character. */
function followingForByte(first: number): number {
  if (first < 0xc2 || first > 0xf4) return 0;
  if (first < 0xe0) return 1;
  return first < 0xf0 ? 2 : 3;
}

function encode(text: string): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const given = character.codePointAt(0) as number;
    const code = given >= 0xd800 && given <= 0xdfff ? REPLACEMENT : given;
    const following = followingForCode(code);
    bytes.push([0, 0xc0, 0xe0, 0xf0][following] | (code >> (6 * following)));
    for (let i = following - 1; i >= 0; i--) bytes.push(0x80 | ((code >> (6 * i)) & 63));
  }
  return Uint8Array.from(bytes);
}

function encodeInto(text: string, target: Uint8Array): { written: number } {
  const bytes = encode(text);
  target.set(bytes);
  return { written: bytes.length };
}

/** As Unicode advises, each broken sequence becomes one U+FFFD. It runs as far as it could still have been a character. */
function decode(bytes: Uint8Array, isStrict: boolean): string {
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at++];
    const following = followingForByte(first);
    // The range of the second byte rules out needlessly long forms, surrogates, and code points past U+10FFFF.
    let least = 0x80;
    let greatest = 0xbf;
    if (first === 0xe0) least = 0xa0;
    else if (first === 0xf0) least = 0x90;
    else if (first === 0xed) greatest = 0x9f;
    else if (first === 0xf4) greatest = 0x8f;
    let code = following === 0 ? first : first & (63 >> following);
    let taken = 0;
    for (; taken < following && bytes[at] >= least && bytes[at] <= greatest; taken++) {
      code = (code << 6) | (bytes[at] & 63);
      at++;
      least = 0x80;
      greatest = 0xbf;
    }
    const isValid = following === 0 ? first < 0x80 : taken === following;
    if (!isValid && isStrict) throw new TypeError("The bytes are not UTF-8.");
    text += String.fromCodePoint(isValid ? code : REPLACEMENT);
  }
  return text;
}

export function utf8Encoder(): Utf8Encoder {
  return typeof TextEncoder === "function" ? new TextEncoder() : { encode, encodeInto };
}

/** It keeps a byte order mark. If it is strict, it throws on bytes that are not UTF-8. */
export function utf8Decoder(isStrict: boolean): Utf8Decoder {
  if (typeof TextDecoder === "function") return new TextDecoder("utf-8", { ignoreBOM: true, fatal: isStrict });
  return { decode: (bytes) => decode(bytes, isStrict) };
}

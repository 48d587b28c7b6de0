/** The short paths for bytes, and our own hashes, beside the host's coders and a library's hashes. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import fc from "fast-check";
import { md5Digest, sha1Digest } from "../../../runtime/hashes/digests.js";
import { hashBytes, hashText, hashWideDecimal } from "../../../runtime/hashes/values.js";
import { Word64, xxh64 } from "../../../runtime/hashes/xxhash.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { fromBase64, hexOfBytes, toBase64 } from "../../../runtime/text/base-n.js";
import { textToBytes } from "../../../runtime/text/utf8.js";
import { compile } from "../../../src/index.js";
import { agree, bigints, marred, textOf } from "../../support/property.js";

const lengths = [20, 260, 1500];
const bytes = fc.oneof(...lengths.map((maxLength) => fc.uint8Array({ maxLength, size: "max" })));
const texts = fc.oneof(
  ...[10, 40, 500].flatMap((most) => [textOf("ab \x7f", most), textOf([..."a\x80é\u07ff\u0800😀", "\ud800"], most)]),
);
const encode = (text: string) => new TextEncoder().encode(text);
const hex = (array: Uint8Array) => Buffer.from(array).toString("hex");

agree(
  "text is encoded as the host encodes it, into an array of its own",
  [texts, texts],
  (a, b) => [textToBytes(a), textToBytes(b)],
  (a, b) => [encode(a), encode(b)],
);

const OF_BYTES = "struct(md5(v), sha1(v), sha2(v, 256), sha2(v, 512), crc32(v), base64(v), to_base32(v), hex(v))";
const [ofText, ofBinary] = ["STRING", "BINARY"].map((type) => compile(OF_BYTES, { schema: `v ${type}` }));

agree(
  "a function of bytes gives for a string what it gives for its bytes",
  [texts],
  (v) => ofText({ v }),
  (v) => ofBinary({ v: encode(v) }),
);

agree(
  "bases 16 and 64 are written as the host writes them",
  [bytes],
  (array) => [hexOfBytes(array), toBase64(array)],
  (array) => [
    hex(array).toUpperCase(),
    Buffer.from(array)
      .toString("base64")
      .replace(/.{76}(?!$)/g, "$&\r\n"),
  ],
);

agree(
  "base 64 is read alike with a character before it that is skipped",
  [
    marred(
      fc.uint8Array().map((array) => Buffer.from(array).toString("base64")),
      "=A ",
    ),
  ],
  fromBase64,
  (text) => fromBase64(`!${text}`),
);

agree(
  "MD5 and SHA-1 are those of the library",
  [bytes],
  (array) => [md5Digest(array), sha1Digest(array)],
  (array) => [md5, sha1].map((hash) => hex(hash(array))),
);

/** The bytes that the hasher gives to a hash. */
function hashed(hasher, value) {
  let given;
  hasher(value, (view, length) => (given = hex(new Uint8Array(view.buffer, view.byteOffset, length))));
  return given;
}

agree(
  "text and bytes are hashed as their bytes",
  [texts, bytes],
  (text, array) => [hashed(hashText, text), hashed(hashBytes, array)],
  (text, array) => [hex(encode(text)), hex(array)],
);

agree(
  "a wide decimal is hashed as the fewest bytes that hold it",
  [bigints(127)],
  (value) => hashed(hashWideDecimal, toLong(value)),
  (value) => {
    let count = 1;
    while (BigInt.asIntN(8 * count, value) !== value) count++;
    return BigInt.asUintN(8 * count, value)
      .toString(16)
      .padStart(2 * count, "0");
  },
);

const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const wrapped = (value: bigint) => value & (2n ** 64n - 1n);
const rotated = (value: bigint, by: bigint) => wrapped((wrapped(value) << by) | (wrapped(value) >> (64n - by)));
const round = (lane: bigint, input: bigint) => wrapped(rotated(lane + input * P2, 31n) * P1);

function xxh64OfBigints(array: Uint8Array, seed: bigint) {
  const view = new DataView(array.buffer);
  const lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
  let at = 0;
  for (; at < array.length - (array.length % 32); at += 8)
    lanes[(at / 8) % 4] = round(lanes[(at / 8) % 4], view.getBigUint64(at, true));
  const merged = [1n, 7n, 12n, 18n].reduce((sum, by, i) => sum + rotated(lanes[i], by), 0n);
  let hash = at === 0 ? seed + P5 : lanes.reduce((all, lane) => (all ^ round(0n, lane)) * P1 + P4, merged);
  hash += BigInt(array.length);
  for (; at + 8 <= array.length; at += 8) hash = rotated(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
  for (; at + 4 <= array.length; at += 4) hash = rotated(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
  for (; at < array.length; at++) hash = rotated(hash ^ (BigInt(array[at]) * P5), 11n) * P1;
  const folded = (value: bigint, by: bigint) => wrapped(value) ^ (wrapped(value) >> by);
  return folded(folded(folded(hash, 33n) * P2, 29n) * P3, 32n);
}

agree(
  "XXH64 on pairs of words is XXH64 on bigints",
  [fc.uint8Array({ maxLength: 110, size: "max" }), bigints(64)],
  (array, seed) => {
    const { high, low } = xxh64(
      new DataView(array.buffer),
      array.length,
      new Word64(Number(seed >> 32n), Number(seed & 0xffffffffn)),
    );
    return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
  },
  xxh64OfBigints,
);

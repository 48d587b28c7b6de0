/** Strings that are decoded and encoded in runs, beside the host's coders on each string by itself. */
import fc from "fast-check";
import { vectorOf } from "../../../runtime/batches/builder.js";
import { packedTexts } from "../../../runtime/batches/packed-text.js";
import { packBytes } from "../../../runtime/batches/packing.js";
import { STRING } from "../../../runtime/types.js";
import { agree } from "../../support/property.js";

const gaps = fc.constantFrom(0, 4);

/** A column of values that are mostly ASCII, made of these pieces. It is long enough for several runs. */
function columnsOf(plain, rare) {
  const value = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 4 });
  const values = fc.oneof({ arbitrary: value(plain), weight: 30 }, value([...plain, ...rare]));
  return fc.oneof(...[value(plain), values].map((each) => fc.array(each, { maxLength: 300, size: "max" })));
}

const PLAIN = ["a", "bcdefgh", "i".repeat(70)];
const texts = columnsOf(PLAIN, ["ü", "€", "😀", "\ud83d", "\ude00", "\ufeff", "z".repeat(9000)]);

agree(
  "strings that are encoded in runs each have the bytes that they have alone",
  [texts, gaps],
  (column, gap) => {
    const [bytes, offsets] = packBytes(
      vectorOf(
        STRING,
        column.map((pieces) => pieces.join("") || null),
      ),
      gap,
    );
    return column.map((_, i) => Buffer.from(bytes.subarray(offsets[i] + gap, offsets[i + 1])).toString("hex"));
  },
  (column) => column.map((pieces) => Buffer.from(pieces.join("")).toString("hex")),
);

/** The rare pieces are whole characters, a byte order mark, parts of characters, and a long value. */
const bytes = columnsOf(
  PLAIN.map((text) => Buffer.from(text).toString("hex")),
  ["c3bc", "e282ac", "f09f9880", "efbbbf", "c3", "bc", "c080", "e282", "ff", "7a".repeat(5000)],
);
const wanted = (column, step) => [...column.keys()].filter((i) => i % step === 0);

agree(
  "strings that are decoded in windows are each what they are alone, however few are read",
  [bytes, gaps, fc.constantFrom(1, 3, 20)],
  (column, gap, step) => {
    const values = column.map((pieces) => Buffer.from("c3".repeat(gap) + pieces.join(""), "hex"));
    const offsets = new Int32Array(values.length + 1);
    for (const [i, value] of values.entries()) offsets[i + 1] = offsets[i] + value.length;
    const textAt = packedTexts(Buffer.concat(values), offsets, gap);
    return [...wanted(column, step), ...wanted(column, step).reverse()].map((i) => textAt(i));
  },
  (column, _, step) =>
    [...wanted(column, step), ...wanted(column, step).reverse()].map((i) =>
      Buffer.from(column[i].join(""), "hex").toString(),
    ),
);

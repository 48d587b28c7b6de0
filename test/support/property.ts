import fc from "fast-check";
import { expect, test } from "vitest";
import { outcome } from "./table.js";

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.COUNT ?? 2000);

/** One seeded test: on every draw of the arguments, both functions give one value or fail with one class. */
export function agree(name: string, args: fc.Arbitrary<unknown>[], short, general) {
  test(name, { timeout: 0 }, () => {
    const property = fc.property(fc.tuple(...args), (given) => {
      expect(outcome(() => short(...given))).toStrictEqual(outcome(() => general(...given)));
    });
    fc.assert(property, { seed, numRuns });
  });
}

/** Text made of these pieces. */
export const textOf = (pieces: Iterable<string>, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((drawn) => drawn.join(""));

/** A text, at times with one character changed, added or dropped. */
export const marred = (texts: fc.Arbitrary<string>, characters: string) =>
  fc.oneof(
    texts,
    fc.tuple(texts, fc.nat(), fc.nat(1), fc.constantFrom("", ...characters)).map(([text, place, dropped, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + dropped);
    }),
  );

/** Integers of every size up to so many bits. */
export const bigints = (bits: number) =>
  fc
    .tuple(fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n), fc.nat(bits - 1))
    .map(([value, shift]) => value >> BigInt(shift));

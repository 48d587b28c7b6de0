/** Variants in files. The fixtures were written by Spark 4.3, and the expected rows are its own reading of them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseVariant } from "../../../../runtime/variant/parse.js";
import { variantTextInUtc } from "../../../../runtime/variant/print.js";
import { orVariantNull } from "../../../../runtime/variant/values.js";
import { FiresteelError } from "../../../../src/index.js";
import { decodeVariant, keysIn } from "../../../../src/io/storage/variant-decoder.js";
import { encodeVariant } from "../../../../src/io/storage/variant-encoder.js";
import { inferFileSchema, transformFiles } from "../../../../src/node.js";
import { fileOf, fixture, folderOf, rowsOf } from "./files.js";

const AS_TEXT = ["id", "to_json(v) v", "to_json(vs) vs", "to_json(typed) typed", "schema_of_variant(typed) s"];
const EXPECTED = readFileSync(fixture("spark-written/variants.expected.jsonl"), "utf8");

async function printed(path: string, options = { select: AS_TEXT }) {
  const to = join(folderOf(), "out.jsonl");
  await transformFiles(path, to, options);
  return readFileSync(to, "utf8");
}

test.each(["variants", "shredded-variants"])("Spark's %s.parquet is read as Spark reads it", async (name) => {
  const path = fixture(`spark-written/${name}.parquet`);
  expect(String(await inferFileSchema(path))).toBe("STRUCT<id: INT, v: VARIANT, vs: ARRAY<VARIANT>, typed: VARIANT>");
  expect(await printed(path)).toBe(EXPECTED);
});

test.each(["parquet", "arrow"])("variants that are written as %s keep their types", async (format) => {
  const copy = join(folderOf(), `copy.${format}`);
  await transformFiles(fixture("spark-written/shredded-variants.parquet"), copy);
  expect(await printed(copy)).toBe(EXPECTED);
});

test("in a JSON file, a null is a variant's own, and a missing key is NULL", async () => {
  const path = fileOf("in.jsonl", '{"v": {"n": 12345678901234567890.5}}\n{"v": null}\n{}\n{"v": ""}\n');
  const lines = await printed(path, { schema: "v VARIANT", select: ["v", "is_variant_null(v) own"] });
  expect(lines.trim().split("\n")).toEqual([
    '{"v":{"n":12345678901234567890.5},"own":false}',
    '{"v":null,"own":true}',
    '{"v":null,"own":false}',
    '{"v":"","own":false}',
  ]);
  expect((await rowsOf(path, { schema: "v VARIANT" }))[3]).toEqual({ v: "" });
});

const decoded = ({ metadata, value }) => variantTextInUtc(orVariantNull(decodeVariant(value, keysIn(metadata))));

test("the binary format holds any JSON, in each width of count, offset and key number", () => {
  const wide = Object.fromEntries(Array.from({ length: 70_000 }, (_, i) => [`k${i}`, i]));
  const examples = [wide, Object.keys(wide), "é".repeat(40)].map((value): [string] => [JSON.stringify(value)]);
  const property = fc.property(fc.json(), (text) => {
    const variant = parseVariant(text);
    expect(decoded(encodeVariant(variant))).toBe(variantTextInUtc(variant));
  });
  fc.assert(property, { seed: 1, examples });
});

test("damaged bytes give a variant or a FiresteelError", () => {
  const sound = encodeVariant(parseVariant('{"a": [1, 2.50, 1e3, "text", {"b": null}], "c": 9007199254740993}'));
  const property = fc.property(fc.constantFrom("metadata", "value"), fc.nat(), fc.nat(255), (part, at, byte) => {
    try {
      decoded({ ...sound, [part]: sound[part].with(at % sound[part].length, byte) });
    } catch (error) {
      expect(error).toBeInstanceOf(FiresteelError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(() => decoded({ ...sound, value: sound.value.subarray(0, -1) })).toThrow("A variant is damaged");
});

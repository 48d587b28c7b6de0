import fc from "fast-check";
import { expect, test } from "vitest";
import { vectorOf } from "../../../../../runtime/batches/builder.js";
import { toLong } from "../../../../../runtime/numbers/long.js";
import { jsonWriter } from "../../../../../runtime/records/exact-json.js";
import { schemaOf } from "../../../../../src/api/options/schema.js";
import { jsonLinesWriter } from "../../../../../src/io/formats/json/writer.js";

test("a generated writer gives the general writer's text", () => {
  const type = schemaOf('n BIGINT, xs ARRAY<DOUBLE>, `"é` STRUCT<s: STRING, day: DATE NOT NULL>');
  const short = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, scale]) => digits / 10 ** scale);
  const row = fc.record({
    n: fc.option(fc.oneof(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toLong))),
    xs: fc.option(fc.array(fc.option(fc.oneof(short, fc.double(), fc.constantFrom(1e7, 1e-3, 9999999.999999, -0))))),
    '"é': fc.option(fc.record({ s: fc.oneof(fc.string(), fc.string({ unit: "binary" })), day: fc.nat(99999) })),
  });
  const encode = jsonLinesWriter.encoder(type, { timeZone: "UTC" });
  const write = jsonWriter(type);
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      expect(Buffer.from(encode(vectorOf(type, rows))).toString()).toBe(
        rows.map((each) => `${write(each)}\n`).join(""),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { FiresteelError } from "../../../../../runtime/errors.js";
import { JsonObject, parseJson } from "../../../../../runtime/json/parse.js";
import { DEFAULT_LIMITS } from "../../../../../runtime/limits.js";
import { BadRecord } from "../../../../../runtime/queries/driver.js";
import { mergeInferred, settleInferred } from "../../../../../runtime/records/inference.js";
import { inferJsonType } from "../../../../../runtime/records/json/infer.js";
import { type DataType, type StructType, structType } from "../../../../../runtime/types.js";
import { schemaOf } from "../../../../../src/api/options/schema.js";
import { rowConverter } from "../../../../../src/io/formats/json/conversion.js";
import { inferLines, RowReader } from "../../../../../src/io/formats/json/records.js";

const READING = { timeZone: "UTC", caseSensitive: false, limits: DEFAULT_LIMITS };
const RUNS = { seed: 1, numRuns: 1000 };

const SCALARS = String.raw`null true false 0 -0 -0.0 7 -12 2147483647 2147483648 0.1 1.5e3 1E-2 1e400 123456789.012345
  0.1234567890123456789 9007199254740993 9223372036854775807 9223372036854775808 -9223372036854775808
  100000000000000000000000 NaN "" "a" "é😀" "a\"\\\n" "\u00e9\ud83d\ude00" "2024-02-29" 'a' "NaN" "1.5"`.split(/\s+/);
const KEYS = ['"a"', '"b"', '"long name"', '"é"', '"\\u0061"', '"__proto__"', '""'];

const space = fc.constantFrom("", "", "", " ", "\t\r");
const { object } = fc.letrec<{ value: string; object: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    { weight: 3, arbitrary: fc.constantFrom(...SCALARS) },
    fc.array(tie("value"), { maxLength: 3 }).map((elements) => `[${elements.join(", ")}]`),
    tie("object"),
  ),
  object: fc
    .array(fc.tuple(space, fc.constantFrom(...KEYS), space, fc.constant(":"), space, tie("value"), space), {
      maxLength: 3,
    })
    .map((members) => `{${members.map((parts) => parts.join("")).join(",")}}`),
}));

/** An object, and the same with one character put in, changed or taken out. */
const pair = fc
  .tuple(object, fc.nat(), fc.nat(1), fc.constantFrom("", ...'{}[],:"\\0-.en\t'))
  .map(([text, at, cut, put]) => [text, [...text].toSpliced(at % text.length, cut, put).join("")]);
const lines = fc.array(pair, { minLength: 1, maxLength: 3 }).map((pairs) => pairs.flat());

function orReason<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof FiresteelError) return error.reason;
    throw error;
  }
}

function generalType(texts: readonly string[]): DataType {
  const objects = texts.map((text) => orReason(() => parseJson(text))).filter((json) => json instanceof JsonObject);
  // Each is taken twice, which merges the fields of a repeated key.
  return [...objects, ...objects].map((json) => inferJsonType(json)).reduce(mergeInferred, structType([]));
}

const blockOf = (texts: readonly string[]) => ({ bytes: Buffer.from(`${texts.join("\n")}\n`) });

function expectGeneralRows(texts: readonly string[], schema: StructType, found?: DataType): void {
  const guess = found && { found, survives: () => false };
  const reader = new RowReader({ schema, columns: schema, used: schema, guess }, READING);
  const rows = [...reader.batches(blockOf(texts), 0)].flatMap((batch) => batch.rows);
  const convert = rowConverter(schema, READING);
  expect(rows.map((row) => (row instanceof BadRecord ? row.error.reason : row))).toEqual(
    texts.map((text) => orReason(() => convert(parseJson(text.trim())))),
  );
}

test("the scanner infers what the general parser infers", () =>
  fc.assert(
    fc.asyncProperty(lines, async (texts) => {
      async function* blocks() {
        yield blockOf(texts);
      }
      expect(await inferLines(blocks(), READING)).toEqual(generalType(texts));
    }),
    RUNS,
  ));

test("a generated reader gives the general parser's rows and errors under an inferred schema", () => {
  fc.assert(
    fc.property(lines, (texts) => {
      const found = generalType(texts);
      const schema = (settleInferred(found) as StructType | undefined) ?? structType([]);
      expectGeneralRows(texts, schema);
      expectGeneralRows(texts, schema, found);
    }),
    RUNS,
  );
});

test("a generated reader gives the general parser's rows and errors under a declared schema", () => {
  const type = fc.constantFrom(
    ...["INT", "BIGINT NOT NULL", "DOUBLE", "FLOAT", "STRING", "BOOLEAN", "DECIMAL(5,2)", "DATE", "ARRAY<DOUBLE>"],
    ...["MAP<STRING, STRING>", "STRUCT<a: BIGINT, b: STRING>"],
  );
  fc.assert(
    fc.property(lines, type, type, (texts, a, b) => expectGeneralRows(texts, schemaOf(`a ${a}, \`é\` ${b}`))),
    RUNS,
  );
});

test("a guess is questioned by just those lines that would change it", () => {
  fc.assert(
    fc.property(lines, (texts) => {
      const found = generalType(texts.slice(0, 1));
      const schema = (settleInferred(found) as StructType | undefined) ?? structType([]);
      let latest = found;
      const survives = (widened: DataType): boolean => {
        latest = widened;
        return true;
      };
      const reader = new RowReader({ schema, columns: schema, used: schema, guess: { found, survives } }, READING);
      Array.from(reader.batches(blockOf(texts), 0));
      expect(latest).toEqual(generalType(texts));
    }),
    RUNS,
  );
});

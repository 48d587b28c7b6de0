/** Parsing, inference, reading and writing, as a file of rows goes through them. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../../runtime/json/parse.js";
import { printJson } from "../../../runtime/json/print.js";
import { jsonRowReader, jsonWriter } from "../../../runtime/records/exact-json.js";
import { mergeInferred, settleInferred } from "../../../runtime/records/inference.js";
import { inferJsonType, widenJsonType } from "../../../runtime/records/json/infer.js";
import { type DataType, VOID } from "../../../runtime/types.js";
import { parseDdl } from "../../../src/language/syntax/ddl.js";
import { fails, outcome } from "../../support/table.js";

const inferred = (texts: string[]) =>
  texts.reduce<DataType>((type, text) => widenJsonType(type, parseJson(text)), VOID);

function rewritten(text: string, schema: string) {
  const type = parseDdl(schema);
  return jsonWriter(type)(jsonRowReader(type, "UTC")(parseJson(text)));
}

test("standard JSON means what it does to JSON.parse", () => {
  const agrees = (text: string) => {
    expect(JSON.parse(printJson(parseJson(text)))).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(fc.json({ stringUnit: "binary" }), agrees), { seed: 1, numRuns: 300 });
});

test("large integers, the order of keys and repeated keys are kept", () => {
  const text = '{"2":123456789012345678901234567890,"1":-9007199254740993,"2":[]}';
  expect(printJson(parseJson(text))).toBe(text);
});

test.each(["", "{", "[1,]", '{"a":1,}', "01", "1.", "-", "tru", "nullx", '"\\x"', '"\n"', "{a:1}", "1 2"])(
  "%j is not JSON",
  (text) => expect(outcome(() => parseJson(text))).toEqual(fails("INVALID_INPUT")),
);

test("a fault is named by its place, and deep nesting meets the limit", () => {
  expect(() => parseJson('{"a": oops}')).toThrow('unexpected "oops}" at character 7');
  expect(outcome(() => parseJson("[".repeat(100_000)))).toEqual(fails("LIMIT_EXCEEDED"));
});

test.each([
  [['{"b":1}', '{"a":true}'], "STRUCT<a: BOOLEAN, b: BIGINT>"],
  [["1", "2.5"], "DOUBLE"],
  [["1", "9223372036854775808"], "DECIMAL(20,0)"],
  [["1", '"x"'], "STRING"],
  [["[1]", '{"a":1}'], "STRING"],
  [["[]", "[null]"], "ARRAY<STRING>"],
  [['{"a":"","e":{}}', '{"a":1}'], "STRUCT<a: BIGINT>"],
])("%j is inferred as %s", (texts, type) => expect(String(settleInferred(inferred(texts)))).toBe(type));

test("widening is merging", () => {
  const agrees = (texts: string[]) => {
    const merged = texts.map((text) => inferJsonType(parseJson(text))).reduce(mergeInferred, VOID);
    expect(String(inferred(texts))).toBe(String(merged));
  };
  fc.assert(fc.property(fc.array(fc.json()), agrees), { seed: 1 });
});

test.each([
  ['{"a":null,"b":9223372036854775807,"c":0.000000100,"d":"NaN"}', "a INT, b BIGINT, c DECIMAL(10,9), d DOUBLE"],
  ['{"d":"2024-02-29","t":"2024-02-29T12:00:00.123456Z","i":"PT26H"}', "d DATE, t TIMESTAMP, i INTERVAL HOUR"],
  ['{"m":{"2":"YQ==","1":null},"__proto__":{"x":1}}', "m MAP<INT, BINARY>, __proto__ STRUCT<x: INT>"],
])("%s is written as it was read", (text, schema) => expect(rewritten(text, schema)).toBe(text));

test.each([
  ['{"items":[{"qty":1},{"qty":"7"}]}', "items ARRAY<STRUCT<qty: INT>>", 'items[1].qty: expected INT, got "7"'],
  ['{"m":{"k":1.5}}', "m MAP<STRING, INT>", 'm["k"]: expected INT, got 1.5'],
  ['{"a":200}', "a TINYINT", "a: expected TINYINT, got 200"],
  ["{}", "a INT NOT NULL", "a: expected INT NOT NULL, got null"],
  ["[1]", "a INT", "Expected an object, got [1]"],
])("%s does not fit %s", (text, schema, message) => expect(() => rewritten(text, schema)).toThrow(message));

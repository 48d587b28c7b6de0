import { afterEach, describe, expect, test, vi } from "vitest";
import { col, collate } from "../../../../src/functions.js";
import { type CompileOptions, compile } from "../../../../src/index.js";

const failure = (code: string, text = "") => expect.objectContaining({ code, message: expect.stringContaining(text) });

afterEach(() => vi.restoreAllMocks());

describe.each(["UTF8_LCASE", "UNICODE_CI"])("in %s", (collation) => {
  const TEXT = `STRING COLLATE ${collation}`;
  const options = (schema: string): CompileOptions => ({ schema, backend: "cross-check" });

  test("a caller's map is searched by the collation of its keys", () => {
    const f = compile("array(m['FLINT'], m[key])", options(`m MAP<${TEXT}, INT>, key ${TEXT}`));
    expect(f({ m: { flint: 1, Steel: 2 }, key: "steel" })).toEqual([1, 2]);
    expect(f({ m: new Map([["Flint", 3]]), key: "wood" })).toEqual([3, null]);
    expect(() => f({ m: { a: 1, A: 2 } })).toThrow(failure("INVALID_INPUT", "m: expected MAP"));
  });

  test("a bad value is reported with its path", () => {
    const f = compile("tags", options(`tags ARRAY<${TEXT}>`));
    expect(() => f({ tags: ["a", 1] })).toThrow(failure("INVALID_INPUT", `tags[1]: expected ${TEXT}, got 1`));
  });

  test.each([
    "filter(xs, x -> array_contains(ys, x))",
    "filter(xs, x -> array_position(ys, x) > 0)",
    "filter(xs, x -> arrays_overlap(array(x), ys))",
    "array_union(xs, ys)",
    "array_distinct(transform(concat(xs, ys), x -> struct(x, 1)))",
  ])("an index of a long array keeps the collation: %s", (expression) => {
    const xs = Array.from({ length: 100 }, (_, i) => `key ${i}`);
    const f = compile(`size(${expression})`, options(`xs ARRAY<${TEXT}>, ys ARRAY<${TEXT}>`));
    expect(f({ xs, ys: xs.map((x) => x.toUpperCase()) })).toBe(100);
  });

  test.each(["contains(s, repeat('a', 3000) || 'b')", "initcap(s)", "translate(s, 'abcdefgh', 'x')"])(
    "the work of %s is limited",
    (expression) => {
      const f = compile(expression, { schema: `s ${TEXT}`, limits: { maxSteps: 1_000_000 } });
      expect(() => f({ s: "a".repeat(200_000) })).toThrow(failure("LIMIT_EXCEEDED"));
    },
  );
});

test.each([
  "contains('a' COLLATE UNICODE, '\u00ad')",
  "instr('कि' COLLATE UNICODE, 'क')",
  "'a\u0301\u0323' COLLATE UNICODE = 'a\u0323\u0301'",
  "'ß' COLLATE UNICODE_AI = 'ss'",
  "initcap('i' COLLATE tr)",
])("what Intl cannot tell is refused: %s", (expression) => {
  expect(() => compile(expression)({})).toThrow(failure("UNSUPPORTED"));
});

test("a locale that the host lacks is refused", () => {
  vi.spyOn(Intl.Collator, "supportedLocalesOf").mockReturnValue([]);
  expect(() => compile("'a' COLLATE wae < 'b'")({})).toThrow(failure("UNSUPPORTED", "the collation wae"));
});

test("a result's type is plain data, with no strength", () => {
  const { type } = compile("array('a' COLLATE de_ci, 'b')");
  expect(JSON.parse(JSON.stringify(type)).elementType).toEqual({ kind: "collated_string", collation: "de_CI" });
});

test("the option returns gives a string any collation", () => {
  expect(String(compile("'a' COLLATE UNICODE", { returns: "STRING" }).type)).toBe("STRING");
  expect(String(compile("array('a')", { returns: "ARRAY<STRING COLLATE de>" }).type)).toBe("ARRAY<STRING COLLATE DE>");
});

test("the Column API takes a collation's name as itself", () => {
  expect(collate(col("name"), "UTF8_LCASE").toSql()).toBe("collate(name, 'UTF8_LCASE')");
});

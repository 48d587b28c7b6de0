import { expect, test } from "vitest";
import { CATALOGUE } from "../../../../src/api/catalogue.js";
import * as F from "../../../../src/functions.js";
import { compile } from "../../../../src/index.js";
import { fails, outcome, rule } from "../../../support/table.js";

const { col, lit, when } = F;
const [a, b] = [col("a"), col("b")];

function printed(name: string, cases: [F.Column, string][]) {
  test(name, () => {
    for (const [column, sql] of cases) expect(String(column)).toBe(sql);
  });
}

test("each function of the catalogue has one of its name", () => {
  expect([...CATALOGUE.keys()].filter((name) => /^\w+$/.test(name) && !(name in F))).toStrictEqual([]);
});

printed("methods are operators, and take a string as a value", [
  [a.plus(1).multiply(b.minus(2)).divide(3).mod(4), "(a + 1) * (b - 2) / 3 % 4"],
  [a.gt(1).or(b.equalTo("b")).and(F.not(a.isNull())), "(a > 1 OR b = 'b') AND NOT a IS NULL"],
  [a.isin(1, b), "a IN (1, b)"],
  [a.isin(["x", "y"]), "a IN ('x', 'y')"],
  [a.isin(), "false"],
  [a.getField("b c").getItem(0).try_cast("decimal(5,2)"), "TRY_CAST(a.`b c`[0] AS DECIMAL(5,2))"],
  [
    when(a.lt(0), "low").when(a.gt(9), "high").otherwise(b),
    "CASE WHEN a < 0 THEN 'low' WHEN a > 9 THEN 'high' ELSE b END",
  ],
  [F.expr("a + b").multiply(2), "(a + b) * 2"],
]);

printed("an alias counts for a whole column or a field, and nowhere else", [
  [a.alias("x").plus(1).alias("y").as("z"), "a + 1 AS z"],
  [F.struct(a.alias("x"), "b"), "struct(a AS x, b)"],
  [F.arrays_zip(a.alias("x"), "b"), "arrays_zip(struct(a AS x).x, b)"],
]);

printed("a function takes a string as a column where PySpark does", [
  [F.concat_ws("-", "a.b", "`c.d`", "e f"), "concat_ws('-', a.b, `c.d`, `e f`)"],
  [F.lpad("a", 5, "0"), "lpad(a, 5, '0')"],
  [F.lpad("a", 5, undefined), "lpad(a, 5)"],
  [F.array_contains("a", "b"), "array_contains(a, 'b')"],
  [F.ltrim("a", lit("0")), "ltrim('0', a)"],
  [F.struct("*", "s.*"), "struct(*, s.*)"],
  [F.to_json("a", { ignoreNullFields: false }), "to_json(a, map('ignoreNullFields', 'false'))"],
]);

printed("a literal has the type that PySpark gives it", [
  [lit([1, 2 ** 31, 1n, 0.5, -0, NaN]), "array(1, 2147483648L, 1L, 0.5D, -0.0D, CAST('NaN' AS DOUBLE))"],
  [lit(new Date(0)), "TIMESTAMP '1970-01-01T00:00:00.000000Z'"],
  [lit({ a, m: new Map([["k", null]]) }), "named_struct('a', a, 'm', map('k', NULL))"],
]);

printed("a callback's parameters hide no column, and no outer parameter", [
  [F.transform("xs", (x, i) => x.plus(i)), "transform(xs, (x, y) -> x + y)"],
  [F.transform("xs", (x) => x.plus(col("X"))), "transform(xs, x2 -> x2 + X)"],
  [F.transform("xs", (x) => F.filter(x, (y) => y.gt(F.size(x)))), "transform(xs, x2 -> filter(x2, x -> x > size(x2)))"],
  [F.transform("xs", () => 0), "transform(xs, 0)"],
]);

test("no string or name can escape its quotes", () => {
  for (const text of ["' OR '", "\\'", "a`b", "\\u0041\\%", "\0\x1a\n😀", "null", "/*"]) {
    expect(compile(lit(text))()).toBe(text);
    expect(compile(F.struct(lit(1).alias(text)).getField(text))()).toBe(1);
  }
});

test("a misuse is refused with a FiresteelError", () => {
  expect(() => F.transform("xs", (x) => x + 1)).toThrow(/plus.*arrow/);
  expect(() => a > 1).toThrow(/plus.*arrow/);
  for (const misuse of [
    () => col(1),
    () => lit(Symbol()),
    () => a.plus(() => 1),
    () => a.cast(undefined),
    () => a.otherwise(1),
    () => when(a, 1).otherwise(2).when(b, 3),
    () => F.transform("xs", (_x) => {}),
  ])
    expect(outcome(misuse)).toStrictEqual(fails("INVALID_INPUT"));
  expect(outcome(() => col("a..b"))).toStrictEqual(fails("INVALID_ATTRIBUTE_NAME_SYNTAX"));
});

const s = col("s");
const row = { s: { a: 1, t: { b: 2, c: 3 } } };

rule(
  "withField replaces in place or appends, dropFields passes over what is missing, and NULL stays NULL",
  [
    [s.withField("A", "x").withField("z", 0).dropFields("t", "missing"), { A: "x", z: 0 }, row],
    [s.withField("t.b", 9).dropFields("t.c"), { a: 1, t: { b: 9 } }, row],
    [s.withField("t.b", 9), { a: 1, t: null }, { s: { a: 1 } }],
    [s.withField("z", 0), null],
    [s.withField("missing.b", 9), fails("FIELD_NOT_FOUND")],
    [s.withField("a.b", 9), fails("DATATYPE_MISMATCH")],
    [s.dropFields("a", "t"), fails("DATATYPE_MISMATCH")],
  ],
  { schema: "s STRUCT<a: INT, t: STRUCT<b: INT, c: INT>>" },
);

printed("a built-in is a lambda of as few parameters as the function allows", [
  [F.transform("t", F.lower), "transform(t, x -> lower(x))"],
  [F.transform("t", F.trim), "transform(t, x -> trim(x))"],
  [F.transform("t", F.round), "transform(t, x -> round(x))"],
  [F.filter("t", F.isnotnull), "filter(t, x -> x IS NOT NULL)"],
  [F.zip_with("a", "b", F.concat), "zip_with(a, b, (x, y) -> concat(x, y))"],
  [F.aggregate("t", lit(0), F.greatest, F.abs), "aggregate(t, 0, (x, y) -> greatest(x, y), x -> abs(x))"],
  [F.map_zip_with("a", "b", F.array), "map_zip_with(a, b, (x, y, z) -> array(x, y, z))"],
  [F.transform("t", () => a), "transform(t, a)"],
]);

test("a Column is no param, at any depth", () => {
  for (const p of [a, [a], { k: lit(1) }, new Map([["k", a]])])
    expect(() => compile(":p", { params: { p } })).toThrow("options.params.p: expected a value, got a Column");
});

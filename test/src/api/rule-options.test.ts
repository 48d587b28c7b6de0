/** The options `returns` and `allowFunctions`. */
import { tableFromArrays } from "@uwdata/flechette";
import { describe, expect, test } from "vitest";
import { compileTable } from "../../../src/arrow.js";
import { compile, compileRow, dataFrame } from "../../../src/index.js";
import { BACKENDS, fails, outcome, rule } from "../../support/table.js";

const schema = "n INT, sure INT NOT NULL, price DECIMAL(38,10), day DATE";
const row = { n: 1, sure: 2, price: "0.5", day: "2024-03-01" };

describe.each(BACKENDS)("on %s", (backend) => {
  test.each([
    ["n", "BIGINT", 1n],
    ["n", "DECIMAL(12,2)", "1.00"],
    ["100", "DECIMAL(5,2)", "100.00"],
    ["price", "DOUBLE", 0.5],
    ["day", "TIMESTAMP", "2024-03-01T00:00:00.000000Z"],
    ["NULL", "BOOLEAN", null],
    ["array()", "ARRAY<STRING>", []],
    ["map(n, array(n))", "MAP<BIGINT, ARRAY<BIGINT>>", new Map([[1n, [1n]]])],
    ["struct(sure AS A)", "STRUCT<a: BIGINT>", { a: 2n }],
    ["INTERVAL 1 DAY", "INTERVAL DAY TO SECOND", "PT24H"],
  ])("%s is widened to %s", (expression, returns, value) => {
    const f = compile(expression, { schema, returns, backend, output: { bigint: "bigint" } });
    expect([String(f.type), f(row)]).toStrictEqual([returns, value]);
  });

  test("where the result is a row, it lists the columns", () => {
    const [returns, items] = ["n DOUBLE, Half DECIMAL(5,2) NOT NULL", ["n", "0.5 AS half"]];
    const expected = { n: 1, Half: "0.50" };
    expect(compileRow(items, { schema, returns, backend })(row)).toEqual(expected);
    expect(dataFrame([row], { schema, returns, backend }).selectExpr(items).collect()).toEqual([expected]);
    const table = compileTable(items, { returns, backend })(tableFromArrays({ n: [1] }));
    expect(table.toArray()).toEqual([{ n: 1, Half: 0.5 }]);
    expect(outcome(() => compileRow(["n"], { schema, returns, backend }))).toEqual(fails("DATATYPE_MISMATCH"));
  });
});

test.each([
  ["1L", "INT"],
  ["0.5D", "DECIMAL(38,18)"],
  ["price", "DECIMAL(38,0)"],
  ["1000", "DECIMAL(5,2)"],
  ["n", "FLOAT"],
  ["n", "STRING"],
  ["n", "BOOLEAN"],
  ["'true'", "BOOLEAN"],
  ["now()", "DATE"],
  ["array('1')", "ARRAY<INT>"],
  ["struct(1 AS a, 2 AS b)", "STRUCT<b: INT, a: INT>"],
])("%s is not made into %s, in either mode", (expression, returns) => {
  for (const ansi of [true, false]) {
    const span = { text: expression, start: 0, end: expression.length };
    const error = { code: "DATATYPE_MISMATCH", reason: expect.stringContaining(`must be ${returns}, but is `), span };
    expect(() => compile(expression, { schema, returns, ansi })).toThrow(expect.objectContaining(error));
  }
});

test("NOT NULL takes only what is never NULL", () => {
  expect(compile("coalesce(n, sure)", { schema, returns: "bigint not null" }).nullable).toBe(false);
  expect(() => compile("n", { schema, returns: "INT NOT NULL" })).toThrow("may be NULL");
  expect(() => compile("struct(n)", { schema, returns: "STRUCT<n: INT NOT NULL>" })).toThrow("may be NULL");
});

const REFUSED = fails("UNRESOLVED_ROUTINE");

rule(
  "only the allowed functions may be called by name, and every operator and cast",
  [
    ["LOWER('A') || upper('b')", "aB"],
    ["-1 IN (1) OR 'a' RLIKE 'b' OR CAST('1' AS INT) div 1 BETWEEN :list[0] AND try_cast('2' AS INT)", true],
    ["ucase('a')", REFUSED],
    ["rlike('a', 'b')", REFUSED],
    ["div(4, 2) + 1", REFUSED],
    ["`+`(1, 2)", REFUSED],
    ["CASE WHEN false THEN lower(repeat('a', 2)) END", REFUSED],
    ["trim(LEADING 'a' FROM 'b')", REFUSED],
    ["current_date", REFUSED],
    ["explode(:list)", REFUSED],
    ["sum(1)", REFUSED],
    ["own()", REFUSED],
  ],
  {
    allowFunctions: ["lower", "Upper", "ltrim"],
    params: { list: [1] },
    functions: { own: { params: [], returns: "INT", call: () => 1 } },
  },
);

test("a refusal suggests only allowed functions, and holds in every step of a data frame", () => {
  const options = { allowFunctions: ["lower"] };
  expect(() => compile("lowr('A')", options)).toThrow("Did you mean lower?");
  expect(() => compile("uper('A')", options)).toThrow("There are: lower.");
  const frame = dataFrame([{ xs: [1] }], options);
  expect(outcome(() => frame.where("size(xs) > 0").collect())).toEqual(REFUSED);
  expect(outcome(() => frame.selectExpr("explode(xs)").collect())).toEqual(REFUSED);
});

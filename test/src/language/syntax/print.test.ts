import { expect, test } from "vitest";
import { FiresteelError } from "../../../../runtime/errors.js";
import { parse } from "../../../../src/language/syntax/parser.js";
import { printSql } from "../../../../src/language/syntax/print.js";
import { readSuite, SUITES } from "../../../conformance/cases.js";
import { outcome } from "../../../support/table.js";

/** The tree as JSON, without what tells how the text was spelled, and with the sign of a zero. */
const shapeOf = (syntax: unknown) =>
  JSON.stringify(syntax, (key, value) =>
    key === "span" || key === "calledAs"
      ? undefined
      : typeof value === "bigint" || Object.is(value, -0)
        ? `${value}!`
        : value,
  );

test.each(SUITES)("each expression in the suite %s is printed as text that has the same tree", (suite) => {
  const trees = readSuite(suite)
    .filter((each) => !each.error)
    .map((each) => outcome(() => parse(each.expr)))
    .filter((tree) => "kind" in tree);
  expect(trees.length).toBeGreaterThan(0);
  const changed = trees.filter((tree) => shapeOf(parse(printSql(tree))) !== shapeOf(tree));
  expect(changed.map(printSql)).toStrictEqual([]);
});

test.each([
  "(a + b) * c - (d - e)",
  "((a OR b) AND c) + 1",
  "NOT a = b AND (NOT c) = d",
  "(a IS NULL) = (b IN (1, 2))",
  "a + 1 BETWEEN (b AND c) AND d",
  "-(1) - -1 - -(-a)",
  "(-1)[0] + (1).a + (-a).b",
  "`a b`.`null`[:key] || `case` || `array`[0]",
  "struct(a AS `b``c`, s.* EXCEPT (x, y)) AS z",
  "explode(m) AS (k, v)",
  "aggregate(xs, 0L, (a, x) -> a + x, a -> a / 2.0D)",
  "position((a IS NULL), b)",
  "timestampadd(day, 1, t)",
  "mask(s, digitChar => '#')",
  "array(1Y, 1S, 1BD, 0.10, 1.0E-7F, X'0A', INTERVAL '1 02' DAY TO HOUR, DATE '2024-02-29')",
  String.raw`'it\'s \\ \n \u0000 $\{a}'`,
])("%s has only the brackets and quotes that it needs", (sql) => {
  expect(printSql(parse(sql))).toBe(sql);
});

test("a chain of operators may be long, and a tree that is too deep is refused", () => {
  const chain = `a${" + 1".repeat(50_000)}`;
  expect(printSql(parse(chain))).toBe(chain);
  let deep = parse("a");
  for (let i = 0; i < 50_000; i++) deep = { kind: "call", name: "abs", args: [deep] };
  expect(() => printSql(deep)).toThrow(FiresteelError);
});

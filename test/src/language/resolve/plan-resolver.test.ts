import { expect, test } from "vitest";
import { compile, compileRow, dataFrame } from "../../../../src/index.js";
import { fails, outcome } from "../../../support/table.js";

const schema = "a INT, b BOOLEAN, s STRING, xs ARRAY<INT>, st STRUCT<x: INT>";
const options = { schema, backend: "cross-check" } as const;
const frame = (...rows: object[]) => dataFrame(rows, options);

test("a column with no alias has the name that Spark gives it", () => {
  const names = {
    "SIZE( xs )": "size(xs)",
    "a+1*2": "(a + (1 * 2))",
    "-a": "(- a)",
    "a != 1 or b": "((NOT (a = 1)) OR b)",
    "a is not null": "(a IS NOT NULL)",
    "a not in (1, 2)": "(NOT (a IN (1, 2)))",
    "s || 'x'": "concat(s, x)",
    "st.x": "x",
    "abs(st.x)": "abs(st.x)",
    "xs[0]": "xs[0]",
    "cast(a as string)": "a",
    "cast(a + 1 as string)": "CAST((a + 1) AS STRING)",
    "case a when 1 then 1.50 end": "CASE WHEN (a = 1) THEN 1.50 END",
    "round(a)": "round(a, 0)",
    "x'ab'": "X'AB'",
    "transform(xs, x -> x + 1)": "transform(xs, lambdafunction((namedlambdavariable() + 1), namedlambdavariable()))",
  };
  const { fields } = compileRow(Object.keys(names), options).type;
  expect(fields.map(({ name }) => name)).toEqual(Object.values(names));
});

test("an item can use an earlier alias, unless a column has that name", () => {
  expect(compileRow(["a + 1 AS z", "z * z AS y"], options)({ a: 2 })).toEqual({ z: 3, y: 9 });
  expect(compileRow(["a + 1 AS a", "a * 2 AS y"], options)({ a: 2 })).toEqual({ a: 3, y: 4 });
  expect(outcome(() => compileRow(["z", "1 AS z"], options))).toEqual(fails("UNRESOLVED_COLUMN"));
  expect(outcome(() => compileRow(["1 AS z", "2 AS z", "z"]))).toEqual(fails("AMBIGUOUS_LATERAL_COLUMN_ALIAS"));
});

test("a column is not computed if it is dropped, or for a row that a filter drops without it", () => {
  const divided = frame({ a: 0 }, { a: 5 }).withColumn("r", "10 / a");
  expect(divided.select("a").collect()).toEqual([{ a: 0 }, { a: 5 }]);
  expect(divided.where("a != 0 AND r > 1").selectExpr("r + r AS d").collect()).toEqual([{ d: 4 }]);
  expect(outcome(() => divided.collect())).toEqual(fails("DIVIDE_BY_ZERO"));
});

test("a volatile column has one value for all its uses, the rows of a later generator included", () => {
  const drawn = frame({ xs: [1, 2] }).withColumn("r", "rand()");
  const [first, second] = drawn.selectExpr("r", "r = r AS same", "explode(xs)").collect();
  expect([first.same, first.r]).toEqual([true, second.r]);
});

test("steps after a generator see its rows, and may generate again", () => {
  const rows = frame({ a: 10, xs: [1, 2, 3] })
    .selectExpr("a * 2 AS base", "explode(xs) AS x")
    .where("x != 2")
    .selectExpr("explode(array(x, base + x)) AS y");
  expect(rows.collect().map(({ y }) => y)).toEqual([1, 21, 3, 23]);
});

test("long chains, wide rows and long names compile", () => {
  let long = frame({ a: 0 }).select("a");
  for (let i = 0; i < 2000; i++) long = long.withColumn("a", "a + 1");
  expect(long.collect()).toEqual([{ a: 2000 }]);
  const wide = Array.from({ length: 2000 }, (_, i) => `a + ${i} AS c${i}`);
  expect(compileRow(wide, options)({ a: 1 })?.c1999).toBe(2000);
  expect(Object.values(compileRow([Array(5000).fill("a").join("+")], options)({ a: 1 }) ?? {})).toEqual([5000]);
});

test("a function that Spark has and Firesteel has not is refused by name, before its arguments are looked at", () => {
  for (const expression of ["sum(missing)", "current_user", "REFLECT('a', 'b')"])
    expect(
      outcome(() => compile(expression)),
      expression,
    ).toEqual(fails("UNSUPPORTED"));
  expect(compile("user", { schema: "user STRING" })({ user: "u" })).toBe("u");
});

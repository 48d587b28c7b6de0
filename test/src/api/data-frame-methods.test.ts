/** The expected rows are those of PySpark 4.3, in its classic mode where that differs from Spark Connect. */
import { expect, test } from "vitest";
import { col } from "../../../src/functions.js";
import { dataFrame } from "../../../src/index.js";
import { fails, outcome } from "../../support/table.js";

const backend = "cross-check";
const pair = dataFrame([{ a: 1, b: 2 }], { backend });

test("columns, first and count", () => {
  expect([pair.columns, pair.first(), pair.count()]).toEqual([["a", "b"], { a: 1, b: 2 }, 1]);
  expect([pair.where("false").first(), pair.where("false").count(), pair.limit(0).count()]).toEqual([null, 0, 0]);
  expect(pair.selectExpr("explode(array(1, 2, 3))", "a div 0").limit(2).count()).toBe(2);
  expect(dataFrame([{ a: 1 }], { returns: "a DOUBLE" }).count()).toBe(1);
});

test("toDF names every column", () => {
  expect(pair.toDF("x", "y").first()).toEqual({ x: 1, y: 2 });
  expect(outcome(() => pair.toDF("x").columns)).toEqual(fails("ASSIGNMENT_ARITY_MISMATCH"));
});

test("withColumns reads the columns as they were, and the new ones before it", () => {
  expect(pair.withColumns({ a: "b", B: col("a"), c: "a + 1", d: "c + 1" }).first()).toEqual({ a: 2, B: 1, c: 2, d: 3 });
  expect(outcome(() => pair.withColumns({ c: "1", C: "2" }))).toEqual(fails("COLUMN_ALREADY_EXISTS"));
  expect(outcome(() => pair.withColumns("c"))).toEqual(fails("INVALID_INPUT"));
});

test("alias qualifies the columns for as long as they are not changed", () => {
  const o = pair.alias("o");
  expect(o.where(col("o.a").gt(0)).select("o.b").first()).toEqual({ b: 2 });
  expect(o.withColumn("c", "1").select("o.*").columns).toEqual(["a", "b"]);
  expect(o.withColumnRenamed("a", "z").select("o.*").columns).toEqual(["b"]);
  expect([o.drop("o.a").columns, o.drop(col("o.a")).columns]).toEqual([["a", "b"], ["b"]]);
  expect(outcome(() => o.toDF("a", "b").select("o.a").columns)).toEqual(fails("UNRESOLVED_COLUMN"));
});

const schema = "i INT, d DOUBLE, s STRING, b BOOLEAN, day DATE, dec DECIMAL(3,2), st STRUCT<x: INT>";
const full = { i: 1, d: 1.5, s: "a", b: true, day: "2020-01-01", dec: "1.25", st: { x: 1 } };
const blank = { i: null, d: NaN, s: null, b: null, day: null, dec: null, st: { x: null } };
const gappy = dataFrame([full, blank], { schema, backend });

test.each([
  [[2.75], { i: 2, d: 2.75, dec: "2.75" }],
  [["z"], { s: "z" }],
  [[false], { b: false }],
  [[7, ["I", "s"]], { i: 7 }],
  [[7, "d"], { d: 7 }],
  [[7, []], {}],
  [[{ i: 1, I: 2 }], { i: 2 }],
  [[{ i: "5", day: "2021-02-03", s: 5 }], { i: 5, day: "2021-02-03", s: "5" }],
])("fillna of %j", (args, changed) => {
  expect(gappy.fillna(...args).collect()).toEqual([full, { ...blank, ...changed }]);
});

test.each([
  [[], 1],
  [["all"], 2],
  [[{ thresh: 1 }], 2],
  [[{ thresh: 2 }], 1],
  [[{ thresh: 0, subset: "i" }], 2],
  [[{ thresh: 8 }], 0],
  [[{ subset: [] }], 2],
  [[{ subset: ["d"] }], 1],
  [[{ subset: ["st"] }], 2],
  [["any", null, ["st.x"]], 1],
  [["all", undefined, ["i", "d"]], 1],
])("dropna of %j", (args, count) => {
  expect(gappy.dropna(...args).collect()).toEqual([full, blank].slice(0, count));
});

test.each([
  [() => gappy.fillna(1000), "NUMERIC_VALUE_OUT_OF_RANGE"],
  [() => gappy.fillna({ nope: 1 }), "UNRESOLVED_COLUMN"],
  [() => gappy.fillna(1, "st.x"), "INVALID_INPUT"],
  [() => gappy.fillna(null), "INVALID_INPUT"],
  [() => gappy.fillna(1, [5]), "INVALID_INPUT"],
  [() => gappy.dropna({ subset: "nope" }), "UNRESOLVED_COLUMN"],
  [() => gappy.dropna("some"), "INVALID_INPUT"],
  [() => gappy.dropna({ subet: "i" }), "INVALID_INPUT"],
])("%s fails", (frame, code) => expect(outcome(() => frame().collect())).toEqual(fails(code)));

test("a Column has startswith and endswith", () => {
  const names = dataFrame([{ name: "flint" }]).select(
    col("name").startswith("fl").alias("a"),
    col("name").endswith("fl").alias("b"),
  );
  expect(names.first()).toEqual({ a: true, b: false });
});

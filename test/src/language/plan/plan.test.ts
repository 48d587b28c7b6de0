import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { dataFrame } from "../../../../src/index.js";
import { BACKENDS, fails, outcome } from "../../../support/table.js";

beforeEach(() => void vi.spyOn(console, "log").mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

test("explain shows the plan, with the columns that the scan reads", () => {
  const frame = dataFrame([{ id: 1, xs: [1], note: "" }])
    .withColumn("loud", "upper(note)")
    .selectExpr("id", "explode(xs) AS x", "loud")
    .where("x>1")
    .drop("loud")
    .withColumnRenamed("x", "y")
    .limit(3);
  expect(frame.explain().split("\n\n")[0].split("\n")).toEqual([
    "== Plan ==",
    "Limit 3",
    "  Project * RENAME x TO y",
    "    Project * EXCEPT (loud)",
    "      Filter x > 1",
    "        Project id, explode(xs) AS x, loud",
    "          Generate explode(xs) AS x",
    "            Project *, upper(note) AS loud",
    "              Scan xs, id",
  ]);
});

test.each(BACKENDS)("each row of a result is an object of its own, on %s", (backend) => {
  const exploded = dataFrame([{ xs: [1, 2], ys: [3] }], { backend }).selectExpr("explode(xs) AS a", "ys");
  const wide = Array.from({ length: 1200 }, (_, i) => `size(ys) + ${i} AS c${i}`);
  for (const items of [["explode(ys) AS b"], ["ys"], ["1 AS one"], wide.slice(0, 200), wide]) {
    const [first, second] = exploded.selectExpr(items).collect();
    expect(second).toEqual(first);
    expect(second).not.toBe(first);
  }
});

test.each(BACKENDS)("a row that fails gives none of its rows, on %s", (backend) => {
  const frame = dataFrame([{ xs: [1] }, { xs: [2, 0] }], { backend }).selectExpr("explode(xs) AS x");
  const seen = [];
  expect(() => {
    for (const row of frame.selectExpr("2 div x AS y")) seen.push(row.y);
  }).toThrow(/^Row 2: Division by zero/);
  expect(seen).toEqual([2]);
});

test.each(BACKENDS)("only generators that multiply are held to maxElements, on %s", (backend) => {
  const once = dataFrame([{ xs: [1, 2, 3] }], { backend, limits: { maxElements: 2 } }).selectExpr("explode(xs)", "xs");
  expect(once.collect()).toHaveLength(3);
  expect(outcome(() => once.selectExpr("explode(xs)").collect())).toEqual(fails("LIMIT_EXCEEDED"));
});

test("thousands of filters compile, in a chain or in one condition", () => {
  const conditions = Array.from({ length: 3000 }, (_, i) => `10 div (n - ${i}) < 99`);
  const frame = dataFrame([{ n: -1 }, { n: null }], { backend: "cross-check" });
  expect(conditions.reduce((rest, condition) => rest.where(condition), frame).collect()).toEqual([{ n: -1 }]);
  expect(frame.where(conditions.join(" AND ")).collect()).toEqual([{ n: -1 }]);
});

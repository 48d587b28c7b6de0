import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { dataFrame } from "../../../src/index.js";
import { BACKENDS, fails, outcome } from "../../support/table.js";

beforeEach(() => void vi.spyOn(console, "log").mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

/** A one-shot source of rows that tells how it has been read. */
function counter(count = Infinity) {
  const state = { read: 0, isClosed: false };
  function* rows() {
    try {
      while (state.read < count) yield { id: state.read++ };
    } finally {
      state.isClosed = true;
    }
  }
  return { state, rows: rows() };
}

const ids = (rows: Iterable<Record<string, unknown>>) => Array.from(rows, ({ id }) => id);
const schema = "id INT";

test("select takes names, and selectExpr takes SQL", () => {
  const frame = dataFrame([{ "a b": 1, "c.d": 2, s: { x: 3 } }]);
  expect(frame.select("a b", "`c.d`", "s.x").collect()).toEqual([{ "a b": 1, "c.d": 2, x: 3 }]);
  expect(frame.select(["s.*", { toSql: () => "s.x + 1 AS y" }]).collect()).toEqual([{ x: 3, y: 4 }]);
  expect(frame.selectExpr("* EXCEPT (s, `c.d`)").collect()).toEqual([{ "a b": 1 }]);
  expect(outcome(() => frame.select("s.x + 1").collect())).toEqual(fails("FIELD_NOT_FOUND"));
  expect(outcome(() => frame.select("s.").collect())).toEqual(fails("INVALID_ATTRIBUTE_NAME_SYNTAX"));
});

test("withColumn replaces a column in its place, and a missing name is ignored by drop and withColumnRenamed", () => {
  const frame = dataFrame([{ a: 1, b: 2, c: 3 }]);
  const changed = frame.withColumn("A", "a + b").withColumn("d", "a").drop("b", "z");
  const [row] = changed.withColumnRenamed("c", "e").withColumnRenamed("z", "y").collect();
  expect(JSON.stringify(row)).toBe('{"A":3,"e":3,"d":3}');
  expect(frame.collect()).toEqual([{ a: 1, b: 2, c: 3 }]);
});

test("nothing is read until a row is asked for, and leaving the loop closes the source", () => {
  const { state, rows } = counter();
  const frame = dataFrame(rows, { schema }).filter("id % 2 = 1");
  expect([String(frame.schema), state.read]).toEqual(["STRUCT<id: INT>", 0]);
  const [first] = frame;
  expect([first, state]).toEqual([{ id: 1 }, { read: 2, isClosed: true }]);
});

test.each([...BACKENDS, "cross-check"] as const)("limit stops reading, wherever it stands, on %s", (backend) => {
  const { state, rows } = counter();
  expect(ids(dataFrame(rows, { schema, backend }).where("id > 1").limit(3).where("id != 4").collect())).toEqual([2, 3]);
  expect(state).toEqual({ read: 5, isClosed: true });
  expect(ids(dataFrame(counter().rows, { schema, backend }).limit(0))).toEqual([]);

  const exploded = dataFrame([{ xs: [1] }, { xs: [1, 0] }], { backend }).selectExpr("explode(xs) AS id");
  expect(ids(exploded.where("1 / id > 0").limit(2))).toEqual([1, 1]);
  expect(ids(exploded.limit(1).selectExpr("explode(array(id, 2)) AS id"))).toEqual([1, 2]);
});

test("passes over one frame count their limits apart", () => {
  const frame = dataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]).limit(2);
  expect(Array.from(frame, () => ids(frame)).flat()).toEqual([1, 2, 1, 2]);
});

test.each([3, 25_000])("inference loses none of %i one-shot rows", (count) => {
  const frame = dataFrame(counter(count).rows);
  expect(String(frame.schema)).toBe("STRUCT<id: BIGINT>");
  expect(ids(frame)).toEqual(Array.from({ length: count }, (_, i) => i));
});

test("an endless source needs no schema, and a spent one is refused", () => {
  const frame = dataFrame(counter().rows).limit(2);
  expect(ids(frame)).toEqual([0, 1]);
  expect(() => frame.collect()).toThrow(/read already/);
  const again = dataFrame(new Set([{ id: 1 }]));
  expect([ids(again), ids(again)]).toEqual([[1], [1]]);
});

test("an error names its row, and keeps its class and its place", () => {
  const frame = dataFrame([{ id: 1 }, { id: 0 }, { id: "7" }], { schema });
  expect(() => frame.selectExpr("1 / id").collect()).toThrow(/^Row 2: .*\n {2}1 \/ id\n {2}\^{6}$/);
  expect(outcome(() => frame.selectExpr("1 / id").collect())).toEqual(fails("DIVIDE_BY_ZERO"));
  expect(() => [...frame]).toThrow('Row 3: id: expected INT, got "7"');
});

test("bad arguments are refused", () => {
  const frame = dataFrame([{ id: 1 }]);
  const calls = [
    () => dataFrame(null as never),
    () => dataFrame([], { shema: "" } as never),
    () => frame.limit(-1),
    () => frame.where(1 as never).collect(),
    () => frame.withColumn(1 as never, "id").collect(),
  ];
  for (const call of calls) expect(outcome(call), String(call)).toEqual(fails("INVALID_INPUT"));
});

test("show prints Spark's table", () => {
  const row = { b: new Uint8Array([10, 255]), s: "line\nand a good deal more", xs: [1.5, null], 名: "東京" };
  const frame = dataFrame([row, {}, {}]);
  expect(frame.show(2).split("\n")).toEqual([
    "+-------+--------------------+-----------+----+",
    "|      b|                   s|         xs|  名|",
    "+-------+--------------------+-----------+----+",
    "|[0A FF]|line\\nand a good ...|[1.5, NULL]|東京|",
    "|   NULL|                NULL|       NULL|NULL|",
    "+-------+--------------------+-----------+----+",
    "only showing top 2 rows",
  ]);
  expect(frame.select("s").show(20, false)).toContain("|NULL                      |");
  expect(console.log).toHaveBeenCalledTimes(2);
});

test("printSchema prints Spark's tree", () => {
  const frame = dataFrame([], { schema: "id INT NOT NULL, m MAP<STRING, ARRAY<DECIMAL(5,2)>>" });
  expect(frame.printSchema().split("\n")).toEqual([
    "root",
    " |-- id: integer (nullable = false)",
    " |-- m: map (nullable = true)",
    " |    |-- key: string",
    " |    |-- value: array (valueContainsNull = true)",
    " |    |    |-- element: decimal(5,2) (containsNull = true)",
  ]);
});

test("a whole chain is one generated function", () => {
  const frame = dataFrame([{ xs: ["a"] }])
    .withColumn("ys", "transform(xs, x -> length(x))")
    .selectExpr("explode(ys) AS y");
  const [, source] = frame.where("y > 0").limit(5).explain().split("== Generated ==");
  expect([source.match(/function /g)?.length, source.match(/for \(/g)?.length]).toEqual([1, 1]);
});

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inferFileSchema } from "../../../../src/node.js";
import { fixture, folderOf, outcomeOf, rowsOf } from "../formats/files.js";

const RECORDED = readFileSync(fixture("spark-written.jsonl"), "utf8").trim().split("\n");
const PART = "id\n1\n";

test.for(RECORDED.map((line) => JSON.parse(line)))("$file is read as Spark reads it", async (spark) => {
  const select = ["typeof(struct(*)) AS type", "to_json(struct(*)) AS json"];
  const rows = await rowsOf(fixture(`spark-written/${spark.file}`), { select });
  const lines = rows.map(({ json }) => Buffer.from(json as string)).sort(Buffer.compare);
  expect(rows[0].type).toBe(spark.type);
  expect(createHash("sha256").update(lines.join("\n")).digest("hex")).toBe(spark.sha256);
});

test("markers, hidden files and empty files are passed over", async () => {
  const folder = folderOf({ "a.csv": PART, "b.csv": "", _SUCCESS: "x", ".a.csv.crc": "x", "_temporary/c.csv": PART });
  expect(await rowsOf(folder)).toEqual([{ id: 1 }]);
});

test("a partition column has the type that Spark gives it", async () => {
  const cases: [string[], string, unknown[]][] = [
    [["007", "__HIVE_DEFAULT_PARTITION__"], "INT", [7, null]],
    [["1", "3000000000"], "BIGINT", [1, 3e9]],
    [["1", "1.5"], "DOUBLE", [1, 1.5]],
    [["1.5", "3000000000"], "STRING", ["1.5", "3000000000"]],
    [["1e3"], "DECIMAL(4,0)", ["1000"]],
    [["true"], "STRING", ["true"]],
    [["2024-01-05"], "DATE", ["2024-01-05"]],
    [["2024-01-05 10%3A00%3A00.5"], "TIMESTAMP", ["2024-01-05T10:00:00.500000Z"]],
    [["a%2Fb%zz+é"], "STRING", ["a/b%zz+é"]],
    [["__HIVE_DEFAULT_PARTITION__"], "VOID", [null]],
  ];
  for (const [labels, type, values] of cases) {
    const folder = folderOf(Object.fromEntries(labels.map((label) => [`_k=${label}/a.csv`, PART])));
    expect(String(await inferFileSchema(folder))).toBe(`STRUCT<id: INT, _k: ${type}>`);
    expect((await outcomeOf(folder)).rows.map((row) => row._k)).toEqual(values);
  }
});

test("a schema gives a partition column its type", async () => {
  const folder = folderOf({ "k=007/a.csv": PART });
  expect(await rowsOf(folder, { schema: "id INT, K STRING" })).toEqual([{ id: 1, K: "007" }]);
  await expect(rowsOf(folder, { schema: "k BOOLEAN" })).rejects.toThrow(/k=007.*not a valid BOOLEAN/);
});

test("a folder that is not one plain table is refused", async () => {
  await expect(rowsOf(folderOf({ "a=1/x.csv": PART, "b=1/x.csv": PART }))).rejects.toThrow("partitioned by b");
});

const TREE = {
  "a.csv": "id\n1\n",
  "b (1)/b.csv": "id\n2\n",
  "b (1)/c/c.csv": "id\n3\n",
  "[d].csv": "id\n4\n",
  "empty.csv": "",
  _SUCCESS: "x",
  "_temporary/e.csv": "id\n5\n",
};

test.for([
  ["*.csv", [4, 1]],
  ["*", [4, 1, 2, 3]],
  ["**", [4, 1, 2, 3]],
  ["**/?.csv", [1, 2, 3]],
  ["b (1)/*.csv", [2]],
  ["{a,z}.csv", [1]],
  ["[a-c].csv", [1]],
  ["[d].csv", [4]],
  ["_temporary/*", [5]],
] as const)("the glob %s gives each data file that it matches once, in order", async ([glob, ids]) => {
  expect(await rowsOf(join(folderOf(TREE), glob))).toEqual(ids.map((id) => ({ id })));
});

test("a glob that matches nothing is the caller's fault", async () => {
  await expect(rowsOf(join(folderOf(TREE), "*.json"))).rejects.toThrow(/No file matches .*\*\.json/);
});

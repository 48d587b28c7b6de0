import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inferFileSchema } from "../../../../src/node.js";
import { fixture, folderOf, rowsOf } from "./files.js";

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
    expect((await rowsOf(folder)).map((row) => row._k)).toEqual(values);
  }
});

test("a schema gives a partition column its type", async () => {
  const folder = folderOf({ "k=007/a.csv": PART });
  expect(await rowsOf(folder, { schema: "id INT, K STRING" })).toEqual([{ id: 1, K: "007" }]);
  await expect(rowsOf(folder, { schema: "k BOOLEAN" })).rejects.toThrow(/k=007.*not a valid BOOLEAN/);
});

test("a folder that is not one plain table is refused", async () => {
  await expect(rowsOf(folderOf({ "a=1/x.csv": PART, "b=1/x.csv": PART }))).rejects.toThrow("partitioned by b");
  await expect(rowsOf(folderOf({ "_delta_log/0.json": "{}", "x.csv": PART }))).rejects.toThrow("Delta table");
});

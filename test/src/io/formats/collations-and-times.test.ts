import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parquetMetadata } from "hyparquet";
import { expect, test } from "vitest";
import { inferFileSchema, transformFiles } from "../../../../src/node.js";
import { fileOf, folderOf, rowsOf } from "./files.js";

const schema = "s STRING COLLATE UTF8_LCASE, t TIME, v VARIANT";
const ROWS = [
  { s: "b", t: "10:00:00.500000", v: { a: [1, "x,y"] } },
  { s: "C", t: "09:00:00.000000", v: "1" },
  { s: "a", t: "23:59:59.000000", v: 1 },
];

async function written(format: string): Promise<string> {
  const path = join(folderOf(), `out.${format}`);
  await transformFiles(fileOf("in.jsonl", ROWS.map((row) => JSON.stringify(row)).join("\n")), path, { schema });
  return path;
}

test.each(["parquet", "arrow", "csv", "jsonl"])(
  "what is written as %s is read back under its schema",
  async (format) => {
    expect(await rowsOf(await written(format), { schema })).toEqual(ROWS);
  },
);

test("Parquet keeps a collation, and its times are text unless the schema says otherwise", async () => {
  const path = await written("parquet");
  expect(String(await inferFileSchema(path))).toBe("STRUCT<s: STRING COLLATE UTF8_LCASE, t: STRING, v: VARIANT>");
  expect(await rowsOf(path, { where: "s = 'c'", select: ["t"] })).toEqual([{ t: "09:00:00" }]);
});

test("Parquet's bounds are in its own order", async () => {
  const [s, t] = parquetMetadata(readFileSync(await written("parquet"))).row_groups[0].columns;
  expect(s.meta_data.statistics).toMatchObject({ min_value: "C", max_value: "b" });
  expect(t.meta_data.statistics).toMatchObject({ min_value: 32_400_000_000n, max_value: 86_399_000_000n });
});

test("no row group is skipped for bounds that a collation does not respect", async () => {
  const path = join(folderOf(), "plain.parquet");
  await transformFiles(fileOf("in.jsonl", '{"s":"C"}'), path);
  expect(await rowsOf(path, { where: "s COLLATE UTF8_LCASE = 'c'" })).toEqual([{ s: "C" }]);
});

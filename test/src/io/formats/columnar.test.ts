import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  dateMillisecond,
  duration,
  int64,
  TimeUnit,
  tableFromArrays,
  tableToIPC,
  timeMicrosecond,
  timestamp,
} from "@uwdata/flechette";
import { parquetMetadata } from "hyparquet";
import { expect, test } from "vitest";
import { FiresteelError } from "../../../../src/index.js";
import { inferFileSchema, transformFiles } from "../../../../src/node.js";
import { EVERY_TYPE, idLines } from "../../../support/every-type.js";
import { fileOf, fixture, folderOf, rowsOf } from "./files.js";

const PYARROW = ["v1.brotli.parquet", "v2.gzip.parquet", "lz4.arrow", "zstd.arrows"];

const COLUMNS: [name: string, type: string, value: unknown][] = [
  ["u8", "SMALLINT", 255],
  ["u32", "BIGINT", 2 ** 32 - 1],
  ["u64", "DECIMAL(20,0)", "18446744073709551615"],
  ["money", "DECIMAL(22,2)", "-12345678901234567890.12"],
  ["word", "STRING", "\ufeffé😀"],
  ["raw", "BINARY", Uint8Array.of(97, 98)],
  ["day", "DATE", "1969-12-31"],
  ["at", "TIMESTAMP", "1969-12-31T23:59:59.999999Z"],
  ["local", "TIMESTAMP_NTZ", "1970-01-01T00:00:01.500000"],
  ["clock", "STRING", "01:02:03.5"],
  ["lists", "ARRAY<ARRAY<BIGINT>>", [[1, null], [], null]],
  ["by_id", "MAP<INT, STRUCT<`a.b`: FLOAT>>", new Map().set(2, { "a.b": 1.5 }).set(1, null)],
];

async function parquetOf(select: readonly string[], count = 1): Promise<string> {
  const path = join(folderOf(), "out.parquet");
  await transformFiles(fileOf("ids.jsonl", idLines(count)), path, { select, schema: "id BIGINT" });
  return path;
}

test.for(PYARROW)("pyarrow's %s has Spark's types and exact values", async (name) => {
  const path = fixture(`pyarrow/${name}`);
  const full = Object.fromEntries(COLUMNS.map(([name, , value]) => [name, value]));
  const empty = Object.fromEntries(COLUMNS.map(([name]) => [name, null]));
  expect(String(await inferFileSchema(path))).toBe(`STRUCT<${COLUMNS.map(([n, type]) => `${n}: ${type}`).join(", ")}>`);
  expect(await rowsOf(path)).toEqual(Array(50).fill([full, empty]).flat());
});

test.for(PYARROW)("%s, cut short or damaged, fails with its name and never with a stray error", async (name) => {
  const bytes = readFileSync(fixture(`pyarrow/${name}`));
  for (const length of [3, 100, bytes.length - 20]) {
    await expect(rowsOf(fileOf(name, bytes.subarray(0, length)))).rejects.toThrow(`${name} is damaged, cut short`);
  }
  for (let at = 0; at < bytes.length; at += 211) {
    const outcome = await rowsOf(fileOf(name, Buffer.from(bytes).fill(0x7f, at, at + 1))).catch((error) => error);
    expect(Array.isArray(outcome) || outcome instanceof FiresteelError, `${outcome} at ${at}`).toBe(true);
  }
});

test.for(["parquet", "csv", "tsv"])("every type that is written as %s is read back equal", async (format) => {
  const ids = fileOf("ids.jsonl", idLines(60));
  const path = join(folderOf(), `out.${format}`);
  // JSON, and so CSV, has no form for the keys of this map.
  const select = EVERY_TYPE.filter((column) => format === "parquet" || !column.includes("by_struct"));
  await transformFiles(ids, path, { select });
  const schema = format === "parquet" ? undefined : await inferFileSchema(await parquetOf(select));
  expect(await rowsOf(path, { schema })).toEqual(await rowsOf(ids, { select }));
});

test("Parquet is written in row groups, and keeps its schema where it has no rows", async () => {
  const path = await parquetOf(["id", "repeat('x', 2000) AS text"], 20_000);
  expect(parquetMetadata(readFileSync(path)).row_groups.length).toBeGreaterThan(1);
  expect((await rowsOf(path, { select: ["id"] })).every((row, i) => row.id === i)).toBe(true);
  expect(String(await inferFileSchema(await parquetOf(["id"], 0)))).toBe("STRUCT<id: BIGINT>");
});

test("Parquet refuses what Spark could not read back", async () => {
  await expect(parquetOf(["id", "id"])).rejects.toThrow("two columns named id");
  await expect(parquetOf(["struct() AS s"])).rejects.toThrow("a field in every struct");
});

test("a Parquet column that is not in use is not read", async () => {
  const bytes = readFileSync(await parquetOf(["'x' AS a", "id"]));
  const path = fileOf("in.parquet", bytes.fill(0xff, 4, 12));
  expect(await rowsOf(path, { select: ["id"] })).toEqual([{ id: 0 }]);
  await expect(rowsOf(path)).rejects.toThrow("in.parquet is damaged");
});

test("nor is a nested field that is not in use", async () => {
  const bytes = readFileSync(await parquetOf(["array(named_struct('a', 'x', 'b', id), NULL) AS items"]));
  const path = fileOf("in.parquet", bytes.fill(0xff, 4, 12));
  expect(await rowsOf(path, { select: ["items.b AS b"] })).toEqual([{ b: [0, null] }]);
  await expect(rowsOf(path, { select: ["items.a"] })).rejects.toThrow("in.parquet is damaged");
});

test("the columns and fields of several files are matched by name, and widened", async () => {
  const first = await parquetOf(["1 AS n", "named_struct('a', 1) AS s"]);
  const second = await parquetOf(["named_struct('b', 'x') AS S", "2.5D AS n", "true AS more"]);
  expect(await rowsOf([first, second])).toEqual([
    { n: 1, s: { a: 1, b: null }, more: null },
    { n: 2.5, s: { a: null, b: "x" }, more: true },
  ]);
  await expect(rowsOf([first, await parquetOf(["'x' AS n"])])).rejects.toThrow("n is INT in one file and STRING");
});

test("a schema casts the columns that it names", async () => {
  const path = await parquetOf(["id * 200 AS n"], 2);
  expect(await rowsOf(path, { schema: "N STRING" })).toEqual([{ N: "0" }, { N: "200" }]);
  await expect(rowsOf(path, { schema: "n TINYINT" })).rejects.toThrow(/row 2.*n: 200 does not fit/s);
});

test("an Arrow file from Polars, which has its schema only in its footer, is read", async () => {
  expect(await rowsOf(fixture("polars.arrow"))).toEqual([
    { a: 1, s: "x", c: "u" },
    { a: null, s: "a long string of more than 12", c: "v" },
  ]);
});

test("Arrow's UUID is text, at any depth", async () => {
  const id = "00010203-0405-0607-0809-0a0b0c0d0e0f";
  expect(await rowsOf(fixture("pyarrow/uuid.arrow"))).toEqual([
    { id, ids: [id] },
    { id: null, ids: [] },
  ]);
});

test.for([
  ["big-endian.arrows", /big-endian\.arrows: It is big-endian/],
  ["pyarrow/v1.feather", /v1\.feather: It is Feather V1/],
] as const)("%s is refused for what it is", async ([name, message]) => {
  await expect(rowsOf(fixture(name))).rejects.toThrow(message);
  await expect(rowsOf(fileOf("unnamed", readFileSync(fixture(name))))).rejects.toMatchObject({ code: "UNSUPPORTED" });
});

test("an empty LZ4 buffer is read as Arrow's Java writer leaves it, with no frame", async () => {
  expect(await rowsOf(fixture("java-lz4.arrow"))).toEqual([{ s: "" }, { s: null }]);
});

test.for([
  ["a timestamp in seconds", timestamp(TimeUnit.SECOND)],
  ["a timestamp in milliseconds", timestamp(TimeUnit.MILLISECOND)],
  ["a duration in milliseconds", duration(TimeUnit.MILLISECOND)],
  ["a date in milliseconds", dateMillisecond()],
  ["a time of day", timeMicrosecond()],
] as const)("%s that is out of range is refused", async ([, type]) => {
  const table = tableFromArrays({ t: [2n ** 62n] }, { types: { t: int64() } });
  table.schema.fields[0].type = type;
  const path = fileOf("in.arrow", tableToIPC(table, { format: "file" }));
  await expect(rowsOf(path)).rejects.toMatchObject({ code: expect.stringMatching(/_OVERFLOW$/) });
});

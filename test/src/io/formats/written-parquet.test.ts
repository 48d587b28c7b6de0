/** The types in the Parquet that we write, as another reader sees them, and the files that releases wrote. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "vitest";
import { inferFileSchema, transformFiles } from "../../../../src/node.js";
import { idLines } from "../../../support/every-type.js";
import { Printed } from "../../../support/printed.js";
import { fileOf, fixture, folderOf } from "./files.js";

async function written(expression: string): Promise<string> {
  const path = join(folderOf(), "out.parquet");
  await transformFiles(fileOf("ids.jsonl", idLines(1)), path, { select: [`${expression} AS x`] });
  return path;
}

/** Its zone is not UTC, so that a timestamp which has lost its zone is another instant. */
async function askDuckDb(query: string) {
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run("SET TimeZone = 'Asia/Tokyo'");
  return (await duckdb.runAndReadAll(query)).getRows();
}

const INSTANT = "TIMESTAMP '2024-02-29 12:00:00.000001Z'";
const LOCAL = "TIMESTAMP_NTZ '2024-02-29 12:00:00.000001'";

test.for([
  ["NULL", "INT32", /^NullType/, null],
  ["1Y", "INT32", /^IntType.*isSigned=1/, "INT_8"],
  ["1S", "INT32", /^IntType.*isSigned=1/, "INT_16"],
  ["1.25", "INT32", /^DecimalType\(scale=2, precision=3/, "DECIMAL"],
  ["CAST(1 AS DECIMAL(18, 0))", "INT64", /^DecimalType\(scale=0, precision=18/, "DECIMAL"],
  ["CAST(1 AS DECIMAL(38, 10))", "FIXED_LEN_BYTE_ARRAY", /^DecimalType\(scale=10, precision=38/, "DECIMAL"],
  ["'a'", "BYTE_ARRAY", /^StringType/, "UTF8"],
  ["'a' COLLATE UTF8_LCASE", "BYTE_ARRAY", /^StringType/, "UTF8"],
  ["DATE '2024-02-29'", "INT32", /^DateType/, "DATE"],
  [INSTANT, "INT64", /^TimestampType\(isAdjustedToUTC=1.*MicroSeconds/, "TIMESTAMP_MICROS"],
  [LOCAL, "INT64", /^TimestampType\(isAdjustedToUTC=0.*MicroSeconds/, "TIMESTAMP_MICROS"],
  ["TIME '12:00:00'", "INT64", /^TimeType\(isAdjustedToUTC=0.*MicroSeconds/, "TIME_MICROS"],
  ["CAST('12:00:00' AS TIME(9))", "INT64", /^TimeType\(isAdjustedToUTC=0.*NanoSeconds/, null],
  ["array(1)", null, /^ListType/, "LIST"],
  ["map(1, 2)", null, /^MapType/, "MAP"],
] as const)("%s has its logical type beside the converted one, at any depth", async (row) => {
  const [value, storage, logical, converted] = row;
  const inner = `named_struct('y', ${value})`;
  const path = await written(`named_struct('y', ${value}, 'a', array(${inner}), 'm', map(1, ${inner}))`);
  const found = await askDuckDb(
    `SELECT type, logical_type, converted_type FROM parquet_schema('${path}') WHERE name = 'y'`,
  );
  expect(found).toEqual(Array(3).fill([storage, expect.stringMatching(logical), converted]));
});

test.for([
  ["true", "true"],
  ["-128Y", "(-128)::TINYINT"],
  ["-32768S", "(-32768)::SMALLINT"],
  ["1", "1"],
  ["1L", "1::BIGINT"],
  ["1.5F", "1.5::FLOAT"],
  ["1.5D", "1.5::DOUBLE"],
  ["-1.25", "-1.25::DECIMAL(3, 2)"],
  ["CAST(-1.25 AS DECIMAL(38, 10))", "-1.25::DECIMAL(38, 10)"],
  ["'é'", "'é'::VARCHAR"],
  ["X'FF'", "'\\xFF'::BLOB"],
  ["DATE '2024-02-29'", "DATE '2024-02-29'"],
  [INSTANT, "TIMESTAMPTZ '2024-02-29 12:00:00.000001+00'"],
  [LOCAL, "TIMESTAMP '2024-02-29 12:00:00.000001'"],
  ["TIME '12:00:00.5'", "TIME '12:00:00.5'"],
  ["CAST('12:00:00.000000001' AS TIME(9))", "'12:00:00.000000001'::TIME_NS"],
  [`map(1Y, array(${INSTANT}))`, "MAP {1::TINYINT: [TIMESTAMPTZ '2024-02-29 12:00:00.000001+00']}"],
])("DuckDB finds %s by a filter, and gives it the same type", async ([ours, theirs]) => {
  const query = `SELECT typeof(x), typeof(${theirs}) FROM '${await written(ours)}' WHERE x = ${theirs}`;
  const rows = await askDuckDb(query);
  expect(rows).toHaveLength(1);
  expect(rows[0][0]).toBe(rows[0][1]);
});

test("a variant has no logical type, for which Spark 4.0 and Polars would refuse the file", async () => {
  const path = await written("parse_json('1')");
  expect(await askDuckDb(`SELECT logical_type FROM parquet_schema('${path}') WHERE name = 'x'`)).toEqual([[null]]);
});

/** Each release wrote a column of every type that it had. The fixtures beside its file are its own reading of that. */
test.for(["edd39c9", "5f5fd70"])("the Parquet of release %s is read as it was then, and so is a copy", async (name) => {
  const [released, copy] = [fixture(`released/${name}.parquet`), join(folderOf(), "copy.parquet")];
  await transformFiles(released, copy);
  for (const path of [released, copy]) {
    const printed = new Printed();
    await transformFiles(path, printed);
    expect(printed.text).toBe(readFileSync(fixture(`released/${name}.jsonl`), "utf8"));
    expect(`${await inferFileSchema(path)}\n`).toBe(readFileSync(fixture(`released/${name}.schema.txt`), "utf8"));
  }
});

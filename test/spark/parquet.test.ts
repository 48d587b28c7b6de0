import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { inferFileSchema, transformFiles } from "../../src/node.js";
import { fileOf, folderOf, rowsOf } from "../src/io/formats/files.js";
import { EVERY_TYPE, idLines } from "../support/every-type.js";
import { sparkCommand } from "./spark.mjs";

/** Enough for several row groups. */
const COUNT = 30_000;

async function runInSpark(statements: readonly string[]): Promise<string[][]> {
  const folder = folderOf();
  const [input, output] = [join(folder, "in.json"), join(folder, "out.json")];
  writeFileSync(input, JSON.stringify(statements));
  const { command, args, env } = sparkCommand(
    fileURLToPath(new URL("Statements.java", import.meta.url)),
    input,
    output,
  );
  await promisify(execFile)(command, args, { env, cwd: folder });
  return JSON.parse(readFileSync(output, "utf8"));
}

test("Spark reads our Parquet as the rows that it computes itself, with filters pushed down or not", async () => {
  const path = join(folderOf(), "out.parquet");
  await transformFiles(fileOf("ids.jsonl", idLines(COUNT)), path, { select: EVERY_TYPE });
  const filters = ["double > 1", "wide < 0", "small > 0", "text > 'a'", "long < 0", "day > '2000-01-01'", "at IS NULL"];
  const questionsOf = (table: string) => [
    `SELECT typeof(struct(*)) FROM ${table} LIMIT 1`,
    `SELECT CAST(struct(*) AS STRING) FROM ${table}`,
    ...filters.map((filter) => `SELECT count(*) FROM ${table} WHERE ${filter}`),
  ];
  const expected = questionsOf(`(SELECT ${EVERY_TYPE} FROM range(${COUNT}))`);
  const answers = await runInSpark([...expected, ...questionsOf(`parquet.\`${path}\``)]);
  expect(answers[1]).toHaveLength(COUNT);
  expect(answers.slice(expected.length)).toEqual(answers.slice(0, expected.length));
});

test("Spark reads our variants, times and collations, and skips no row for their bounds", async () => {
  const path = join(folderOf(), "out.parquet");
  const select = [
    "to_variant_object(array(id)) AS v",
    "make_time(int(id), 0, 0.5) AS t",
    "elt(int(id % 3) + 1, 'a', 'B', 'c') COLLATE UTF8_LCASE AS s",
  ];
  await transformFiles(fileOf("ids.jsonl", idLines(12)), path, { select });
  const questionsOf = (table: string) => [
    `SELECT typeof(struct(*)), CAST(struct(*) AS STRING) FROM ${table}`,
    `SELECT count(*) FROM ${table} WHERE t > TIME '09:30:00' OR s = 'b'`,
  ];
  const questions = [...questionsOf(`(SELECT ${select} FROM range(12))`), ...questionsOf(`parquet.\`${path}\``)];
  const [, ...answers] = await runInSpark(["SET spark.sql.timeType.enabled=true", ...questions]);
  expect(answers[0]).toHaveLength(12);
  expect(answers.slice(2)).toEqual(answers.slice(0, 2));
});

/** VOID is left out, since Spark takes that from the note alone. */
test("Spark finds our types in the annotations alone, at any depth", async () => {
  const path = join(folderOf(), "out.parquet");
  const values = "-1Y, -1S, 1.25, 'a', DATE '2024-02-29', timestamp_micros(id), TIMESTAMP_NTZ '2024-02-29 12:00:00'";
  const select = [`struct(${values}) AS s`, `map(1Y, array(struct(${values}))) AS m`];
  await transformFiles(fileOf("ids.jsonl", idLines(3)), path, { select });
  // Under another key, our note of the schema means nothing to Spark.
  writeFileSync(path, readFileSync(path, "latin1").replace("row.metadata", "row.whatever"), "latin1");
  const tables = [`(SELECT ${select} FROM range(3))`, `parquet.\`${path}\``];
  const [expected, found] = await runInSpark(
    tables.map((table) => `SELECT typeof(struct(*)) || CAST(struct(*) AS STRING) FROM ${table}`),
  );
  expect(expected).toHaveLength(3);
  expect(found).toEqual(expected);
});

test("we read Spark's Parquet in each of its layouts, encodings and calendars", async () => {
  const folder = folderOf();
  const settings = [
    [],
    ["spark.sql.parquet.writeLegacyFormat=true", "spark.sql.parquet.compression.codec=lz4"],
    ["parquet.writer.version=v2", "spark.sql.parquet.outputTimestampType=TIMESTAMP_MICROS"],
    ["spark.sql.parquet.datetimeRebaseModeInWrite=LEGACY", "spark.sql.parquet.int96RebaseModeInWrite=LEGACY"],
  ];
  await runInSpark(
    settings.flatMap((set, i) => [
      "RESET",
      ...set.map((setting) => `SET ${setting}`),
      `INSERT OVERWRITE DIRECTORY '${join(folder, `${i}`)}' USING parquet SELECT ${EVERY_TYPE} FROM range(300)`,
    ]),
  );
  const expected = await rowsOf(fileOf("ids.jsonl", idLines(300)), { select: EVERY_TYPE });
  const schema = await inferFileSchema(join(folder, "0"));
  for (const [i, set] of settings.entries()) {
    expect(await inferFileSchema(join(folder, `${i}`)), `${set}`).toEqual(schema);
    expect(await rowsOf(join(folder, `${i}`)), `${set}`).toEqual(expected);
  }
});

test("timestamps of the legacy calendar are Spark's, in the zone that wrote them", async () => {
  const folder = folderOf();
  const zones = ["America/Los_Angeles", "Europe/Amsterdam", "Asia/Kolkata", "Australia/Sydney", "UTC"];
  const days = [
    "0001-01-02",
    "1000-03-01",
    "1582-10-04",
    "1582-10-15",
    "1850-06-01",
    "1899-12-30",
    "1900-01-02",
    "1950-07-01",
  ];
  const moments = days.flatMap((day) => [`TIMESTAMP '${day} 00:10:00.5'`, `TIMESTAMP '${day} 23:50:00'`]);
  const cases = zones.flatMap((zone) =>
    ["INT96", "TIMESTAMP_MICROS", "TIMESTAMP_MILLIS"].map((type) => ({ zone, type })),
  );
  const pathOf = (i: number) => join(folder, `${i}`);
  const answers = await runInSpark([
    "SET spark.sql.parquet.datetimeRebaseModeInWrite=LEGACY",
    "SET spark.sql.parquet.int96RebaseModeInWrite=LEGACY",
    ...cases.flatMap(({ zone, type }, i) => [
      `SET spark.sql.session.timeZone=${zone}`,
      `SET spark.sql.parquet.outputTimestampType=${type}`,
      `INSERT OVERWRITE DIRECTORY '${pathOf(i)}' USING parquet SELECT explode(array(${moments})) AS t`,
    ]),
    ...cases.map((_, i) => `SELECT string(unix_micros(t)) FROM parquet.\`${pathOf(i)}\``),
  ]);
  for (const [i, expected] of answers.slice(-cases.length).entries()) {
    const rows = await rowsOf(pathOf(i), { select: ["string(unix_micros(t)) AS n"], timeZone: "Asia/Tokyo" });
    expect(
      rows.map(({ n }) => n),
      JSON.stringify(cases[i]),
    ).toEqual(expected);
    expect(expected).toHaveLength(moments.length);
  }
});

test("a value may be longer than a block of Hadoop's LZ4", async () => {
  const path = join(folderOf(), "lz4");
  const select = "array_join(transform(sequence(1, 10000), i -> md5(string(i + id))), '') AS text";
  await runInSpark([
    `INSERT OVERWRITE DIRECTORY '${path}' USING parquet OPTIONS (compression 'lz4') SELECT ${select} FROM range(3)`,
  ]);
  expect(await rowsOf(path)).toEqual(await rowsOf(fileOf("ids.jsonl", idLines(3)), { select: [select] }));
});

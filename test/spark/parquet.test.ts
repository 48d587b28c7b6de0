import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { inferFileSchema, transformFiles } from "../../src/node.js";
import { fileOf, folderOf, rowsOf } from "../src/node/formats/files.js";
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

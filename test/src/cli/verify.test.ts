import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { firesteel, MAIN } from "../../support/command-line.js";
import { scratchFolder } from "../../support/scratch-folder.js";

const FILES = {
  "in.jsonl": '{"id":1,"xs":[1,2]}\n{"id":2,"xs":[3]}\n',
  "same.json": '{"id":2,"ys":[6]}\n{"id":1,"ys":[2,4]}\n',
  "other.json": '{"id":1,"ys":[2,5]}\n{"id":3}\n',
};
const STATEMENT = "SELECT id, transform(xs, x -> x * 2) AS ys FROM t";
const ARGS = ["verify", STATEMENT, "--table", "t=in.jsonl", "--key", "id"];

test("the report names each difference, and the exit code is 1", () => {
  const { status, stdout } = firesteel([...ARGS, "--against", "other.json"], { cwd: scratchFolder(FILES)() });
  expect(status).toBe(1);
  expect(stdout).toBe(`Extra row (missing from Spark's rows) where id = 2
  here:  {"id":2,"ys":[6]}
  from:  in.jsonl, line 2

Missing row (only in Spark's rows) where id = 3
  Spark: {"id":3,"ys":null}

Another value: ys[1] where id = 1
  here:  4
  Spark: 5
  from:  in.jsonl, line 1
  trace:
    transform(xs, x -> x * 2) AS ys → [2, 4]
      xs → [1, 2]
      call 1, x = 1: x * 2 → 2
      call 2, x = 2: x * 2 → 4

+------+-------------+-----------+---------+----+
|column|type         |differences|tolerated|note|
+------+-------------+-----------+---------+----+
|id    |BIGINT       |0          |0        |    |
|ys    |ARRAY<BIGINT>|1          |0        |    |
+------+-------------+-----------+---------+----+

2 rows here, 2 from Spark, 1 compared.
  1 row missing (only in Spark's rows)
  1 row extra (missing from Spark's rows)

The rows differ from Spark's. 0 values needed the tolerance.
`);
});

test("the report is data with --format json, or in a file named so", () => {
  const path = scratchFolder(FILES);
  const printed = firesteel([...ARGS, "--against", "same.json", "--format", "json"], { cwd: path() });
  expect([printed.status, JSON.parse(printed.stdout).agrees]).toEqual([0, true]);
  firesteel([...ARGS, "--against", "same.json", "-o", "report.json"], { cwd: path() });
  expect(readFileSync(path("report.json"), "utf8")).toBe(printed.stdout);
});

test("a table that comes from a pipe is traced too", () => {
  const args = ["verify", STATEMENT, "--table", "t=-", "--against", "other.json"];
  const { stdout } = firesteel(args, { cwd: scratchFolder(FILES)(), input: FILES["in.jsonl"] });
  expect(stdout).toContain("from:  standard input, line 1\n  trace:\n");
});

test("long values are shown where they differ", () => {
  const cwd = scratchFolder({ "spark.json": JSON.stringify({ s: `${"a".repeat(500)}c${"z".repeat(500)}` }) })();
  const statement = "SELECT repeat('a', 500) || 'b' || repeat('z', 500) AS s";
  expect(firesteel(["verify", statement, "--against", "spark.json"], { cwd }).stdout).toMatch(
    /here: {2}…a+bz+…\n {2}Spark: …a+cz+…\n/,
  );
});

test.each([
  [[], "--against"],
  [["--against", "nothing"], "nothing"],
  [["--against", "same.json", "--tolerance", "x"], "--tolerance"],
  [["--against", "same.json", "-o", "same.json"], "would take the place of same.json"],
  [["--against", "same.json", "--rejects", "same.json"], "same.json"],
  [["--against", "damaged.parquet"], "damaged.parquet"],
])("what keeps rows from being compared exits with 2: %j", (flags, message) => {
  const path = scratchFolder({ ...FILES, "damaged.parquet": "PAR1 and no more" });
  const { status, stderr } = firesteel([...ARGS, ...flags], { cwd: path() });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readFileSync(path("same.json"), "utf8")).toBe(FILES["same.json"]);
});

test("a reader that closes the pipe does not turn a difference into a success", async () => {
  const child = spawn(process.execPath, [MAIN, ...ARGS, "--against", "other.json"], { cwd: scratchFolder(FILES)() });
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([1, null]);
});

test("threads find the same differences as one does", () => {
  const rows = (change) =>
    Array.from({ length: 200_000 }, (_, id) => `{"id":${id},"s":"${"x".repeat(20)}${change(id)}"}\n`).join("");
  const cwd = scratchFolder({
    "in.jsonl": rows((id) => id),
    "spark.json": rows((id) => (id % 90_000 === 7 ? 0 : id)),
  })();
  const args = ["verify", "FROM json.`in.jsonl`", "--against", "spark.json", "--format", "json"];
  const [one, three] = ["1", "3"].map((threads) => firesteel([...args, "--threads", threads], { cwd }).stdout);
  expect(JSON.parse(one).differences.map(({ place }) => place)).toEqual(
    [8, 90_008, 180_008].map((line) => `in.jsonl, line ${line}`),
  );
  expect(three).toBe(one);
});

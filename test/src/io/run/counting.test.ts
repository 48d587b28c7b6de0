import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sql } from "../../../../src/index.js";
import { firesteel } from "../../../support/command-line.js";
import { scratchFolder } from "../../../support/scratch-folder.js";

/** Several parts' worth, in each format. */
const ROWS = Array.from({ length: 40_000 }, (_, id) => ({ id, pad: `${id}`.padEnd(250, "x") }));
const jsonLines = (rows: object[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
const TWICE = "explode(array(id, -id)) AS n";

const STATEMENTS = [
  "SELECT id FROM t LIMIT 3",
  "SELECT id FROM t LIMIT 25000",
  "SELECT id FROM t LIMIT 99999 OFFSET 39998",
  "SELECT id FROM t WHERE id % 9000 = 0 LIMIT 3 OFFSET 1",
  `SELECT ${TWICE} FROM t LIMIT 30001 OFFSET 20001`,
  `SELECT ${TWICE} FROM (SELECT id FROM t LIMIT 21000 OFFSET 9000) WHERE id % 5 = 0 OFFSET 5001`,
];

test.each(["in.jsonl", "in.csv", "parts"])(
  "threads give the rows of a LIMIT and an OFFSET that a data frame does, from %s",
  (name) => {
    const at = scratchFolder({
      "in.jsonl": jsonLines(ROWS),
      "in.csv": `id,pad\n${ROWS.map(({ id, pad }) => `${id},${pad}\n`).join("")}`,
      "parts/_SUCCESS": "",
    });
    for (const part of name === "parts" ? [0, 1, 2, 3] : [])
      firesteel(["sql", `FROM range(${part * 10_000}, ${(part + 1) * 10_000})`, "-o", at(`parts/${part}.parquet`)]);
    for (const statement of STATEMENTS) {
      const { stdout, stderr } = firesteel(["sql", statement, "--table", `t=${at(name)}`, "--threads", "3"]);
      expect([stderr, stdout === jsonLines(sql(statement, { tables: { t: ROWS } }).collect())], statement).toEqual([
        "",
        true,
      ]);
    }
  },
);

test.each(["1", "3"])("a rejected row gives back what it took from a count, on %s threads", (threads) => {
  const at = scratchFolder({ "in.jsonl": jsonLines(ROWS) });
  // The second result of every thousandth row fails, after its first has been counted.
  const statement = "SELECT id, 1 div n AS q FROM t, LATERAL explode(array(1, id % 1000)) e(n) LIMIT 50000";
  const args = ["sql", statement, "--table", `t=${at("in.jsonl")}`, "--threads", threads, "--rejects", at("bad.jsonl")];
  const { stdout, stderr } = firesteel(args);
  const lines = stdout.trimEnd().split("\n");
  expect([lines.length, lines.at(-1)]).toEqual([50_000, '{"id":25025,"q":0}']);
  expect(stderr).toMatch(/^Rejected 26 of 25026 rows/);
  expect(JSON.parse(readFileSync(at("bad.jsonl"), "utf8").trimEnd().split("\n").at(-1) ?? "").line).toBe(25_001);
});

test.each(["1", "3"])("a failure just past the last row is not met, on %s threads", (threads) => {
  const at = scratchFolder({ "in.jsonl": jsonLines(ROWS) });
  const statement = "SELECT 1 div n FROM t, LATERAL explode(array(1, 30000 - id)) e(n)";
  const run = (limit: string) =>
    firesteel(["sql", statement, "--table", `t=${at("in.jsonl")}`, "--threads", threads, "--limit", limit]);
  expect(run("60001").stderr).toBe("");
  expect(run("60002").stderr).toMatch(/DIVIDE_BY_ZERO.*line 30001/);
});

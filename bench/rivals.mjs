// The other engines, each at its best: compiled once, on one core, over rows already in its own form.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import { parse } from "@marcbachmann/cel-js";
import { LogicEngine } from "json-logic-engine";
import jsonata from "jsonata";
import { sparkCommand } from "../test/spark/spark.mjs";
import { mustAgree, race } from "./timing.mjs";

/** The rivals that are plain functions of a row. One is left out where its language cannot say the job. */
export function scriptRivals({ logic, cel }) {
  return {
    ...(logic && { "json-logic-engine": new LogicEngine().build(logic) }),
    ...(cel && { "cel-js": parse(cel) }),
  };
}

export async function timeJsonata(workload, rows) {
  const expression = jsonata(workload.jsonata);
  const few = rows.slice(0, 100);
  await mustAgree(`JSONata on ${workload.name}`, (row) => expression.evaluate(row), workload.hand, few);
  const JSONata = async () => {
    for (const row of few) await expression.evaluate(row);
  };
  return race({ JSONata }, few.length);
}

/** DuckDB needs more rows than the others to spread its cost for each query. */
const COPIES = 25;

export async function timeDuckDb(workload, rows) {
  const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const folder = mkdtempSync(join(tmpdir(), "firesteel-bench-"));
  const file = join(folder, "rows.json");
  writeFileSync(
    file,
    rows
      .map((row) => `${JSON.stringify(row)}\n`)
      .join("")
      .repeat(COPIES),
  );
  let types = workload.schema.replaceAll(": ", " ").replace(/(STRUCT|MAP)<([^<>]*)>/g, "$1($2)");
  while (types.includes("ARRAY<")) types = types.replace(/ARRAY<([^<>]*)>/, "$1[]");
  await duck.run(`CREATE TABLE t (${types}); COPY t FROM '${file}'`);
  rmSync(folder, { recursive: true });
  return race({ DuckDB: async () => await duck.run(`SELECT count(${workload.duckdb}) FROM t`) }, rows.length * COPIES);
}

/** Nanoseconds a row of Spark's generated projection, by each workload's name. */
export function timeSpark(workloads) {
  const { command, args, env } = sparkCommand(fileURLToPath(new URL("Time.java", import.meta.url)));
  const input = workloads
    .map(({ name, expr, spark = expr, schema, rows }) => JSON.stringify({ name, expr: spark, schema, rows }))
    .join("\n");
  const lines = execFileSync(command, args, { env, input, encoding: "utf8", stdio: ["pipe", "pipe", "ignore"] })
    .trim()
    .split("\n");
  return Object.fromEntries(lines.map((line) => JSON.parse(line)).map(({ name, ns }) => [name, ns]));
}

// `firesteel verify` as a whole process: its time over that of `firesteel sql` alone, and its peak memory as files grow.
// Usage: node bench/verify.mjs [ROWS]

import { rmSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { folder, MAIN, node, peakOf, writeOrders } from "./processes.mjs";

const ROWS = Number(process.argv[2] ?? 500_000);

const NESTED = `SELECT id, country, upper(note) AS note, transform(items, it -> it.qty * it.price) AS totals,
  tanh(aggregate(items, 0d, (sum, it) -> sum + it.price) / 100) AS score FROM orders`;
const FLAT = "SELECT id, country, upper(note) AS note, items[0].qty * items[0].price AS total FROM orders";

const JOBS = [
  ["jsonl", "jsonl", NESTED],
  ["parquet", "parquet", NESTED],
  ["parquet", "csv", FLAT],
];

/** The commands take turns, so that a busy spell on the machine slows them all. */
function bestTimes(commands) {
  const best = commands.map(() => Infinity);
  for (let round = 0; round < 2; round++)
    for (const [i, args] of commands.entries()) best[i] = Math.min(best[i], node(args).seconds);
  return best;
}

async function writeShuffled(result, shuffled) {
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(`COPY (FROM '${result}' ORDER BY hash(id)) TO '${shuffled}'`);
}

console.log("| Input | Against | Rows | Run, s | In order | By key | By key, shuffled | MB in order | MB by key |");
console.log("|---|---|--:|--:|--:|--:|--:|--:|--:|");
for (const count of [ROWS, 4 * ROWS]) {
  const inputs = { jsonl: writeOrders(count), parquet: join(folder, "orders.parquet") };
  node([MAIN, "run", inputs.jsonl, "-o", inputs.parquet]);
  for (const [from, to, statement] of JOBS) {
    const result = join(folder, `result.${to}`);
    const shuffled = join(folder, `shuffled.${to}`);
    const table = ["--table", `orders=${inputs[from]}`];
    const run = [MAIN, "sql", statement, ...table, "-o", result];
    const verify = (against, ...flags) => [MAIN, "verify", statement, ...table, "--against", against, ...flags];
    node(run);
    await writeShuffled(result, shuffled);
    const inOrder = verify(result);
    const byKey = verify(result, "--key", "id");
    const [alone, ...verifying] = bestTimes([run, inOrder, byKey, verify(shuffled, "--key", "id")]);
    const ratios = verifying.map((seconds) => (seconds / alone).toFixed(1));
    console.log(`| ${[from, to, count, alone.toFixed(2), ...ratios, peakOf(inOrder), peakOf(byKey)].join(" | ")} |`);
    rmSync(result);
    rmSync(shuffled);
  }
  for (const path of Object.values(inputs)) rmSync(path);
}

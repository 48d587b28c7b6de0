// `firesteel run` as a whole process: its time beside a plain script's and DuckDB's, and its peak memory as files grow.
// Usage: node bench/files.mjs [ROWS]
import { readFileSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { folder, MAIN, megabytes, node, output, peakOf, writeOrders } from "./processes.mjs";

const ROWS = Number(process.argv[2] ?? 500_000);
/** Enough for every thread to have started, so that what is left to see is growth with the file. */
const MEMORY_ROWS = Math.ceil(ROWS * 0.6);

const TOTALS = "transform(items, it -> it.qty * it.price) AS totals";
const job = (input, column) => [MAIN, "run", input, "-s", "id", "-s", column, "-w", "country <> 'US'", "-o", output];

const SCRIPT = `const fs = require("fs"), out = fs.createWriteStream(process.argv[2]);
  require("readline").createInterface({ input: fs.createReadStream(process.argv[1]) }).on("line", (line) => {
    const { id, country, items } = JSON.parse(line);
    if (country !== "US") out.write(JSON.stringify({ id, totals: items.map((it) => it.qty * it.price) }) + "\\n");
  });`;

const DUCKDB = `require("@duckdb/node-api").DuckDBInstance.create().then((db) => db.connect()).then((db) => db.run(
  \`COPY (SELECT id, \${process.argv[3]} FROM '\${process.argv[1]}' WHERE country <> 'US')
   TO '\${process.argv[2]}' (FORMAT json)\`))`;
const DUCKDB_TOTALS = "list_transform(items, lambda it: it.qty * it.price) AS totals";

/** The output, whichever way its numbers are spelled. */
const results = () => readFileSync(output, "utf8").replace(/\.0\b/g, "");

function compareTimes() {
  const input = writeOrders(ROWS);
  const commands = Object.entries({
    "firesteel run": job(input, TOTALS),
    "firesteel run --threads 1": [...job(input, TOTALS), "--threads", "1"],
    "readline and JSON.parse": ["-e", SCRIPT, input, output],
    DuckDB: ["-e", DUCKDB, input, output, DUCKDB_TOTALS],
  });
  const best = commands.map(() => Infinity);
  let expected;
  // The commands take turns, so that a busy spell on the machine slows them all.
  for (let round = 0; round < 3; round++) {
    for (const [i, [name, args]] of commands.entries()) {
      best[i] = Math.min(best[i], node(args).seconds);
      expected ??= results();
      if (round === 0 && results() !== expected) throw new Error(`The results of ${name} differ.`);
    }
  }
  console.log(`\n${ROWS} orders, ${megabytes(statSync(input).size)} MB of JSON Lines; the best of three runs\n`);
  console.log("| Program | Seconds |\n|---|--:|");
  for (const [i, [name]] of commands.entries()) console.log(`| ${name} | ${best[i].toFixed(2)} |`);
  rmSync(input);
}

const bestOfThree = (args) => Math.min(...[0, 1, 2].map(() => node(args).seconds)).toFixed(2);

async function compareFormats() {
  const duckdb = await (await DuckDBInstance.create()).connect();
  console.log("\n| Input | Rows | File, MB | Peak memory, MB | Seconds | DuckDB's |\n|---|--:|--:|--:|--:|--:|");
  for (const count of [MEMORY_ROWS, 10 * MEMORY_ROWS]) {
    const jsonl = writeOrders(count);
    const [csv, parquet, arrow] = ["csv", "parquet", "arrow"].map((format) => join(folder, `orders.${format}`));
    await duckdb.run(`COPY (FROM read_json('${jsonl}')) TO '${parquet}'`);
    await duckdb.run(`COPY (SELECT id, country, note, unnest(items[1]) FROM '${parquet}') TO '${csv}'`);
    node([MAIN, "run", parquet, "-o", arrow]);
    for (const [name, input, column, theirs] of [
      ["JSON Lines", jsonl, TOTALS, DUCKDB_TOTALS],
      ["CSV", csv, "qty * price AS total", "qty * price AS total"],
      ["Parquet", parquet, TOTALS, DUCKDB_TOTALS],
      ["Arrow", arrow, TOTALS],
    ]) {
      const peak = peakOf(job(input, column));
      const times = [bestOfThree(job(input, column)), theirs ? bestOfThree(["-e", DUCKDB, input, output, theirs]) : ""];
      console.log(`| ${[name, count, megabytes(statSync(input).size), peak, ...times].join(" | ")} |`);
      rmSync(input);
    }
  }
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
compareTimes();
await compareFormats();

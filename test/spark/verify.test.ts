/** Rows are compared with those of real Spark: on a server, and in the files that it writes with its default options. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runStatementRemotely } from "../../src/io/connect/remote.js";
import { verifyFiles } from "../../src/node.js";
import { Printed } from "../support/printed.js";
import { startServer } from "./server.js";

const COUNT = 2000;
const ROWS = Array.from({ length: COUNT }, (_, id) => ({
  id,
  x: id / 1000,
  name: [`é "${id}", \\`, "", null][id % 3],
  items: Array.from({ length: id % 4 }, (_, i) => ({ sku: `s${i}`, qty: i === 2 ? null : id })),
}));

const FLAT = `id, tanh(x) AS t, float(x / 3) AS f, upper(name) AS name, id % 2 = 0 AS even, id * 4000000000000001 AS big,
  CAST(x / 7 AS DECIMAL(30, 20)) AS exact, date_add(DATE'2024-01-01', int(id)) AS day, timestamp_millis(id * 99999) AS instant,
  CAST(timestamp_millis(id) AS TIMESTAMP_NTZ) AS clock, if(id = 1, double('NaN'), double('-inf')) AS odd,
  make_dt_interval(int(id)) AS wait, make_ym_interval(int(id)) AS age`;
const NESTED = `${FLAT}, items, map(id, x) AS by_id, map('k', items) AS by_name, binary(name) AS bytes,
  to_variant_object(named_struct('at', timestamp_millis(id), 'items', items, 'x', x)) AS anything`;

const folder = mkdtempSync(join(tmpdir(), "firesteel-verify-"));
const input = join(folder, "in.jsonl");
let server;
let outputs = 0;

beforeAll(async () => {
  writeFileSync(input, ROWS.map((row) => `${JSON.stringify(row)}\n`).join(""));
  server = await startServer(folder);
});

afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true, force: true });
});

/** Has Spark write the rows of a query, and gives the folder. */
async function written(query, format, options = {}) {
  const output = join(folder, `output-${outputs++}`);
  const text = `INSERT OVERWRITE DIRECTORY '${output}' USING ${format} ${query}`;
  await runStatementRemotely(server.address, { text }, new Map([["t", [input]]]), new Printed(), options);
  return output;
}

const verify = (statement, options) => verifyFiles(statement, { tables: { t: relative(".", input) }, ...options });

test("a server agrees on every type, and some values need the tolerance", async () => {
  const report = await verify(`SELECT ${NESTED} FROM t`, { remote: server.address });
  expect(report).toMatchObject({ agrees: true, differences: [], rows: { compared: COUNT } });
  expect(report.tolerated).toBeGreaterThan(0);
  const exactly = await verify(`SELECT ${NESTED} FROM t`, { remote: server.address, tolerance: 0 });
  expect(exactly.columns.filter(({ differences }) => differences > 0)).toMatchObject([
    { name: "t", differences: report.tolerated },
  ]);
});

test.each([
  ["parquet", NESTED],
  ["json", NESTED],
  ["csv", FLAT],
  ["csv OPTIONS (header true, compression 'gzip')", FLAT],
])("several files of %s agree by key", async (format, items) => {
  const timeZone = "Asia/Kolkata";
  const against = await written(`SELECT /*+ REPARTITION(3) */ ${items} FROM t`, format, { timeZone });
  const report = await verify(`SELECT ${items} FROM t`, { against, key: "id", timeZone });
  expect(report).toMatchObject({ agrees: true, differences: [], rows: { compared: COUNT } });
});

const PLAIN = "SELECT id, x * 2 AS y FROM t";
const PLANTED = [
  ["SELECT id, if(id = 7, x * 2.000001, x * 2) AS y FROM t", { kind: "value", column: "y", key: { id: 7 } }],
  [`${PLAIN} WHERE id <> 7`, { kind: "extra row", key: { id: 7 } }],
  [`${PLAIN} UNION ALL SELECT -1, 0`, { kind: "missing row", key: { id: -1 } }],
  [`${PLAIN} UNION ALL ${PLAIN} WHERE id = 7`, { kind: "repeated row", key: { id: 7 } }],
  ["SELECT id FROM t", { kind: "extra column", column: "y" }],
  ["SELECT id, x * 2 AS y, x FROM t", { kind: "missing column", column: "x" }],
];

test.each(["parquet", "json", "csv OPTIONS (header true)"])(
  "each difference that is planted in %s is named",
  async (format) => {
    for (const [query, difference] of PLANTED) {
      const report = await verify(PLAIN, { against: await written(query, format), key: "id" });
      expect(report, query).toMatchObject({ agrees: false, differences: [difference] });
    }
  },
);

test("another type is a difference in Parquet, which states it", async () => {
  const against = await written("SELECT int(id) AS id, x * 2 AS y FROM t", "parquet");
  expect((await verify(PLAIN, { against })).differences).toEqual([
    { kind: "type", column: "id", firesteel: "BIGINT", spark: "INT" },
  ]);
});

test("a row that fails only here is a difference", async () => {
  const statement = "SELECT id, 1 / (id - 7) AS q FROM t";
  const report = await verify(statement, { against: await written(statement, "parquet", { ansi: false }) });
  expect(report).toMatchObject({ rows: { compared: COUNT - 1 }, differences: [{ kind: "failed row", row: 8 }] });
});

test("on a server the clock is pinned on both sides, through a script too", async () => {
  const script = `CREATE VIEW v AS SELECT id, current_date AS today FROM t;
    SELECT id, today, now(), localtimestamp() AS here, unix_timestamp() AS seconds, uuid() AS token FROM v`;
  const { agrees, columns } = await verify(script, { remote: server.address, key: "id" });
  expect(agrees).toBe(true);
  expect(columns.map(({ varies }) => varies)).toEqual([undefined, "clock", "clock", "clock", "clock", "random"]);
});

test("lines of text, and the name of their file, are Spark's", async () => {
  const path = join(folder, "l é+.log");
  writeFileSync(path, "\ufeffa,b\r\n\n c \rlast");
  const report = await verifyFiles(`SELECT value, input_file_name() FROM text.\`${path}\``, { remote: server.address });
  expect(report).toMatchObject({ agrees: true, rows: { compared: 4 } });
});

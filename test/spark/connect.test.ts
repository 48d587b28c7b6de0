/** The same job, here and on a real Spark Connect server on loopback, gives the same rows. */

import { randomUUID } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { parseDefinitions, sql } from "../../src/index.js";
import { runStatementRemotely } from "../../src/io/connect/remote.js";
import { transformByStatement } from "../../src/io/run/statement.js";
import { type TransformOptions, transformFiles, transformRemotely } from "../../src/node.js";
import { readScripts, recordedTables, scriptOf, TABLES } from "../conformance/cases.js";
import { Printed } from "../support/printed.js";
import { cuttingProxy } from "./proxy.js";
import { startServer } from "./server.js";

const ORDERS = [
  { id: 1, name: "flint, 😀", xs: [1, 2, 3], items: [{ qty: 2, price: 1.5 }], at: "2024-02-29 12:00:00.123456" },
  { id: 2, name: 'say "steel"', xs: [2, null], items: [], at: "1969-12-31 23:59:59" },
  { id: 3, name: null, xs: [], items: null, at: null },
];
const FILES = {
  "orders.jsonl": ORDERS.map((order) => `${JSON.stringify(order)}\n`).join(""),
  "lines.json": ORDERS.map((order) => `${JSON.stringify(order)}\n`).join(""),
  "document.json": JSON.stringify(ORDERS, null, 2),
  "it's a table.csv": 'id,note,day\n1,"a ""b""\nc",2024-02-29\n2,,2024-03-01\n',
  "broken.jsonl": '{"id":1}\n{"id":\n',
  "many.jsonl": Array.from({ length: 150_000 }, (_, id) => `{"id":${id}}\n`).join(""),
  "nan.json": '{"x":NaN}\n{"x":2}\n',
  "spanning.json": '{\n "id": 1\n}\n{\n "id": 2\n}\n',
  "joined.jsonl": '{"id":1}\n{"id":2}{"id":3}\n',
  "documents/a.json": '[\n{"id":1},\n{"id":1},\n{"id":1}]',
  "documents/b.json": '{"id":2}\n{"id":3}\n',
  "nested/a.json": '{"id":1}\n',
  "nested/2024/b.json": '{"id":1}\n',
  "nested/_temporary/c.json": '{"id":2}\n',
  "beside/a.json": '{"id":1}\n',
  "beside/k=1/b.json": '{"id":2}\n',
  "escaped/part-00000.csv": 'id,text\n1,"say \\"hi\\""\n2,"a\\\\b,c"\n3,"x\\",y\\""\n4,""\n',
  "doubled/part-00000.csv": 'id,text\n1,"say ""hi"""\n2,"a\\\\b,c"\n',
  "backslash.csv": 'id,text\n1,"say \\"hi\\""\n',
  "windows.csv": '\ufeffid; path\r\n1;"C:\\"\r\n\r\n2; x \r\n3;"a\r\nb"\r\n',
  "bars.csv": "id||text\n1||a|b\n",
  "returns.csv": "id,text\r1,x\r2,y\r",
  "headless/part-00000.csv": "Ann,Rome\nBob,Oslo\n",
  "headless/part-00001.csv": "Cy,Bern\nDi,Riga\n",
  "title.csv": "Prices\n\nid,n\n1,2\n",
  "commas.csv": "id;n\n1;2,5\n",
  "latin.csv": Buffer.from(`id,text\n${"1,x\n".repeat(200)}2,café\n`, "latin1"),
  "days.csv": "id,day\n1,2024-01-31\n2,soon\n",
  "lake/delta/_delta_log/00000000000000000000.json": "{}",
  "lake/delta/k=1/a.json": '{"id":1}\n',
  "hudi/.hoodie/hoodie.properties": "x",
  "hudi/k/a.json": '{"id":1}\n',
  "iceberg/metadata/v1.metadata.json": "{}",
  "iceberg/data/a.json": '{"id":1}\n',
  "sink/k=1/a.json": '{"id":1}\n',
  "sink/k=1/b.json": '{"id":2}\n',
};
const EVERY_TYPE = [
  "id * 3000000000000000001 AS big",
  "CAST(id / 3 AS DECIMAL(30, 20)) AS exact",
  "float(id / 3) AS single",
  "tinyint(id) AS tiny",
  "binary(name) AS bytes",
  "date(at) AS day",
  "timestamp(at) AS instant",
  "CAST(at AS TIMESTAMP_NTZ) AS clock",
  "map(id, items) AS nested",
  "to_variant_object(xs) AS anything",
];

let folder: string;
let stop: () => Promise<void>;
let port: number;
let server: string;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "firesteel-connect-"));
  const committed = {
    path: `file://${folder}/sink/k=1/b.json`,
    size: 9,
    isDir: false,
    modificationTime: 1,
    blockReplication: 1,
    blockSize: 9,
    action: "add",
  };
  const log = { "sink/_spark_metadata/0": `v1\n${JSON.stringify(committed)}` };
  for (const [name, text] of Object.entries({ ...FILES, ...log })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  ({ port, address: server, stop } = await startServer(folder));
});

afterAll(async () => {
  await stop?.();
  rmSync(folder, { recursive: true, force: true });
});

async function local(name: string, options: TransformOptions = {}): Promise<string> {
  const printed = new Printed();
  await transformFiles(join(folder, name), printed, options);
  return printed.text;
}

async function remote(name: string, options: TransformOptions = {}, connection = server): Promise<string> {
  const printed = new Printed();
  await transformRemotely(connection, join(folder, name), printed, options);
  return printed.text;
}

const PARAMS = { n: -1, list: [1, 2.5], text: "it's \\" };

async function remoteStatement(statement: string): Promise<string> {
  const [printed, tables] = [new Printed(), new Map([["orders", [join(folder, "orders.jsonl")]]])];
  await runStatementRemotely(server, { text: statement.replaceAll("FOLDER", folder) }, tables, printed, {
    params: PARAMS,
  });
  return printed.text;
}

test.each([
  "SELECT o.id -:n AS a, x, :list AS b, :text AS c FROM orders o LATERAL VIEW explode(ARRAY [id, 7]) e AS x LIMIT 3;",
  "FROM csv.`FOLDER/it's a table.csv` t |> SELECT t.* |> OFFSET 1",
])("%s gives the same rows", async (statement) => {
  const [printed, tables] = [new Printed(), new Map([["orders", [join(folder, "orders.jsonl")]]])];
  await transformByStatement({ text: statement.replaceAll("FOLDER", folder) }, tables, printed, { params: PARAMS });
  expect(await remoteStatement(statement)).toBe(printed.text);
});

test("a statement that needs a query engine runs, and a command runs once", async () => {
  const joined = "SELECT count(*) AS n FROM orders a JOIN json.`FOLDER/lines.json` b ON a.id + :n = b.id";
  expect(await remoteStatement(joined)).toBe('{"n":2}\n');
  await remoteStatement("CREATE TABLE kept (id BIGINT) USING parquet LOCATION 'FOLDER/kept'");
  await remoteStatement("INSERT INTO kept SELECT id FROM orders");
  expect(await remoteStatement("SELECT sum(id) AS total FROM kept")).toBe('{"total":6}\n');
});

/** The recorded tables as files, and the statements that declare their columns. */
function recordedFiles(): [Map<string, string[]>, string] {
  const tables = new Map(Object.keys(TABLES).map((name) => [name, [join(folder, `recorded-${name}.jsonl`)]]));
  for (const [name, frame] of Object.entries(recordedTables())) {
    const rows = sql(`TABLE ${name}`, { tables: { [name]: frame }, output: "json" }).collect();
    writeFileSync(tables.get(name)[0], rows.map((row) => JSON.stringify(row)).join("\n"));
  }
  return [tables, [...tables.keys()].map((name) => `CREATE TABLE ${name} (${TABLES[name].schema});`).join("\n")];
}

test("each recorded script gives the same rows, and none leaves anything behind", async () => {
  const [tables, declarations] = recordedFiles();
  const lasting = () =>
    Promise.all(["SCHEMAS", "TABLES", "USER FUNCTIONS"].map((kind) => remoteStatement(`SHOW ${kind}`)));
  const before = await lasting();
  const faults: string[] = [];
  for (const c of readScripts().filter(({ error }) => !error)) {
    // A temporary table is seen from every schema, as the recorded ones were.
    const text = `${declarations.replaceAll("CREATE", "CREATE TEMPORARY")}\n${scriptOf(c)}`;
    const [here, there] = [new Printed(), new Printed()];
    await transformByStatement({ text }, tables, here, {});
    await runStatementRemotely(server, { text }, tables, there, {}).catch((error) => there.write(error.message));
    // The order of a join is that of the plan which Spark chooses.
    const rowsOf = ({ text }) => (/JOIN/.test(c.sql) ? text.split("\n").sort().join() : text);
    if (rowsOf(there) !== rowsOf(here)) faults.push(`${scriptOf(c)}\n${there.text}`);
  }
  // The one that is refused is among the limits that docs/cluster.md lists.
  expect(faults).toEqual([expect.stringContaining("This variable changes after the table is made.")]);
  expect(await lasting()).toEqual(before);
});

test("a script may use what needs a query engine, and leaves a session that it joined as it was", async () => {
  const joined = `${server}/;session_id=${randomUUID()}`;
  const run = async (text: string) => {
    const printed = new Printed();
    await runStatementRemotely(joined, { text: text.replaceAll("FOLDER", folder) }, new Map(), printed, {});
    return printed.text;
  };
  const script = `
    SET spark.sql.decimalOperations.allowPrecisionLoss = true;
    CREATE VIEW ids AS SELECT id FROM json.\`FOLDER/orders.jsonl\`;
    DECLARE most = 0L;
    SET VAR most = (SELECT max(id) FROM ids);
    RESET;
    CREATE FUNCTION shop.share(n BIGINT) RETURN n / most;
    CREATE TABLE total USING delta AS SELECT sum(id) AS n FROM ids;
    SELECT shop.share(n) AS share FROM total`;
  expect(await run(script)).toBe('{"share":2.0}\n');
  expect(await run("SHOW VIEWS")).toBe("");
  expect(await run("SHOW USER FUNCTIONS")).toBe("");
  await expect(run("SELECT most")).rejects.toThrow(/most/);
});

test("a selection sees the definitions", async () => {
  const definitions = parseDefinitions("SET k = 2; DECLARE step = 10; CREATE FUNCTION shop.f(n INT) RETURN n * step");
  const options = {
    definitions,
    select: ["shop.f(id)", "(SELECT step + :n) AS s"],
    where: "id < ${k}",
    params: PARAMS,
  };
  expect(await remote("orders.jsonl", options)).toBe(await local("orders.jsonl", options));
});

const JOBS: [string, string, TransformOptions][] = [
  ["JSON Lines", "orders.jsonl", {}],
  ["JSON Lines named .json", "lines.json", {}],
  ["a limit", "orders.jsonl", { limit: 2 }],
  ["a JSON document", "document.json", {}],
  ["CSV", "it's a table.csv", {}],
  ["JSON that starts with NaN", "nan.json", {}],
  ["subfolders that are no partitions", "nested", {}],
  ["a glob", "{lines,none}.json", {}],
  ["a streaming sink", "sink", { onWarning: () => {} }],
  ["Spark's own CSV", "escaped", {}],
  ["Spark's CSV with doubled quotes", "doubled", {}],
  ["backslashes in a file of any name", "backslash.csv", {}],
  ["semicolons, padding and CRLF", "windows.csv", {}],
  ["bare carriage returns", "returns.csv", {}],
  ["parts with no header", "headless", { header: false, where: "_c1 = 'Bern'" }],
  ["a declared schema", "orders.jsonl", { schema: "id DECIMAL(5,2), name STRING" }],
  ["every type", "orders.jsonl", { select: [...EVERY_TYPE, "NULL AS nothing", "double('NaN') AS nan"] }],
  ["intervals", "orders.jsonl", { select: ["INTERVAL 1 DAY AS d", "make_ym_interval(id, 2) AS m"], format: "table" }],
  ["repeated names", "orders.jsonl", { select: ["id", "id", "struct(id, id) AS pair"] }],
  ["lambdas", "orders.jsonl", { select: ["transform(xs, (x, i) -> x * i)", "id + 1"], where: "size(xs) > 0" }],
  ["generators", "orders.jsonl", { select: ["id", "posexplode(ARRAY [id, 7])"], format: "csv" }],
  [
    "Velox's forms",
    "orders.jsonl",
    { select: ["in(id, xs)", "in(id + 1.5, xs) AS b"], where: "id NOT IN (ARRAY [9])" },
  ],
  [
    "parameters",
    "orders.jsonl",
    { select: [":s AS s", "-:n", ":t AS t"], params: { s: `'\\\${x}`, n: -2, t: new Date(5) } },
  ],
  ["settings", "orders.jsonl", { select: ["id / 0 AS q", "timestamp(at) AS t"], ansi: false, timeZone: "Asia/Tokyo" }],
  ["no rows", "orders.jsonl", { select: ["id"], where: "id < 0", format: "csv" }],
];

test.each(JOBS)("local and remote rows are equal: %s", async (_, name, options) => {
  expect(await remote(name, options)).toBe(await local(name, options));
});

test.each([
  ["parquet", EVERY_TYPE],
  ["jsonl", ["id", "name", "items", "timestamp(at) AS instant"]],
  ["csv", ["id", "name"]],
] as const)("the cluster writes what would be written here: %s", async (format, select) => {
  const from = join(folder, "orders.jsonl");
  await transformRemotely(server, from, join(folder, `remote-${format}`), { select, format });
  await transformFiles(from, join(folder, `local.${format}`), { select });
  const expected = await local(`local.${format}`);
  expect(await local(`remote-${format}`)).toBe(expected);
  expect(await remote(`remote-${format}`)).toBe(expected);
});

test("the cluster replaces nothing", async () => {
  const path = join(folder, "orders.jsonl");
  await expect(transformRemotely(server, path, path)).rejects.toMatchObject({ code: "PATH_ALREADY_EXISTS" });
});

test.each([
  ["DIVIDE_BY_ZERO", "orders.jsonl", "id / (id - 2)"],
  ["UNRESOLVED_COLUMN.WITH_SUGGESTION", "orders.jsonl", "idd"],
  ["PATH_NOT_FOUND", "missing.jsonl", "id"],
  ["MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION", "broken.jsonl", "id"],
  ["UNSUPPORTED", "orders.jsonl", "st_geomfromwkb(X'0101000000000000000000F03F0000000000000040')"],
])("a failure has its class: %s", async (code, name, expression) => {
  await expect(remote(name, { select: [expression] })).rejects.toMatchObject({ name: "FiresteelError", code });
});

test.each([
  ["spanning.json", /spanning\.json has several JSON values.*span lines/],
  ["documents", /b\.json has several JSON values/],
  ["joined.jsonl", /a line with more than one JSON value/],
  ["headless", /--no-header/],
  ["title.csv", /lines above its table/],
  ["commas.csv", /decimal commas/],
  ["latin.csv", /not UTF-8.*--encoding/],
  ["nested/*", /would read .*_temporary/],
  ["beside", /partitioned by k/],
  ["lake", /lake\/delta is a Delta table/],
  ["lake/delta/k=1", /lake\/delta is a Delta table/],
  ["lake/delta/*/*.json", /lake\/delta is a Delta table/],
  ["hudi/k", /is a Hudi table/],
  ["iceberg/data", /is an Iceberg table/],
  ["sink/k=1", /is a streaming sink/],
])("what the cluster would read wrongly is refused: %s", async (name, message) => {
  await expect(remote(name)).rejects.toThrow(message);
});

test.each(["lake/delta", "hudi", "iceberg"])("a whole table is asked for from its own source: %s", async (name) => {
  await expect(remote(name)).rejects.toThrow(`Failed to find the data source: ${name.split("/").at(-1)}`);
});

test("a table's file that is named by itself is read, with a warning", async () => {
  const onWarning = vi.fn();
  expect(await remote("lake/delta/k=1/a.json", { onWarning })).toBe('{"id":1}\n');
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining("is a Delta table")]]);
});

test("any source of the server can be named", async () => {
  expect(await remote("sink/k=1/a.json", { inputFormat: "text" as never })).toBe('{"value":"{\\"id\\":1}"}\n');
});

test("only a cluster takes a delimiter of several characters", async () => {
  expect(await remote("bars.csv", { delimiter: "||" })).toBe('{"id":1,"text":"a|b"}\n');
  await expect(local("bars.csv", { delimiter: "||" })).rejects.toThrow("expected one character");
});

test("a fault in a file comes with its cause", async () => {
  await expect(remote("days.csv", { schema: "id INT, day DATE" })).rejects.toThrow(/days\.csv.*Caused by: .*'soon'/s);
});

test("no row is lost or repeated when the connection is cut, again and again", async () => {
  let [passed, cuts] = [0, 0];
  const proxy = await cuttingProxy(port, (data) => {
    passed += data.length;
    if (passed < 1_500_000) return false;
    [passed, cuts] = [0, cuts + 1];
    return true;
  });
  const options = { select: ["id", "md5(string(id)) AS hash"] };
  const isSame = (await remote("many.jsonl", options, proxy)) === (await local("many.jsonl", options));
  expect(isSame).toBe(true);
  expect(cuts).toBeGreaterThan(2);
});

test.each([
  ["plan", 2],
  ["first response", 1],
])("a write is run once if its %s is lost with the connection", async (lost, expectedPlans) => {
  const name = `written-${expectedPlans}`;
  const plans: string[][] = [];
  let cuts = 0;
  const proxy = await cuttingProxy(port, (data, isRequest) => {
    const isPlan = isRequest && data.includes(name);
    // A response to the plan has the same ids in it, that of the operation among them.
    if (isPlan) plans.push(`${data}`.match(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g));
    const isLost = lost === "plan" ? isPlan : !isRequest && plans[0]?.every((id) => data.includes(id));
    return isLost && ++cuts === 1;
  });
  await transformRemotely(proxy, join(folder, "orders.jsonl"), join(folder, name), { select: ["id"] });
  expect(await local(name)).toBe(await local("orders.jsonl", { select: ["id"] }));
  expect(cuts).toBeGreaterThan(0);
  expect(plans).toEqual(Array(expectedPlans).fill(plans[0]));
});

test("times, calendar intervals and collated strings are printed as they are here", async () => {
  const select = [
    "array(make_time(int(id), 2, 3.5)) AS t",
    "make_interval(0, int(id), 0, -2) AS i",
    "name COLLATE de AS s",
  ];
  expect(await remote("orders.jsonl", { select })).toBe(await local("orders.jsonl", { select }));
});

const TWINS = "named_struct('a', id, 'a', name, 'A', CAST('01:02:03.123456789' AS TIME(9)), 'a_2', 0)";

test.each(["jsonl", "json", "csv", "tsv", "table"] as const)(
  "fields of one name, and rows with no columns, are printed as they are here: %s",
  async (format) => {
    const nested = [TWINS, `array(${TWINS}, NULL)`, `map(${TWINS}, ${TWINS})`, `struct(${TWINS} AS s, ${TWINS} AS s)`];
    for (const select of [nested.map((value) => `${value} AS x`), ["* EXCEPT (id, name, xs, items, at)"]])
      expect(await remote("orders.jsonl", { select, format })).toBe(await local("orders.jsonl", { select, format }));
  },
);

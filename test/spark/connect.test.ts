/** The same job, here and on a real Spark Connect server on loopback, gives the same rows. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { type TransformOptions, transformFiles, transformRemotely } from "../../src/node.js";
import { Printed } from "../support/printed.js";
import { sparkCommand } from "./spark.mjs";

const HOST = "127.0.0.1";
const START_MS = 180_000;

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
];

let folder: string;
let spark: ChildProcess;
let server: string;

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

beforeAll(async () => {
  vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", undefined);
  folder = mkdtempSync(join(tmpdir(), "firesteel-connect-"));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const port = await freePort();
  const { command, args, env } = sparkCommand(
    "-Dspark.master=local[2]",
    "-Dspark.app.name=connect",
    `-Dspark.connect.grpc.binding.address=${HOST}`,
    `-Dspark.connect.grpc.binding.port=${port}`,
    "org.apache.spark.sql.connect.service.SparkConnectServer",
  );
  spark = spawn(command, args, { env, cwd: folder, stdio: "ignore" });
  server = `sc://${HOST}:${port}`;
  const listens = async () => {
    const socket = connect(port, HOST);
    await once(socket, "connect");
    socket.destroy();
  };
  await vi.waitFor(listens, { timeout: START_MS, interval: 500 });
});

afterAll(async () => {
  if (spark?.kill()) await once(spark, "exit");
  rmSync(folder, { recursive: true, force: true });
});

async function local(name: string, options: TransformOptions = {}): Promise<string> {
  const printed = new Printed();
  await transformFiles(join(folder, name), printed, options);
  return printed.text;
}

async function remote(name: string, options: TransformOptions = {}): Promise<string> {
  const printed = new Printed();
  await transformRemotely(server, join(folder, name), printed, options);
  return printed.text;
}

const JOBS: [string, string, TransformOptions][] = [
  ["JSON Lines", "orders.jsonl", {}],
  ["JSON Lines named .json", "lines.json", {}],
  ["a JSON document", "document.json", {}],
  ["CSV", "it's a table.csv", {}],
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
  ["UNSUPPORTED", "orders.jsonl", "parse_json('1')"],
])("a failure has its class: %s", async (code, name, expression) => {
  await expect(remote(name, { select: [expression] })).rejects.toMatchObject({ name: "FiresteelError", code });
});

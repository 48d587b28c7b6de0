import { expect, test } from "vitest";
import { ParsedDefinitions } from "../../../../src/api/scripts.js";
import { runStatementRemotely } from "../../../../src/io/connect/remote.js";
import { batchOf, COMPLETE, mockSpark, sending } from "../../../support/mock-spark.js";

const definitions = new ParsedDefinitions({ texts: [], isForCluster: true });
const ANSWERED = sending({ responseId: "result", statement: { relation: { query: Buffer.from("opaque") } } }, COMPLETE);

/** The statements that a server gets for the script, and the changes of its settings. */
async function run(text: string, tables = {}, parameters = "") {
  const { address, printed, requestsTo } = await mockSpark({
    ExecutePlan: (call) => (call.request.plan.root ? sending(batchOf(1), COMPLETE) : ANSWERED)(call),
  });
  await runStatementRemotely(address + parameters, { text }, new Map(Object.entries(tables)), printed, { definitions });
  const texts = requestsTo("ExecutePlan").flatMap(({ plan }) => plan.command?.statement?.text ?? []);
  const statements = texts.map((sent) => sent.replace(/\s+/g, " ").replace("CREATE OR REPLACE TEMPORARY ", "").trim());
  return { statements, changes: requestsTo("Config").map(({ operation }) => operation) };
}

test.each([
  [
    "a definition is temporary, and one that is not used is not sent",
    "CREATE VIEW unused AS TABLE gone; CREATE TABLE shop.v USING delta AS SELECT max(n) m FROM t; SELECT shop.v.m FROM shop.v",
    ["VIEW firesteel_2_v AS SELECT max(n) m FROM t", "SELECT v.m FROM firesteel_2_v AS v"],
  ],
  [
    "a function has the name that Spark gives its column",
    "CREATE FUNCTION shop.f(x INT) RETURN f.x; SELECT shop.f(1)",
    ["FUNCTION `spark_catalog.shop.f` (x INT) RETURN `spark_catalog.shop.f`.x", "SELECT `spark_catalog.shop.f` (1)"],
  ],
  [
    "variables are set in order, each after what it uses",
    "DECLARE a = 1; DECLARE unused = 2; CREATE TEMP FUNCTION f() RETURN a; SET VAR a = f() + 1; SELECT a",
    ["DECLARE OR REPLACE VARIABLE a = 1", "FUNCTION f () RETURN a", "SET VAR a = f () + 1", "SELECT a"],
  ],
  [
    "USE holds for the server's tables, and not for a query of WITH",
    "USE shop; WITH w AS (TABLE a) SELECT extract(day FROM d) FROM w, b x JOIN other.c",
    ["WITH w AS (TABLE shop.a ) SELECT extract(day FROM d) FROM w, shop.b x JOIN other.c AS c"],
  ],
  [
    "a function is sent once, unless its users see it differently",
    `CREATE TEMP FUNCTION f() RETURN 1; CREATE TABLE t AS SELECT f() a; CREATE OR REPLACE TEMP FUNCTION f() RETURN 2;
    CREATE VIEW v AS SELECT f() b; FROM v, t SELECT f()`,
    [
      "FUNCTION f () RETURN 2",
      "VIEW firesteel_4_v AS SELECT f () b",
      "FUNCTION `f 2` () RETURN 1",
      "VIEW firesteel_2_t AS SELECT `f 2` () a",
      "FROM firesteel_4_v AS v , firesteel_2_t AS t SELECT f ()",
    ],
  ],
  ["a lone statement is sent as it is", "CREATE VIEW v AS SELECT 1;", ["CREATE VIEW v AS SELECT 1;"]],
  ["a compound statement is one statement", "BEGIN SELECT 1; SELECT 2; END", ["BEGIN SELECT 1; SELECT 2; END"]],
])("%s", async (_, script, sent) => expect((await run(script)).statements).toEqual(sent));

test("each definition is made under its own settings", async () => {
  const { changes } = await run("SET spark.sql.legacy.x = true; CREATE VIEW v AS SELECT 1; RESET; TABLE v");
  expect(changes.slice(1)).toMatchObject([
    { set: { pairs: [{ key: "spark.sql.legacy.x", value: "true" }] } },
    { unset: { keys: ["spark.sql.legacy.x"] } },
  ]);
});

test("what is made in a session that was joined is dropped", async () => {
  const script = "DECLARE k = 1; CREATE VIEW v AS SELECT k FROM shop.t; TABLE v";
  const joined = "/;session_id=8d2f6c1e-0c5b-4a53-9b57-3f2a6d1c9e11";
  const { statements } = await run(script, { "shop.t": ["/data/a.parquet"] }, joined);
  expect(statements.slice(-3)).toEqual([
    "DROP VIEW IF EXISTS firesteel_2_v",
    "DROP TEMPORARY VARIABLE IF EXISTS k",
    "DROP VIEW IF EXISTS firesteel_files_1",
  ]);
});

test.each([
  ["CREATE TABLE t (n INT); INSERT INTO t VALUES (1); TABLE t", /could change rows/],
  ["DECLARE k = 1; CREATE TABLE t AS SELECT k; SET VAR k = 2; TABLE t", /variable changes after/],
  ["CREATE TABLE t SHALLOW CLONE u; TABLE t", /cannot have this clause/],
  ["CREATE VIEW v AS SELECT 1; CREATE OR REPLACE VIEW v AS TABLE v; TABLE v", /cannot use itself/],
])("%s is refused", (script, message) => expect(run(script)).rejects.toThrow(message));

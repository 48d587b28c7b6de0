/** What Spark cannot be asked about scripts. Its own answers are in test/conformance/statements/scripts.jsonl. */
import { describe, expect, test } from "vitest";
import { check, compile, compileQuery, compileRow, dataFrame, parseDefinitions, sql } from "../../../src/index.js";
import { bundled } from "../../support/bundles.js";
import { Fails, outcome } from "../../support/table.js";

const rowsOf = (script: string, options = {}) => outcome(() => sql(script, options).collect());
const after = (script: string, options = {}) => ({
  ...options,
  definitions: parseDefinitions(script, { file: "a.sql" }),
});

test("definitions are an option of each way to compile", () => {
  const options = after("SET k = 3; DECLARE one = 1; CREATE FUNCTION f(n INT) RETURN n + one", { schema: "n INT" });
  expect(compile("f(n) * ${k}", options)({ n: 1 })).toBe(6);
  expect(compileRow(["f(n) AS m"], { ...options, where: "n = one" })({ n: 1 })).toEqual({ m: 2 });
  expect(compileQuery("SET VAR one = 5; SELECT f(n) AS m FROM t", options)({ n: 1 })).toEqual([{ m: 6 }]);
  expect(
    dataFrame([{ n: 1 }], options)
      .selectExpr("f(n) AS m")
      .collect(),
  ).toEqual([{ m: 2 }]);
  expect(check("f(n)", options)).toMatchObject({ columns: [["n"]], functions: ["f"] });
});

describe("a call is inlined", () => {
  const options = after("CREATE FUNCTION f(x INT, k INT) RETURN x * 2 + k", { schema: "xs ARRAY<INT>, k INT" });

  test("within a lambda, which stays one loop", () => {
    const f = compile("size(filter(transform(xs, k -> f(k, 1)), x -> f(0, x) > k))", options);
    const written = compile("size(filter(transform(xs, k -> k * 2 + 1), x -> x > k))", options);
    const loopsIn = ({ source }) => source.match(/for \(/g).length;
    expect(f({ xs: [1, 2, 3], k: 4 })).toBe(2);
    expect(loopsIn(f)).toBe(loopsIn(written));
  });

  test.each(["codegen", "interpreter"])("with each argument computed once, on %s", (backend) => {
    let calls = 0;
    const functions = { next: { params: [], returns: "INT", call: () => ++calls } };
    const given = after("CREATE FUNCTION f(n INT) RETURN transform(array(n, n), x -> x + n)", { functions, backend });
    expect(compile("f(next())", given)()).toEqual([2, 2]);
  });
});

test.each([
  "CREATE OR REPLACE TABLE v USING delta CLUSTER BY (a) TBLPROPERTIES ('x' = 'y') LOCATION 's3://a' AS SELECT 1 AS a",
  "CREATE MATERIALIZED VIEW v (a COMMENT 'one') SCHEDULE EVERY 1 DAY AS SELECT 1",
  "CREATE OR REFRESH STREAMING TABLE v AS SELECT 1 AS a",
  "CREATE VIEW v WITH SCHEMA EVOLUTION AS SELECT 1 AS a",
  "USE CATALOG main; USE SCHEMA shop; CREATE VIEW main.shop.v AS SELECT 1 AS a",
  "CREATE VIEW v AS SELECT 1 AS a; OPTIMIZE t ZORDER BY (a); GRANT SELECT ON v TO `all`; VACUUM t; ALTER FUNCTION f OWNER TO x; COMMENT ON TABLE v IS ';'",
  "CREATE FUNCTION p(x INT) RETURNS INT LANGUAGE PYTHON AS $$ return 1; # it's $$; CREATE VIEW v AS SELECT 1 AS a",
  "\ufeff-- A comment;\r\nCREATE VIEW v AS\r\nSELECT 1 AS a /* ; */;;",
  "-- Databricks notebook source\nCREATE VIEW w AS SELECT 1 AS a\n\n-- COMMAND ----------\n\nCREATE VIEW v AS TABLE w",
])("%j defines v", (script) => expect(rowsOf("TABLE v", after(script))).toEqual([{ a: 1 }]));

test.each([
  "INSERT INTO t VALUES (1)",
  "WITH w AS (SELECT 1) INSERT OVERWRITE t TABLE w",
  "UPDATE t SET a = 1",
  "MERGE INTO t USING u ON true WHEN MATCHED THEN DELETE",
  "DELETE FROM t",
  "TRUNCATE TABLE t",
  "ALTER TABLE t DROP COLUMN a",
  "SET spark.sql.legacy.timeParserPolicy = LEGACY",
  "SET spark.sql.decimalOperations.allowPrecisionLoss = false",
])("%s is never passed over", (statement) => {
  expect(rowsOf(`${statement}; SELECT 1`)).toEqual(new Fails("UNSUPPORTED"));
  expect(rowsOf(`SELECT 1; ${statement}`)).toEqual(new Fails("UNSUPPORTED"));
});

test("a definition that needs Spark fails only where it is used", () => {
  const options = after(
    "CREATE VIEW v AS SELECT a, count(*) FROM t GROUP BY a; CREATE FUNCTION f() RETURN (SELECT max(a) FROM t)",
  );
  expect(rowsOf("SELECT 1 AS a", options)).toEqual([{ a: 1 }]);
  expect(rowsOf("TABLE v", options)).toEqual(new Fails("UNSUPPORTED"));
  expect(check("f()", options).error.code).toBe("UNSUPPORTED");
});

test("a function that is not used may call what only Spark has", () => {
  expect(rowsOf("CREATE FUNCTION f(s STRING) RETURN ai_summarize(s); SELECT 1 AS a")).toEqual([{ a: 1 }]);
});

test("a name with no value stays as it is", () => {
  expect(rowsOf("SET a = 1; SELECT '${a} ${b}' AS s")).toEqual([{ s: "1 ${b}" }]);
});

test("a table has the columns that are declared, under any of its names", () => {
  const script = "USE shop; CREATE TABLE t (n TINYINT NOT NULL) USING delta; TABLE t";
  expect(String(sql(script, { tables: { "shop.t": [{ n: 1 }] } }).schema)).toBe("STRUCT<n: TINYINT>");
  expect(rowsOf(script, { tables: { t: [{ n: null }] } })).toEqual(new Fails("INVALID_INPUT"));
});

test.each(["codegen", "interpreter"])("an error names its definition and each use, on %s", (backend) => {
  const script = "CREATE FUNCTION f(n INT)\nRETURN 1 div n;\nCREATE FUNCTION g(n INT) RETURN f(n - 1)";
  const g = compile("2 * g(n)", after(script, { schema: "n INT", backend }));
  const places = [
    "  a.sql, line 2: RETURN 1 div n;",
    "                        ^^^^^^^",
    "It is used here:",
    "  a.sql, line 3: CREATE FUNCTION g(n INT) RETURN f(n - 1)",
    "                                                 ^^^^^^^^",
    "It is used here:",
    "  2 * g(n)",
    "      ^^^^",
  ];
  expect(() => g({ n: 1 })).toThrow(places.join("\n"));
});

describe("limits hold through definitions", () => {
  const chain = (length: number, first: string, next) => [first, ...Array.from({ length }, (_, i) => next(i + 1, i))];
  const functions = (length: number, body) =>
    chain(
      length,
      "CREATE FUNCTION f0(n INT) RETURN n",
      (i, last) => `CREATE FUNCTION f${i}(n INT) RETURN ${body(`f${last}`)}`,
    );
  const DOUBLING = {
    functions: [functions(40, (f) => `${f}(n) + ${f}(n + 1)`), "SELECT f40(1)"],
    "nested calls": [functions(40, (f) => `${f}(${f}(n))`), "SELECT f40(1)"],
    defaults: [
      chain(
        40,
        "CREATE FUNCTION f0() RETURN 1",
        (i, last) => `CREATE FUNCTION f${i}(n INT DEFAULT f${last}() + f${last}()) RETURN n`,
      ),
      "SELECT f40()",
    ],
    views: [
      chain(
        40,
        "CREATE VIEW v0 AS SELECT 1 AS n",
        (i, last) => `CREATE VIEW v${i} AS SELECT a.n FROM v${last} a, v${last} b`,
      ),
      "TABLE v40",
    ],
    variables: [chain(40, "DECLARE s0 = 'ab'", (i, last) => `DECLARE s${i} = s${last} || s${last}`), "SELECT s40"],
    values: [chain(40, "SET s0 = ab", (i, last) => `SET s${i} = \${s${last}}\${s${last}}`), "SELECT '${s40}'"],
    "functions and views in turn": [
      chain(
        40,
        "CREATE FUNCTION f0() RETURN 1",
        (i, last) => `CREATE VIEW v${i} AS SELECT f${last}() + f${last}(); CREATE FUNCTION f${i}() RETURN TABLE v${i}`,
      ),
      "SELECT f40()",
    ],
    "computed names": [
      chain(
        40,
        "CREATE FUNCTION f0() RETURN 'trim'",
        (i, last) => `CREATE FUNCTION f${i}() RETURN IDENTIFIER(f${last}())('tr') || IDENTIFIER(f${last}())('im')`,
      ),
      "SELECT f40()",
    ],
    "a long chain": [functions(300, (f) => `${f}(n)`), "SELECT f300(1)"],
  };

  test.each(Object.keys(DOUBLING))("for %s", (name) => {
    const [statements, query] = DOUBLING[name];
    const script = statements.join(";");
    for (const limits of [undefined, "untrusted"]) {
      expect(rowsOf(`${script}; ${query}`, { limits })).toEqual(new Fails("LIMIT_EXCEEDED"));
      expect(outcome(() => sql(query, after(script, { limits })).collect())).toEqual(new Fails("LIMIT_EXCEEDED"));
    }
  });

  test("for the steps of a body", () => {
    const options = after("CREATE FUNCTION f(n INT) RETURN exists(sequence(1, n), x -> x < 0)", {
      limits: { maxSteps: 1000 },
    });
    expect(outcome(() => compile("f(n)", { ...options, schema: "n INT" })({ n: 5000 }))).toEqual(
      new Fails("LIMIT_EXCEEDED"),
    );
  });

  test("but the host's own text is not held to a user's length", () => {
    const options = after(`CREATE FUNCTION f() RETURN length('${"a".repeat(30_000)}')`, { limits: "untrusted" });
    expect(compile("f()", options)()).toBe(30_000);
  });
});

describe("allowFunctions", () => {
  const script =
    "CREATE FUNCTION shout(s STRING) RETURN upper(s); CREATE FUNCTION secret() RETURN 1; DECLARE name = 'upper'";
  const options = after(script, { allowFunctions: ["shout"] });

  test.each(["SELECT shout('a') AS s", "CREATE FUNCTION mine() RETURN shout('a'); SELECT mine() AS s"])(
    "lets %s run",
    (text) => expect(rowsOf(text, options)).toEqual([{ s: "A" }]),
  );

  test.each([
    "SELECT upper('a')",
    "SELECT secret()",
    "SELECT default.secret()",
    "SELECT IDENTIFIER(name)('a')",
    "SELECT IDENTIFIER(lower('NAME'))",
    "CREATE FUNCTION mine(s STRING DEFAULT upper('a')) RETURN s; SELECT mine()",
    "CREATE VIEW v AS SELECT upper('a'); TABLE v",
    "DECLARE s = upper('a'); SELECT s",
    "CREATE OR REPLACE FUNCTION shout(s STRING) RETURN upper(s); SELECT shout('a')",
  ])("refuses %s", (text) => expect(() => sql(text, options).collect()).toThrow(/not among those that are allowed/));
});

test("only a bundle that can be given a script has the code for one", () => {
  const scriptFiles = (names: string) =>
    bundled(`export { ${names} } from "firesteel";`).sources.filter((file) => /script(s\.ts|\/)/.test(file));
  expect(scriptFiles("compile, compileRow, compileQuery, check, dataFrame")).toEqual([]);
  expect(scriptFiles("parseDefinitions")).toContain("src/language/script/inlining.ts");
});

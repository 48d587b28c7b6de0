/** Each kind of difference is planted, and must be named. test/spark/verify.test.ts does so with real Spark. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { transformByStatement } from "../../../../src/io/run/statement.js";
import { verifyFiles } from "../../../../src/node.js";
import { batchOf, COMPLETE, inTurn, mockSpark, sending } from "../../../support/mock-spark.js";
import { scratchFolder } from "../../../support/scratch-folder.js";
import { fixture } from "../formats/files.js";

const lines = (rows) => rows.map((row) => `${typeof row === "string" ? row : JSON.stringify(row)}\n`).join("");
const numbered = (count, row = (id) => ({ id })) => Array.from({ length: count }, (_, id) => row(id));

/** Compares a statement over the rows `input`, as the table t, with rows that Spark would have written as JSON. */
function verifyRows(statement, input, spark, options = {}) {
  const path = scratchFolder({ "in.jsonl": lines(input), "spark.json": lines(spark) });
  return verifyFiles(statement, { tables: { t: path("in.jsonl") }, against: path("spark.json"), ...options });
}

/** Compares a statement that reads no table with the Parquet file of another. */
async function verifyStatements(ours, spark, options = {}) {
  const against = scratchFolder()("spark.parquet");
  await transformByStatement({ text: spark }, new Map(), against, {});
  return verifyFiles(ours, { against, ...options });
}

const kinds = ({ differences }) => differences.map(({ kind }) => kind);

describe("rows", () => {
  const ids = (...all) => all.map((id) => ({ id }));

  test("that are the same agree, and the report counts them", async () => {
    expect(await verifyRows("SELECT id FROM t", ids(1, 2), ids(1, 2))).toEqual({
      agrees: true,
      rows: { firesteel: 2, spark: 2, compared: 2, missing: 0, extra: 0, repeated: 0, failed: 0, unreadable: 0 },
      columns: [{ name: "id", type: "BIGINT", differences: 0, tolerated: 0 }],
      tolerated: 0,
      differences: [],
      notes: [],
    });
  });

  test("in another order agree only by key", async () => {
    const inOrder = await verifyRows("SELECT id FROM t", ids(1, 2), ids(2, 1));
    expect(inOrder).toMatchObject({ agrees: false, notes: [expect.stringContaining("--key")] });
    expect(await verifyRows("SELECT id FROM t", ids(1, 2), ids(2, 1), { key: "ID" })).toMatchObject({ agrees: true });
  });

  test.each([
    [ids(1), ids(1, 2), undefined, { kind: "missing row", row: 2, spark: { id: 2 } }],
    [ids(1, 2), ids(1), undefined, { kind: "extra row", row: 2, firesteel: { id: 2 } }],
    [ids(2), ids(1, 2), "id", { kind: "missing row", key: { id: 1 }, spark: { id: 1 } }],
    [ids(1, 2), ids(2), "id", { kind: "extra row", key: { id: 1 }, firesteel: { id: 1 } }],
    [ids(1, 2), ids(1, 1, 2), "id", { kind: "repeated row", key: { id: 1 }, spark: { id: 1 } }],
    [ids(1, 2, 1), ids(1, 2), "id", { kind: "repeated row", key: { id: 1 }, firesteel: { id: 1 } }],
    [
      ids(1, 2),
      ids("one", 2),
      undefined,
      { kind: "unreadable row", place: expect.stringMatching(/spark.json, line 1$/) },
    ],
  ])("%j against %j, by %s", async (ours, spark, key, difference) => {
    const report = await verifyRows("SELECT id FROM t", ours, spark, { key });
    expect(report).toMatchObject({ agrees: false, differences: [difference] });
  });

  test.each([
    ["no rows", "SELECT id FROM t WHERE id < 0", []],
    ["only a random column", "SELECT rand() AS id FROM t", ids(0.5)],
  ])("%s is no success", async (_, statement, spark) => {
    const report = await verifyRows(statement, ids(1), spark);
    expect(report.agrees).toBe(false);
    expect(report.notes[0]).toContain("Nothing was compared");
  });

  test("a key may have several columns, of any type that can be compared, and NULLs", async () => {
    const keyed =
      "SELECT *, k * 2 AS v FROM VALUES (1, 'a', array(0d)), (1, NULL, array(double('NaN'))), (2, 'a', NULL) t(k, s, a)";
    const other =
      "SELECT * FROM VALUES (2, 'a', NULL, 5), (1, NULL, array(double('NaN')), 2), (1, 'a', array(-0d), 2) t(k, s, a, v)";
    const report = await verifyStatements(keyed, other, { key: ["k", "s", "a"] });
    expect(report.differences).toMatchObject([
      { kind: "value", key: { k: 2, s: "a", a: null }, firesteel: 4, spark: 5 },
    ]);
  });

  test("many keys are found in any order, and those that a double cannot tell apart are not confused", async () => {
    const select = (id) =>
      `SELECT ${id} + 9007199254740990 AS k, concat('k', ${id} % 7) AS s, ${id} AS v FROM range(30000)`;
    const report = await verifyStatements(select("id"), select("(id * 7919) % 30000"), { key: ["k", "s"] });
    expect(report).toMatchObject({ agrees: true, rows: { compared: 30_000 } });
  });

  test("past the limit of memory, a key is refused by name", async () => {
    const statement = "SELECT id, repeat('x', 100) AS s FROM range(20000)";
    await expect(verifyStatements(statement, statement, { key: "id", keyMemory: 1 })).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringMatching(/limit of 1 MiB.*--key-memory/),
    });
    expect(await verifyStatements(statement, statement, { keyMemory: 1 })).toMatchObject({ agrees: true });
  });

  test("Spark's rows past the option limit are not missing, but those past a LIMIT are", async () => {
    expect(await verifyRows("SELECT id FROM t", ids(1, 2), ids(1, 2), { limit: 1 })).toMatchObject({ agrees: true });
    expect(kinds(await verifyRows("SELECT id FROM t LIMIT 1", ids(1, 2), ids(1, 2)))).toEqual(["missing row"]);
  });
});

describe("a row that fails", () => {
  const input = [
    { id: 1, xs: [1] },
    { id: 2, xs: [0, 5] },
    { id: 3, xs: [2] },
  ];
  const spark = [
    [1, 1, 10],
    [2, 0, null],
    [2, 5, 2],
    [3, 2, 6],
  ].map(([id, x, q]) => ({ id, x, q }));
  const statement = "SELECT id, x, 10 div x AS q FROM t LATERAL VIEW explode(xs) AS x";

  test.each([undefined, ["id", "x"]])(
    "is one difference, and the later rows keep their partners: by %j",
    async (key) => {
      const report = await verifyRows(statement, input, spark, { key });
      expect(report.rows).toMatchObject({ failed: 1, compared: 2, missing: 0, extra: 0 });
      expect(report.differences).toMatchObject([
        { kind: "failed row", error: { code: "DIVIDE_BY_ZERO" }, trace: expect.stringContaining("10 div x → failed") },
        { kind: "value", column: "q", firesteel: 5, spark: 6, place: expect.stringMatching(/in.jsonl, line 3$/) },
      ]);
    },
  );

  test("may be a record that cannot be read, and is listed among the rejects", async () => {
    const rejects = scratchFolder()("rejects.jsonl");
    const report = await verifyRows("SELECT id FROM t", ['{"id": oops}', { id: 2 }], [{}, { id: 3 }], { rejects });
    expect(report.differences).toMatchObject([
      { kind: "failed row", row: 1 },
      { row: 2, trace: "id → 2" },
    ]);
    expect(JSON.parse(readFileSync(rejects, "utf8"))).toMatchObject({ line: 1, record: '{"id": oops}' });
  });

  test("is one id of a range", async () => {
    const report = await verifyStatements(
      "SELECT 6 div (id - 2) AS q FROM range(5)",
      "SELECT 6 div nullif(id - 2, 0) AS q FROM range(5)",
    );
    expect(report).toMatchObject({ rows: { failed: 1, compared: 4 }, differences: [{ kind: "failed row", row: 3 }] });
  });
});

describe("columns", () => {
  test("are paired by name, in any order and letter case", async () => {
    expect(await verifyStatements("SELECT 1 AS a, 'x' AS b", "SELECT 'x' AS B, 1 AS a")).toMatchObject({
      agrees: true,
    });
  });

  test("that one side lacks, or has in another type, differ, and the rest are still compared", async () => {
    const report = await verifyStatements(
      "SELECT 1 AS k, array(1) AS a, 2 AS ours, 3 AS v",
      "SELECT 1L AS k, array(1L) AS a, 2 AS theirs, 4 AS v",
      { key: "k" },
    );
    expect(report.differences).toMatchObject([
      { kind: "type", column: "k", firesteel: "INT", spark: "BIGINT" },
      { kind: "type", column: "a", firesteel: "ARRAY<INT>", spark: "ARRAY<BIGINT>" },
      { kind: "extra column", column: "ours" },
      { kind: "missing column", column: "theirs", spark: "INT" },
      { kind: "value", column: "v", key: { k: 1 } },
    ]);
  });

  test.each([
    ["SELECT 1 AS a, 2 AS b", { a: 1 }, "extra column", "b"],
    ["SELECT 1 AS a", { a: 1, b: 2 }, "missing column", "b"],
    ["SELECT array(named_struct('x', 1)) AS a", { a: [{ x: 1, y: 2 }] }, "missing column", "a.y"],
    ["SELECT map('k', named_struct('x', 1)) AS a", { a: { k: { x: 1, y: 2 } } }, "missing column", "a.y"],
    ["SELECT 1 AS a", "{'a': 1, 'b': 2}", "missing column", "b"],
  ])("in JSON: %s against %j", async (statement, spark, kind, column) => {
    expect(await verifyRows(statement, [], [spark])).toMatchObject({ agrees: false, differences: [{ kind, column }] });
  });

  test("JSON need not have one that is always NULL", async () => {
    expect(await verifyRows("SELECT 1 AS a, int(NULL) AS b", [], [{ a: 1 }])).toMatchObject({ agrees: true });
  });

  test.each([
    ['1,"",\n', []],
    ['s,id,n\n"",1,\n', []],
    ["1,,\n", [{ kind: "value", column: "s", firesteel: "", spark: null }]],
    ['1,"",""\n', [{ kind: "value", column: "n", firesteel: null, spark: "" }]],
    ['1,""\n', [{ kind: "extra column", column: "n" }]],
    ['1,"",,x\n', [{ kind: "missing column", column: "_c3" }]],
    [
      'id,s,m\n1,"",\n',
      [
        { kind: "extra column", column: "n" },
        { kind: "missing column", column: "m" },
      ],
    ],
  ])("in CSV, with or without a header: %j", async (csv, differences) => {
    const against = scratchFolder({ "part-00000.csv": csv })();
    const report = await verifyFiles("SELECT 1 AS id, '' AS s, string(NULL) AS n", { against });
    expect(report).toMatchObject({ agrees: differences.length === 0, differences });
  });

  test("of a folder that Spark partitioned are compared too", async () => {
    const against = fixture("spark-written/partitioned.parquet");
    const verify = (items) => verifyFiles(`SELECT ${items} FROM t`, { tables: { t: against }, against, key: "id" });
    expect(await verify("*")).toMatchObject({ agrees: true });
    const changed = await verify("* EXCEPT (shard, region), lower(region) AS region");
    expect(changed.differences.slice(0, 2)).toMatchObject([
      { kind: "missing column", column: "shard" },
      { column: "region", firesteel: "de", spark: "DE" },
    ]);
  });
});

describe("values", () => {
  test.each([
    ["double('NaN')", "double('NaN')"],
    ["0d", "-0d"],
    ["map('a', 1, 'b', 2)", "map('b', 2, 'a', 1)"],
    ["map(array(1), X'01')", "map(array(1), X'01')"],
    ["'a' COLLATE UTF8_LCASE", "'A' COLLATE UTF8_LCASE"],
    ["map('é' COLLATE UNICODE_CI, 1)", "map('É' COLLATE UNICODE_CI, 1)"],
    [`parse_json('{"a": [100, 1.5]}')`, `parse_json('{"a": [1e2, 1.50]}')`],
    ["TIME'01:02:03.5'", "TIME'01:02:03.5'"],
  ])("%s equals %s", async (ours, spark) => {
    expect(await verifyStatements(`SELECT ${ours} AS v`, `SELECT ${spark} AS v`)).toMatchObject({
      agrees: true,
      tolerated: 0,
    });
  });

  test.each([
    ["'a'", "'A'", { path: "v", firesteel: "a", spark: "A" }],
    ["''", "string(NULL)", { path: "v", firesteel: "", spark: null }],
    ["9007199254740993L", "9007199254740992L", { path: "v", firesteel: "9007199254740993", spark: "9007199254740992" }],
    [
      "1.000000000000000001",
      "1.000000000000000002",
      { path: "v", firesteel: "1.000000000000000001", spark: "1.000000000000000002" },
    ],
    ["X'01'", "X'02'", { path: "v", firesteel: "AQ==", spark: "Ag==" }],
    ["DATE'2024-01-01'", "DATE'2024-01-02'", { path: "v", firesteel: "2024-01-01", spark: "2024-01-02" }],
    ["double('inf')", "1e308", { path: "v", firesteel: "Infinity", spark: 1e308 }],
    ["double('NaN')", "1d", { path: "v", firesteel: "NaN", spark: 1 }],
    ["array(1, 2)", "array(2, 1)", { path: "v[0]", firesteel: 1, spark: 2 }],
    ["array(1, NULL)", "array(1)", { path: "v[1]", firesteel: null }],
    ["array(1)", "array(1, 2)", { path: "v[1]", spark: 2 }],
    ["map('a', 1)", "map('b', 1)", { path: 'v["a"]', firesteel: 1 }],
    ["map(1, 1)", "map(1, 1, 2, 5)", { path: "v[2]", spark: 5 }],
    [
      "array(named_struct('a b', map('k', 1)))",
      "array(named_struct('a b', map('k', 2)))",
      { path: 'v[0].`a b`["k"]', firesteel: 1, spark: 2 },
    ],
    [`parse_json('{"a": [1]}')`, `parse_json('{"a": ["1"]}')`, { path: "v.a[0]", firesteel: 1, spark: "1" }],
    ["parse_json('{}')", `parse_json('{"a": 1}')`, { path: "v.a", spark: 1 }],
  ])("%s differs from %s", async (ours, spark, expected) => {
    const { agrees, differences } = await verifyStatements(`SELECT ${ours} AS v`, `SELECT ${spark} AS v`);
    const [{ path, firesteel, spark: theirs }] = differences;
    expect({ agrees, path, firesteel, spark: theirs }).toEqual({ agrees: false, ...expected });
  });

  test.each([
    ["array(0.1d + 0.2d, 1d, 0.1d * 3)", "array(0.3d, 1d, 0.3d)", undefined, true, 2],
    ["1.0000001f", "1f", undefined, true, 1],
    ["1.00001f", "1f", undefined, false, 0],
    ["1.000000000001d", "1d", undefined, false, 0],
    ["1e-300", "0d", undefined, false, 0],
    ["0.1d + 0.2d", "0.3d", 0, false, 0],
    ["1001e10", "1000e10", 0.01, true, 1],
    ["1001", "1000", 0.01, false, 0],
    ["10.01", "10.00", 0.01, false, 0],
  ])("%s against %s, with the tolerance %s", async (ours, spark, tolerance, agrees, tolerated) => {
    const report = await verifyStatements(`SELECT ${ours} AS v`, `SELECT ${spark} AS v`, { tolerance });
    expect(report).toMatchObject({ agrees, tolerated, columns: [{ tolerated }] });
  });

  test("may be NULL on Spark's side where ours never are, and of any size", async () => {
    const select = (day) => `SELECT array(named_struct('d', ${day}, 'far', timestamp_seconds(9000000000000))) AS a`;
    const ours = `SELECT slice(a, 1, 0) AS a FROM (${select("DATE'2024-01-01'")})`;
    const [{ spark }] = (await verifyStatements(ours, select("date(NULL)"))).differences;
    expect(spark).toEqual({ d: null, far: expect.stringMatching(/^\+287168-/) });
    const row = await verifyRows("SELECT DATE'2024-01-01' AS d", [], [{ d: "2024-01-01" }, {}]);
    expect(row.differences).toEqual([{ kind: "missing row", row: 2, spark: { d: null } }]);
  });

  test("in text are read in the result's types", async () => {
    const statement = `SELECT 1.50 AS d, TIMESTAMP'2024-01-01 10:00:00' AS t, map(1, 0.1f) AS m, parse_json('null') AS v`;
    const spark = '{"d": 1.5, "t": "2024-01-01T11:00:00.000+01:00", "m": {"1": 0.1}}';
    expect(await verifyRows(statement, [], [spark])).toMatchObject({ agrees: true });
  });
});

describe("the clock and chance", () => {
  const statement =
    "SELECT id, s.twice, s.token, year(now()) AS y FROM (SELECT id, named_struct('twice', id * 2, 'token', uuid()) s FROM t)";
  const spark = (twice) => numbered(50, (id) => ({ id, twice: twice(id), token: "x", y: 1999 }));

  test("are named, and do not crowd out a difference in another column", async () => {
    const report = await verifyRows(
      statement,
      numbered(50),
      spark((id) => (id === 49 ? 0 : id * 2)),
    );
    expect(report.columns.map(({ varies, differences }) => [varies, differences])).toEqual([
      [undefined, 0],
      [undefined, 1],
      ["random", 50],
      ["clock", 50],
    ]);
    expect(report.differences.map(({ column }) => column)).toEqual(["twice", "token", "y"]);
    expect(report.notes).toEqual([
      expect.stringMatching(/^token .*random/),
      expect.stringMatching(/^y reads the clock.*--now/),
    ]);
  });

  test("with the clock pinned, the rows agree in spite of a random column", async () => {
    const report = await verifyRows(
      statement,
      numbered(50),
      spark((id) => id * 2),
      { now: "1999-06-01T00:00:00Z" },
    );
    expect(report).toMatchObject({ agrees: true, notes: [expect.stringContaining("token")] });
  });

  test("a statement may need the clock to be a constant", async () => {
    const bucket = "SELECT time_bucket(INTERVAL 1 DAY, TIMESTAMP'2024-01-02 05:00:00', now()) AS b";
    const report = await verifyRows(bucket, [], [{ b: "2024-01-02T01:00:00Z" }], { now: "2020-01-01T01:00:00Z" });
    expect(report.agrees).toBe(true);
  });

  test("a filter that reads the clock is named, and no column is", async () => {
    const report = await verifyRows("SELECT id FROM t WHERE year(now()) > 2000", numbered(1), numbered(1));
    expect(report.columns[0].varies).toBeUndefined();
    expect(report.notes).toEqual([expect.stringContaining("Which rows there are depends on the clock")]);
  });
});

describe("a difference's trace", () => {
  test("has only its column, on the row that a generator made, through a script's definitions", async () => {
    const script = `CREATE FUNCTION twice(n BIGINT) RETURN n * 2;
      CREATE VIEW v AS SELECT upper('a') AS other, id + 1 AS next, xs FROM t;
      SELECT other, twice(x) + next AS y FROM v LATERAL VIEW explode(xs) AS x OFFSET 1`;
    const input = [
      { id: 1, xs: [0] },
      { id: 2, xs: numbered(30, (x) => x) },
    ];
    const spark = numbered(30, (x) => ({ other: "A", y: x === 20 ? 0 : 2 * x + 3 }));
    const [{ row, trace }] = (await verifyRows(script, input, spark)).differences;
    expect(row).toBe(21);
    expect(trace).toMatch(/id \+ 1 AS next → 3\n.*row 21: .*twice\(x\) \+ next AS y → 43\n.*n \* 2 → 40/s);
    expect(trace).not.toMatch(/upper|row 1:/);
  });

  test.each(["in.jsonl", "in.jsonl.gz", "in.csv"])(
    "is found far into %s, whose first part misleads about a type",
    async (name) => {
      const count = 60_000;
      const padding = "x".repeat(60);
      const input = numbered(count, (id) => ({ id, padding, n: id === count - 1 ? 0.5 : id }));
      const csv = lines(["id,padding,n", ...input.map((row) => Object.values(row).join())]);
      const contents = { "in.jsonl": lines(input), "in.jsonl.gz": gzipSync(lines(input)), "in.csv": csv };
      const spark = input.filter(({ id }) => id % 3 > 0).map(({ id, n }) => ({ id, n: id === 50_002 ? 1 : n }));
      const path = scratchFolder({ [name]: contents[name], "spark.json": lines(spark) });
      const options = { tables: { t: path(name) }, against: path("spark.json"), threads: 1 };
      const { differences } = await verifyFiles("SELECT id, n FROM t WHERE id % 3 > 0", options);
      const place = `${path(name)}, line ${name === "in.csv" ? 50_004 : 50_003}`;
      expect(differences).toMatchObject([{ firesteel: 50_002, place, trace: expect.stringContaining("n → 50002.0") }]);
    },
  );
});

test("a server's rows are compared, and its session is released", async () => {
  const relation = { responseId: "relation", statement: { relation: { limit: { count: 9 } } } };
  const rows = sending(batchOf(1, 2), batchOf(3), COMPLETE);
  const spark = await mockSpark({ ExecutePlan: inTurn(sending(relation, COMPLETE), rows) });
  const report = await verifyFiles("SELECT int(id * id) AS id FROM range(1, 3)", { remote: spark.address });
  expect(report.differences).toMatchObject([
    { kind: "missing row", row: 3 },
    { kind: "value", row: 2, firesteel: 4, spark: 2 },
  ]);
  expect(spark.requestsTo("ReleaseSession")).toHaveLength(1);
});

test("progress is told of both sides", async () => {
  const stages = new Set();
  await verifyRows("SELECT id FROM t", numbered(3), numbered(3), {
    key: "id",
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect([...stages]).toEqual(["inferring", "holding", "reading"]);
});

test.each([
  [{ against: undefined }, "either --against PATH or --remote URL"],
  [{ remote: "sc://localhost" }, "either --against PATH or --remote URL"],
  [{ against: "-" }, "cannot be the pipe"],
  [{ against: "no-such-folder" }, "no-such-folder"],
  [{ key: "idd" }, "The key idd is no column of the result"],
  [{ key: "m" }, "m cannot be a key"],
  [{ tolerance: -1 }, "options.tolerance"],
  [{ where: "id > 0" }, "no option where"],
  [{ kee: "id" }, "options.kee"],
])("%j is refused", async (options, message) => {
  await expect(verifyRows("SELECT id, map(1, 2) AS m FROM t", numbered(1), numbered(1), options)).rejects.toThrow(
    message,
  );
});

import { describe, expect, test, vi } from "vitest";
import { compile, compileQuery, dataFrame, type FiresteelError, sql } from "../../../src/index.js";
import { BACKENDS, fails, outcome } from "../../support/table.js";

const orders = [
  { id: 1, tags: ["a", "b"] },
  { id: 2, tags: [] },
  { id: 3, tags: ["c"] },
];
const tables = { orders };

function errorOf(work: () => unknown): FiresteelError & { underlined: string } {
  try {
    work();
  } catch (error) {
    return Object.assign(error, { underlined: error.span?.text.slice(error.span.start, error.span.end) });
  }
  throw new Error("It did not fail");
}

describe("sql", () => {
  test("gives a data frame, on which further steps can be taken", () => {
    const frame = sql("SELECT o.id, explode(o.tags) AS tag FROM Orders o", { tables });
    expect(frame.where("id > 1").withColumn("n", "length(tag)").collect()).toEqual([{ id: 3, tag: "c", n: 1 }]);
    expect(frame.count()).toBe(3);
  });

  test("takes the options of compile", () => {
    const functions = { upper: { params: ["STRING"], returns: "STRING", call: (text) => `${text}!` } };
    const options = { tables, functions, params: { n: 1 }, schema: "id INT, tags ARRAY<STRING>" };
    const statement = "SELECT id, upper('a') a, session.upper('a') b, system.builtin.upper('a') c FROM orders LIMIT :n";
    expect(sql(statement, options).collect()).toEqual([{ id: 1, a: "a!", b: "a!", c: "A" }]);
    expect(String(sql("SELECT id FROM orders", options).schema)).toBe("STRUCT<id: INT>");
    expect(sql("SELECT 1 AS n", { returns: "n BIGINT", output: { bigint: "bigint" } }).first()).toEqual({ n: 1n });
    for (const text of ["FROM range(1)", "FROM explode(array(1))", "SELECT builtin.upper('a')"])
      expect(outcome(() => sql(text, { allowFunctions: ["array"] }).collect())).toEqual(fails("UNRESOLVED_ROUTINE"));
  });

  test("a function of the caller's own may have an aggregate's name", () => {
    const functions = { max: { params: ["INT"], returns: "INT", call: (n) => n + 1 } };
    expect(sql("SELECT max(1) AS m", { functions }).collect()).toEqual([{ m: 2 }]);
  });

  test("a table's name may have dots, and any end of it qualifies a column", () => {
    const frame = sql("SELECT shop.orders.id, orders.id AS b FROM shop.orders", { tables: { "shop.orders": orders } });
    expect(frame.first()).toEqual({ id: 1, b: 1 });
  });

  test.each(["nope", "json.`package.json`", "parquet.`/etc/hosts`", "constructor", "__proto__"])(
    "reaches only the tables that it is given, and not %s",
    (name) => {
      const error = errorOf(() => sql(`SELECT * FROM ${name}`, { tables }));
      expect([error.code, error.underlined]).toEqual(["TABLE_OR_VIEW_NOT_FOUND", name]);
    },
  );

  test("bad arguments are named", () => {
    expect(errorOf(() => sql(5)).reason).toMatch(/^statement/);
    expect(errorOf(() => sql("SELECT 1", null)).reason).toMatch(/^options/);
    expect(errorOf(() => sql("SELECT 1", { tables: [] })).reason).toMatch(/^options.tables/);
    expect(errorOf(() => sql("SELECT 1", { tables: { t: "rows" } })).reason).toMatch(/^options.tables.t/);
    expect(errorOf(() => sql("SELECT 1", { table: {} })).reason).toMatch(/no option options.table\b/);
  });

  test("reads no row until one is wanted, none of another table, and none past a LIMIT", () => {
    const read = [];
    function* endless(name) {
      for (let id = 0; read.push(name); id++) yield { id };
    }
    const frame = sql("SELECT id FROM a LIMIT 2 OFFSET 1", {
      tables: { a: endless("a"), b: endless("b") },
      schema: "id INT",
    });
    expect(read).toEqual([]);
    expect([frame.collect(), read]).toEqual([
      [{ id: 1 }, { id: 2 }],
      ["a", "a", "a"],
    ]);
  });

  test("range makes its rows as they are taken, and again for each pass", () => {
    const frame = sql("SELECT id FROM range(5, 1000000000000, 3)");
    const [first, second] = frame;
    expect([first, second, frame.limit(3000).collect().at(-1)]).toEqual([{ id: 5 }, { id: 8 }, { id: 9002 }]);
  });

  test("a failure names the row of the table, and underlines its part of the statement", () => {
    const error = errorOf(() => sql("SELECT 1 div size(tags) FROM orders", { tables }).collect());
    expect([error.reason.slice(0, 6), error.underlined]).toEqual(["Row 2:", "1 div size(tags)"]);
  });
});

describe("a data frame as a table", () => {
  test("becomes one function with the statement, so a column that nothing uses is not computed", () => {
    vi.spyOn(console, "log").mockImplementationOnce(() => {});
    const t = dataFrame(orders).withColumn("bad", "1 div 0").limit(2);
    const frame = sql("SELECT id FROM t OFFSET 1", { tables: { t } });
    expect(frame.collect()).toEqual([{ id: 2 }]);
    expect(frame.explain().match(/^function /gm)).toHaveLength(1);
  });

  test("keeps its own options, and shows only its own columns", () => {
    const options = { schema: "at TIMESTAMP, secret INT", timeZone: "Asia/Tokyo", ansi: false, params: { p: 7 } };
    const t = dataFrame([{ at: "2024-01-01 09:00:00", secret: 1 }], options).selectExpr(
      "at",
      "hour(at) h",
      "1 div 0 q",
      ":p p",
    );
    const query = (text) => sql(text, { tables: { t }, allowFunctions: ["hour"] }).collect();
    expect(query("SELECT h, hour(at) AS utc, q, p FROM t")).toEqual([{ h: 9, utc: 0, q: null, p: 7 }]);
    expect(outcome(() => query("SELECT secret FROM t"))).toEqual(fails("UNRESOLVED_COLUMN"));
    expect(outcome(() => query("SELECT :p FROM t"))).toEqual(fails("UNBOUND_SQL_PARAMETER"));
    const widened = dataFrame([{ n: 1 }], { returns: "n DOUBLE" });
    expect(sql("SELECT typeof(n) AS n FROM widened", { tables: { widened } }).first()).toEqual({ n: "double" });
  });

  test("sees the instant that the statement sees", () => {
    let milliseconds = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => ++milliseconds);
    const t = dataFrame([{}]).selectExpr("unix_millis(now()) AS before");
    const row = sql("SELECT before, unix_millis(now()) AS after FROM t", { tables: { t } }).first();
    clock.mockRestore();
    expect(row).toEqual({ before: 1, after: 1 });
  });

  test("does not hold the statement to the default limits", () => {
    const options = { tables: { t: dataFrame([{ n: 10_000_001 }]) }, limits: { maxElements: 20_000_000 } };
    expect(sql("SELECT length(repeat('a', n)) AS n FROM t", options).first()).toEqual({ n: 10_000_001 });
  });

  test("may be the result of another statement, and its limits still hold", () => {
    const ids = sql("FROM range(100)", { limits: { maxElements: 10 } });
    expect(sql("SELECT i.id * 2 AS n FROM ids i LIMIT 1 OFFSET 4", { tables: { ids } }).collect()).toEqual([{ n: 8 }]);
    expect(outcome(() => sql("TABLE ids", { tables: { ids } }).collect())).toEqual(fails("LIMIT_EXCEEDED"));
  });
});

describe.each(BACKENDS)("on %s, maxElements holds for", (backend) => {
  const options = { backend, limits: { maxElements: 4 }, tables: { t: [{ xs: [1, 2, 3] }, { xs: [4, 5, 6] }] } };
  const count = (text, how = "collect") => outcome(() => [sql(text, options)[how]()].flat().length);

  test("the rows that range makes, kept or not", () => {
    expect([count("FROM range(4)"), count("FROM range(1000) LIMIT 4")]).toEqual([4, 4]);
    expect(count("FROM range(5) |> WHERE id < 0")).toEqual(fails("LIMIT_EXCEEDED"));
  });

  test("the rows that generators make of one row, and all that collect gathers of them", () => {
    expect(count("SELECT explode(xs) FROM t")).toEqual(fails("LIMIT_EXCEEDED"));
    expect([...sql("SELECT explode(xs) FROM t", options)]).toHaveLength(6);
    expect(count("SELECT explode(xs), explode(xs) FROM t", "count")).toEqual(fails("LIMIT_EXCEEDED"));
  });
});

describe.each(BACKENDS)("compileQuery on %s", (backend) => {
  const options = { backend, schema: "id INT, tags ARRAY<STRING>" };

  test("gives the rows that the statement makes of one row, whatever its table is called", () => {
    const query = compileQuery("SELECT x.id, explode(tags) AS tag FROM any.name x WHERE id < 3", options);
    expect(orders.map((row) => query(row))).toEqual([
      [
        { id: 1, tag: "a" },
        { id: 1, tag: "b" },
      ],
      [],
      [],
    ]);
    expect([String(query.type), query.backend]).toEqual(["STRUCT<id: INT, tag: STRING>", backend]);
  });

  test("counts LIMIT and OFFSET afresh for each call, also after one that fails", () => {
    const query = compileQuery("SELECT int(tag) AS n FROM t, LATERAL explode(tags) e(tag) LIMIT 2 OFFSET 1", options);
    const good = { tags: ["1", "2", "3", "4"] };
    expect([query(good), outcome(() => query(orders[0])), query(good)]).toEqual([
      [{ n: 2 }, { n: 3 }],
      fails("CAST_INVALID_INPUT"),
      [{ n: 2 }, { n: 3 }],
    ]);
    expect(compileQuery("FROM t LIMIT 0", options)(orders[0])).toEqual([]);
  });

  test("takes a script only with the option definitions, and says so", () => {
    for (const script of ["SELECT 1; SELECT 2", "DECLARE n = 1; SELECT n"])
      expect(() => compileQuery(script, options)).toThrow(/parseDefinitions/);
  });

  test("needs no row for a statement without a table", () => {
    expect(compileQuery("VALUES 1, 2", options)()).toEqual([{ col1: 1 }, { col1: 2 }]);
  });
});

describe("what needs a query engine is underlined, and left to --remote", () => {
  test.each([
    "SELECT * FROM orders a «JOIN orders b» ON a.id = b.id",
    "SELECT * FROM orders «FULL JOIN VALUES 1» ON true",
    "SELECT * FROM orders «NATURAL JOIN other»",
    "SELECT * FROM orders«, other»",
    "SELECT * FROM (orders «CROSS JOIN (TABLE other)»)",
    "FROM orders |> «ANTI JOIN other» USING (id)",
    "SELECT «count(*)» FROM orders",
    "SELECT 1 + «count(DISTINCT (id), *) FILTER (WHERE id > 1)» FROM missing",
    "SELECT «first(id IGNORE NULLS)» FROM orders",
    "SELECT «percentile_cont(0.5) WITHIN GROUP (ORDER BY id)» FROM orders",
    "SELECT id FROM orders «GROUP BY» id",
    "SELECT 1 FROM orders «HAVING» true",
    "FROM orders |> «AGGREGATE» count(*)",
    "SELECT * FROM orders «PIVOT (sum(id) FOR id IN (1))»",
    "SELECT «row_number() OVER (PARTITION BY id ORDER BY id)» n FROM orders",
    "SELECT «lag(id) IGNORE NULLS OVER w» FROM orders WINDOW w AS (ORDER BY id)",
    "SELECT id FROM orders «QUALIFY» rank() OVER (ORDER BY id) = 1",
    "SELECT «DISTINCT» id FROM orders",
    "SELECT id FROM orders «ORDER BY» id DESC NULLS LAST",
    "FROM orders |> «SORT BY» id",
    "SELECT 1 «UNION ALL» SELECT 2",
    "((SELECT 1) «INTERSECT» (SELECT 2))",
    "SELECT * FROM ((SELECT 1) «EXCEPT» SELECT 2)",
    "FROM orders |> «UNION» TABLE orders",
    "FROM orders SELECT id «SELECT» id",
    "WITH RECURSIVE r AS (SELECT * FROM «r») TABLE r",
    "SELECT «(SELECT id FROM orders)» + 1",
    "SELECT * FROM orders WHERE «id NOT IN (TABLE other)»",
    "SELECT * FROM orders WHERE NOT «EXISTS (FROM orders)»",
    "SELECT * FROM orders «TABLESAMPLE» (1 ROWS)",
    "SELECT * FROM orders «VERSION AS OF» 3",
    "«INSERT INTO orders VALUES (1)»",
  ])("%s", (marked) => {
    const error = errorOf(() => sql(marked.replace(/[«»]/g, ""), { tables }));
    expect([error.code, error.underlined]).toEqual(["UNSUPPORTED", /«(.*)»/.exec(marked)[1]]);
    expect(error.reason).toContain("`firesteel sql --remote` runs it");
  });

  test("an aggregate's message points to the function aggregate, in an expression too", () => {
    for (const work of [() => sql("SELECT sum(1)"), () => compile("sum(1)"), () => compile("last(1 RESPECT NULLS)")])
      expect(errorOf(work).reason).toMatch(/aggregate\(array/);
  });
});

test("an expression can have a function's namespace and nested EXCEPT, but cannot be a statement", () => {
  const f = compile("struct(* EXCEPT (s.a), system.builtin.upper('a') AS u)", { schema: "s STRUCT<a: INT, b: INT>" });
  expect(f({ s: { a: 1, b: 2 } })).toEqual({ s: { b: 2 }, u: "A" });
  expect(errorOf(() => compile("SELECT a FROM t")).reason).toMatch(/this is a statement.*compileQuery/);
  expect(
    compile("(from > 1) AND exists(values, v -> v)", { schema: "from INT, values ARRAY<BOOLEAN>" })({
      from: 2,
      values: [true],
    }),
  ).toBe(true);
});

test("a column with no alias keeps its key, and is found by that as well as by Spark's name", () => {
  const inner = "SELECT double(n), array(struct(n AS k))[0].k FROM VALUES (1) AS t(n)";
  expect(sql(`SELECT * FROM (${inner})`).collect()).toEqual([{ "double(n)": 1, k: 1 }]);
  expect(sql(`SELECT n, \`double(n)\` AS key, k FROM (${inner})`).collect()).toEqual([{ n: 1, key: 1, k: 1 }]);
  expect(sql("SELECT n FROM (SELECT n, string(n) FROM VALUES (1) AS t(n))").collect()).toEqual([{ n: 1 }]);
});

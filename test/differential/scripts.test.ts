/** A random expression means the same behind each kind of definition. SEED and COUNT run other cases, and more. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { schemaOf } from "../../src/api/options/schema.js";
import { compile, compileQuery, parseDefinitions } from "../../src/index.js";
import { Fails, outcome } from "../support/table.js";
import { choices } from "./choices.js";
import { inputFor } from "./generator.js";
import { expressions } from "./optimiser-cases.js";
import { COLUMNS, VARIES } from "./values.js";

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 3000) / 6 };

/** Each gives a script whose rows have the expression's value as `r`. The table is `t`. */
const FORMS = {
  "a function": (expr, params, args) => `CREATE FUNCTION f(${params}) RETURN ${expr}; SELECT f(${args}) AS r FROM t`,
  "a function that another calls in a lambda": (expr, params, args) => `
    CREATE FUNCTION s.f(${params}) RETURN ${expr};
    CREATE FUNCTION g(${params}) RETURN transform(array(1, 2), x -> s.f(${args}));
    SELECT g(${args})[1] AS r FROM t`,
  "a function of a query": (expr, params, args) =>
    `CREATE FUNCTION f(${params}) RETURN WITH w AS (SELECT ${expr} AS r) SELECT r FROM w; SELECT f(${args}) AS r FROM t`,
  "a table function": (expr, params, args) =>
    `CREATE FUNCTION f(${params}) RETURNS TABLE RETURN SELECT ${expr} AS r; SELECT r FROM t, LATERAL f(${args})`,
  "a view": (expr) => `CREATE VIEW v AS SELECT ${expr} AS r FROM t; CREATE TABLE w AS TABLE v; TABLE w`,
  "a subquery": (expr) =>
    `DECLARE wanted = 2; SELECT (SELECT ${expr} FROM VALUES 1, 2 WHERE col1 = wanted) AS r FROM t`,
};

const definitions = parseDefinitions("");

/** The value, or `Fails` for any fault, since a row may have two. A limit gives undefined, since steps differ by form. */
function settled(work) {
  const result = outcome(work);
  if (!(result instanceof Fails)) return result;
  expect(result.code).not.toBe("BACKEND_MISMATCH");
  return result.code === "LIMIT_EXCEEDED" ? undefined : Fails;
}

test("an expression has the same values and failures within a definition", { timeout: 0 }, () => {
  let compared = 0;
  const forms = fc.noBias(fc.constantFrom(...Object.keys(FORMS), "a computed column"));
  const property = fc.property(expressions(6), forms, ({ expr, schema, options, rows }, form) => {
    const given = { ...options, schema, backend: "cross-check" };
    const plain = outcome(() => compile(expr, given));
    if (plain instanceof Fails) return;
    const { fields } = schemaOf(schema);
    const params = fields.map(({ name, type }) => `${name} ${String(type).replaceAll(" NOT NULL", "")}`);
    const f = FORMS[form]
      ? compileQuery(
          FORMS[form](
            expr,
            params,
            fields.map(({ name }) => name),
          ),
          { ...given, definitions },
        )
      : compileQuery("SELECT r FROM t", { ...given, computed: { r: "inner", inner: expr } });
    for (const row of rows) {
      const value = settled(() => f(row)[0].r);
      const expected = settled(() => plain(row));
      if (VARIES.test(expr) || value === undefined || expected === undefined) continue;
      expect(value).toEqual(expected);
      compared++;
    }
  });
  fc.assert(property, RUNS);
  expect(compared).toBeGreaterThan(RUNS.numRuns * 2);
});

test("a join through an index gives the rows that a test of each pair does", { timeout: 0 }, () => {
  const kinds = fc.constantFrom("INNER", "LEFT", "SEMI", "ANTI");
  const columns = fc.noBias(fc.constantFrom(...COLUMNS.filter((column) => !/MAP|VARIANT/.test(column))));
  let matched = 0;
  const property = fc.property(
    columns,
    kinds,
    fc.constantFrom("=", "<=>"),
    choices(200),
    (column, kind, equals, numbers) => {
      const [{ name, type }] = schemaOf(column).fields;
      const { schema, rows } = inputFor(name, numbers, 8);
      const keys = rows.slice(0, 5).map((row) => row[name] ?? null);
      const params = Object.fromEntries(keys.map((key, i) => [`k${i}`, key]));
      const rowsOn = (condition) => {
        const table = keys.map((_, i) => `(${i}, CAST(:k${i} AS ${String(type).replaceAll(" NOT NULL", "")}))`);
        const text = `SELECT * FROM t ${kind} JOIN VALUES ${table} AS v(place, key) ON ${condition}`;
        const f = compileQuery(text, { schema, params, backend: "cross-check" });
        return rows.map((row) => f(row).sort((a, b) => a.place - b.place));
      };
      const expected = outcome(() => rowsOn(`if(${name} ${equals} key, 1, 0) > 0`));
      if (expected instanceof Fails) return;
      expect(rowsOn(`${name} ${equals} key`)).toEqual(expected);
      matched += expected.flat().filter(({ place }) => typeof place === "number").length;
    },
  );
  fc.assert(property, RUNS);
  expect(matched).toBeGreaterThan(RUNS.numRuns);
});

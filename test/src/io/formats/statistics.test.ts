import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { expect, test } from "vitest";
import { rulesOut } from "../../../../codegen/analyses/ruling-out.js";
import { compileRow } from "../../../../src/index.js";
import { transformFiles } from "../../../../src/node.js";
import { analyseSelection } from "../../../support/passes.js";
import { outcome } from "../../../support/table.js";
import { fileOf, folderOf, rowsOf } from "./files.js";

const GROUP = 2048;

/** Three row groups, written by DuckDB. Any read of the first one fails. */
async function damagedAtFirst(): Promise<string> {
  const path = join(folderOf(), "in.parquet");
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(`COPY (SELECT i AS id, i::INT AS n, i::UINTEGER + 3000000000::UINTEGER AS u, i / 2 AS x,
      (i / 100)::DECIMAL(9,2) AS price, 'k' || lpad(i::TEXT, 4, '0') AS key, DATE '2000-01-01' + i::INT AS day,
      TIMESTAMPTZ '2000-01-01 00:00:00+00' + to_microseconds(i) AS seen, i >= ${GROUP} AS late,
      CASE WHEN i >= ${GROUP} THEN i END AS sparse, CASE WHEN i <> ${GROUP} THEN i END AS holed
    FROM range(${3 * GROUP}) t(i)) TO '${path}' (ROW_GROUP_SIZE ${GROUP})`);
  const bytes = readFileSync(path);
  const { data_page_offset, dictionary_page_offset } = parquetMetadata(bytes).row_groups[1].columns[0].meta_data;
  return fileOf("in.parquet", bytes.fill(0xff, 4, Number(dictionary_page_offset ?? data_page_offset)));
}

test.for([
  ["id = 3000", 1],
  ["id >= 2048", 4096],
  ["2047 < n", 4096],
  ["NOT id < 6000", 144],
  ["n > 6142L", 1],
  ["id BETWEEN 3000 AND 3009 OR id IN (5000, 5001, 9999)", 12],
  ["id > 6140 AND 100 / id > 0", 3],
  ["u > 3000006140", 3],
  ["x < 0", 0],
  ["price = 20.48", 1],
  ["key >= 'k6140'", 4],
  ["day > DATE '2016-10-25'", 1],
  ["seen = TIMESTAMP '2000-01-01 00:00:00.002048Z'", 1],
  ["late", 4096],
  ["sparse IS NOT NULL", 4096],
  ["sparse <> 0", 4096],
  ["holed IS NULL", 1],
  ["holed <=> 3000", 1],
])("a row group is passed over for %s", async ([where, count]) => {
  expect(await rowsOf(await damagedAtFirst(), { select: ["id"], where })).toHaveLength(count);
});

test.for([
  ["id >= 2047", "its bound is a value"],
  ["x > 5000", "the bounds leave out NaN"],
  ["sparse IS NULL", "it has NULLs"],
  ["100 / id > 0 AND id > 6140", "a row would fail"],
  ["rand() < 2 AND id > 6140", "a random number would be drawn"],
  ["id % 2 = 5", "the function is not known"],
])("it is read for %s, since %s", async ([where]) => {
  await expect(rowsOf(await damagedAtFirst(), { select: ["id"], where })).rejects.toThrow("in.parquet is damaged");
});

test("the rows that are passed over are counted, in the totals and in the place of an error", async () => {
  const [path, out] = [await damagedAtFirst(), join(folderOf(), "out.jsonl")];
  const counts = await transformFiles(path, out, { where: "id BETWEEN 3000 AND 3001" });
  expect(counts).toEqual({ read: 3 * GROUP, written: 2, rejected: 0 });
  await expect(rowsOf(path, { select: ["1 / (id - 5000)"], where: "id > 4500" })).rejects.toThrow("row 5001");
});

test("a file is passed over by the name of its folder", async () => {
  const bytes = readFileSync(await damagedAtFirst());
  const folder = folderOf({ "year=2023/a.parquet": bytes, "year=2024/a.parquet": bytes });
  expect(await rowsOf(folder, { where: "year > 2024" })).toEqual([]);
  await expect(rowsOf(folder, { where: "year = 2024" })).rejects.toThrow(/year=2024.a.parquet is damaged/);
});

test("rows are ruled out only if none of them would be kept, and none would fail", () => {
  const column = fc.constantFrom("a", "b", "x");
  const operand = fc.oneof(
    column,
    column,
    fc.constantFrom(
      "0",
      "1",
      "2",
      "3L",
      "1.5",
      "2D",
      "-0D",
      "NULL",
      "double('NaN')",
      "float(a)",
      "coalesce(a, b)",
      "4 / b",
      "-a",
    ),
  );
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(operand, fc.constantFrom("=", "<>", "<", "<=", ">", ">=", "<=>"), operand)
        .map((parts) => parts.join(" ")),
      fc
        .tuple(column, fc.constantFrom("IS NULL", "IS NOT NULL", "IN (0, 3)", "NOT IN (1, NULL)", "BETWEEN 1 AND 2"))
        .map((parts) => parts.join(" ")),
      fc
        .tuple(tie("condition"), fc.constantFrom("AND", "OR", "=", "<=>"), tie("condition"))
        .map(([p, by, q]) => `(${p}) ${by} (${q})`),
      tie("condition").map((p) => `NOT (${p})`),
      fc.tuple(tie("condition"), tie("condition"), tie("condition")).map((parts) => `if(${parts})`),
    ),
  }));
  const small = fc.option(fc.nat(3));
  const row = fc.record({ a: small, b: small, x: fc.oneof(small, fc.constantFrom(NaN, -0, 1.5)) });
  const schema = "a INT, b BIGINT, x DOUBLE";
  let ruledOut = 0;
  const property = fc.property(condition, fc.array(row, { minLength: 1, maxLength: 3 }), (where, rows) => {
    const of = ({ name }) => {
      const values = rows.map((each) => each[name]).filter((value) => value !== null);
      const numbers = values.filter((value) => !Number.isNaN(value));
      const bounds = numbers.length > 0 ? [Math.min(...numbers), name === "x" ? NaN : Math.max(...numbers)] : undefined;
      return { mayBeNull: values.length < rows.length, mayBePresent: values.length > 0, bounds };
    };
    if (!rulesOut(analyseSelection(["a"], where, { schema }), [])({ rows: rows.length, of }, [])) return;
    ruledOut++;
    const f = compileRow(["a"], { schema, where });
    expect(rows.map((each) => outcome(() => f(each)))).toEqual(rows.map(() => null));
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 4000) });
  expect(ruledOut).toBeGreaterThan(800);
});

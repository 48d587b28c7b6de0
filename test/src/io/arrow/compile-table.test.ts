import * as flechette from "@uwdata/flechette";
import * as apache from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { vectorOf } from "../../../../runtime/batches/builder.js";
import { variantTextInUtc } from "../../../../runtime/variant/print.js";
import { schemaOf } from "../../../../src/api/options/schema.js";
import { compileTable } from "../../../../src/arrow.js";
import { col } from "../../../../src/functions.js";
import { arrowRows } from "../../../../src/io/arrow/from-arrow.js";
import { tableOf, writeBatch } from "../../../../src/io/arrow/to-arrow.js";
import { Choices, choices } from "../../../differential/choices.js";
import { COLUMNS, kernelRows, sample } from "../../../differential/values.js";
import { BACKENDS } from "../../../support/table.js";

const { dictionary, float64, int32, list, struct, utf8, tableFromArrays, tableToIPC } = flechette;

/** The rows, with plain arrays and objects. */
const rowsOf = (table) =>
  JSON.parse(JSON.stringify(table.toArray(), (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));

const ORDERS = {
  id: [1, 2, 3, 4, 5],
  country: ["DE", "US", null, "DE", "FR"],
  items: [
    [{ qty: 2, price: 1.5 }, null, { qty: null, price: 1 }],
    [{ qty: 1, price: 9 }],
    [],
    null,
    [{ qty: 3, price: 2 }],
  ],
};
const types = { id: int32(), country: dictionary(utf8()), items: list(struct({ qty: int32(), price: float64() })) };
const orders = tableFromArrays(ORDERS, { types, maxBatchRows: 2 });
const SELECT = ["id", "lower(country) AS land", "transform(items, it -> it.qty * it.price) AS totals"];
const EXPECTED = [
  { id: 1, land: "de", totals: [3, null, null] },
  { id: 3, land: null, totals: [] },
  { id: 4, land: "de", totals: null },
  { id: 5, land: "fr", totals: [6] },
];

describe.for([...BACKENDS, "cross-check"])("on %s", (backend) => {
  const f = compileTable(SELECT, { where: "NOT country <=> 'US'", backend });

  test.for([
    ["flechette's table", () => orders],
    ["an IPC stream", () => tableToIPC(orders, { format: "stream" })],
    ["an IPC file in an ArrayBuffer", () => tableToIPC(orders, { format: "file" }).slice().buffer],
    ["bytes that are not aligned", () => Uint8Array.of(0, ...tableToIPC(orders, {})).subarray(1)],
    ["apache-arrow's table", () => apache.tableFromIPC(tableToIPC(orders, {}))],
  ])("%s has batches, a dictionary and NULLs at every depth", ([, input]) => {
    const result = f(input());
    expect(result).toBeInstanceOf(flechette.Table);
    expect(rowsOf(result)).toEqual(EXPECTED);
  });
});

/** One variant may be held in several forms. */
const withVariantAsText = (row) => ({ ...row, doc: row.doc === null ? null : variantTextInUtc(row.doc) });

test("any slice of any table is read whole, and what is written is read by apache-arrow", () => {
  // Apache's package has no views or slices of its own for some types, so the bytes come from us and it only cuts them.
  // A TIME is left out, since it is read as text.
  const type = schemaOf(COLUMNS.filter((column) => column !== "clock TIME").join());
  const identity = compileTable(["*"]);
  const property = fc.property(choices(4000), fc.nat(20), fc.nat(20), fc.nat(20), (numbers, cut, start, end) => {
    const choose = new Choices(numbers);
    const rows = kernelRows(
      type,
      Array.from({ length: 20 }, () => sample(choose, type, false)),
    );
    const batches = [rows.slice(0, cut), rows.slice(cut)].map((part) => writeBatch(vectorOf(type, part)));
    const sliced = apache.tableFromIPC(tableToIPC(tableOf(type, batches), {})).slice(start, Math.max(start, end));
    const read = [...arrowRows(identity(sliced))].flatMap((batch) => batch.toArray());
    expect(read.map(withVariantAsText)).toEqual(rows.slice(start, end).map(withVariantAsText));
  });
  fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true });
});

test("a table with no rows gives one with no rows, and the result's columns", () => {
  const result = compileTable(SELECT, { where: "false" })(orders);
  expect([result.numRows, result.names]).toEqual([0, ["id", "land", "totals"]]);
});

test("one function serves tables of several schemas, and takes Columns and generators", () => {
  const f = compileTable([col("n").plus(1).alias("m"), "explode(array(1, 2)) AS e"]);
  const typesFor = (type) => f(tableFromArrays({ n: [1] }, { types: { n: type } })).getChild("m").type;
  expect([int32(), float64(), int32()].map(typesFor)).toEqual([int32(), float64(), int32()]);
  expect(rowsOf(f(tableFromArrays({ n: [5] })))).toEqual([
    { m: 6, e: 1 },
    { m: 6, e: 2 },
  ]);
});

test("a result is not changed by a later call", () => {
  const f = compileTable(["array(n, n) AS ns"]);
  const [first] = [1, 2].map((n) => f(tableFromArrays({ n: [n] })));
  expect(rowsOf(first)).toEqual([{ ns: [1, 1] }]);
});

test("a BIGINT that no number holds comes as a bigint", () => {
  expect(compileTable(["9223372036854775807L - id AS n"])(orders).getChild("n").at(0)).toBe(2n ** 63n - 2n);
});

test("a schema is compiled at once, and each table is cast to it by name", () => {
  expect(() => compileTable(["nope"], { schema: "id INT" })).toThrow("nope");
  const f = compileTable(["ID || '!' AS s", "late"], { schema: "ID STRING, late INT", where: "ID = '2'" });
  expect(rowsOf(f(orders))).toEqual([{ s: "2!", late: null }]);
});

test("a failure names the row, counted across batches, and the column where that is at fault", () => {
  expect(() => compileTable(["1 / (id - 4)"])(orders)).toThrow(/^Row 4: .*by zero/i);
  expect(() => compileTable(["country"], { schema: "country STRING NOT NULL" })(orders)).toThrow(/^Row 3: country: /);
  expect(() => compileTable(["nope"])(orders)).toThrow("nope");
});

test("what is no table, or a damaged one, is refused", () => {
  const f = compileTable(["*"]);
  expect(() => f([{ id: 1 }])).toThrow("a table of flechette or apache-arrow");
  expect(() => f(tableToIPC(orders, {}).subarray(0, 500))).toThrow("The table is damaged, cut short or not Arrow");
  const broken = tableFromArrays({ xs: [[1], [2]] }, { types: { xs: list(int32()) } });
  broken.children[0].data[0].offsets[2] = 99;
  expect(() => f(broken)).toThrow("reaches beyond its buffer");
  expect(() => compileTable(["id"], { output: {} })).toThrow("no option output");
});

describe("a function that keeps its buffers from one table to the next", () => {
  const of = (...n) => tableFromArrays({ n }, { types: { n: int32() } });
  const COLUMNS = ["6 div n AS long", "n AS int", "n / 2 AS double", "repeat('a', n) AS text", "array(n) AS list"];
  const rowFor = (n) => ({ long: 6 / n, int: n, double: n / 2, text: "a".repeat(n), list: [n] });

  test("leaves its earlier results as they were", () => {
    const f = compileTable(COLUMNS);
    const results = [f(of(1, 2)), f(of(3, 6)), f(of(2))];
    expect(results.map(rowsOf)).toEqual([[1, 2], [3, 6], [2]].map((ns) => ns.map(rowFor)));
  });

  test("keeps nothing of a table that failed", () => {
    const f = compileTable(COLUMNS);
    f(of(1));
    expect(() => f(of(2, 0))).toThrow(/Row 2/);
    expect(rowsOf(f(of(3)))).toEqual([rowFor(3)]);
  });

  test("may be called by a function that it calls", () => {
    const call = (n) => (n > 1 ? rowsOf(f(of(1, 1))).length : 0);
    const f = compileTable(["n", "inner_rows(n) AS m"], {
      functions: { inner_rows: { params: ["INT"], returns: "INT", call } },
    });
    f(of(1));
    expect(rowsOf(f(of(1, 2, 3)))).toEqual([
      { n: 1, m: 0 },
      { n: 2, m: 2 },
      { n: 3, m: 2 },
    ]);
  });
});

/** The values that database drivers, ORMs, date libraries and Arrow give, made by the libraries themselves. */
import { Temporal } from "@js-temporal/polyfill";
import { Decimal as PrismaDecimal } from "@prisma/client-runtime-utils";
import * as flechette from "@uwdata/flechette";
import { tableFromIPC } from "apache-arrow";
import { Decimal128, Long, ObjectId } from "bson";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import * as Immutable from "immutable";
import { DateTime } from "luxon";
import pg from "pg";
import { afterEach, describe, expect, test, vi } from "vitest";
import { compile, dataFrame, inferSchema } from "../../../src/index.js";
import { BACKENDS } from "../../support/table.js";

const fromPostgres = (type, text) => pg.types.getTypeParser(pg.types.builtins[type])(text);

function arrowRow(columns, types) {
  const table = flechette.tableFromArrays(columns, { types });
  return tableFromIPC(flechette.tableToIPC(table, { format: "stream" })).get(0);
}

afterEach(() => vi.unstubAllEnvs());

describe.each(BACKENDS)("on %s", (backend) => {
  const read = (type, v, expression = "v") => compile(expression, { schema: `v ${type}`, backend })({ v });

  // In Cairo, 2024-04-26 began at 01:00. In Berlin, 1880 had an offset of 53 minutes and 28 seconds.
  test.each(["Europe/Berlin", "America/Los_Angeles", "Pacific/Kiritimati", "Africa/Cairo", "UTC"])(
    "node-postgres's DATE is the day that the database holds, on a host in %s",
    (zone) => {
      vi.stubEnv("TZ", zone);
      for (const day of ["2024-03-01", "2024-04-26", "1880-06-01", "0001-01-01", "9999-12-31"])
        expect(read("DATE", fromPostgres("DATE", day))).toBe(day);
    },
  );

  test("any other Date is its UTC day", () => {
    vi.stubEnv("TZ", "Europe/Berlin");
    expect(read("DATE", new Date("2024-02-29T23:00:00Z"))).toBe("2024-03-01");
    for (const text of ["2024-02-29T23:00:00.001Z", "2024-02-29T23:30:00Z", "2024-02-29T00:00:00Z"])
      expect(read("DATE", new Date(text))).toBe("2024-02-29");
  });

  test.each([
    ["BIGINT", fromPostgres("INT8", "42"), 42],
    ["BIGINT", fromPostgres("INT8", "-9223372036854775808"), -(2n ** 63n)],
    ["BIGINT", Long.fromString("9007199254740993"), 9007199254740993n],
    ["BIGINT", new Decimal(7), 7],
    ["DECIMAL(5,2)", new Decimal("1.005"), "1.01"],
    ["DECIMAL(30,1)", new Decimal("1e21"), "1000000000000000000000.0"],
    ["DECIMAL(5,2)", new PrismaDecimal("-19.99"), "-19.99"],
    ["DECIMAL(5,2)", Decimal128.fromString("2.50"), "2.50"],
    ["DATE", Temporal.PlainDate.from("2024-03-01"), "2024-03-01"],
    ["DATE", Temporal.PlainDate.from("2024-03-01[u-ca=japanese]"), "2024-03-01"],
    ["TIMESTAMP", Temporal.Instant.from("2024-03-01T12:00:00.123456789Z"), "2024-03-01T12:00:00.123456Z"],
    ["TIMESTAMP", Temporal.ZonedDateTime.from("2024-03-01T00:30[Europe/Berlin]"), "2024-02-29T23:30:00.000000Z"],
    ["TIMESTAMP", dayjs("2024-03-01T12:00:00Z"), "2024-03-01T12:00:00.000000Z"],
    ["TIMESTAMP", DateTime.fromISO("2024-03-01", { zone: "Asia/Tokyo" }), "2024-02-29T15:00:00.000000Z"],
    ["TIMESTAMP_NTZ", Temporal.PlainDateTime.from("2024-03-01T12:00"), "2024-03-01T12:00:00.000000"],
    ["INTERVAL DAY TO SECOND", Temporal.Duration.from({ days: 1, minutes: 3 }), "PT24H3M"],
    ["INTERVAL YEAR TO MONTH", Temporal.Duration.from({ months: -14 }), "-P1Y2M"],
    ["ARRAY<INT>", Immutable.List([1, 2]), [1, 2]],
    ["ARRAY<ARRAY<INT>>", Immutable.List([[0, 1]]), [[0, 1]]],
    ["ARRAY<ARRAY<STRING>>", Immutable.List([["size", "L"]]), [["size", "L"]]],
    ["MAP<STRING, INT>", Immutable.Map({ a: 1 }), new Map([["a", 1]])],
    ["MAP<INT, INT>", Immutable.Map([[1, 2]]), new Map([[1, 2]])],
    ["STRUCT<a: INT>", Immutable.Record({ a: 0 })({ a: 1 }), { a: 1 }],
  ])("%s is read from %s", (type, given, expected) => expect(read(type, given)).toStrictEqual(expected));

  test.each([
    ["INT", Long.fromInt(7), 'an instance of Long ("7")'],
    ["BIGINT", new Decimal("1.5"), 'a Decimal ("1.5")'],
    ["DOUBLE", new Decimal("1.5"), 'a Decimal ("1.5")'],
    ["DECIMAL(5,2)", new Decimal(NaN), 'a Decimal ("NaN")'],
    ["DECIMAL(5,2)", new Decimal(1000), 'a Decimal ("1000")'],
    ["DATE", Temporal.Instant.from("2024-03-01T00:00Z"), 'a Temporal.Instant ("2024-03-01T00:00:00Z")'],
    ["TIMESTAMP_NTZ", Temporal.Instant.from("2024-03-01T00:00Z"), "a Temporal.Instant"],
    ["TIMESTAMP", dayjs("never"), '("Invalid Date")'],
    ["INTERVAL DAY TO SECOND", Temporal.Duration.from({ months: 1 }), 'a Temporal.Duration ("P1M")'],
    ["ARRAY<ARRAY<STRING>>", Immutable.Map({ a: "b" }), "Map"],
    ["MAP<INT, INT>", Immutable.List([[0, 1]]), "List"],
    ["STRUCT<a: INT>", Immutable.Map({ a: 1 }), "Map"],
  ])("%s is not read from %s", (type, given, shown) => {
    expect(() => read(type, given)).toThrow(`v: expected ${type}, got `);
    expect(() => read(type, given)).toThrow(shown);
  });

  test("a row of apache-arrow is read, with its lists, structs and maps", () => {
    const { int32, list, map, struct, utf8 } = flechette;
    const sizes = new Map(Object.entries({ size: 5, b: 6 }));
    const row = arrowRow(
      { size: [3], items: [[{ qty: 1 }, { qty: 2 }]], sizes: [sizes], none: [new Map()] },
      { size: int32(), items: list(struct({ qty: int32() })), sizes: map(utf8(), int32()), none: map(utf8(), int32()) },
    );
    const schema = "size INT, items ARRAY<STRUCT<qty: INT>>, sizes MAP<STRING, INT>, none MAP<STRING, INT>";
    const f = compile("array(size, items[1].qty, size(items), sizes['size'], size(none))", { schema, backend });
    expect(f(row)).toEqual([3, 2, 2, 5, 0]);
    expect(dataFrame([row], { backend }).collect()).toEqual([
      { size: 3, items: [{ qty: 1 }, { qty: 2 }], sizes, none: new Map() },
    ]);
    expect(() => read("STRUCT<qty: INT>", row.items)).toThrow("v: expected STRUCT");
    expect(() => read("ARRAY<INT>", row.sizes, "size(v)")).toThrow("v: expected ARRAY");
  });

  test("Arrow's decimals and timestamps, which lack their scale and unit, point to compileTable", () => {
    const { decimal, list, struct, timestamp } = flechette;
    const row = arrowRow(
      { price: [1.5], at: [new Date(1e12)], items: [[{ price: 1.5 }]] },
      { price: decimal(5, 2), at: timestamp(), items: list(struct({ price: decimal(5, 2) })) },
    );
    const schema = "price DECIMAL(5,2), at TIMESTAMP, items ARRAY<STRUCT<price: DECIMAL(5,2)>>";
    const run = (expression) => () => compile(expression, { schema, backend })(row);
    expect(run("price")).toThrow(/^price: expected DECIMAL\(5,2\).*compileTable/);
    expect(run("at")).toThrow(/^at: expected TIMESTAMP, got 1000000000000.*compileTable/);
    expect(run("items.price")).toThrow(/^items\[0\]\.price: expected DECIMAL.*compileTable/);
    expect(() => read("BIGINT", row.price)).toThrow("compileTable");
    expect(() => inferSchema([row])).toThrow(/row 1, price: .*compileTable/);
  });

  test.each([
    ["BIGINT", Long.fromString("9007199254740993"), 9007199254740993n],
    ["DECIMAL(4,2)", new PrismaDecimal("19.99"), "19.99"],
    ["DECIMAL(3,2)", Decimal128.fromString("2.50"), "2.50"],
    ["TIMESTAMP", dayjs("2024-03-01T12:00:00Z"), "2024-03-01T12:00:00.000000Z"],
    ["DATE", Temporal.PlainDate.from("2024-03-01"), "2024-03-01"],
    ["TIMESTAMP_NTZ", Temporal.PlainDateTime.from("2024-03-01T12:00"), "2024-03-01T12:00:00.000000"],
    ["INTERVAL DAY TO SECOND", Temporal.Duration.from("PT1H"), "PT1H"],
    ["ARRAY<STRING>", Immutable.Set(["a"]), ["a"]],
    ["TIME(6)", Temporal.PlainTime.from("12:00"), "12:00:00.000000"],
    ["INTERVAL", Temporal.Duration.from({ months: 1, days: 2 }), "P1M2D"],
    ["MAP<STRING, STRING>", Immutable.Map({ a: "b" }), new Map([["a", "b"]])],
  ])("without a schema, and as a param, %s is the type of %s", (type, v, expected) => {
    const frame = dataFrame([{ v }], { backend });
    expect([String(frame.schema), frame.collect()]).toEqual([`STRUCT<v: ${type}>`, [{ v: expected }]]);
    const f = compile(":v", { params: { v }, backend });
    expect([String(f.type), f()]).toEqual([type, expected]);
  });

  test.each([
    ["ObjectId", new ObjectId("65e1c3c0a1b2c3d4e5f60718")],
    ["ObjectId", new ObjectId("000000000000000000000001")],
    ["Decimal", new Decimal(Infinity)],
  ])("an %s that does not show its type is refused by its name", (name, v) => {
    const message = new RegExp(`${name}.*schema`);
    expect(() => dataFrame([{ v }], { backend }).collect()).toThrow(message);
    expect(() => compile(":v", { params: { v }, backend })).toThrow(message);
  });
});

test("inference finds the DECIMAL that holds the whole numbers and the fractions of a column", () => {
  const rows = [new Decimal(100), new Decimal("0.25"), 7].map((price) => ({ price }));
  expect(String(inferSchema(rows))).toBe("STRUCT<price: DECIMAL(5,2)>");
});

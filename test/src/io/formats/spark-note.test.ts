/** Spark's note of the schema in a Parquet footer, which other programs keep when they change the columns. */
import { expect, test } from "vitest";
import { inferFileSchema } from "../../../../src/node.js";
import { fixture, rowsOf } from "./files.js";
import { withFooter, writtenBytes } from "./footers.js";

const struct = (fields: Record<string, unknown>) => ({
  type: "struct",
  fields: Object.entries(fields).map(([name, type]) => ({ name, type, nullable: true, metadata: {} })),
});
const array = (elementType: unknown) => ({ type: "array", elementType, containsNull: true });
const map = (keyType: unknown, valueType: unknown) => ({ type: "map", keyType, valueType, valueContainsNull: true });
const MOVED = struct({ gone: "void", b: "interval day", a: "long" });
const PAIR = "named_struct('a', 1L, 'b', 2L)";
const PAIR_TYPE = "STRUCT<a: BIGINT, b: INTERVAL DAY>";

test("a file from which pyarrow has dropped a column has its own values", async () => {
  expect(await rowsOf(fixture("column-dropped.parquet"), { select: ["id", "qty"] })).toEqual([
    { id: 1, qty: 7 },
    { id: 2, qty: 8 },
  ]);
});

test.for([
  ["fields are matched by name", PAIR, MOVED, PAIR_TYPE],
  ["so are those within an array", `array(${PAIR})`, array(MOVED), `ARRAY<${PAIR_TYPE}>`],
  ["so are those within a map", `map(1, ${PAIR})`, map("interval year", MOVED), `MAP<INTERVAL YEAR, ${PAIR_TYPE}>`],
  ["an unknown type spoils no other", PAIR, struct({ a: { type: "udt" }, b: "interval day" }), PAIR_TYPE],
  ["a column with values is not VOID", "1", "void", "INT"],
  ["an INT holds no days", "1", "interval day", "INT"],
  ["a BIGINT holds no months", "1L", "interval month", "BIGINT"],
  ["an array is no map", "array(1L)", map("interval day", "long"), "ARRAY<BIGINT>"],
  ["a struct is no array", "named_struct('a', 1L)", array("interval day"), "STRUCT<a: BIGINT>"],
  ["not every struct is a variant", PAIR, "variant", "STRUCT<a: BIGINT, b: BIGINT>"],
] as const)("%s", async ([, expression, noted, type]) => {
  const path = withFooter(await writtenBytes("parquet", [`${expression} AS c`]), ({ key_value_metadata }) => {
    key_value_metadata[0].value = JSON.stringify(struct({ other: "void", c: noted }));
  });
  expect(String(await inferFileSchema(path))).toBe(`STRUCT<c: ${type}>`);
});

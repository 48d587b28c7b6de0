import { expect, test } from "vitest";
import { GENERATORS } from "../../../../src/families/core/generators.js";
import { compile, compileRow, dataFrame } from "../../../../src/index.js";
import { BACKENDS, fails, outcome } from "../../../support/table.js";

const schema = "xs ARRAY<INT>, m MAP<STRING, INT>, ps ARRAY<STRUCT<x: INT, d: DATE>>, s STRING";

function rows(name: string, cases: [string | string[], object, unknown][]) {
  test(name, () => {
    for (const [items, row, expected] of cases) {
      for (const backend of BACKENDS) {
        const got = outcome(() => dataFrame([row], { schema, backend }).selectExpr(items).collect());
        expect(got, `${items} on ${backend}`).toStrictEqual(expected);
      }
    }
  });
}

test("each example gives its stated rows", () => {
  for (const { example } of GENERATORS) {
    const frame = dataFrame([{}], { backend: "cross-check" }).selectExpr(example[0]);
    const texts = frame.selectExpr("CAST(struct(*) AS STRING) AS text").collect();
    expect(texts.map(({ text }) => text).join(", ")).toBe(example[1]);
  }
});

rows("the columns have Spark's names", [
  ["explode(xs)", { xs: [1, null] }, [{ col: 1 }, { col: null }]],
  ["explode(m)", { m: { a: 1 } }, [{ key: "a", value: 1 }]],
  ["posexplode(m)", { m: { a: 1 } }, [{ pos: 0, key: "a", value: 1 }]],
  ["inline(ps)", { ps: [{ x: 1, d: "2024-02-29" }] }, [{ x: 1, d: "2024-02-29" }]],
  ["stack(1, 1, 'a')", {}, [{ col0: 1, col1: "a" }]],
  ["json_tuple(s, 'a', 'b')", { s: '{"b": 2}' }, [{ c0: null, c1: "2" }]],
]);

rows("an alias names every column", [
  ["explode(collection => xs) AS x", { xs: [5] }, [{ x: 5 }]],
  ["posexplode(xs) AS (i, x)", { xs: [5] }, [{ i: 0, x: 5 }]],
  ["posexplode(xs) AS x", {}, fails("UDTF_ALIAS_NUMBER_MISMATCH")],
  ["xs AS (i, x)", {}, fails("MULTI_ALIAS_WITHOUT_GENERATOR")],
]);

rows("an empty or NULL collection gives no row, but one of NULLs in the outer forms", [
  ["explode(xs)", { xs: [] }, []],
  ["inline(ps)", {}, []],
  ["explode_outer(m)", {}, [{ key: null, value: null }]],
  ["posexplode_outer(xs)", { xs: [] }, [{ pos: null, col: null }]],
  ["posexplode_outer(xs)", { xs: [7] }, [{ pos: 0, col: 7 }]],
  ["inline_outer(ps)", { ps: [] }, [{ x: null, d: null }]],
  ["json_tuple(s, 'a')", {}, [{ c0: null }]],
]);

rows("stack pads with NULL, and a column has one type", [
  ["stack(3, 1)", {}, [{ col0: 1 }, { col0: null }, { col0: null }]],
  ["stack(2, NULL, 1)", {}, [{ col0: null }, { col0: 1 }]],
  ["stack(2, 1, 2L)", {}, fails("DATATYPE_MISMATCH")],
  ["stack(0, 1)", {}, fails("DATATYPE_MISMATCH")],
  ["stack(size(xs), 1)", {}, fails("DATATYPE_MISMATCH")],
  ["stack(2000000000, 1)", {}, fails("LIMIT_EXCEEDED")],
]);

rows("generators side by side give every combination, and come before the other items", [
  [["explode(xs) AS a", "explode(xs) AS b"], { xs: [1, 2] }, [1, 2].flatMap((a) => [1, 2].map((b) => ({ a, b })))],
  [["explode(xs) AS a", "explode(m)"], { xs: [1] }, []],
  [["1 / 0", "explode(xs)"], { xs: [] }, []],
]);

rows("a generator is a whole item, over the right type", [
  ["explode(xs) + 1", {}, fails("UNSUPPORTED_GENERATOR")],
  ["explode(explode(array(xs)))", {}, fails("UNSUPPORTED_GENERATOR")],
  ["explode(NULL)", {}, fails("DATATYPE_MISMATCH")],
  ["inline(xs)", {}, fails("DATATYPE_MISMATCH")],
  ["json_tuple(s, 1)", {}, fails("DATATYPE_MISMATCH")],
]);

test("compile and compileRow point to dataFrame", () => {
  expect(() => compile("explode(xs) AS x", { schema })).toThrow(/Use dataFrame/);
  expect(() => compileRow(["explode(xs)"], { schema })).toThrow(/Use dataFrame/);
});

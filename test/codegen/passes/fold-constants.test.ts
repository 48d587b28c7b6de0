import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { count, kind, optimises } from "../../support/passes.js";

const calls = (tree) => count(tree, kind("call"));

optimises("constants are computed at compile time", calls, [
  ["1 + 2 * 3", 0],
  ["upper('a') || 'b'", 0],
  ["if(1 < 2, n, n + 1)", 0],
  ["false AND n + 1 > 0", 0],
]);

optimises("what fails or varies is left for the row", calls, [
  ["if(flag, 1 div 0, 1L)", 1],
  ["rand(1)", 1],
  ["1 div n > 0 AND false", 3],
]);

test("a caller who changes a result does not change the next one", () => {
  for (const expression of [
    "array(1, 2)",
    "array(array(1, 2))[n]",
    "map(0, array(1, 2))[n]",
    "coalesce(xs, array(1, 2))",
    "X'0102'",
  ]) {
    const f = compile<number[]>(expression, { schema: "n INT, xs ARRAY<INT>" });
    f({ n: 0 })[0] = 9;
    expect([...f({ n: 0 })], expression).toEqual([1, 2]);
  }
});

import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { BACKENDS, fails, rule } from "../support/table.js";

const schema =
  "a ARRAY<FLOAT>, b ARRAY<DOUBLE>, xs ARRAY<INT>, ids ARRAY<BIGINT>, grid ARRAY<ARRAY<INT>>, tags ARRAY<STRING>";

rule(
  "a typed array is read as the array of its elements",
  [
    ["aggregate(zip_with(a, b, (x, y) -> x * y), 0D, (s, p) -> s + p)", 5.5, { a: Float32Array.of(0.5, 2), b: [3, 2] }],
    ["zip_with(xs, b, (x, y) -> x + y)", [1.5, null], { xs: Uint8Array.of(1, 2), b: Float64Array.of(0.5) }],
    ["transform(ids, id -> id + 1)", [2, 2n ** 62n + 1n], { ids: BigInt64Array.of(1n, 2n ** 62n) }],
    ["flatten(grid)", [1, 2, 3], { grid: [Int32Array.of(1, 2), [3]] }],
    ["array(xs[1], size(xs))", [2, 2], { xs: Int16Array.of(0, 1, 2).subarray(1) }],
    ["xs", [1, 2], { xs: Int32Array.of(1, 2) }],
    ["a", [Math.fround(0.1)], { a: Float64Array.of(0.1) }],
  ],
  { schema },
);

rule(
  "its elements are checked as any others are",
  [
    ["array_max(xs)", fails("INVALID_INPUT"), { xs: Float64Array.of(1.5) }],
    ["array_max(xs)", fails("INVALID_INPUT"), { xs: Uint32Array.of(2 ** 31) }],
    ["array_max(ids)", fails("INVALID_INPUT"), { ids: BigUint64Array.of(2n ** 63n) }],
    ["array_max(tags)", fails("INVALID_INPUT"), { tags: Int32Array.of(1) }],
    ["size(xs)", fails("INVALID_INPUT"), { xs: new DataView(new ArrayBuffer(4)) }],
  ],
  { schema },
);

test.each(BACKENDS)("%s reads it in place", (backend) => {
  const xs = Int32Array.of(1, 2);
  const functions = { poke: { params: ["INT"], returns: "INT", call: (x) => xs.fill(10, 1) && x } };
  expect(compile("transform(xs, x -> poke(x))", { schema, functions, backend })({ xs })).toEqual([1, 10]);
});

test("only the innermost loop is written twice", () => {
  const { source } = compile("transform(xs, x -> transform(xs, y -> exists(xs, z -> z > x + y)))", { schema });
  expect(source.match(/for \(/g)).toHaveLength(4);
});

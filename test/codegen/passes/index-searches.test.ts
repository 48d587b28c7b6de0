import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { count, optimises } from "../../support/passes.js";
import { BACKENDS } from "../../support/table.js";

const indexes = (tree) => count(tree, (node) => node.kind === "call" && node.operation.kernel.name === "indexArray");

optimises("an array that a loop searches and does not change gets an index", indexes, [
  ["filter(xs, x -> array_contains(ys, x))", 1],
  ["transform(a, x -> array_contains(b, x))", 1],
  ["transform(xs, x -> array_contains(ys, x + 1))", 1],
  ["transform(xs, x -> array_contains(transform(ys, y -> y * n), bigint(x)))", 1],
  ["transform(xs, x -> exists(ys, y -> y = x + 1))", 1],
  ["transform(xs, x -> forall(ys, y -> x != y))", 1],
  ["transform(xs, x -> array_position(ys, x))", 1],
  ["transform(xs, x -> array_except(array(x, n), ys))", 1],
  ["transform(xs, x -> array_contains(transform(ys, y -> array(y)), array(x)))", 1],
  ["transform(xs, x -> filter(ys, y -> array_contains(array_repeat(x, 40), y)))", 1],
]);

optimises("any other search stays as it is", indexes, [
  ["array_contains(ys, n)", 0],
  ["transform(xs, x -> array_contains(ys, n))", 0],
  ["transform(xs, x -> array_contains(array(x, n), 3))", 0],
  ["transform(xs, x -> exists(ys, y -> y = x + y))", 0],
  ["aggregate(xs, array(0), (s, x) -> if(array_contains(s, x), s, array_append(s, x)))", 0],
]);

test.each(BACKENDS)("on %s, such a loop takes steps in proportion to its arrays", (backend) => {
  const xs = Array.from({ length: 20_000 }, (_, i) => i);
  const options = { schema: "xs ARRAY<INT>, ys ARRAY<INT>", limits: "untrusted", backend };
  const f = compile("size(filter(xs, x -> array_contains(ys, x)))", options);
  expect(f({ xs, ys: xs.map((x) => 2 * x) })).toBe(10_000);
});

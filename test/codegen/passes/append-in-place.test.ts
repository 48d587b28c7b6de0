import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { count, optimises } from "../../support/passes.js";
import { BACKENDS } from "../../support/table.js";

const inPlace = (tree) =>
  count(tree, (node) => node.kind === "call" && node.operation.kernel === node.operation.inPlace?.kernel);

optimises("an accumulator that nothing else can see grows in place", inPlace, [
  ["aggregate(xs, array(0), (s, x) -> array_append(s, element_at(s, -1) + x))", 1],
  ["aggregate(xs, struct(0 AS n, ys AS all), (s, x) -> struct(s.n + 1, array_append(s.all, x)))", 1],
  ["aggregate(xs, struct(0 AS n, ys AS all), (s, x) -> struct(s.n, array_append(s.all, x * 2)))", 1],
  ["aggregate(xs, ys, (s, x) -> if(x > 1, concat(s, s, array(x)), s))", 1],
  ["aggregate(xs, struct(0 AS n, ys AS all), (s, x) -> struct(size(s.all) AS n, array_append(s.all, x) AS all))", 1],
]);

optimises("so does a map", inPlace, [
  ["aggregate(xs, m, (all, x) -> map_concat(all, map(string(x), size(all))))", 1],
  ["aggregate(xs, struct(0 AS n, m AS all), (s, x) -> struct(s.n + 1, map_concat(s.all, map(string(s.n), x))))", 1],
  ["aggregate(xs, m, (all, x) -> map_concat(map(string(x), 1), all))", 0],
]);

test.each(BACKENDS)("on %s, a map grows in steps in proportion to its size", (backend) => {
  const expression = "size(aggregate(sequence(1, 20000), map(0, 0), (m, x) -> map_concat(m, map(x, m[x - 1]))))";
  expect(compile(expression, { limits: "untrusted", backend })()).toBe(20_001);
});

optimises("an accumulator that is read later, kept, or replaced is copied", inPlace, [
  ["aggregate(xs, struct(ys AS all, 0 AS n), (s, x) -> struct(array_append(s.all, x) AS all, size(s.all) AS n))", 0],
  ["aggregate(xs, struct(ys AS old, ys AS new), (s, x) -> struct(s.new AS old, array_append(s.new, x) AS new))", 0],
  ["aggregate(xs, array(0), (s, x) -> if(x > 1, array_append(s, x), ys))", 0],
]);

test("each run of a fold starts from its own initial value", () => {
  const f = compile("transform(xs, x -> aggregate(xs, array(0), (s, y) -> array_append(s, x)))", {
    schema: "xs ARRAY<INT>",
  });
  for (const _ of [1, 2])
    expect(f({ xs: [1, 2] })).toEqual([
      [0, 1, 1],
      [0, 2, 2],
    ]);
});

test("the initial value is not changed", () => {
  const f = compile("struct(aggregate(xs, xs, (s, x) -> array_append(s, x)) AS twice, xs)", {
    schema: "xs ARRAY<INT>",
  });
  expect(f({ xs: Object.freeze([1, 2]) })).toEqual({ twice: [1, 2, 1, 2], xs: [1, 2] });
});

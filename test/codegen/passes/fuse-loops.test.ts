import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { count, kind, optimises } from "../../support/passes.js";
import { fails, rule } from "../../support/table.js";

const loops = (tree) => count(tree, kind("loop"));

optimises("a chain of loops becomes one", loops, [
  ["aggregate(transform(filter(xs, x -> x > 1), x -> x * n), 0, (s, x) -> s + x)", 1],
  ["transform(filter(xs, (x, i) -> i > 0), (x, i) -> x + i)", 1],
  ["size(filter(xs, x -> x > 1))", 1],
  ["array_max(transform(a, x -> x * x))", 1],
  ["aggregate(map_values(transform_values(map_filter(m, (k, v) -> v > 0), (k, v) -> v + 1)), 0, (s, v) -> s + v)", 1],
  ["forall(transform(sequence(1, 5), i -> i * n), x -> x > 0)", 1],
  ["zip_with(transform(a, x -> coalesce(x, 1D)), transform(b, (x, i) -> x + i), (x, y) -> x * y)", 1],
  ["zip_with(a, zip_with(a, b, (x, y) -> coalesce(y, 7D)), (x, y) -> coalesce(y, x))", 1],
]);

optimises("a fused producer still fails on the elements that its consumer does not need", loops, [
  ["exists(transform(xs, x -> 10 div x), x -> x > 0)", 1],
  ["size(transform(xs, x -> x + 1))", 1],
  ["transform(transform(xs, x -> 10 div x), x -> 1)", 1],
  ["transform(transform(xs, x -> ys[5]), x -> 1)", 1],
]);

optimises("loops stay apart where fusing would lose a failure, a position or an order", loops, [
  ["zip_with(transform(xs, x -> x + 1), ys, (x, y) -> y)", 2],
  ["zip_with(filter(a, x -> x > 1), b, (x, y) -> x + y)", 2],
  ["size(transform_keys(m, (k, v) -> v))", 1],
  ["map_values(transform_keys(m, (k, v) -> 'same'))", 2],
  ["filter(transform(xs, x -> rand(1)), x -> x > 0.5)", 2],
]);

/** The loops whose arrays are bound to a variable, and so are built whole. */
const built = (tree) =>
  count(tree, (node) => node.kind === "loop" && node.clauses.some(({ value }) => value?.kind === "loop")) +
  count(tree, (node) => node.kind === "loop" && node.source.lanes?.[0].over.kind === "loop");

optimises("flatten builds neither the array of arrays nor those in it", built, [
  ["flatten(transform(xs, x -> filter(ys, y -> y > x)))", 0],
  ["flatten(transform(xs, x -> transform(ys, y -> x + y)))", 0],
  ["flatten(transform(xs, x -> if(x > 2, NULL, array(x, 10 div x))))", 0],
]);

rule("flatten goes on after a NULL array, and fails where a later one does", [
  ["flatten(transform(array(1, 0), x -> if(x = 1, NULL, array(1 div x))))", fails("DIVIDE_BY_ZERO")],
]);

optimises("a size comes from the sizes of the parts", loops, [
  ["size(concat(xs, ys))", 0],
  ["size(coalesce(xs, array()))", 0],
  ["size(map_keys(m))", 0],
  ["size(reverse(xs))", 0],
  ["size(flatten(transform(xs, x -> ys)))", 1],
]);

const sorts = (tree) => count(tree, (node) => node.kind === "element" && node.isFallback === true);
const comparing = (comparator) => `get(array_sort(xs, (l, r) -> ${comparator}), 0)`;

optimises("an end of a sort by keys is found without sorting", sorts, [
  [comparing("CASE WHEN l < r THEN -1 WHEN l > r THEN 1 ELSE 0 END"), 1],
  [comparing("CASE WHEN l IS NULL THEN 1 WHEN r IS NULL THEN -1 WHEN l = r THEN 0 WHEN r < l THEN -5 ELSE 5 END"), 1],
  [comparing("if(string(l) < string(r), -1, if(string(l) > string(r), 1, 0))"), 1],
  [comparing("r - l"), 1],
  ["try_element_at(sort_array(a), -1)", 1],
  ["get(sort_array(a, false), 0)", 1],
  ["get(array_sort(b), 0)", 1],
]);

optimises("a comparator that is no order of keys, or that may fail, is sorted by", sorts, [
  [comparing("if(l <= r, -1, 1)"), 0],
  [comparing("CASE WHEN l < r + 1 THEN -1 WHEN l > r THEN 1 ELSE 0 END"), 0],
  [comparing("CASE WHEN 6 div l < 6 div r THEN -1 WHEN 6 div l > 6 div r THEN 1 ELSE 0 END"), 0],
  [comparing("CASE WHEN flag THEN 0 WHEN l < r THEN -1 WHEN l > r THEN 1 ELSE 0 END"), 0],
  [comparing("l - r - 1"), 0],
  ["get(sort_array(xs), 1)", 0],
]);

rule("of elements with equal keys, a sort keeps the first at its start and the last at its end", [
  ["array_sort(array(struct(1 k, 'a' v), struct(1 k, 'b' v), struct(2 k, 'c' v)), (l, r) -> l.k - r.k)[0].v", "a"],
  [
    "element_at(array_sort(array(struct(2 k, 'a' v), struct(2 k, 'b' v), struct(1 k, 'c' v)), (l, r) -> l.k - r.k), -1).v",
    "b",
  ],
  ["array_sort(array(2147483647, -2), (l, r) -> l - r)[0]", fails("ARITHMETIC_OVERFLOW")],
]);

rule("a loop does not fail on the elements of an array that turns out to be NULL", [
  ["transform(concat(array(0), CAST(NULL AS ARRAY<INT>)), x -> 1 div x)", null],
  ["map_from_entries(transform(flatten(array(array(1, 1), NULL)), x -> struct(x, x)))", null],
  ["exists(flatten(array(array(1), NULL)), x -> x = 1)", null],
]);

rule("a set that is collected within another's loop does not disturb it", [
  ["array_distinct(transform(array(1, 2, 1, 3, 2), x -> array_distinct(array(x, 9, x))[0]))", [1, 2, 3]],
]);

test("one side of a zip fails before the other calls a function of the caller's", () => {
  const calls = [];
  const functions = { noted: { params: ["INT"], returns: "INT", call: (n) => calls.push(n) } };
  const expr = "zip_with(filter(xs, x -> 6 div x > 1), sequence(noted(1), 3), (x, y) -> x + y)";
  expect(() => compile(expr, { schema: "xs ARRAY<INT> NOT NULL", functions })({ xs: [0] })).toThrow(/zero/);
  expect(calls).toEqual([]);
});

rule("one side of a zip fails though the other is NULL", [
  [
    "zip_with(filter(array(0), x -> 6 div x > 1), reverse(CAST(NULL AS ARRAY<INT>)), (x, y) -> y)",
    fails("DIVIDE_BY_ZERO"),
  ],
]);

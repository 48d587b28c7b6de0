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
  count(tree, (node) => node.kind === "loop" && node.source.lanes?.[0].array.kind === "loop");

optimises("flatten builds neither the array of arrays nor those in it", built, [
  ["flatten(transform(xs, x -> filter(ys, y -> y > x)))", 0],
  ["flatten(transform(xs, x -> transform(ys, y -> x + y)))", 0],
  ["flatten(transform(xs, x -> if(x > 2, NULL, array(x, 10 div x))))", 0],
]);

rule("flatten goes on after a NULL array, and fails where a later one does", [
  ["flatten(transform(array(1, 0), x -> if(x = 1, NULL, array(1 div x))))", fails("DIVIDE_BY_ZERO")],
]);

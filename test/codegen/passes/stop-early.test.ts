import { count, optimises } from "../../support/passes.js";

const stops = (tree) =>
  count(tree, (node) => node.kind === "loop" && Boolean(node.sink.until || node.clauses.some(({ stops }) => stops)));

optimises("a loop ends once its result is settled", stops, [
  ["aggregate(xs, 0, (s, x) -> s + x)", 1],
  ["aggregate(xs, false, (s, x) -> s OR 10 div x > 2)", 1],
  ["aggregate(xs, int(NULL), (s, x) -> coalesce(s, x))", 1],
  ["filter(xs, (x, i) -> i < 2)", 1],
  ["slice(filter(xs, x -> x > 1), 1, 2)", 1],
  ["get(filter(xs, x -> x > 1), 0)", 1],
  ["element_at(filter(xs, x -> x > 1), 2)", 1],
  ["try_element_at(filter(xs, x -> x > 1), -1)", 1],
  ["size(filter(xs, x -> x > 1)) > 0", 1],
  ["3 <= size(filter(xs, x -> x > 1))", 1],
  ["array_position(transform(xs, x -> x > 1), true)", 1],
]);

optimises("a loop goes on where a later item could fail, or change the result", stops, [
  ["aggregate(transform(xs, x -> int(10 div x)), 0, (s, x) -> s + x)", 0],
  ["aggregate(xs, 0, (s, x) -> coalesce(s, 0) + x)", 0],
  ["get(filter(xs, x -> 10 div x > 1), 0)", 0],
  ["size(filter(xs, x -> 10 div x > 1)) > 0", 0],
  ["slice(transform(xs, x -> x + 1), 1, 1)", 0],
  ["size(filter(xs, x -> x > 1)) > n", 0],
]);

import { count, optimises } from "../../support/passes.js";

const checks = (tree) => count(tree, (node) => node.kind === "call" && node.operation.inline?.fits !== undefined);

optimises("arithmetic that cannot overflow has no check", checks, [
  ["bigint(n) + n", 0],
  ["transform(xs, (x, i) -> i + 1)", 0],
  ["n % 10 * 1000", 0],
  ["size(xs) - 1", 0],
]);

optimises("arithmetic that can overflow, or pass what a double holds, keeps its check", checks, [
  ["n + 1", 1],
  ["bigint(n) * n", 1],
  ["transform(xs, (x, i) -> i * 2)", 1],
  ["10 % n", 1],
]);

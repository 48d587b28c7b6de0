import { bodyOf, childrenOf } from "../../../codegen/tree/walk.js";
import { count, isVolatile, kind, operation, optimises } from "../../support/passes.js";

/** How many of the matching nodes are evaluated for each item of some loop. */
const inLoops = (matches) => (tree) =>
  childrenOf(tree).reduce(
    (sum, child) => sum + (bodyOf(tree).includes(child) ? count(child, matches) : inLoops(matches)(child)),
    0,
  );

optimises("a loop that its outer loop does not change runs once", inLoops(kind("loop")), [
  ["transform(a, x -> x / array_max(a))", 0],
  ["transform(xs, x -> x + aggregate(ys, 0, (s, y) -> s + y))", 0],
  ["transform(xs, x -> size(filter(ys, y -> y > x)))", 1],
]);

optimises("an invariant that can fail does so only if it is reached", inLoops(operation("quotient")), [
  ["transform(xs, x -> 1 div n)", 0],
  ["transform(xs, x -> if(flag AND x > 0, 1 div n, x))", 0],
  ["transform(xs, x -> x + int(1 div n))", 0],
  ["array_sort(xs, (x, y) -> int(1 div n))", 0],
]);

optimises("a random value is drawn for each element", inLoops(isVolatile), [["transform(xs, x -> rand(1))", 1]]);

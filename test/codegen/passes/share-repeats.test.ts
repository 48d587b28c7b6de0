import { count, isVolatile, kind, operation, optimises } from "../../support/passes.js";

optimises("a repeat is computed once", (tree) => count(tree, operation("upper")), [
  ["concat(upper(s), upper(s))", 1],
  ["struct(upper(s) AS a, length(upper(s)) AS b)", 1],
  ["transform(xs, x -> upper(x) || upper(x))", 1],
  ["if(flag, upper(s), 'a') || if(n > 0, 'b', upper(s))", 1],
]);

optimises("loops that differ only in their variables are one", (tree) => count(tree, kind("loop")), [
  ["array(transform(xs, x -> x + 1), transform(xs, y -> y + 1))", 1],
  ["array(transform(xs, x -> x + 1), transform(xs, x -> x + 2))", 2],
]);

optimises("a shared value that can fail does so only if it is reached", (tree) => count(tree, operation("quotient")), [
  ["CASE WHEN flag THEN 1 div n WHEN n > 0 THEN 1 div n + 1 END", 1],
  ["CASE WHEN flag AND 1 div n > 0 THEN 1 WHEN n > 0 AND 1 div n > 0 THEN 2 END", 1],
]);

optimises(
  "what only looks alike is not shared",
  (tree) => count(tree, (node) => isVolatile(node) || operation("upper")(node)),
  [
    ["rand(1) + rand(1)", 2],
    ["concat(transform(xs, x -> upper(x)), transform(ys, x -> upper(x)))", 2],
  ],
);

optimises("a shared value is NULL after a test that was passed where it is not", (tree) => tree.kind, [
  ["array(if(nullif(n, 2) IS NULL OR 3 > 1, 1, 5), if(flag, nullif(n, 2), 7))", "let"],
  ["array(if(nullif(n, 2) IS NULL OR n > 9, 1, 5), transform(xs, x -> nullif(n, 2))[0])", "let"],
  ["array(if(flag, if(nullif(n, 2) IS NULL, 1, 5), 0), if(n > 0, nullif(n, 2), 7))", "let"],
]);

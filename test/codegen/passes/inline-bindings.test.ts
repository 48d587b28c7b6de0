import { optimises } from "../../support/passes.js";

optimises(
  "a clause stays only if it is used twice, used in an inner loop, or can fail",
  (tree) => tree.kind === "loop" && tree.clauses.length,
  [
    ["transform(a, (x, i) -> x)", 0],
    ["transform(transform(a, x -> x * x), y -> y + 1)", 0],
    ["transform(transform(a, x -> x + 1), y -> y * y)", 1],
    ["transform(transform(a, x -> x + 1), y -> transform(b, z -> y * z))", 1],
    ["transform(transform(xs, x -> x + 1), y -> if(flag, y, 0))", 1],
  ],
);

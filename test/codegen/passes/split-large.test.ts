import { factsOf } from "../../../codegen/tree/facts.js";
import { count, kind, optimises } from "../../support/passes.js";

const many = (make, separator) => Array.from({ length: 400 }, (_, i) => make(i)).join(separator);

/** Whether the tree is split, and no function is much larger than a part may be. */
const isSplit = (tree) => count(tree, kind("outline")) > 0 && count(tree, (node) => factsOf(node).size > 1000) === 0;

optimises("a large expression becomes several small functions", isSplit, [
  [many((i) => `n + ${i} = 300`, " OR "), true],
  [`CASE ${many((i) => `WHEN n + 399 = ${i} THEN nullif(s, '${i}')`, " ")} ELSE 'none' END`, true],
  [`coalesce(${many((i) => `get(xs, ${399 - i})`, ", ")})`, true],
  [`array(${many((i) => `n - ${i}`, ", ")})`, true],
  [`transform(array(xs, ys), r -> transform(r, x -> ${many((i) => `coalesce(get(r, ${i}), x % 2)`, " + ")}))`, true],
  ["n + 1", false],
]);

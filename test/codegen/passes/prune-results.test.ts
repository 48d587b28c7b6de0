import { childrenOf } from "../../../codegen/tree/walk.js";
import { count, optimises } from "../../support/passes.js";

/** The limit of each `split`, and the fields that each `from_json` is told are used. */
function prunings(node) {
  const name = node.kind === "call" && node.operation.name;
  const own = name === "split" ? [node.args[1].value] : name === "from_json" ? [node.args[1].data.args[4]] : [];
  return [...own, ...childrenOf(node).flatMap(prunings)];
}

optimises("a call is told the parts of its result that are used", prunings, [
  ["split(s, ' ')[3]", [5]],
  ["element_at(split(s, ''), 2)", [3]],
  ["get(split(s, ' +'), 0) || get(split(s, ' +'), 2)", [4]],
  ["from_json(s, 'a INT, b INT, c ARRAY<INT>').c", [[2]]],
  ["from_json(s, 'a INT, b INT, c STRING').a + from_json(s, 'a INT, b INT, c STRING').b", [[0, 1]]],
]);

optimises("a call whose whole result may be used is left", prunings, [
  ["split(s, ' ')[n]", [-1]],
  ["element_at(split(s, ' '), -1)", [-1]],
  ["split(s, ' ', 2)[1]", [2]],
  ["split(s, ' ')[0] || size(split(s, ' '))", [-1]],
  ["struct(from_json(s, 'a INT, b INT'), from_json(s, 'a INT, b INT').a)", [undefined]],
]);

optimises(
  "a length that is compared with a constant is seldom counted",
  (tree) =>
    count(
      tree,
      (node) => node.kind === "call" && node.operation.name === "length" && node.operation.inline !== undefined,
    ),
  [
    ["length(s) > 0", 1],
    ["length(s) = 0", 1],
    ["transform(sequence(0, 5), i -> length(repeat('😀', i)) >= 3)", 1],
    ["transform(sequence(0, 5), i -> 3 >= length(repeat('😀', i)))", 1],
    ["transform(sequence(0, 5), i -> length(repeat('😀', i)) = 2)", 0],
  ],
);

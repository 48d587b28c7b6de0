/**
 * Spark evaluates a function's arguments from left to right, and stops at the first NULL. So does a plain call of a
 * kernel. This is for the functions that are built otherwise: as a loop, or on a kernel that takes NULL or another order.
 */
import { ifElse, isNull, literal, logical, unlessNull, using } from "../../../codegen/tree/build.js";
import { factsOf, isSkippable } from "../../../codegen/tree/facts.js";
import type { Node } from "../../../codegen/tree/nodes.js";

/** The node, which is left unevaluated, and NULL, where one of the `earlier` is NULL. Those are evaluated again. */
function unlessAfterNull(earlier: readonly Node[], node: Node): Node {
  const tests = earlier.filter((arg) => arg.nullable).map(isNull);
  if (tests.length === 0 || isSkippable(node)) return node;
  return ifElse(logical("or", tests), literal(null, node.type), node);
}

/**
 * The body, given arguments that keep Spark's order. It must itself evaluate the first and the last in their turns.
 * Where no argument but the first can fail, the order cannot be seen, and the body is given them as they are.
 */
export function inOrder(args: readonly Node[], body: (args: readonly Node[]) => Node): Node {
  if (args.slice(1).every(isSkippable)) return body(args);
  const after = (earlier: readonly Node[]): Node => {
    const arg = unlessAfterNull(earlier, args[earlier.length]);
    if (earlier.length === args.length - 1) return body([...earlier, arg]);
    const proceed = (value: Node): Node => after([...earlier, value]);
    return factsOf(arg).cheap ? proceed(arg) : using("argument", arg, proceed);
  };
  return after([]);
}

/** The body, which is reached only once every argument has been evaluated, and none is NULL. */
export function unlessAnyNull(args: readonly Node[], body: (args: readonly Node[]) => Node): Node {
  if (args.length === 0) return body([]);
  return unlessNull("argument", args[0], (first) => unlessAnyNull(args.slice(1), (others) => body([first, ...others])));
}

/**
 * A loop over the array, which is NULL if one of the other arguments is. Spark evaluates the array first. Where that
 * cannot be told, the array stays next to its loop, so that the two can fuse.
 */
export function withArrayFirst(
  array: Node,
  others: readonly Node[],
  body: (array: Node, others: readonly Node[]) => Node,
): Node {
  const mayComeFirst = others.every((other) => isSkippable(other) && (!other.nullable || isSkippable(array)));
  const withOthers = (elements: Node): Node => unlessAnyNull(others, (present) => body(elements, present));
  return mayComeFirst ? withOthers(array) : unlessNull("array", array, withOthers);
}

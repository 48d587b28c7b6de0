/** Tells a call which parts of its result are used, as in `split(s, ' ')[3]`, and tells a count where it may stop. */

import type { Value } from "../../runtime/values.js";
import { constantIndex, literal, staticArg } from "../tree/build.js";
import { extended } from "../tree/extended.js";
import type { Binding, Call, Node, Variable } from "../tree/nodes.js";
import { resultsOf } from "../tree/streams.js";
import { mapChildren } from "../tree/walk.js";

/** The fields or the indexes of a value that are used. Undefined if all of it may be. */
type Used = readonly number[] | undefined;

const NOTHING: Used = [];

function pruneCall(node: Call, used: Used): Node {
  if (!used || !node.operation.prune) return node;
  const [place, constant] = node.operation.prune(used);
  const { kind, type } = node.args[place];
  return {
    ...node,
    args: node.args.with(place, kind === "static" ? staticArg(constant) : literal(constant as Value, type)),
  };
}

/** The node, with each count that may be its value told how far it need go. `isOrdered` says that it is not tested for equality. */
function countingTo(enough: number, isOrdered: boolean, node: Node): Node {
  if (node.kind === "size") return extended(node, { enough });
  if (node.kind === "call" && node.operation.nearEnough && (isOrdered || enough === 1))
    return { ...node, operation: extended(node.operation, { inline: node.operation.nearEnough(enough) }) };
  const results = resultsOf(node) ?? [];
  if (results.length === 0) return node;
  return mapChildren(node, (child) => (results.includes(child) ? countingTo(enough, isOrdered, child) : child));
}

/** All counts above a constant compare with it alike. For `>=` and `<`, so does the constant itself. */
function withCountBounded(node: Call): Call {
  const { operator } = node.operation;
  const side = node.args.findIndex((arg) => arg.kind === "literal");
  const bound = node.args[side];
  if (!operator || node.type.kind !== "boolean" || bound?.kind !== "literal" || bound.type.kind !== "int") return node;
  const inclusiveOperators = side === 1 ? [">=", "<"] : ["<=", ">"];
  const constant = Number(bound.value);
  const leastAlike = inclusiveOperators.includes(operator) ? constant : constant + 1;
  const enough = Math.max(leastAlike, 1);
  return mapChildren(node, (arg) => countingTo(enough, operator !== "=", arg)) as Call;
}

export function pruneResults(tree: Node): Node {
  const uses = new Map<Variable, Used>();
  const usesOf = (variable: Variable): Used => (uses.has(variable) ? uses.get(variable) : NOTHING);
  const whole = (node: Node): Node => prune(node, undefined);

  function prune(node: Node, used: Used): Node {
    switch (node.kind) {
      case "reference": {
        const before = usesOf(node.variable);
        uses.set(node.variable, used && before && [...new Set([...before, ...used])]);
        return node;
      }
      case "let": {
        // All the uses of a variable come after its binding, so they are seen first.
        const body = prune(node.body, used);
        const pruned = ({ variable, value }: Binding): Node => prune(value, usesOf(variable));
        const children = [body, ...node.bindings.toReversed().map(pruned)];
        return mapChildren(node, () => children.pop() as Node);
      }
      case "is-null":
      case "field":
        return mapChildren(node, (operand) => prune(operand, node.kind === "field" ? [node.index] : NOTHING));
      case "element": {
        const index = constantIndex(node);
        if (index === undefined || index < 0) return mapChildren(node, whole);
        return mapChildren(node, (child) => (child === node.key ? child : prune(child, [index])));
      }
      case "call":
        return pruneCall(withCountBounded(mapChildren(node, whole) as Call), used);
      default:
        return mapChildren(node, whole);
    }
  }

  return whole(tree);
}

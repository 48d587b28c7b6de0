/** The first or the last element of a sorted array is a minimum or a maximum, which one pass finds. */

import { partsOf } from "../../../runtime/types.js";
import {
  coalesce,
  constantIndex,
  eachElement,
  field,
  fold,
  ifElse,
  isNull,
  knownNotNull,
  literal,
  logical,
  makeStruct,
  not,
  reference,
  using,
  variable,
} from "../../tree/build.js";
import { factsOf } from "../../tree/facts.js";
import type { Clause, Node } from "../../tree/nodes.js";
import { mapChildren } from "../../tree/walk.js";
import { nullWhere } from "./joining.js";
import { type SortOrder, sortOrderOf } from "./sort-orders.js";

/** The sort is written again for where a key is NULL. A larger array is built once, in place of being written twice. */
const LARGEST_REPEATED_ARRAY = 40;

/** The fold keeps the best keys so far and what is wanted of their element. It gives NULL if a key is NULL. */
function best(array: Node, order: SortOrder, isFirst: boolean, wantedOf: (item: Node) => Node): Node {
  return eachElement(array, (item) => {
    const bindings = order.keysOf(item).map((value) => ({ variable: variable("key", value), value }));
    const keys = bindings.map((binding) => reference(binding.variable));
    const keyNames = keys.map((_, i) => (i === 0 ? "bestKey" : `bestKey${i}`));
    const names = [...keyNames, "best"];
    const candidate = makeStruct(names, [...keys, wantedOf(item)]);
    const nothing = makeStruct(
      names,
      partsOf(candidate.type).map(({ type }) => literal(null, type)),
    );
    const sink = fold("best", nothing, (state) => {
      const held = keys.map((_, i) => field(knownNotNull(state), i));
      const precedes = order.precedes(keys.map(knownNotNull), held.map(knownNotNull));
      // The sort is stable, so of equal elements the first stays first and the last stays last.
      const isBetter = logical("or", [isNull(held[0]), isFirst ? precedes : not(precedes)]);
      const unordered = [state, ...keys, ...order.guardsOf(item)].map(isNull);
      return nullWhere(unordered, ifElse(isBetter, candidate, state), state);
    });
    const clauses = bindings.map((binding): Clause => ({ kind: "bind", ...binding }));
    return [...clauses, { ...sink, finish: field(sink.finish, keys.length) }];
  });
}

/** The node without its sort, if it is an end of a sorted array or a field of one. The sort remains as the fallback. */
export function withoutSort(node: Node): Node {
  const path: number[] = [];
  let picked = node;
  for (; picked.kind === "field"; picked = picked.operand) path.unshift(picked.index);
  if (picked.kind !== "element" || picked.isFallback) return node;
  const index = constantIndex(picked);
  const order = index === 0 || index === -1 ? sortOrderOf(picked.operand) : undefined;
  if (!order) return node;

  const end = picked;
  const wantedOf = (item: Node): Node => path.reduce((struct, i) => field(struct, i), item);
  const orElseSorted = (array: Node): Node => {
    const sorted = mapChildren(end.operand, (child) => (child === order.array ? array : child));
    const fallback = wantedOf({ ...end, operand: sorted, isFallback: true });
    return coalesce([best(array, order, index === 0, wantedOf), fallback], node.type);
  };
  const { pure, size } = factsOf(order.array);
  const mayRepeat = pure && size <= LARGEST_REPEATED_ARRAY;
  return mayRepeat ? orElseSorted(order.array) : using("array", order.array, orElseSorted);
}

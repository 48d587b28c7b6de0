/** Loops, with their lambdas' bodies inline. */

import type { Expression } from "estree";
import { insertEntry } from "../../runtime/collections/map-keys.js";
import { sortWith } from "../../runtime/collections/sorting.js";
import type { Block, Fill } from "../js/block.js";
import { js } from "../js/template.js";
import { tidy } from "../js/tidy.js";
import type { Loop, Node, Sink, Sort } from "../tree/nodes.js";
import { counted, eachElementOf, sendElements } from "./arrays.js";
import { decide } from "./branches.js";
import { type Repeat, repeatClauses } from "./clauses.js";
import { emitFold } from "./folds.js";
import { type Frame, whenPresent } from "./frame.js";
import { withItems } from "./sources.js";
import { boxed, checked, type Destination, orNull, RETURN, storingBy } from "./value.js";

function collectMap(frame: Frame, node: Loop, sink: Sink & { kind: "map" }, repeat: Repeat, block: Block): Expression {
  const map = sink.into ? checked(frame.evaluate(sink.into, block), block) : block.constant("entries", js`new Map()`);
  repeat(block, (inner) => {
    const keyValue = frame.evaluate(sink.key, inner, "key");
    const key = inner.named("key", boxed(keyValue, inner));
    const rule = sink.rule && frame.evaluate(sink.rule, inner).code;
    const insert = (value: Expression): Expression =>
      rule
        ? js`(${frame.markLocation(node.span)}, ${frame.unit.call(insertEntry, map, key, value, rule)})`
        : js`${map}.set(${key}, ${value})`;
    frame.emit(sink.value, inner, storingBy(insert));
    if (sink.into) frame.checkSize(js`${map}.size`, node.span, inner);
  });
  return map;
}

function flattening(frame: Frame, node: Loop, part: Node, repeat: Repeat, outer: Block, out: Destination): void {
  sendElements(frame, node, outer, out, (block, add, giveUp) => {
    const addCounted = counted(frame, node, block, add);
    // The items after a NULL are still evaluated, since they may fail.
    const hasNull = part.nullable ? block.variable("hasNull", js`false`) : undefined;
    const noteNull: Fill = (inner) => {
      if (hasNull) inner.assign(hasNull, js`true`);
    };
    repeat(block, (inner) => eachElementOf(frame, part, inner, addCounted, noteNull));
    if (hasNull) block.if(hasNull, giveUp);
  });
}

/** `count` is the length of the array, where that is known beforehand. */
function collecting(
  frame: Frame,
  element: Node,
  repeat: Repeat,
  count: Expression | undefined,
  block: Block,
  out: Destination,
): void {
  const { parts } = out;
  if (parts) {
    const placeOf = count && parts.reserve?.(count, block);
    repeat(block, (inner, index) => frame.emit(element, inner, placeOf && index ? placeOf(index) : parts.at(0)));
    return parts.end(block);
  }
  const array = block.constant("elements", count ? js`new Array(${count})` : js`[]`);
  repeat(block, (inner, index) => {
    const store = (value: Expression): Expression =>
      count && index ? js`${array}[${index}] = ${value}` : js`${array}.push(${value})`;
    frame.emit(element, inner, storingBy(store));
  });
  out.put({ code: array }, block);
}

export function emitLoop(frame: Frame, node: Loop, outer: Block, out: Destination): void {
  const { source, clauses, sink } = node;
  withItems(frame, node, outer, out, (items, block) => {
    const repeat = repeatClauses(frame, clauses, items);
    switch (sink.kind) {
      case "array": {
        if (out.stream || source.kind === "stream")
          return sendElements(frame, node, block, out, (body, add) =>
            repeat(body, (inner) => add(sink.element, inner)),
          );
        const count = clauses.some((clause) => clause.kind === "keep") ? undefined : items.count;
        return collecting(frame, sink.element, repeat, count, block, out);
      }
      case "flatten":
        return flattening(frame, node, sink.array, repeat, block, out);
      case "map":
        return out.put({ code: collectMap(frame, node, sink, repeat, block) }, block);
      case "fold":
        return emitFold(frame, sink, repeat, block, out);
      case "exists":
        return decide(frame, true, block, out, (body, test) => repeat(body, (inner) => test(sink.condition, inner)));
    }
  });
}

export function emitSort(frame: Frame, node: Sort, outer: Block, out: Destination): void {
  whenPresent(frame, node.operand, outer, out, (operand, block) => {
    const array = checked(operand, block);
    const params = [node.left, node.right].map((variable) => {
      const name = block.names.fresh(variable.name);
      frame.variables.set(variable, orNull(name, variable.nullable));
      return name;
    });
    const { body } = block.nested((inner) => frame.emit(node.order, inner, RETURN), true);
    const compare: Expression = {
      type: "ArrowFunctionExpression",
      expression: false,
      params,
      body: { type: "BlockStatement", body: tidy(body) },
    };
    out.put({ code: block.constant("sorted", frame.unit.call(sortWith, array, compare)) }, block);
  });
}

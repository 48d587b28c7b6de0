/** Reading a part of a struct, an array or a map. */

import type { Expression } from "estree";
import type { Block, Fill } from "../js/block.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import { constantIndex } from "../tree/build.js";
import type { Element, Field, Lookup, Size } from "../tree/nodes.js";
import { rangeOf } from "../tree/ranges.js";
import { type Frame, held, whenPresent } from "./frame.js";
import { fieldOf, viewOf } from "./kernel-view.js";
import { type Destination, send, type View } from "./value.js";

export function emitField(frame: Frame, node: Field, block: Block, out: Destination): void {
  whenPresent(frame, node.operand, block, out, (struct, inner) => {
    send(fieldOf(struct, node.operand.type, node.index, inner), inner, out);
  });
}

type ReadPart = (collection: View, key: Expression, block: Block) => void;

function withKey(frame: Frame, node: Element | Lookup, block: Block, out: Destination, read: ReadPart): void {
  whenPresent(frame, node.operand, block, out, (operand, outer) => {
    const view = viewOf(held(operand, node.operand.type.kind, outer), node.operand.type);
    whenPresent(frame, node.key, outer, out, ({ code }, inner) => read(view, inner.named("key", code), inner));
  });
}

export function emitLookup(frame: Frame, node: Lookup, block: Block, out: Destination): void {
  withKey(frame, node, block, out, (map, key, inner) =>
    send(node.kind === "lookup" ? map.lookup(key, inner) : { code: map.has(key) }, inner, out),
  );
}

/** The index that the key stands for, and the test that an array of this size has it. */
function locate(node: Element, key: Expression, size: Expression, block: Block): [index: Expression, test: Expression] {
  const known = constantIndex(node);
  if (known !== undefined && known < 0) return [js`${size} - ${constant(-known)}`, js`${size} >= ${constant(-known)}`];
  if (known !== undefined) return [constant(known), js`${size} > ${constant(known)}`];
  const index = node.isPosition ? block.constant("index", js`${key} > 0 ? ${key} - 1 : ${size} + ${key}`) : key;
  const mayBeNegative = node.isPosition || rangeOf(node.key)[0] < 0;
  return [index, mayBeNegative ? js`${index} >= 0 && ${index} < ${size}` : js`${index} < ${size}`];
}

export function emitElement(frame: Frame, node: Element, block: Block, out: Destination): void {
  withKey(frame, node, block, out, (array, key, outer) => {
    if (node.isInRange) return send(array.element(key, "element", outer), outer, out);
    const [index, test] = locate(node, key, array.size(), outer);
    const miss: Fill = (inner) => {
      if (node.onMiss) {
        const [kernel, ...constants] = node.onMiss;
        const args = [key, array.size(), ...constants.map((data) => frame.unit.shared("constant", data))];
        inner.run(frame.markLocation(node.span));
        inner.run(frame.unit.call(kernel, ...args));
      }
      out.putNull(inner);
    };
    outer.if(test, (inner) => send(array.element(index, "element", inner), inner, out), miss);
  });
}

export function emitSize(frame: Frame, { operand }: Size, block: Block, out: Destination): void {
  whenPresent(frame, operand, block, out, (value, inner) =>
    out.put({ code: viewOf(value, operand.type).size() }, inner),
  );
}

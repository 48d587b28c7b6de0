/** Arrays that are put together from parts. Each is given to a stream if its destination takes one, and is else built. */
import type { Expression } from "estree";
import type { Block, Fill } from "../js/block.js";
import { arrayOf } from "../js/expressions.js";
import { js } from "../js/template.js";
import { mapElements, reference, variable } from "../tree/build.js";
import type { Chain, MakeArray, Node } from "../tree/nodes.js";
import { type Frame, held } from "./frame.js";
import { boxed, type Destination, type ElementStream, mayGiveUp, storingBy } from "./value.js";

export type AddElement = ElementStream["add"];

/** Emits `add` for each element of the array, or `putNull` for where it is NULL. The array is not built unless it must be. */
export function eachElementOf(frame: Frame, array: Node, block: Block, add: AddElement, putNull: Fill): void {
  const out: Destination = {
    stream: { add, end: () => {} },
    put(value, inner) {
      const whole = variable("source", { type: array.type, nullable: false });
      frame.variables.set(whole, { ...held(value, whole.name, inner), isNull: undefined });
      frame.emit(
        mapElements(reference(whole), (element) => element),
        inner,
        out,
      );
    },
    putNull,
    repeatable: true,
  };
  frame.emit(array, block, out);
}

/** Emits the code that makes an array's elements. Where the array turns out to be NULL, that code must `giveUp`. */
type MakeElements = (block: Block, add: AddElement, giveUp: Fill) => void;

/** Sends an array whose length is not known beforehand. A chain that is built is held to the limit only at its end. */
export function sendElements(frame: Frame, node: Node, outer: Block, out: Destination, make: MakeElements): void {
  mayGiveUp(outer, "elements", out, (block, giveUp) => {
    if (out.stream) {
      make(block, out.stream.add, giveUp);
      return out.stream.end(block);
    }
    const array = block.constant("elements", js`[]`);
    const push = storingBy((value: Expression) => js`${array}.push(${value})`);
    make(block, (element, inner) => frame.emit(element, inner, push), giveUp);
    if (node.kind === "chain") frame.checkSize(js`${array}.length`, node.span, block);
    out.put({ code: array }, block);
  });
}

/** Counts the elements of arrays that are joined, which are held to the limit even where no array is built of them. */
export function counted(frame: Frame, node: Node, block: Block, add: AddElement): AddElement {
  const total = block.variable("total", js`0`);
  return (element, inner) => {
    inner.run(js`${total}++`);
    frame.checkSize(total, node.span, inner);
    add(element, inner);
  };
}

export function emitChain(frame: Frame, node: Chain, outer: Block, out: Destination): void {
  sendElements(frame, node, outer, out, (block, add, giveUp) => {
    const take = out.stream ? counted(frame, node, block, add) : add;
    for (const operand of node.operands) eachElementOf(frame, operand, block, take, giveUp);
  });
}

export function emitList(frame: Frame, { operands }: MakeArray, block: Block, out: Destination): void {
  const { stream } = out;
  if (!stream) {
    const elements = operands.map((operand) => boxed(frame.evaluate(operand, block), block));
    return out.put({ code: arrayOf(elements) }, block);
  }
  // Each gets a block of its own, since what is known of an accumulator lasts only for one item.
  for (const operand of operands) block.add(block.nested((inner) => stream.add(operand, inner)));
  stream.end(block);
}

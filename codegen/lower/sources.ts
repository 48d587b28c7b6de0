/** The head of a loop: it evaluates the source, and binds the source's variables for each item. */

import type { Expression } from "estree";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { spend } from "../../runtime/limits.js";
import type { Block, LoopCopy } from "../js/block.js";
import { allOf, anyOf, callOf, constant, isConstant } from "../js/expressions.js";
import { js } from "../js/template.js";
import { inputsOf } from "../tree/build.js";
import { factsOf, usesInBody } from "../tree/facts.js";
import type { Lane, Loop, Source } from "../tree/nodes.js";
import { type AddElement, eachElementOf } from "./arrays.js";
import { type Frame, held, MOST_NESTED, whenAllPresent, whenPresent } from "./frame.js";
import { viewOf } from "./kernel-view.js";
import { declareSlot, firstAssignment } from "./slot.js";
import { type Destination, type LoweredValue, mayGiveUp, send, type View } from "./value.js";

type Body = (block: Block, index?: Expression) => void;

/** The items of a source that is not NULL. */
export interface Items {
  /** How many there are, where that is known beforehand. The body is then given each one's index. */
  readonly count?: Expression;
  /** Emits the loop. It may ask for the body more than once. */
  readonly each: (block: Block, body: Body) => void;
}

type WithItems = (items: Items, block: Block) => void;
type StreamSource = Source & { kind: "stream" };

/** What a loop needs of the array or the count in a lane. */
type LaneView = Pick<View, "size" | "element" | "mayBeTyped">;

function indexesBelow(count: Expression): LaneView {
  return { size: () => count, element: (index) => ({ code: index }) };
}

function bindLane(frame: Frame, lane: Lane, view: LaneView, index: Expression, isPadded: boolean, block: Block): void {
  const { name, type } = lane.element;
  const present = isPadded ? js`${index} < ${view.size()}` : undefined;
  if (present && lane.over.type.kind === "array" && descriptorOf(type).form === "number") {
    const slot = declareSlot(block, name, { type, nullable: true });
    block.if(present, (inner) => send(view.element(index, "element", inner), inner, firstAssignment(slot)));
    frame.variables.set(lane.element, slot.value);
  } else frame.variables.set(lane.element, view.element(index, name, block, present));
  if (lane.present) frame.variables.set(lane.present, { code: present ?? js`true` });
}

function spendSteps(frame: Frame, { cost, span }: Loop, count: Expression | undefined, block: Block): void {
  if (!cost) return;
  block.run(frame.markLocation(span));
  block.run(frame.unit.call(spend, count ? js`${count} * ${constant(cost)}` : constant(cost)));
}

const LARGEST_REPEATED_BODY = 80;

/** Whether the loop may be written twice, each time in a form that is quick for one kind of source. */
function isSmall(node: Loop): boolean {
  return factsOf(node).size <= LARGEST_REPEATED_BODY;
}

/** The copy of a loop for when these arrays, which are of one length, are all plain ones. */
function forPlainArrays(arrays: readonly Expression[], block: Block): LoopCopy {
  // V8 keeps one record of what `xs.length` has seen, however often it is written, so the copy reads it by another name.
  const plain = block.constant("plain", arrays[0]);
  return { test: allOf(arrays.map((array) => js`!ArrayBuffer.isView(${array})`)), count: js`${plain}.length` };
}

/** Arrays of one length get a loop with no padding in it, which typed arrays do not share with plain ones. */
function elements(frame: Frame, node: Loop, lanes: readonly Lane[], arrays: readonly LaneView[], block: Block): Items {
  const [first, ...others] = arrays.map((array) => array.size());
  const count = others.length === 0 ? first : block.constant("longest", callOf(js`Math.max`, [first, ...others]));
  const mayBeTyped = isSmall(node) ? arrays.flatMap((array) => array.mayBeTyped ?? []) : [];
  return {
    count,
    each(outer, body) {
      const repeat = (isPadded: boolean) => (around: Block) => {
        const iteration = (index: Expression, inner: Block): void => {
          for (const [i, lane] of lanes.entries()) bindLane(frame, lane, arrays[i], index, isPadded, inner);
          body(inner, index);
        };
        if (isPadded) around.count(count, iteration);
        else if (isConstant(first, 1)) around.add(around.nested((inner) => iteration(constant(0), inner)));
        else if (mayBeTyped.length === 0) around.count(first, iteration);
        else around.count(around.constant("length", first), iteration, () => forPlainArrays(mayBeTyped, around));
      };
      spendSteps(frame, node, count, outer);
      const padded = repeat(true);
      const unpadded = repeat(false);
      if (others.length === 0) return unpadded(outer);
      if (!isSmall(node)) return padded(outer);
      const lengthsDiffer = anyOf(others.map((length) => js`${first} !== ${length}`));
      outer.inTwoForms(lengthsDiffer, padded, unpadded);
    },
  };
}

function entries(frame: Frame, node: Loop, source: Source & { kind: "entries" }, map: View): Items {
  const hints = [source.key.name, source.value.name] as const;
  const each: Items["each"] = (block, body) =>
    map.eachEntry(hints, isSmall(node), block, (key, readValue, inner) => {
      spendSteps(frame, node, undefined, inner);
      frame.variables.set(source.key, key);
      if (usesInBody(node, source.value)) frame.variables.set(source.value, readValue());
      body(inner);
    });
  return { each };
}

function itemsOf(frame: Frame, node: Loop, inputs: readonly LoweredValue[], block: Block): Items {
  const { source } = node;
  if (source.kind === "entries") return entries(frame, node, source, viewOf(inputs[0], source.map.type));
  const lanes = source.kind === "elements" ? source.lanes : [];
  const views = lanes.map(({ over }, i) =>
    over.type.kind === "array" ? viewOf(inputs[i], over.type) : indexesBelow(inputs[i].code),
  );
  return elements(frame, node, lanes, views, block);
}

/** A stream is evaluated as its items are taken. So where it is NULL, the code that takes them is left. */
function withStream(frame: Frame, source: StreamSource, outer: Block, out: Destination, then: WithItems): void {
  mayGiveUp(outer, "stream", out, (block, giveUp) => {
    const each: Items["each"] = (around, body) => {
      const add: AddElement = (element, inner) => {
        frame.variables.set(source.element, frame.evaluate(element, inner, source.element.name));
        body(inner);
      };
      eachElementOf(frame, source.array, around, add, giveUp);
    };
    then({ each }, block);
  });
}

/** Evaluates the loop's source and, where it is not NULL, goes on with its items. */
export function withItems(frame: Frame, node: Loop, block: Block, out: Destination, then: WithItems): void {
  if (node.source.kind === "stream") return withStream(frame, node.source, block, out, then);
  const inputs = inputsOf(node.source);
  const proceed = (values: readonly LoweredValue[], outer: Block): void => {
    if (values.length === inputs.length) then(itemsOf(frame, node, values, outer), outer);
    else
      whenPresent(frame, inputs[values.length], outer, out, (value, inner) =>
        proceed([...values, held(value, "source", inner)], inner),
      );
  };
  if (inputs.length > MOST_NESTED) whenAllPresent(frame, inputs, block, out, proceed);
  else proceed([], block);
}

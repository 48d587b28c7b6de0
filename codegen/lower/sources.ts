/** The head of a loop: it evaluates the source, and binds the source's variables for each item. */

import type { Expression } from "estree";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { spend } from "../../runtime/limits.js";
import type { Block, LoopCopy } from "../js/block.js";
import { allOf, anyOf, callOf, constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import { inputsOf } from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Lane, Loop, Source } from "../tree/nodes.js";
import { type Frame, held, MOST_NESTED, whenAllPresent, whenPresent } from "./frame.js";
import { viewOf } from "./kernel-view.js";
import { declareSlot, firstAssignment } from "./slot.js";
import type { View } from "./value.js";
import { type Destination, type LoweredValue, send } from "./value.js";

type Body = (block: Block, index?: Expression) => void;

/** The items of a source that is not NULL. */
export interface Items {
  /** How many there are, where that is known beforehand. The body is then given each one's index. */
  readonly count?: Expression;
  /** Emits the loop. It may ask for the body more than once. */
  readonly each: (block: Block, body: Body) => void;
}

function bindLane(frame: Frame, lane: Lane, array: View, index: Expression, isPadded: boolean, block: Block): void {
  const { name, type } = lane.element;
  const present = isPadded ? js`${index} < ${array.size()}` : undefined;
  if (present && descriptorOf(type).form === "number") {
    const slot = declareSlot(block, name, { type, nullable: true });
    block.if(present, (inner) => send(array.element(index, "element", inner), inner, firstAssignment(slot)));
    frame.variables.set(lane.element, slot.value);
  } else frame.variables.set(lane.element, array.element(index, name, block, present));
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
function elements(frame: Frame, node: Loop, lanes: readonly Lane[], arrays: readonly View[], block: Block): Items {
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
        else if (mayBeTyped.length === 0) around.count(first, iteration);
        else around.count(around.constant("length", first), iteration, () => forPlainArrays(mayBeTyped, around));
      };
      spendSteps(frame, node, count, outer);
      if (others.length === 0 || !isSmall(node)) repeat(others.length > 0)(outer);
      else outer.inTwoForms(anyOf(others.map((length) => js`${first} !== ${length}`)), repeat(true), repeat(false));
    },
  };
}

function entries(frame: Frame, node: Loop, source: Source & { kind: "entries" }, map: View): Items {
  const each: Items["each"] = (block, body) =>
    map.eachEntry([source.key.name, source.value.name], isSmall(node), block, (key, value, inner) => {
      spendSteps(frame, node, undefined, inner);
      frame.variables.set(source.key, key).set(source.value, value);
      body(inner);
    });
  return { each };
}

function itemsOf(frame: Frame, node: Loop, inputs: readonly LoweredValue[], block: Block): Items {
  const { source } = node;
  const views = inputsOf(source).map(({ type }, i) => viewOf(inputs[i], type));
  if (source.kind === "entries") return entries(frame, node, source, views[0]);
  if (source.kind === "elements") return elements(frame, node, source.lanes, views, block);
  const count = inputs[0].code;
  return {
    count,
    each(outer, body) {
      spendSteps(frame, node, count, outer);
      outer.count(count, (index, inner) => body(inner, index));
    },
  };
}

/** Evaluates the loop's source and, where it is not NULL, goes on with its items. */
export function withItems(
  frame: Frame,
  node: Loop,
  block: Block,
  out: Destination,
  then: (items: Items, block: Block) => void,
): void {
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

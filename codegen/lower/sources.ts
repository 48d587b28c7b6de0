/** The head of a loop: it evaluates the source, and binds the source's variables for each item. */

import type { Expression } from "estree";
import { asMap } from "../../runtime/boundary/read-plain.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { spend } from "../../runtime/limits.js";
import { type ArrayType, elementOf, keyOf, type MapType, mapValueOf } from "../../runtime/types.js";
import { type Block, declaration } from "../js/block.js";
import { allOf, callOf, constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import { inputsOf } from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Lane, Loop, Node, Source } from "../tree/nodes.js";
import { childrenOf, someNode } from "../tree/walk.js";
import { type Frame, held, whenPresent } from "./frame.js";
import { readPart } from "./input.js";
import { declareSlot, firstAssignment } from "./slot.js";
import { type Destination, type LoweredValue, orNull, send } from "./value.js";

type Body = (block: Block, index?: Expression) => void;

/** The items of a source that is not NULL. */
export interface Items {
  /** How many there are, where that is known beforehand. The body is then given each one's index. */
  readonly count?: Expression;
  /** Emits the loop. It may ask for the body more than once. */
  readonly each: (block: Block, body: Body) => void;
}

function bindLane(
  frame: Frame,
  lane: Lane,
  array: LoweredValue,
  index: Expression,
  isPadded: boolean,
  block: Block,
): void {
  const { name, type } = lane.element;
  const part = elementOf((array.input ?? lane.array).type as ArrayType);
  const source = js`${array.code}[${index}]`;
  const present = isPadded ? js`${index} < ${array.code}.length` : js`true`;
  let element: LoweredValue;
  if (!isPadded) element = readPart(frame, array, source, part, name, block);
  else if (descriptorOf(type).form === "number") {
    const slot = declareSlot(block, name, { type, nullable: true });
    block.if(present, (inner) =>
      send(readPart(frame, array, source, part, "element", inner), inner, firstAssignment(slot)),
    );
    element = slot.value;
  } else element = readPart(frame, array, js`${present} ? ${source} : null`, { ...part, nullable: true }, name, block);
  frame.variables.set(lane.element, element);
  if (lane.present) frame.variables.set(lane.present, { code: present });
}

function spendSteps(frame: Frame, { cost, span }: Loop, count: Expression | undefined, block: Block): void {
  if (!cost) return;
  block.run(frame.markLocation(span));
  block.run(frame.unit.call(spend, count ? js`${count} * ${constant(cost)}` : constant(cost)));
}

const LARGEST_REPEATED_BODY = 80;

function hasTwoForms(node: Node): boolean {
  return node.kind === "loop" && (node.source.kind === "entries" || inputsOf(node.source).length > 1);
}

/** Whether to write the loop twice, each in a form that is quick for one kind of source. Such loops do not nest. */
function isWorthRepeating(node: Loop): boolean {
  return factsOf(node).size <= LARGEST_REPEATED_BODY && !childrenOf(node).some((child) => someNode(child, hasTwoForms));
}

/** Arrays of one length get a loop with no padding in it. */
function elements(
  frame: Frame,
  node: Loop,
  lanes: readonly Lane[],
  arrays: readonly LoweredValue[],
  block: Block,
): Items {
  const [first, ...others] = arrays.map(({ code }) => js`${code}.length`);
  const count = others.length === 0 ? first : block.constant("length", callOf(js`Math.max`, [first, ...others]));
  return {
    count,
    each(outer, body) {
      const repeat = (isPadded: boolean) => (around: Block) =>
        around.count(isPadded ? count : first, (index, inner) => {
          for (const [i, lane] of lanes.entries()) bindLane(frame, lane, arrays[i], index, isPadded, inner);
          body(inner, index);
        });
      spendSteps(frame, node, count, outer);
      if (others.length === 0 || !isWorthRepeating(node)) repeat(others.length > 0)(outer);
      else outer.if(allOf(others.map((length) => js`${first} === ${length}`)), repeat(false), repeat(true));
    },
  };
}

/** A caller's `Map` and a caller's plain object each get a loop, so that neither is copied. */
function entries(frame: Frame, node: Loop, source: Source & { kind: "entries" }, map: LoweredValue): Items {
  const type = (map.input ?? source.map).type as MapType;
  const finish = (key: LoweredValue, value: Expression, block: Block, body: Body): void => {
    spendSteps(frame, node, undefined, block);
    frame.variables.set(source.key, key);
    frame.variables.set(source.value, readPart(frame, map, value, mapValueOf(type), source.value.name, block));
    body(block);
  };
  const overMap = (right: Expression, block: Block, body: Body): void => {
    const [key, value] = [block.names.fresh("key"), block.names.fresh("value")];
    const fill = (inner: Block): void =>
      finish(readPart(frame, map, key, keyOf(type), source.key.name, inner), value, inner, body);
    const left = declaration("const", { type: "ArrayPattern", elements: [key, value] });
    block.add({ type: "ForOfStatement", await: false, left, right, body: block.nested(fill, true) });
  };
  const overObject = (block: Block, body: Body): void => {
    const key = block.names.fresh(source.key.name);
    // V8 removes this spelling of the test from a for-in loop, and not `Object.hasOwn`.
    const isOwn = js`Object.prototype.hasOwnProperty.call(${map.code}, ${key})`;
    const fill = (inner: Block): void =>
      inner.if(isOwn, (own) => finish(orNull(key, false), js`${map.code}[${key}]`, own, body));
    block.add({
      type: "ForInStatement",
      left: declaration("const", key),
      right: map.code,
      body: block.nested(fill, true),
    });
  };
  return {
    each(block, body) {
      if (!map.input) overMap(map.code, block, body);
      else if (!isWorthRepeating(node)) overMap(frame.unit.call(asMap, map.code), block, body);
      else
        block.if(
          js`${map.code} instanceof Map`,
          (inner) => overMap(map.code, inner, body),
          (inner) => overObject(inner, body),
        );
    },
  };
}

function itemsOf(frame: Frame, node: Loop, inputs: readonly LoweredValue[], block: Block): Items {
  const { source } = node;
  if (source.kind === "entries") return entries(frame, node, source, inputs[0]);
  if (source.kind === "elements") return elements(frame, node, source.lanes, inputs, block);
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
  proceed([], block);
}

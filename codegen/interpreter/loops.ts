/** The sinks of loops, and sorts. */

import { insertEntry, type KeyRule } from "../../runtime/collections/map-keys.js";
import { sortWith } from "../../runtime/collections/sorting.js";
import { checkSize } from "../../runtime/limits.js";
import type { Value } from "../../runtime/values.js";
import type { Fold, Loop, Node, Sink, Sort } from "../tree/nodes.js";
import { collectElements } from "./arrays.js";
import { type Closure, GO_ON, heldIn, LOCATION, type Slots, type Step, type Translator } from "./closure.js";
import { type Consumer, translateItems } from "./items.js";
import { shortLoop } from "./short-loops.js";

function collectEntries(translator: Translator, node: Loop, sink: Sink & { kind: "map" }): Closure {
  const target = translator.newSlot();
  const start = sink.into ? translator.whole(sink.into) : () => new Map();
  const take = (): Step => {
    const key = translator.whole(sink.key);
    const value = translator.whole(sink.value);
    const rule = sink.rule && translator.whole(sink.rule);
    return (slots) => {
      const map = slots[target] as Map<Value, Value>;
      const newKey = key(slots) as Value;
      const newValue = value(slots) as Value;
      slots[LOCATION] = node.span;
      if (rule) insertEntry(map, newKey, newValue, rule(slots) as KeyRule);
      else map.set(newKey, newValue);
      if (sink.into) checkSize(map.size);
      return GO_ON;
    };
  };
  return resultIn(target, translator, node, start, take);
}

/** The closure of a loop whose result grows in a slot, from what `start` gives. */
function resultIn(
  slot: number,
  translator: Translator,
  node: Loop,
  start: Closure,
  take: Consumer["take"],
  finish = heldIn(slot),
): Closure {
  const begin = (slots: Slots): void => {
    slots[slot] = start(slots);
  };
  const run = translateItems(translator, node, { begin, take });
  return (slots) => (run(slots) === null ? null : finish(slots));
}

function fold(translator: Translator, node: Loop, sink: Fold): Closure {
  const accumulator = translator.declare(sink.accumulator);
  const take = (stop: number): Step => {
    const next = translator.whole(sink.next);
    const until = sink.until && translator.test(sink.until);
    return (slots) => {
      slots[accumulator] = next(slots);
      return until?.(slots) === true ? stop : GO_ON;
    };
  };
  return resultIn(accumulator, translator, node, translator.whole(sink.initial), take, translator.whole(sink.finish));
}

function search(translator: Translator, node: Loop, condition: Node): Closure {
  const found = translator.newSlot();
  const take = (stop: number): Step => {
    const test = translator.whole(condition);
    return (slots) => {
      const value = test(slots);
      if (value !== false) slots[found] = value;
      return value === true ? stop : GO_ON;
    };
  };
  return resultIn(found, translator, node, () => false, take);
}

export function translateLoop(translator: Translator, node: Loop): Closure {
  const short = shortLoop(translator, node);
  if (short) return short;
  const { sink } = node;
  switch (sink.kind) {
    case "array":
    case "flatten":
      return collectElements(translator, node);
    case "map":
      return collectEntries(translator, node, sink);
    case "fold":
      return fold(translator, node, sink);
    case "exists":
      return search(translator, node, sink.condition);
  }
}

export function translateSort(translator: Translator, node: Sort): Closure {
  const operand = translator.whole(node.operand);
  const left = translator.declare(node.left);
  const right = translator.declare(node.right);
  const order = translator.whole(node.order);
  return (slots) => {
    const array = operand(slots) as Value[] | null;
    if (array === null) return null;
    return sortWith(array, (a, b) => {
      slots[left] = a;
      slots[right] = b;
      return order(slots) as number;
    });
  };
}

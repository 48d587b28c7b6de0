/** The sinks of loops, and sorts. */

import { insertEntry, type KeyRule } from "../../runtime/collections/map-keys.js";
import { sortWith } from "../../runtime/collections/sorting.js";
import { checkSize } from "../../runtime/limits.js";
import type { Value } from "../../runtime/values.js";
import type { Loop, Sort } from "../tree/nodes.js";
import { type Closure, LOCATION, type Slots, type Translator } from "./closure.js";
import { type Admit, translateItems } from "./items.js";

/** Gives the sink's result for so many items. */
type Drain = (count: number, slots: Slots) => unknown;

function drainOf(translator: Translator, { sink, span }: Loop, admit: Admit): Drain {
  switch (sink.kind) {
    case "array": {
      const element = translator.whole(sink.element);
      return (count, slots) => {
        const array: unknown[] = [];
        for (let i = 0; i < count; i++) if (admit(i, slots)) array.push(element(slots));
        return array;
      };
    }
    case "flatten": {
      const array = translator.whole(sink.array);
      return (count, slots) => {
        const flattened: unknown[] = [];
        let hasNull = false;
        for (let i = 0; i < count; i++) {
          if (!admit(i, slots)) continue;
          const part = array(slots) as unknown[] | null;
          slots[LOCATION] = span;
          if (part === null) hasNull = true;
          else for (const element of part) checkSize(flattened.push(element));
        }
        return hasNull ? null : flattened;
      };
    }
    case "map": {
      const [key, value] = [translator.whole(sink.key), translator.whole(sink.value)];
      const rule = sink.rule && translator.whole(sink.rule);
      return (count, slots) => {
        const map = new Map<Value, Value>();
        for (let i = 0; i < count; i++) {
          if (!admit(i, slots)) continue;
          const newKey = key(slots) as Value;
          const newValue = value(slots) as Value;
          slots[LOCATION] = span;
          if (rule) insertEntry(map, newKey, newValue, rule(slots) as KeyRule);
          else map.set(newKey, newValue);
        }
        return map;
      };
    }
    case "fold": {
      const accumulator = translator.declare(sink.accumulator);
      const [initial, next, finish] = [sink.initial, sink.next, sink.finish].map((node) => translator.whole(node));
      return (count, slots) => {
        slots[accumulator] = initial(slots);
        for (let i = 0; i < count; i++) if (admit(i, slots)) slots[accumulator] = next(slots);
        return finish(slots);
      };
    }
    case "exists": {
      const condition = translator.whole(sink.condition);
      return (count, slots) => {
        let found: unknown = false;
        for (let i = 0; i < count && found !== true; i++) {
          const value = admit(i, slots) && condition(slots);
          if (value !== false) found = value;
        }
        return found;
      };
    }
  }
}

export function translateLoop(translator: Translator, node: Loop): Closure {
  const [start, admit] = translateItems(translator, node);
  const drain = drainOf(translator, node, admit);
  return (slots) => {
    const count = start(slots);
    return count === null ? null : drain(count, slots);
  };
}

export function translateSort(translator: Translator, node: Sort): Closure {
  const operand = translator.whole(node.operand);
  const [left, right] = [translator.declare(node.left), translator.declare(node.right)];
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

/**
 * The short paths of the two commonest loops, for a source that is no stream. Their own `for` makes no call to take an item,
 * which saves a fifth of their time.
 */
import { stopsAtNull } from "../tree/folds.js";
import type { Fold, Loop } from "../tree/nodes.js";
import { type Closure, DROPPED, GO_ON, type Translator } from "./closure.js";
import { type IndexedItems, indexedItems } from "./items.js";

function collectDirectly({ start, admit }: IndexedItems, element: Closure): Closure {
  return (slots) => {
    const count = start(slots);
    if (count === null) return null;
    const array: unknown[] = [];
    for (let i = 0; i < count; i++) {
      const exit = admit(slots, i);
      if (exit === GO_ON) array.push(element(slots));
      else if (exit !== DROPPED) break;
    }
    return array;
  };
}

function foldDirectly(translator: Translator, { start, admit }: IndexedItems, sink: Fold): Closure {
  const accumulator = translator.declare(sink.accumulator);
  const [initial, next, finish] = [sink.initial, sink.next, sink.finish].map((node) => translator.whole(node));
  const isFinalIfNull = stopsAtNull(sink);
  return (slots) => {
    const count = start(slots);
    if (count === null) return null;
    slots[accumulator] = initial(slots);
    for (let i = 0; i < count; i++) {
      const exit = admit(slots, i);
      if (exit === DROPPED) continue;
      if (exit !== GO_ON) break;
      const value = next(slots);
      slots[accumulator] = value;
      if (isFinalIfNull && value === null) break;
    }
    return finish(slots);
  };
}

export function shortLoop(translator: Translator, node: Loop): Closure | undefined {
  const { source, sink } = node;
  if (source.kind === "stream") return undefined;
  if (sink.kind === "array")
    return collectDirectly(indexedItems(translator, node, source), translator.whole(sink.element));
  if (sink.kind !== "fold") return undefined;
  if (sink.until && !stopsAtNull(sink)) return undefined;
  return foldDirectly(translator, indexedItems(translator, node, source), sink);
}

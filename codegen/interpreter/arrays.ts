/** Arrays that are put together from parts. Each is a stream of elements, and is built by collecting that stream. */
import { checkSize } from "../../runtime/limits.js";
import { mapElements } from "../tree/build.js";
import type { Chain, Loop, Node } from "../tree/nodes.js";
import { type Closure, GO_ON, LOCATION, type Run, type Step, type TakeElement, type Translator } from "./closure.js";
import { translateItems } from "./items.js";

/** Runs each in turn, until one is NULL or ends a loop. */
function inTurn(runs: readonly Run[]): Run {
  return (slots) => {
    for (let i = 0; i < runs.length; i++) {
      const exit = runs[i](slots);
      if (exit !== GO_ON) return exit;
    }
    return GO_ON;
  };
}

/** The count keeps a flattening to the limit on elements. The items after a NULL are still evaluated, since they may fail. */
function flattening(translator: Translator, node: Loop, part: Node, take: TakeElement): Run {
  const [total, hasNull] = [translator.newSlot(), translator.newSlot()];
  const takeCounted: TakeElement = (element) => {
    const step = take(element);
    return (slots) => {
      slots[LOCATION] = node.span;
      checkSize(++(slots[total] as number));
      return step(slots);
    };
  };
  const takePart = (): Step => {
    const stream = translator.stream(part, takeCounted);
    return (slots) => {
      const exit = stream(slots);
      if (exit === null) slots[hasNull] = true;
      return exit ?? GO_ON;
    };
  };
  const run = translateItems(translator, node, { take: takePart });
  return (slots) => {
    slots[total] = 0;
    slots[hasNull] = false;
    const exit = run(slots);
    return exit === GO_ON && slots[hasNull] ? null : exit;
  };
}

/** The stream of a node that gives its own value. One that makes no elements is read where it lies. */
export function streamElements(translator: Translator, node: Node, take: TakeElement): Run {
  if (node.kind === "array") return inTurn(node.operands.map(take));
  if (node.kind === "chain") return inTurn(node.operands.map((operand) => translator.stream(operand, take)));
  if (node.kind === "loop") {
    const { sink } = node;
    if (sink.kind === "array") return translateItems(translator, node, { take: () => take(sink.element) });
    if (sink.kind === "flatten") return flattening(translator, node, sink.array, take);
  }
  const eachElement = mapElements(node, (element) => element);
  return streamElements(translator, eachElement, take);
}

export function collectElements(translator: Translator, node: Loop | Chain): Closure {
  const target = translator.newSlot();
  const run = streamElements(translator, node, (element) => {
    const value = translator.whole(element);
    return (slots) => {
      (slots[target] as unknown[]).push(value(slots));
      return GO_ON;
    };
  });
  const isJoined = node.kind === "chain" || node.source.kind === "stream";
  return (slots) => {
    const array: unknown[] = [];
    slots[target] = array;
    if (run(slots) === null) return null;
    slots[LOCATION] = node.span;
    if (isJoined) checkSize(array.length);
    return array;
  };
}

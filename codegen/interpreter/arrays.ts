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

/** Counts the elements of arrays that are joined, which are held to the limit even where no array is built of them. */
function counted(translator: Translator, node: Node, take: TakeElement, join: (take: TakeElement) => Run): Run {
  const total = translator.newSlot();
  const run = join((element) => {
    const step = take(element);
    return (slots) => {
      slots[LOCATION] = node.span;
      (slots[total] as number)++;
      checkSize(slots[total] as number);
      return step(slots);
    };
  });
  return (slots) => {
    slots[total] = 0;
    return run(slots);
  };
}

/** The items after a NULL are still evaluated, since they may fail. */
function flattening(translator: Translator, node: Loop, part: Node, take: TakeElement): Run {
  const hasNull = translator.newSlot();
  const takePart = (): Step => {
    const stream = translator.stream(part, take);
    return (slots) => {
      const exit = stream(slots);
      if (exit === null) slots[hasNull] = true;
      return exit ?? GO_ON;
    };
  };
  const run = translateItems(translator, node, { take: takePart });
  return (slots) => {
    slots[hasNull] = false;
    const exit = run(slots);
    return exit === GO_ON && slots[hasNull] ? null : exit;
  };
}

function chaining(translator: Translator, { operands }: Chain, take: TakeElement): Run {
  return inTurn(operands.map((operand) => translator.stream(operand, take)));
}

/** The stream of a node that gives its own value. One that makes no elements is read where it lies. */
export function streamElements(translator: Translator, node: Node, take: TakeElement): Run {
  if (node.kind === "array") return inTurn(node.operands.map(take));
  if (node.kind === "chain") return counted(translator, node, take, (each) => chaining(translator, node, each));
  if (node.kind === "loop") {
    const { sink } = node;
    if (sink.kind === "array") return translateItems(translator, node, { take: () => take(sink.element) });
    if (sink.kind === "flatten")
      return counted(translator, node, take, (each) => flattening(translator, node, sink.array, each));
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
  return (slots) => {
    const array: unknown[] = [];
    slots[target] = array;
    return run(slots) === null ? null : array;
  };
}

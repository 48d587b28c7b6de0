/** `slice`, as a loop over indexes, which reads the array where it lies. */

import type { Expression } from "estree";
import { isConstant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";
import {
  call,
  eachElement,
  literal,
  positionVariable,
  reference,
  size,
  tabulate,
  using,
} from "../../../codegen/tree/build.js";
import { plus } from "../../../codegen/tree/counting.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline, Operation } from "../../../codegen/tree/operation.js";
import { isStreamable } from "../../../codegen/tree/streams.js";
import { elementWithin } from "../../../codegen/tree/windows.js";
import { indexAtPosition, sliceLength } from "../../../runtime/collections/arrays.js";
import { INT } from "../../../runtime/types.js";
import { compareAlike } from "../../language/operations/comparisons.js";
import { unlessAnyNull } from "../../language/operations/in-order.js";

function constantFrom(least: number, node: Node): number | undefined {
  return node.kind === "literal" && typeof node.value === "number" && node.value >= least ? node.value : undefined;
}

/** An array that is still being made cannot be read by index, so its elements are counted as they pass. */
function countedOff(array: Node, first: number, count: number): Node {
  const position = positionVariable("position");
  const compared = (comparison: "<" | ">=", bound: number) =>
    ({ kind: "keep", condition: compareAlike(comparison, reference(position), literal(bound, INT)) }) as const;
  const end = Math.min(first + count, 2 ** 31 - 1);
  return eachElement(array, (each) => [
    { kind: "position", variable: position },
    compared("<", end),
    ...(first > 0 ? [compared(">=", first)] : []),
    { kind: "array", element: each },
  ]);
}

/** The length of a slice whose start is positive. */
function lengthFromStart(size: Expression, start: Expression, length: Expression): Expression {
  const isFirst = isConstant(start, 1);
  return isFirst ? js`Math.min(${length}, ${size})` : js`Math.max(Math.min(${length}, ${size} - ${start} + 1), 0)`;
}

const FIRST_INDEX: Operation = {
  name: "first",
  kernel: indexAtPosition,
  inline: { code: (start, size) => js`${start} > 0 ? ${start} - 1 : ${size} + ${start}` },
};

export function sliced(array: Node, start: Node, length: Node): Node {
  const knownStart = constantFrom(1, start);
  const knownLength = constantFrom(0, length);
  const isValid = knownStart !== undefined && knownLength !== undefined;
  if (isValid && isStreamable(array)) return countedOff(array, knownStart - 1, knownLength);
  const when: Inline["when"] = (_, from, most) => {
    if (knownStart !== undefined) return js`${most} >= 0`;
    return knownLength === undefined ? js`${from} > 0 && ${most} >= 0` : js`${from} > 0`;
  };
  const inline = { code: lengthFromStart, when: isValid ? undefined : when };
  const measure: Operation = { name: "length", kernel: sliceLength, neverFails: isValid, inline };
  return unlessAnyNull([array, start, length], ([all, from, most]) =>
    using("length", call(measure, [size(all), from, most], INT), (count) => {
      const index = knownStart ? literal(knownStart - 1, INT) : call(FIRST_INDEX, [from, size(all)], INT, [false]);
      return using("first", index, (first) => tabulate(count, (i) => elementWithin(all, plus(first, i))));
    }),
  );
}

/** The back end that needs no `new Function`. It turns a tree into closures once, and runs those for each row. */

import { rowError } from "../../runtime/boundary/invalid-input.js";
import { type Span, withSpan } from "../../runtime/errors.js";
import { enterLimits, leaveLimits } from "../../runtime/limits.js";
import type { RowFunction } from "../../runtime/queries/row-function.js";
import type { Value } from "../../runtime/values.js";
import type { Definition } from "../definition.js";
import { KERNEL_ROWS } from "../input/kernel-rows.js";
import type { Node } from "../tree/nodes.js";
import { LOCATION, OUTPUT, ROW } from "./closure.js";
import { TreeTranslator } from "./translate.js";

/** The value of a tree that reads no column. Its steps are spent from the compilation in progress. */
export function interpretConstant(tree: Node): Value {
  const translator = new TreeTranslator(KERNEL_ROWS);
  const closure = translator.whole(tree);
  const slots = translator.initialSlots;
  try {
    return closure(slots) as Value;
  } catch (error) {
    throw withSpan(error, slots[LOCATION] as Span | undefined);
  }
}

export function interpret(
  { tree, input, limits, allowed }: Definition,
  translator = new TreeTranslator(input),
): RowFunction {
  const closure = translator.whole(tree);
  const { initialSlots } = translator;
  const columns = [...translator.columns.keys()];
  return (row, output) => {
    // Each call has slots of its own, since a getter or a caller's function may call this function again.
    const slots = initialSlots.slice();
    slots[ROW] = row;
    slots[OUTPUT] = output;
    const outer = enterLimits(limits);
    try {
      return closure(slots);
    } catch (error) {
      throw rowError(error, row, columns, slots[LOCATION] as Span | undefined, allowed);
    } finally {
      leaveLimits(outer);
    }
  };
}

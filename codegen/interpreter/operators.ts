/** The short paths of arithmetic and comparisons on plain numbers, which save the call of a kernel. */

import { type DataType, isFloating } from "../../runtime/types.js";
import type { OperatorSymbol } from "../tree/operation.js";
import { safeRangeOf } from "../tree/ranges.js";
import { type Closure, EMPTY, type InPlace, type Slots } from "./closure.js";

/** Calls the kernel, on operands that are in the order of their evaluation and are not NULL. */
export type General = (first: unknown, second: unknown, slots: Slots) => unknown;

/**
 * A division evaluates its divisor first, so that is `first`. The kernel is left to decide on a NaN, an overflow, a
 * division by zero, and the sign of a zero.
 */
function arithmetic(
  operator: OperatorSymbol,
  type: DataType,
  first: InPlace,
  second: InPlace,
  general: General,
): Closure {
  const greatest = isFloating(type) ? Number.MAX_VALUE : safeRangeOf(type)[1];
  const { slot: firstSlot = EMPTY, closure: firstValue } = first;
  const { slot: secondSlot = EMPTY, closure: secondValue } = second;
  return (slots) => {
    const a = slots[firstSlot] ?? firstValue(slots);
    if (a === null) return null;
    const b = slots[secondSlot] ?? secondValue(slots);
    if (typeof a === "number" && typeof b === "number") {
      let result: number;
      if (operator === "+") result = a + b;
      else if (operator === "*") result = a * b;
      else if (operator === "-") result = a - b;
      else result = b / a;
      if (result !== 0 && Math.abs(result) <= greatest) return result;
    }
    return b === null ? null : general(a, b, slots);
  };
}

function comparison(operator: OperatorSymbol, first: InPlace, second: InPlace, general: General): Closure {
  const [ifLess, ifEqual, ifGreater] = ["<", "=", ">"].map((sign) => operator.includes(sign));
  const { slot: firstSlot = EMPTY, closure: firstValue } = first;
  const { slot: secondSlot = EMPTY, closure: secondValue } = second;
  return (slots) => {
    const a = slots[firstSlot] ?? firstValue(slots);
    if (a === null) return null;
    const b = slots[secondSlot] ?? secondValue(slots);
    if (typeof a === "number" && typeof b === "number") {
      if (a < b) return ifLess;
      if (a > b) return ifGreater;
      if (a === b) return ifEqual;
    }
    return b === null ? null : general(a, b, slots);
  };
}

export function operating(
  operator: OperatorSymbol,
  type: DataType,
  first: InPlace,
  second: InPlace,
  general: General,
): Closure {
  return type.kind === "boolean"
    ? comparison(operator, first, second, general)
    : arithmetic(operator, type, first, second, general);
}

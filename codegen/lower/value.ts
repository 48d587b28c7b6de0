import type { Expression } from "estree";
import type { DataType } from "../../runtime/types.js";
import type { Block, Fill } from "../js/block.js";
import { NULL } from "../js/expressions.js";
import { js } from "../js/template.js";

/**
 * A lowered value: its code, and the condition under which it is NULL. They are kept apart because V8 boxes a double
 * that shares a variable with `null`. Neither has an effect, and the code means nothing where the condition holds.
 */
export interface LoweredValue {
  readonly code: Expression;
  /** Absent where the value is never NULL. */
  readonly isNull?: Expression;
  /** For a caller's array, map or struct, whose kind has been checked and whose contents have not. */
  readonly input?: Input;
  /** For a struct whose fields are in variables. Its code builds it, and is not needed to read a field. */
  readonly fields?: readonly LoweredValue[];
}

export interface Input {
  readonly type: DataType;
  /** The value as kernels take it, checked and converted at every depth. */
  readonly checked: (block: Block) => Expression;
}

/** Where the result of a node goes. Lowering calls one of the two on each way out of the code that it emits. */
export interface Destination {
  /** The value is not NULL here. */
  readonly put: (value: LoweredValue, block: Block) => void;
  readonly putNull: Fill;
  /** Whether `put` emits so little that it may be called in many places. `putNull` always may. */
  readonly repeatable?: boolean;
  /** What the destination holds already, and need not be sent. */
  readonly value?: LoweredValue;
}

export const NULL_VALUE: LoweredValue = { code: NULL, isNull: { type: "Literal", value: true } };

/** A variable that holds either the value or `null`. */
export function orNull(code: Expression, nullable: boolean): LoweredValue {
  return nullable ? { code, isNull: js`${code} === null` } : { code };
}

/** The condition under which the value is NULL, unless it is known not to be in this block. */
export function nullTest(value: LoweredValue, block: Block): Expression | undefined {
  return value.isNull && !block.recall(value.isNull) ? value.isNull : undefined;
}

export function assumePresent(value: LoweredValue, block: Block): void {
  if (value.isNull) block.remember(value.isNull, true);
}

/** The code of a value that is not NULL, in the form that kernels take. */
export function checked(value: LoweredValue, block: Block): Expression {
  return value.input ? value.input.checked(block) : value.code;
}

/** The value or `null` as one expression, for a kernel or a container. */
export function boxed(value: LoweredValue, block: Block): Expression {
  const test = nullTest(value, block);
  if (!test) return checked(value, block);
  if (test.type === "Literal") return NULL;
  if (!value.input)
    return test.type === "BinaryExpression" && test.left === value.code
      ? value.code
      : js`${test} ? null : ${value.code}`;
  const result = block.variable("checked", NULL);
  send(value, block, { put: (present, inner) => inner.assign(result, checked(present, inner)), putNull: () => {} });
  return result;
}

/** The value with nothing left to check in it. */
export function settled(value: LoweredValue, block: Block): LoweredValue {
  return value.input ? orNull(boxed(value, block), nullTest(value, block) !== undefined) : value;
}

/** Sends the value down the destination's one way or the other. */
export function send(value: LoweredValue, block: Block, out: Destination): void {
  if (value === out.value) return;
  const test = nullTest(value, block);
  if (!test) out.put(value, block);
  else {
    block.if(test, out.putNull, (present) => {
      assumePresent(value, present);
      out.put(value, present);
    });
  }
}

/** A destination that does the same with a value and with `null`: store it, or return it. */
export function destinationOf(use: (code: Expression, block: Block) => void): Destination {
  return {
    put: (value, block) => use(checked(value, block), block),
    putNull: (block) => use(NULL, block),
    repeatable: true,
  };
}

/** Checks of a caller's values, made inline where each is read. The usual case is one test; a reader has the rest. */

import type { Expression } from "estree";
import { notNull } from "../../runtime/boundary/invalid-input.js";
import { readElements, readObject } from "../../runtime/boundary/read-plain.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { BITS } from "../../runtime/numbers/integers.js";
import { directCall, type Method, partial } from "../../runtime/prepared.js";
import { type DataType, type DecimalType, isIntegral, isNested, type Typed } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { constant, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { Unit } from "../lower/unit.js";
import { type LoweredValue, orNull } from "../lower/value.js";

/** Whether a value is nested, and is left where it is once its kind has been checked. */
export function isLeftInPlace(type: DataType): boolean {
  return isNested(type) && descriptorOf(type).isReadInPlace;
}

/** The test for a value that is read in place, and what it then is. `| 0` and `+ 0` turn -0 into 0. */
function usualCase(given: Expression, type: DataType): [test: Expression, accepted: Expression] {
  if (type.kind === "array") return [js`Array.isArray(${given})`, given];
  if (isNested(type)) return [js`${given}?.constructor === Object`, given];
  if (type.kind === "bigint") return [js`Number.isSafeInteger(${given})`, js`${given} + 0`];
  const hasForm = js`typeof ${given} === ${constant(descriptorOf(type).form)}`;
  if (!isIntegral(type)) return [hasForm, type.kind === "float" ? js`Math.fround(${given})` : given];
  const spare = constant(32 - BITS[type.kind]);
  const lowBits = type.kind === "int" ? js`${given} | 0` : js`${given} << ${spare} >> ${spare}`;
  return [js`${hasForm} && ${lowBits} === ${given}`, js`${given} | 0`];
}

/** The type's reader. Of a value that is left in place, it checks only the kind. */
export function shallowReader(type: DataType, timeZone: string): Method<(given: unknown) => unknown> {
  if (!isLeftInPlace(type)) return descriptorOf(type).read(timeZone);
  return type.kind === "array" ? readElements : partial(readObject, type.kind as "struct" | "map");
}

function readerCall(unit: Unit, given: Expression, type: DataType, timeZone: string): Expression {
  const [kernel, ...constants] = directCall(shallowReader(type, timeZone));
  return unit.call(kernel, given, ...constants.map((data) => unit.shared(type.kind, data)));
}

/** Below 15 digits, a decimal that reads back as the given number is the number's shortest form. */
const EXACT_DIGITS = 15;

function unscaled(
  given: Expression,
  type: DecimalType,
  hint: string,
  block: Block,
  read: (given: Expression) => Expression,
): Expression {
  if (type.scale > EXACT_DIGITS) return read(given);
  const [one, bound] = [type.scale, Math.min(type.precision, EXACT_DIGITS)].map((digits) => constant(10 ** digits));
  const rounded = block.constant(
    `${hint}Rounded`,
    js`typeof ${given} === "number" ? Math.round(${given} * ${one}) + 0 : NaN`,
  );
  return js`Math.abs(${rounded}) < ${bound} && ${rounded} / ${one} === ${given} ? ${rounded} : ${read(given)}`;
}

/** A caller's value, checked as far as its own kind. */
export function checkedInput(
  unit: Unit,
  timeZone: string,
  source: Expression,
  typed: Typed,
  hint: string,
  block: Block,
): LoweredValue {
  const { type, nullable } = typed;
  const read = (given: Expression): Expression => readerCall(unit, given, type, timeZone);
  const required = (code: Expression): Expression => (nullable ? code : unit.call(notNull, code));
  if (!descriptorOf(type).isReadInPlace) {
    const code =
      type.kind === "decimal" ? unscaled(block.named("given", source), type, hint, block, read) : read(source);
    return orNull(block.constant(hint, required(code)), nullable);
  }
  const given = block.variable(hint, source);
  const [test, accepted] = usualCase(given, type);
  if (accepted === given) block.if(negated(test), (slow) => slow.assign(given, required(read(given))));
  else block.assign(given, js`${test} ? ${accepted} : ${required(read(given))}`);
  return orNull(given, nullable);
}

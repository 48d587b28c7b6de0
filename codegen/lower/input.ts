/** Checks of a caller's values, made inline where each is read. The usual case is one test; a reader has the rest. */

import type { Expression } from "estree";
import { notNull } from "../../runtime/boundary/invalid-input.js";
import { readArray, readObject } from "../../runtime/boundary/read-plain.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { BITS } from "../../runtime/numbers/integers.js";
import { directCall } from "../../runtime/prepared.js";
import { type DataType, type DecimalType, isIntegral, isNested, type Typed } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { constant, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import { eachEntry, mapElements, mapFields, reference, variable } from "../tree/build.js";
import type { Node } from "../tree/nodes.js";
import type { Frame } from "./frame.js";
import { LazyValue } from "./lazy-value.js";
import type { Unit } from "./unit.js";
import { type LoweredValue, orNull } from "./value.js";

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

/** A call of the type's reader. Of a nested value that is read in place, only the kind is checked. */
function readerCall(unit: Unit, given: Expression, type: DataType): Expression {
  const { read, isReadInPlace } = descriptorOf(type);
  if (isReadInPlace && isNested(type))
    return type.kind === "array" ? unit.call(readArray, given) : unit.call(readObject, given, constant(type.kind));
  const [kernel, ...constants] = directCall(read(unit.timeZone));
  return unit.call(kernel, given, ...constants.map((data) => unit.shared(type.kind, data)));
}

/** Below 15 digits, a decimal that reads back as the given number is the number's shortest form. */
const EXACT_DIGITS = 15;

function unscaled(unit: Unit, source: Expression, type: DecimalType, hint: string, block: Block): Expression {
  const given = block.named("given", source);
  const read = readerCall(unit, given, type);
  if (type.scale > EXACT_DIGITS) return read;
  const [one, bound] = [type.scale, Math.min(type.precision, EXACT_DIGITS)].map((digits) => constant(10 ** digits));
  const rounded = block.constant(
    `${hint}Rounded`,
    js`typeof ${given} === "number" ? Math.round(${given} * ${one}) + 0 : NaN`,
  );
  return js`Math.abs(${rounded}) < ${bound} && ${rounded} / ${one} === ${given} ? ${rounded} : ${read}`;
}

/** A caller's value, checked as far as its own kind. */
export function readInput(
  frame: Frame,
  source: Expression,
  { type, nullable }: Typed,
  hint: string,
  block: Block,
): LoweredValue {
  const { unit } = frame;
  const required = (code: Expression): Expression => (nullable ? code : unit.call(notNull, code));
  if (!descriptorOf(type).isReadInPlace) {
    const read = type.kind === "decimal" ? unscaled(unit, source, type, hint, block) : readerCall(unit, source, type);
    return orNull(block.constant(hint, required(read)), nullable);
  }
  const given = block.variable(hint, source);
  const [test, accepted] = usualCase(given, type);
  const otherwise = readerCall(unit, given, type);
  if (accepted === given) block.if(negated(test), (slow) => slow.assign(given, required(otherwise)));
  else block.assign(given, js`${test} ? ${accepted} : ${required(otherwise)}`);
  return isNested(type) ? asInput(frame, orNull(given, nullable), type, hint, block) : orNull(given, nullable);
}

/** A copy of a nested value. Made from a caller's value, it checks every part. */
function copyOf(original: Node): Node {
  if (original.type.kind === "array") return mapElements(original, (element) => element);
  if (original.type.kind !== "struct") return eachEntry(original, (key, value) => [{ kind: "map", key, value }]);
  const names = original.type.fields.map((field) => field.name);
  return mapFields(original, names, (field) => field);
}

/** Marks a nested value as the caller's. Its contents are checked as they are read, or all at once for a kernel. */
export function asInput(
  frame: Frame,
  { code, isNull }: LoweredValue,
  type: DataType,
  hint: string,
  home: Block,
): LoweredValue {
  const present = { type, nullable: false };
  const name = `${hint}Checked`;
  const evaluate = (block: Block): LoweredValue => {
    const original = variable(hint, present);
    frame.variables.set(original, { code, input });
    return { code: block.named(name, frame.evaluate(copyOf(reference(original)), block, name).code) };
  };
  const copy = new LazyValue({ ...present, name, early: false, cheap: false, evaluate }, home);
  const input = { type, checked: (block: Block) => copy.use(block).code };
  return { code, isNull, input };
}

/** A part of a nested value: checked if the whole is the caller's. */
export function readPart(
  frame: Frame,
  whole: LoweredValue,
  source: Expression,
  part: Typed,
  hint: string,
  block: Block,
): LoweredValue {
  return whole.input ? readInput(frame, source, part, hint, block) : orNull(block.named(hint, source), part.nullable);
}

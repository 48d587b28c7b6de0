/** Checks of a caller's values, made inline where each is read. The usual case is one test; a reader has the rest. */
import type { Expression } from "estree";
import { notNull } from "../../runtime/boundary/invalid-input.js";
import { readDate, readDecimal, readTimestamp } from "../../runtime/boundary/read-parsed.js";
import { readArray, readInteger, readNull, readObject } from "../../runtime/boundary/read-plain.js";
import { readNullable } from "../../runtime/boundary/read-value.js";
import { type DataType, type DecimalType, isNested, type Typed } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { constant, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import { eachEntry, mapElements, mapFields, reference, variable } from "../tree/build.js";
import { isReadDirectly } from "../tree/facts.js";
import type { Node } from "../tree/nodes.js";
import type { Frame } from "./frame.js";
import { LazyValue } from "./lazy-value.js";
import type { Unit } from "./unit.js";
import { type LoweredValue, orNull } from "./value.js";

interface Check {
  readonly test: Expression;
  readonly accepted: Expression;
  readonly otherwise: Expression;
}

function checkOf(unit: Unit, given: Expression, type: DataType): Check {
  const kind = constant(type.kind);
  const integer = (test: Expression, accepted: Expression): Check => ({
    test,
    accepted,
    otherwise: unit.call(readInteger, given, kind),
  });
  const primitive = (name: string, accepted = given): Check => ({
    test: js`typeof ${given} === ${constant(name)}`,
    accepted,
    otherwise: unit.call(readNull, given, kind),
  });
  // `| 0` and `+ 0` turn -0 into 0.
  switch (type.kind) {
    case "tinyint":
      return integer(js`typeof ${given} === "number" && ${given} << 24 >> 24 === ${given}`, js`${given} | 0`);
    case "smallint":
      return integer(js`typeof ${given} === "number" && ${given} << 16 >> 16 === ${given}`, js`${given} | 0`);
    case "int":
      return integer(js`typeof ${given} === "number" && (${given} | 0) === ${given}`, js`${given} | 0`);
    case "bigint":
      return integer(js`Number.isSafeInteger(${given})`, js`${given} + 0`);
    case "float":
      return primitive("number", js`Math.fround(${given})`);
    case "double":
      return primitive("number");
    case "array":
      return { test: js`Array.isArray(${given})`, accepted: given, otherwise: unit.call(readArray, given) };
    case "map":
    case "struct":
      return {
        test: js`${given}?.constructor === Object`,
        accepted: given,
        otherwise: unit.call(readObject, given, kind),
      };
    default:
      return primitive(type.kind);
  }
}

/** Below 15 digits, a decimal that reads back as the given number is the number's shortest form. */
const EXACT_DIGITS = 15;

function unscaled(unit: Unit, source: Expression, type: DecimalType, hint: string, block: Block): Expression {
  const given = block.named("given", source);
  const read = unit.call(readDecimal, given, unit.shared("decimal", type));
  if (type.scale > EXACT_DIGITS) return read;
  const [one, bound] = [type.scale, Math.min(type.precision, EXACT_DIGITS)].map((digits) => constant(10 ** digits));
  const rounded = block.constant(
    `${hint}Rounded`,
    js`typeof ${given} === "number" ? Math.round(${given} * ${one}) + 0 : NaN`,
  );
  return js`Math.abs(${rounded}) < ${bound} && ${rounded} / ${one} === ${given} ? ${rounded} : ${read}`;
}

function parsed(unit: Unit, given: Expression, type: DataType): Expression {
  if (type.kind === "date") return unit.call(readDate, given);
  if (type.kind === "timestamp") return unit.call(readTimestamp, given, constant(unit.timeZone));
  return unit.call(readNullable, given, unit.shared("type", type), constant(unit.timeZone));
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
  if (!isReadDirectly(type)) {
    const read = type.kind === "decimal" ? unscaled(unit, source, type, hint, block) : parsed(unit, source, type);
    return orNull(block.constant(hint, required(read)), nullable);
  }
  const given = block.variable(hint, source);
  const { test, accepted, otherwise } = checkOf(unit, given, type);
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

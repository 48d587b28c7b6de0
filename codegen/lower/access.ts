/** Reading a part of a struct, an array or a map. Of a caller's value, only the part that is read is checked. */
import type { Expression } from "estree";
import { propertyOf } from "../../runtime/boundary/invalid-input.js";
import { mapSize } from "../../runtime/boundary/read-plain.js";
import { type ArrayType, elementOf, type MapType, type StructField, type StructType } from "../../runtime/types.js";
import { fieldKeys } from "../../runtime/values.js";
import type { Block } from "../js/block.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { Element, Field, Lookup, Size } from "../tree/nodes.js";
import { type Frame, held, whenPresent } from "./frame.js";
import { readInput, readPart } from "./input.js";
import { type Destination, type LoweredValue, orNull, send } from "./value.js";

/** The property of a caller's row or struct. A name that every object inherits must be the object's own. */
export function readProperty(frame: Frame, object: Expression, field: StructField, block: Block): LoweredValue {
  const name = constant(field.name);
  const source = field.name in Object.prototype ? frame.unit.call(propertyOf, object, name) : js`${object}[${name}]`;
  return readInput(frame, source, field, field.name, block);
}

/** A field of a struct that is not NULL. */
export function fieldOf(
  frame: Frame,
  struct: LoweredValue,
  type: StructType,
  index: number,
  block: Block,
): LoweredValue {
  if (struct.fields) return struct.fields[index];
  const field = ((struct.input?.type as StructType) ?? type).fields[index];
  if (!struct.input)
    return orNull(block.constant(field.name, js`${struct.code}[${constant(fieldKeys(type)[index])}]`), field.nullable);
  const read =
    (block.recall(struct.input) as ReadonlyMap<number, LoweredValue> | undefined) ?? new Map<number, LoweredValue>();
  const value = read.get(index) ?? readProperty(frame, struct.code, field, block);
  if (!read.has(index)) block.remember(struct.input, new Map(read).set(index, value));
  return value;
}

export function emitField(frame: Frame, node: Field, block: Block, out: Destination): void {
  whenPresent(frame, node.operand, block, out, (struct, inner) => {
    send(fieldOf(frame, struct, node.operand.type as StructType, node.index, inner), inner, out);
  });
}

function withKey(
  frame: Frame,
  node: Element | Lookup,
  block: Block,
  out: Destination,
  read: (whole: LoweredValue, key: Expression, block: Block) => void,
): void {
  whenPresent(frame, node.operand, block, out, (operand, outer) => {
    const whole = held(operand, node.operand.type.kind, outer);
    whenPresent(frame, node.key, outer, out, (key, inner) => read(whole, inner.named("key", key.code), inner));
  });
}

export function emitElement(frame: Frame, node: Element, block: Block, out: Destination): void {
  withKey(frame, node, block, out, (array, index, outer) => {
    const element = elementOf((array.input ?? node.operand).type as ArrayType);
    const read = (inner: Block): void =>
      send(readPart(frame, array, js`${array.code}[${index}]`, element, "element", inner), inner, out);
    outer.if(js`${index} >= 0 && ${index} < ${array.code}.length`, read, out.putNull);
  });
}

export function emitLookup(frame: Frame, node: Lookup, block: Block, out: Destination): void {
  withKey(frame, node, block, out, (map, key, inner) => {
    const source = map.input
      ? js`${map.code} instanceof Map ? ${map.code}.get(${key}) : Object.hasOwn(${map.code}, ${key}) ? ${map.code}[${key}] : null`
      : js`${map.code}.get(${key}) ?? null`;
    const { valueType } = (map.input ?? node.operand).type as MapType;
    send(readPart(frame, map, source, { type: valueType, nullable: true }, "entry", inner), inner, out);
  });
}

export function emitHasKey(frame: Frame, node: Lookup, block: Block, out: Destination): void {
  withKey(frame, node, block, out, ({ code: map, input }, key, inner) => {
    out.put(
      {
        code: input
          ? js`${map} instanceof Map ? ${map}.has(${key}) : Object.hasOwn(${map}, ${key})`
          : js`${map}.has(${key})`,
      },
      inner,
    );
  });
}

export function emitSize(frame: Frame, node: Size, block: Block, out: Destination): void {
  whenPresent(frame, node.operand, block, out, ({ code, input }, inner) => {
    if (node.operand.type.kind === "array") out.put({ code: js`${code}.length` }, inner);
    else out.put({ code: input ? frame.unit.call(mapSize, code) : js`${code}.size` }, inner);
  });
}

/** Reading a part of a struct, an array or a map, which may be a caller's own. */

import { mapSize } from "../../runtime/boundary/read-plain.js";
import type { StructType } from "../../runtime/types.js";
import { fieldKeys, isMap, type MapValue, type Value } from "../../runtime/values.js";
import { type InputReader, propertyReader } from "../lower/reader.js";
import type { Element, Field, Lookup, Size } from "../tree/nodes.js";
import { type Closure, EMPTY, type InPlace, LOCATION, partReader, type Slots, type Translator } from "./closure.js";

/** A caller may give a plain object as a map. */
export type AnyMap = MapValue | Record<string, unknown>;

function has(map: AnyMap, key: unknown): boolean {
  return isMap(map) ? map.has(key as Value) : Object.hasOwn(map, key as string);
}

function get(map: AnyMap, key: unknown): unknown {
  if (isMap(map)) return map.get(key as Value);
  return Object.hasOwn(map, key as string) ? map[key as string] : undefined;
}

/** A column of a row, or a field of a struct. The reader is given the whole. */
export function member({ closure: owner, slot = EMPTY }: InPlace, { read, parts }: InputReader): InPlace {
  const closure: Closure = (slots) => {
    const whole = slots[slot] ?? owner(slots);
    return whole === null ? null : read(whole);
  };
  return { closure, parts };
}

export function translateField(translator: Translator, { operand, index }: Field): InPlace {
  const struct = translator.inPlace(operand);
  const type = operand.type as StructType;
  const name = struct.parts ? type.fields[index].name : fieldKeys(type)[index];
  return member(struct, propertyReader(name, partReader(struct, index)));
}

/** NULL if the collection or the key is. */
function keyed<Whole, Key>(
  whole: Closure,
  key: Closure,
  find: (whole: Whole, key: Key, slots: Slots) => unknown,
): Closure {
  return (slots) => {
    const collection = whole(slots);
    const sought = collection === null ? null : key(slots);
    return sought === null ? null : find(collection as Whole, sought as Key, slots);
  };
}

export function translateElement(translator: Translator, node: Element): InPlace {
  const whole = translator.inPlace(node.operand);
  const key = translator.whole(node.key);
  const { read, parts } = partReader(whole, 0);
  const [kernel, ...constants] = node.onMiss ?? [];
  const onMiss = kernel as ((...args: unknown[]) => unknown) | undefined;
  const element = (array: ArrayLike<unknown>, given: number, slots: Slots): unknown => {
    let index = given;
    if (node.isPosition) index = given > 0 ? given - 1 : array.length + given;
    if (index >= 0 && index < array.length) return read(array[index]);
    slots[LOCATION] = node.span;
    onMiss?.(given, array.length, ...constants);
    return null;
  };
  return { closure: keyed(whole.closure, key, element), parts };
}

export function translateLookup(translator: Translator, node: Lookup): InPlace {
  const whole = translator.inPlace(node.operand);
  const key = translator.whole(node.key);
  if (node.kind === "has-key") return { closure: keyed(whole.closure, key, has) };
  const { read, parts } = partReader(whole, 1);
  const entry = (map: AnyMap, sought: unknown): unknown => {
    const value = get(map, sought) ?? null;
    return value === null ? null : read(value);
  };
  return { closure: keyed(whole.closure, key, entry), parts };
}

export function translateSize(translator: Translator, { operand }: Size): Closure {
  const { closure } = translator.inPlace(operand);
  if (operand.type.kind === "array") return (slots) => (closure(slots) as ArrayLike<unknown> | null)?.length ?? null;
  return (slots) => {
    const map = closure(slots) as AnyMap | null;
    return map === null ? null : mapSize(map);
  };
}

/** The start of a value, in a few words, however large it is. */

import { describe } from "../../../runtime/boundary/describe.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { unlessFaulty } from "../../../runtime/errors.js";
import { realise } from "../../../runtime/prepared.js";
import { type DataType, isText, quoteName } from "../../../runtime/types.js";
import { fieldKeys, type MapValue, type StructValue, type Value } from "../../../runtime/values.js";
import type { Shown } from "./evaluations.js";

/** Gives the text of one item of a nested value, in about so many characters. */
type ItemText<Item> = (item: Item, room: number, index: number) => string;

/** An item gets at least this much room, so that it is not cut to nothing. */
const LEAST_ROOM = 16;

function cut(text: string, room: number): string {
  if (text.length <= room) return text;
  const wholeCharacters = text.slice(0, room).replace(/[\ud800-\udbff]$/, "");
  return `${wholeCharacters}…`;
}

/** A string as SQL would have it, on one line. */
function inQuotes(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"');
  return `'${escaped.replaceAll("'", "\\'")}'`;
}

function listOf<Item>(items: Iterable<Item>, count: number, room: number, textOf: ItemText<Item>): string {
  const texts: string[] = [];
  let left = room;
  for (const item of items) {
    if (left <= 0) break;
    const text = textOf(item, left, texts.length);
    texts.push(text);
    left -= text.length + ", ".length;
  }
  if (texts.length < count) texts.push(`… ${count - texts.length} more`);
  return texts.join(", ");
}

function previewValue(value: Value, type: DataType, room: number, timeZone: string): string {
  const inner = (part: Value, partType: DataType, left: number): string => previewValue(part, partType, left, timeZone);
  if (value === null) return "NULL";
  switch (type.kind) {
    case "array": {
      const elements = value as readonly Value[];
      const element: ItemText<Value> = (part, left) => inner(part, type.elementType, left);
      return `[${listOf(elements, elements.length, room - 2, element)}]`;
    }
    case "map": {
      const map = value as MapValue;
      const entry: ItemText<[Value, Value]> = ([key, part], left) =>
        `${inner(key, type.keyType, left)} -> ${inner(part, type.valueType, left)}`;
      return `{${listOf(map, map.size, room - 2, entry)}}`;
    }
    case "struct": {
      const field: ItemText<string> = (key, left, i) =>
        `${quoteName(key)}: ${inner((value as StructValue)[key], type.fields[i].type, left)}`;
      return `{${listOf(fieldKeys(type), type.fields.length, room - 2, field)}}`;
    }
    default: {
      const display = realise(descriptorOf(type).display({ purpose: "table", timeZone, ansi: true }));
      const longest = Math.max(room, LEAST_ROOM);
      if (isText(type)) return inQuotes(cut(value as string, longest));
      const isOfAnyLength = type.kind === "variant" || type.kind === "binary";
      return isOfAnyLength ? cut(display(value), longest) : display(value);
    }
  }
}

/** `room` is about how many characters it may take. */
export function preview(shown: Shown, type: DataType, room: number, timeZone: string): string {
  if ("given" in shown) return `${describe(shown.given)} with a part that is not valid`;
  // A caller's VARIANT is checked only as far as it is read.
  return unlessFaulty(() => previewValue(shown.value, type, room, timeZone)) ?? "a value that cannot be shown";
}

/**
 * Puts values together from the levels of their columns. Hyparquet's own assembly will not do: it makes a map an
 * object, which loses the type and the order of its keys, and it knows fewer layouts than Spark.
 */
import { fieldKeys, makeStruct, type Value } from "../../../../runtime/values.js";
import type { Cursor } from "./cursor.js";
import type { FieldLayout, StoredColumn } from "./field-layouts.js";

/** A function that gives the layout's next value. `cursorOf` gives the same cursor whenever it is given the same column. */
export function assembler(layout: FieldLayout, cursorOf: (column: StoredColumn) => Cursor): () => Value {
  const { type, definition, repetition } = layout;
  const cursors = layout.columns.map(cursorOf);
  const [lead] = cursors;
  if (!lead) return () => null;
  if (layout.parts.length === 0) return () => lead.take();

  const parts = layout.parts.map((part) => assembler(part, cursorOf));
  const [first, second] = parts;
  /** A value that is NULL or empty still has one entry in each column. */
  const bare = (value: Value): Value => {
    for (const cursor of cursors) cursor.take();
    return value;
  };
  if (type.kind === "struct") {
    const keys = fieldKeys(type);
    const fields = (): Value[] => parts.map((part) => part());
    return () => (lead.definition < definition ? bare(null) : makeStruct(keys, fields()));
  }
  if (type.kind === "array") {
    return () => {
      if (lead.definition <= definition) return bare(lead.definition < definition ? null : []);
      const array = [first()];
      while (lead.repetition === repetition) array.push(first());
      return array;
    };
  }
  return () => {
    if (lead.definition <= definition) return bare(lead.definition < definition ? null : new Map());
    const map = new Map([[first(), second()]]);
    while (lead.repetition === repetition) map.set(first(), second());
    return map;
  };
}

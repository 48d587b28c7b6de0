import { fail } from "../errors.js";
import type { MapValue, StructValue, Value } from "../values.js";
import { insertEntry, type KeyRule } from "./map-keys.js";

export function mapFromArrays(keys: readonly Value[], values: readonly Value[], rule: KeyRule): MapValue {
  if (keys.length !== values.length) {
    fail(
      "MAP_LENGTHS_DIFFER",
      `A map needs as many values as keys, and got ${keys.length} keys and ${values.length} values.`,
    );
  }
  const map = new Map<Value, Value>();
  for (let i = 0; i < keys.length; i++) insertEntry(map, keys[i], values[i], rule);
  return map;
}

/** `fields` names the entries' key and value. A NULL entry makes the map NULL. */
export function mapFromEntries(
  entries: readonly (StructValue | null)[],
  fields: readonly string[],
  rule: KeyRule,
): MapValue | null {
  if (entries.includes(null)) return null;
  const map = new Map<Value, Value>();
  for (const entry of entries as StructValue[]) insertEntry(map, entry[fields[0]], entry[fields[1]], rule);
  return map;
}

export function concatMaps([rule, ...maps]: readonly [KeyRule, ...MapValue[]]): MapValue {
  const result = new Map<Value, Value>();
  for (const map of maps) for (const [key, value] of map) insertEntry(result, key, value, rule);
  return result;
}

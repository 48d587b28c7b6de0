import { fail } from "../errors.js";
import type { MapValue, Value } from "../values.js";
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

export function copyMap(map: MapValue): MapValue {
  return new Map(map);
}

/** Some maps, and the rule for their keys. */
type MapsAndRule = readonly [...MapValue[], KeyRule];

function addEntries(target: Map<Value, Value>, args: MapsAndRule, first: number): MapValue {
  const rule = args[args.length - 1] as KeyRule;
  for (let i = first; i < args.length - 1; i++)
    for (const [key, value] of args[i] as MapValue) insertEntry(target, key, value, rule);
  return target;
}

export function mergeMaps(args: MapsAndRule): MapValue {
  return addEntries(new Map(), args, 0);
}

/** Adds the other maps to the first, unless it is among them. */
export function mergeMapsInPlace(args: MapsAndRule): MapValue {
  return args.includes(args[0], 1) ? mergeMaps(args) : addEntries(args[0] as Map<Value, Value>, args, 1);
}

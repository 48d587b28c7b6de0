/** The rules for keys, which every map that an expression builds obeys. */
import { fail, quoted } from "../errors.js";
import { checkSize, STEPS_PER_ENTRY, spend } from "../limits.js";
import { identityOf } from "../ordering.js";
import type { MapValue, Value } from "../values.js";

export type KeyPolicy = "EXCEPTION" | "LAST_WIN";

/** `Map` compares arrays, structs and bytes by reference, so each map of such keys has an index of them by value. */
const indexes = new WeakMap<MapValue, Map<Value, Value>>();

const STEPS_TO_START_INDEX = 40;

function indexOf(map: MapValue): Map<Value, Value> {
  let index = indexes.get(map);
  if (!index) {
    spend(STEPS_TO_START_INDEX);
    index = new Map(Array.from(map.keys(), (key) => [identityOf(key), key]));
    indexes.set(map, index);
  }
  return index;
}

/** The key in the map that equals this one, or else this one. */
function ownKey(map: MapValue, key: Value): Value {
  return typeof key === "object" ? (indexOf(map).get(identityOf(key)) ?? key) : key;
}

export function insertEntry(map: Map<Value, Value>, key: Value, value: Value, policy: KeyPolicy): void {
  if (key === null) fail("NULL_MAP_KEY", "A map's key cannot be NULL.");
  const own = ownKey(map, key);
  if (policy === "EXCEPTION" && map.has(own)) {
    const which = typeof key === "string" ? `the key ${quoted(key)}` : "a key";
    fail("DUPLICATED_MAP_KEY", `A map has ${which} twice. Set mapKeyDedupPolicy to "LAST_WIN" to keep the last value.`);
  }
  checkSize(map.size + 1);
  spend(STEPS_PER_ENTRY);
  if (typeof key === "object") indexOf(map).set(identityOf(key), own);
  map.set(own, value);
}

export function valueForKey(map: MapValue, key: Value): Value {
  return map.get(ownKey(map, key)) ?? null;
}

export function containsKey(map: MapValue, key: Value): boolean {
  return map.has(ownKey(map, key));
}

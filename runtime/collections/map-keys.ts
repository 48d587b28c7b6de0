/** The rules for keys, which every map that an expression builds obeys. */

import { fail, quoted } from "../errors.js";
import type { KeyFunction } from "../keys.js";
import { identityOf } from "../keys.js";
import { checkSize, STEPS_PER_ENTRY, spend } from "../limits.js";
import type { MapValue, Value } from "../values.js";

export type KeyPolicy = "EXCEPTION" | "LAST_WIN";

/** What is done with a repeated key, and the key function of a type that has one. */
export type KeyRule = KeyPolicy | readonly [KeyPolicy, KeyFunction];

/** `Map` cannot compare keys such as arrays. A map of those has an index, from what `keyOf` gives for a key to that key. */
const indexes = new WeakMap<MapValue, Map<Value, Value>>();

const STEPS_TO_START_INDEX = 40;

function indexOf(map: MapValue, keyOf: KeyFunction): Map<Value, Value> {
  let index = indexes.get(map);
  if (!index) {
    spend(STEPS_TO_START_INDEX);
    index = keyOf.newTable?.<Value>() ?? new Map();
    // A cast to another collation can leave keys that are equal, of which Spark finds the first.
    for (const key of [...map.keys()].reverse()) index.set(keyOf(key), key);
    indexes.set(map, index);
  }
  return index;
}

/** The key in the map that equals this one, or else this one. */
function ownKey(map: MapValue, key: Value, keyOf: KeyFunction): Value {
  return indexOf(map, keyOf).get(keyOf(key)) ?? key;
}

export function presentKey(key: Value): Value {
  return key ?? fail("NULL_MAP_KEY", "A map's key cannot be NULL.");
}

export function insertEntry(map: Map<Value, Value>, key: Value, value: Value, rule: KeyRule): void {
  presentKey(key);
  const policy = typeof rule === "string" ? rule : rule[0];
  const defaultKeyOf = typeof key === "object" ? identityOf : undefined;
  const keyOf = typeof rule === "string" ? defaultKeyOf : rule[1];
  const own = keyOf ? ownKey(map, key, keyOf) : key;
  if (policy === "EXCEPTION" && map.has(own)) {
    const which = typeof key === "string" ? `the key ${quoted(key)}` : "a key";
    fail("DUPLICATED_MAP_KEY", `A map has ${which} twice. Set mapKeyDedupPolicy to "LAST_WIN" to keep the last value.`);
  }
  checkSize(map.size + 1);
  spend(STEPS_PER_ENTRY);
  if (keyOf) indexOf(map, keyOf).set(keyOf(key), own);
  map.set(own, value);
}

export function valueForKey(map: MapValue, key: Value, keyOf = identityOf): Value {
  return map.get(ownKey(map, key, keyOf)) ?? null;
}

export function containsKey(map: MapValue, key: Value, keyOf = identityOf): boolean {
  return map.has(ownKey(map, key, keyOf));
}

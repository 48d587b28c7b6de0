const CAPACITY = 256;
const LONGEST_KEY = 1000;

/** What `make` gives for the key, remembered in a cache that stays small: for patterns and zones that come from rows. */
export function remember<T>(cache: Map<string, T>, key: string, make: (key: string) => T): T {
  let value = cache.get(key);
  if (value === undefined) {
    value = make(key);
    if (cache.size >= CAPACITY) cache.clear();
    if (key.length <= LONGEST_KEY) cache.set(key, value);
  }
  return value;
}

/** How much a cache may hold. */
interface Room {
  readonly entries: number;
  readonly keyLength: number;
}

/** For patterns and zones, which may come from rows. */
const MANY_SHORT: Room = { entries: 256, keyLength: 1000 };

/** What `make` gives for the key, remembered in a cache that stays small. */
export function remember<T>(cache: Map<string, T>, key: string, make: (key: string) => T, room = MANY_SHORT): T {
  let value = cache.get(key);
  if (value === undefined) {
    value = make(key);
    if (cache.size >= room.entries) cache.clear();
    if (key.length <= room.keyLength) cache.set(key, value);
  }
  return value;
}

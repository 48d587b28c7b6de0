/** Spark's three-part names: a catalog, a schema and an object. */

import type { Settings } from "../settings.js";

export type Namespace = readonly [catalog: string, schema: string];

export const DEFAULT_NAMESPACE: Namespace = ["spark_catalog", "default"];
export const TEMPORARY: Namespace = ["system", "session"];
export const GLOBAL_TEMPORARY: Namespace = ["spark_catalog", "global_temp"];

/** The path in full, with the parts that it lacks taken from the namespace. */
export function qualified(path: readonly string[], namespace: Namespace): string[] {
  return [...namespace.slice(0, Math.max(0, 3 - path.length)), ...path];
}

export function isIn(namespace: Namespace, fullPath: readonly string[]): boolean {
  return fullPath.slice(0, -1).join(".").toLowerCase() === namespace.join(".").toLowerCase();
}

/** The key of a full name in a `History`. With no settings it is for a function, whose letter case never counts. */
export function keyOf(fullPath: readonly string[], settings?: Settings): string {
  const name = fullPath[fullPath.length - 1];
  const namespace = fullPath.slice(0, -1).join(".").toLowerCase();
  return `${namespace}.${settings?.caseSensitive ? name : name.toLowerCase()}`;
}

export function isTemporaryKey(key: string): boolean {
  return key.startsWith(`${TEMPORARY.join(".")}.`);
}

/** The keys of what a path may mean. A temporary object hides a lasting one. */
export function keysOf(path: readonly string[], namespace: Namespace, settings?: Settings): string[] {
  const temporary = qualified(path, TEMPORARY);
  const lasting = qualified(path, namespace);
  return (isIn(TEMPORARY, temporary) ? [temporary, lasting] : [lasting]).map((full) => keyOf(full, settings));
}

/** The ways to write a full name where this namespace is in use, the shortest first. */
export function spellingsOf(fullPath: readonly string[], namespace: Namespace): string[] {
  const isNear = isIn(TEMPORARY, fullPath) || isIn(namespace, fullPath);
  const lengths = isNear ? [1, 2, fullPath.length] : [2, fullPath.length];
  return lengths.map((length) => fullPath.slice(-length).join("."));
}

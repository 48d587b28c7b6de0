/** The static arguments by which kernels tell values apart as their type does. */

import { staticArg } from "../../../codegen/tree/build.js";
import type { StaticArg } from "../../../codegen/tree/nodes.js";
import type { KeyPolicy } from "../../../runtime/collections/map-keys.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import type { Data } from "../../../runtime/prepared.js";
import type { DataType } from "../../../runtime/types.js";
import { containsType, formatType } from "../../../runtime/types.js";
import { requireCollation } from "../typing/collations.js";
import { mismatch } from "../typing/mismatch.js";

/** What `insertEntry` is given for keys of the type. */
export function keyRule(type: DataType, policy: KeyPolicy): StaticArg {
  requireCollation(type);
  const { key } = descriptorOf(type);
  if (!containsType(type, ({ kind }) => kind === "map" || kind === "variant"))
    return staticArg(key ? [policy, key] : policy);
  mismatch("INVALID_MAP_KEY_TYPE", `A map's key cannot be or hold a map or a variant, as ${formatType(type)} does.`);
}

/** The type's key function, if it has one, to follow the other arguments of a kernel for sets or maps. */
export function keyArgs(type: DataType): Data[] {
  const { key } = descriptorOf(type);
  return key ? [key] : [];
}

/** Whether `===`, `Map` and `Set` can take values of the type as they are. Making a key can exceed a limit. */
export function isOwnKey(type: DataType): boolean {
  return descriptorOf(type).key === undefined;
}

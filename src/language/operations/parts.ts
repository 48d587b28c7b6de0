import { call, element, field, hasKey, lookup, mapElements } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { checkedIndex } from "../../../runtime/collections/arrays.js";
import { containsKey, valueForKey } from "../../../runtime/collections/map-keys.js";
import { fail } from "../../../runtime/errors.js";
import { BOOLEAN, formatType, INT, isText, type MapType, quoteName, type StructType } from "../../../runtime/types.js";
import { type Settings, sameName } from "../settings.js";
import { holdsCollation } from "../typing/collations.js";
import { INTEGRAL } from "../typing/type-sets.js";
import { cast, expect } from "./casts.js";
import { isOwnKey, keyArgs } from "./keys.js";
import { suggest } from "./suggestions.js";

export function fieldIndex({ fields }: StructType, name: string, settings: Settings): number {
  const matches = fields.flatMap((candidate, i) => (sameName(candidate.name, name, settings) ? [i] : []));
  if (matches.length > 1)
    fail("AMBIGUOUS_REFERENCE_TO_FIELDS", `${matches.length} fields are named ${quoteName(name)}.`);
  const names = (): string[] => fields.map((candidate) => candidate.name);
  return matches[0] ?? fail("FIELD_NOT_FOUND", `There is no field named ${quoteName(name)}. ${suggest(name, names())}`);
}

export function mapValueAt(map: Node, key: Node, settings: Settings): Node {
  const { keyType, valueType } = map.type as MapType;
  // Only a string literal takes the keys' collation.
  const isLiteral =
    key.kind === "literal" && key.type.kind === "string" && !holdsCollation(key.type) && isText(keyType);
  const checked = isLiteral ? key : expect(key, keyType, "The key", settings);
  const sought = cast(checked, keyType, settings);
  return isOwnKey(keyType)
    ? lookup(map, sought)
    : call({ name: "entry", kernel: valueForKey, returnsNull: true }, [map, sought], valueType, keyArgs(keyType));
}

/** The key is of the map's key type. */
export function mapHasKey(map: Node, key: Node): Node {
  return isOwnKey(key.type)
    ? hasKey(map, key)
    : call({ name: "has", kernel: containsKey }, [map, key], BOOLEAN, keyArgs(key.type));
}

function elementAt(array: Node, key: Node, settings: Settings): Node {
  const index = cast(expect(key, INTEGRAL, "An array's index", settings), INT, settings);
  return element(array, index, { onMiss: settings.ansi ? [checkedIndex] : undefined });
}

export function partOf(whole: Node, key: Node, settings: Settings): Node {
  const { type } = whole;
  const name = key.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
  switch (type.kind) {
    case "void":
      return whole;
    case "map":
      return mapValueAt(whole, key, settings);
    case "struct":
      if (name === undefined)
        fail("INVALID_EXTRACT_FIELD_TYPE", "A struct's field is chosen by its name, as a string literal.");
      return field(whole, fieldIndex(type, name, settings));
    case "array": {
      if (name === undefined || type.elementType.kind !== "struct") return elementAt(whole, key, settings);
      const index = fieldIndex(type.elementType, name, settings);
      return mapElements(whole, (struct) => field(struct, index));
    }
    default: {
      const advice =
        type.kind === "variant"
          ? " Write a colon before its path, as in v:a[0]. Use variant_get(v, path) for a path that varies."
          : "";
      fail(
        "INVALID_EXTRACT_BASE_FIELD_TYPE",
        `Only a STRUCT, an ARRAY or a MAP has parts, and this is ${formatType(type)}.${advice}`,
      );
    }
  }
}

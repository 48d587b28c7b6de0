import {
  call,
  eachElement,
  eachEntry,
  field,
  ifElse,
  isNull,
  knownNotNull,
  literal,
  makeArray,
  makeStruct,
  using,
} from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { mapFromArrays, mergeMaps, mergeMapsInPlace } from "../../../runtime/collections/maps.js";
import { fail } from "../../../runtime/errors.js";
import { type ArrayType, type MapType, mapType, STRING, VOID } from "../../../runtime/types.js";
import { type Context, define, type Entry, optional, rest } from "../../language/functions/entry.js";
import { unify } from "../../language/operations/casts.js";
import { elementType, withKey } from "../../language/operations/elements.js";
import { keyRule } from "../../language/operations/keys.js";
import { mapHasKey } from "../../language/operations/parts.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY, ARRAY, ARRAY_OR_NULL, MAP, MAP_OR_NULL, type TypeSet } from "../../language/typing/type-sets.js";
import { STR_TO_MAP } from "./str-to-map.js";

const ENTRIES: TypeSet = {
  ...ARRAY,
  name: "an ARRAY of structs of two fields",
  has: (type) => type.kind === "array" && type.elementType.kind === "struct" && type.elementType.fields.length === 2,
};

function fromArrays(keys: Node, values: Node, { name, mapKeyDedupPolicy }: Context): Node {
  const type = mapType(elementType(keys), elementType(values), (values.type as ArrayType).containsNull);
  return call({ name, kernel: mapFromArrays }, [keys, values, keyRule(type.keyType, mapKeyDedupPolicy)], type);
}

function fromEntries(entries: Node, { mapKeyDedupPolicy }: Context): Node {
  const collect = (array: Node): Node =>
    eachElement(array, (entry) => {
      const [key, value] = [0, 1].map((i) => field(knownNotNull(entry), i));
      return [{ kind: "map", key, value, rule: keyRule(key.type, mapKeyDedupPolicy) }];
    });
  if (!(entries.type as ArrayType).containsNull) return collect(entries);
  // A NULL entry makes the map NULL, even where the keys before it would fail.
  return using("entries", entries, (array) => {
    const hasNull = eachElement(array, (entry) => [{ kind: "exists", condition: isNull(entry) }]);
    const map = collect(array);
    return ifElse(hasNull, literal(null, map.type), map);
  });
}

export const MAPS: readonly Entry[] = [
  define("map", {
    doc: "A map from keys and values in turn.",
    example: ["map('a', 1, 'b', 2)", "{a -> 1, b -> 2}"],
    pyspark: { otherNames: ["create_map"] },
    params: { keysAndValues: optional(rest(ANY)) },
    resolve(args, context) {
      if (args.length % 2 !== 0) fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", "map takes a value for each key.");
      const [keys, values] = ["keys", "values"].map((what, side) => {
        const items = args.filter((_, i) => i % 2 === side);
        return items.length === 0 ? makeArray([], VOID) : makeArray(...unify(items, `The ${what} of a map`, context));
      });
      return fromArrays(keys, values, context);
    },
  }),
  define("map_from_arrays", {
    doc: "A map from an array of keys and one of as many values.",
    example: ["map_from_arrays(array('a', 'b'), array(1, 2))", "{a -> 1, b -> 2}"],
    params: { keys: ARRAY_OR_NULL, values: ARRAY_OR_NULL },
    resolve: ([keys, values], context) => fromArrays(keys, values, context),
  }),
  define("map_from_entries", {
    doc: "A map from an array of structs of a key and a value; NULL if one of the structs is.",
    example: ["map_from_entries(array(struct('a', 1)))", "{a -> 1}"],
    params: { entries: ENTRIES },
    resolve: ([entries], context) => fromEntries(entries, context),
  }),
  define("map_concat", {
    doc: "The entries of all the maps, in order.",
    example: ["map_concat(map('a', 1), map('b', 2))", "{a -> 1, b -> 2}"],
    params: { maps: optional(rest(MAP)) },
    resolve(args, context) {
      const [maps, type] =
        args.length === 0 ? [[], mapType(STRING, STRING)] : unify(args, "The arguments of map_concat", context);
      return call(
        { name: context.name, kernel: mergeMaps, inPlace: { kernel: mergeMapsInPlace }, variadic: true },
        [...maps, keyRule((type as MapType).keyType, context.mapKeyDedupPolicy)],
        type,
      );
    },
  }),
  define("map_keys", {
    doc: "The keys, in order.",
    example: ["map_keys(map('a', 1, 'b', 2))", "[a, b]"],
    params: { map: MAP_OR_NULL },
    resolve: ([map]) => eachEntry(map, (key) => [{ kind: "array", element: key }]),
  }),
  define("map_values", {
    doc: "The values, in order.",
    example: ["map_values(map('a', 1, 'b', 2))", "[1, 2]"],
    params: { map: MAP_OR_NULL },
    resolve: ([map]) => eachEntry(map, (_, value) => [{ kind: "array", element: value }]),
  }),
  define("map_entries", {
    doc: "The entries, in order, as structs of a key and a value.",
    example: ["map_entries(map('a', 1))", "[{a, 1}]"],
    params: { map: MAP_OR_NULL },
    resolve: ([map]) => eachEntry(map, (...entry) => [{ kind: "array", element: makeStruct(["key", "value"], entry) }]),
  }),
  define("map_contains_key", {
    doc: "Whether the map has the key.",
    example: ["map_contains_key(map('a', 1), 'a')", "true"],
    pyspark: { literals: ["key"] },
    params: { map: MAP, key: ANY },
    resolve([map, key], context) {
      if (key.type.kind === "void") mismatch("NULL_TYPE", "map_contains_key cannot look for an untyped NULL.");
      return mapHasKey(...withKey(map, key, context, "numbers"));
    },
  }),
  STR_TO_MAP,
];

/** The parts of a JSON Schema, and what its references point to. Nothing outside the document is ever read. */

import { describe } from "../../../runtime/boundary/describe.js";
import { isObject, isRecord } from "../../../runtime/boundary/objects.js";
import { fail, quoted } from "../../../runtime/errors.js";

/** A value in the document, and the way to it. The root has no parent. */
export interface JsonPlace {
  readonly value: unknown;
  readonly key?: string;
  readonly parent?: JsonPlace;
}

export function childOf(parent: JsonPlace, key: string): JsonPlace {
  const { value } = parent;
  return { value: isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined, key, parent };
}

function childrenOf(place: JsonPlace): JsonPlace[] {
  const keys = isObject(place.value) ? Object.keys(place.value) : [];
  return keys.map((key) => childOf(place, key));
}

/** The place, and then each one around it, up to the root. */
function* outwardFrom(start: JsonPlace): Generator<JsonPlace> {
  for (let place: JsonPlace | undefined = start; place; place = place.parent) yield place;
}

export function refuseAt(place: JsonPlace, reason: string): never {
  const keys = Array.from(outwardFrom(place), ({ key = "#" }) => key.replaceAll("~", "~0").replaceAll("/", "~1"));
  const pointer = keys.reverse().join("/");
  fail("INVALID_INPUT", `Cannot read the JSON Schema at ${pointer}: ${reason}.`);
}

/** The items of a keyword that holds an array, or the members of one that holds an object. An absent one has none. */
export function entriesAt(schema: JsonPlace, keyword: string, form: "array" | "object"): JsonPlace[] {
  const place = childOf(schema, keyword);
  const hasForm = form === "array" ? Array.isArray(place.value) : isRecord(place.value);
  if (!hasForm && place.value !== undefined) refuseAt(place, `expected an ${form}, got ${describe(place.value)}`);
  return childrenOf(place);
}

/** The keys that a JSON pointer in a URI spells, or undefined if it is no pointer. */
function keysOfPointer(fragment: string): string[] | undefined {
  try {
    const [first, ...keys] = decodeURIComponent(fragment).split("/");
    return first === "" ? keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")) : undefined;
  } catch {
    return undefined;
  }
}

/** Finds the targets of the references in one document. */
export class JsonReferences {
  /** For each place searched, the schemas within it by their `$id`. */
  private readonly ids = new Map<unknown, ReadonlyMap<unknown, JsonPlace>>();

  /** `count` is called for each value that is looked at, so that the caller can bound the work. */
  constructor(private readonly count: () => void) {}

  /** What the `$ref` at this place points to. The nearest match wins, since TypeBox may give two schemas one `$id`. */
  targetOf(reference: JsonPlace): JsonPlace {
    const { value: text } = reference;
    if (typeof text !== "string") refuseAt(reference, `expected a string, got ${describe(text)}`);
    const [id, fragment = ""] = text.split("#");
    const keys = keysOfPointer(fragment) ?? refuseAt(reference, `${quoted(text)} has no JSON pointer after its #`);
    for (const scope of outwardFrom(reference)) {
      const base = id === "" ? asBase(scope) : this.idsWithin(scope).get(id);
      const target = base && keys.reduce(childOf, base);
      if (target?.value !== undefined) return target;
    }
    const advice = id === "" ? "" : ", and no other is ever fetched";
    refuseAt(reference, `${quoted(text)} is not in this document${advice}`);
  }

  private idsWithin(scope: JsonPlace): ReadonlyMap<unknown, JsonPlace> {
    const known = this.ids.get(scope.value);
    if (known) return known;
    const ids = new Map<unknown, JsonPlace>();
    // A Map's iterator also visits what is added on the way, so this goes breadth first, and to each object once.
    const places = new Map([[scope.value, scope]]);
    for (const place of places.values()) {
      this.count();
      const id = childOf(place, "$id").value;
      if (!ids.has(id)) ids.set(id, place);
      for (const child of childrenOf(place)) {
        if (isObject(child.value) && !places.has(child.value)) places.set(child.value, child);
      }
    }
    this.ids.set(scope.value, ids);
    return ids;
  }
}

/** A pointer starts at the root, or at a schema that has an `$id`. */
function asBase(place: JsonPlace): JsonPlace | undefined {
  const isBase = !place.parent || typeof childOf(place, "$id").value === "string";
  return isBase ? place : undefined;
}

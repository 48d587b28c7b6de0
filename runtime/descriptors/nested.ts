/** ARRAY, MAP and STRUCT, whose methods are made from those of their parts. */

import * as readers from "../boundary/read-nested.js";
import { mapToKeyValues, mapToObject, type OutputChoice } from "../boundary/write.js";
import { keyByOrder } from "../collections/ordered-table.js";
import { sequenceHasher } from "../hashes/values.js";
import { identityOf, sequenceKey } from "../keys.js";
import { arrayOrdering, structOrdering } from "../ordering.js";
import { type Method, Prepared, partial, prepared } from "../prepared.js";
import { mapDisplay, sequenceDisplay } from "../text/display.js";
import { type ArrayType, isNested, type MapType, type StructField, type StructType } from "../types.js";
import { fieldKeys, type MapValue } from "../values.js";
import { weigh, weighElements } from "../weights.js";
import type { Descriptor } from "./descriptor.js";

const NESTED = { form: "object", range: undefined, weigh } as const;

/** The methods, if every part has one. */
function everyOne<F>(methods: readonly (Method<F> | undefined)[]): readonly Method<F>[] | undefined {
  return methods.includes(undefined) ? undefined : (methods as Method<F>[]);
}

export function readerOf({ read }: Descriptor, nullable: boolean, timeZone: string): Method<readers.Reader> {
  return nullable ? read(timeZone) : prepared(readers.notNullReader, read(timeZone));
}

export function inputTypeOf({ inputType }: Descriptor, nullable: boolean): string {
  return nullable ? `${inputType()} | null | undefined` : inputType();
}

export function resultTypeOf({ resultType }: Descriptor, nullable: boolean, output: OutputChoice): string {
  return nullable ? `${resultType(output)} | null` : resultType(output);
}

/** What an array has in common with a struct, whose fields have these keys. */
function sequence(
  parts: readonly Descriptor[],
  order: Descriptor["order"],
  keys?: readonly string[],
): Pick<Descriptor, "order" | "key" | "hash" | "display"> {
  const keyFunctions = parts.map((part) => part.key ?? identityOf);
  const hashers = everyOne(parts.map((part) => part.hash));
  const isKeyedByOrder = keyFunctions.some((key) => key instanceof Prepared && key.kernel === keyByOrder);
  return {
    order,
    key: order && isKeyedByOrder ? prepared(keyByOrder, order) : prepared(sequenceKey, keyFunctions, keys),
    hash: hashers && prepared(sequenceHasher, hashers, keys),
    display(style) {
      const displays = parts.map((part) => part.display(style));
      return prepared(sequenceDisplay, style.purpose, displays, keys);
    },
  };
}

/** Declares the name by which `inputType` refers to what may be read as an ARRAY. `charAt` keeps out a string. */
export const ELEMENTS_DECLARATION = `type Elements<Element> =
  | { readonly length: number; readonly [index: number]: Element; readonly charAt?: never }
  | { [Symbol.iterator](): Iterator<Element>; readonly charAt?: never };`;

export function array({ containsNull }: ArrayType, [element]: readonly Descriptor[]): Descriptor {
  return {
    name: "array",
    read: (timeZone) => prepared(readers.arrayReader, readerOf(element, containsNull, timeZone)),
    isReadInPlace: true,
    write: () => undefined,
    inputType: () => `Elements<${inputTypeOf(element, containsNull)}>`,
    resultType: (output) => `Array<${resultTypeOf(element, containsNull, output)}>`,
    ...NESTED,
    ...sequence([element], element.order && prepared(arrayOrdering, element.order)),
    weigh: partial(weighElements, element.weigh),
  };
}

export function map({ keyType, valueContainsNull }: MapType, [key, value]: readonly Descriptor[]): Descriptor {
  function isObject(output: OutputChoice): boolean {
    if (output === "json") return !isNested(keyType) && keyType.kind !== "variant";
    return output.map !== undefined && key.form !== "object";
  }
  return {
    name: "map",
    read(timeZone) {
      const parts = [readerOf(key, false, timeZone), readerOf(value, valueContainsNull, timeZone)] as const;
      return prepared(readers.mapReader, ...parts, keyType, key.key);
    },
    isReadInPlace: key.form === "string" && !key.key,
    write(output): ((map: MapValue) => object) | undefined {
      if (isObject(output)) return mapToObject;
      return output === "json" ? mapToKeyValues : undefined;
    },
    inputType() {
      const values = inputTypeOf(value, valueContainsNull);
      return `ReadonlyMap<${key.inputType()}, ${values}> | { readonly [key: string]: ${values} }`;
    },
    resultType(output) {
      const values = resultTypeOf(value, valueContainsNull, output);
      if (isObject(output)) return `Record<string, ${values}>`;
      const keys = key.resultType(output);
      return output === "json" ? `Array<{ key: ${keys}; value: ${values} }>` : `Map<${keys}, ${values}>`;
    },
    order: undefined,
    key: identityOf,
    hash: undefined,
    display: (style) => prepared(mapDisplay, style.purpose, key.display(style), value.display(style)),
    ...NESTED,
  };
}

function objectType(properties: Iterable<string>): string {
  const list = [...properties].join("; ");
  return list ? `{ ${list} }` : "object";
}

function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

export function struct(type: StructType, parts: readonly Descriptor[]): Descriptor {
  const { fields } = type;
  const names = fields.map((field) => field.name);
  const keys = fieldKeys(type);
  const orderings = everyOne(parts.map((part) => part.order));
  const input = ({ name, nullable }: StructField, i: number): string => {
    const optional = nullable ? "?" : "";
    return `readonly ${propertyName(name)}${optional}: ${inputTypeOf(parts[i], nullable)}`;
  };
  return {
    name: "struct",
    read(timeZone) {
      const fieldReaders = parts.map((part, i) => readerOf(part, fields[i].nullable, timeZone));
      return prepared(readers.structReader, fieldReaders, names, keys);
    },
    isReadInPlace: true,
    write: () => undefined,
    inputType() {
      // Fields that share a name are read from one property.
      const properties = new Map(fields.map((field, i) => [field.name, input(field, i)]));
      return objectType(properties.values());
    },
    resultType(output) {
      const types = parts.map((part, i) => resultTypeOf(part, fields[i].nullable, output));
      return objectType(keys.map((key, i) => `${propertyName(key)}: ${types[i]}`));
    },
    ...NESTED,
    ...sequence(parts, orderings && prepared(structOrdering, orderings, keys), keys),
  };
}

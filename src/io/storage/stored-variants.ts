/**
 * Parquet and Arrow store a column of variants as a struct of `metadata` and `value`. A writer may also shred it: what
 * fits one type goes into `typed_value`, whose elements and fields are again a `value` and a `typed_value` each.
 */

import { Vector } from "../../../runtime/batches/vector.js";
import { BINARY, isIntegral, structType, VARIANT } from "../../../runtime/types.js";
import { makeStruct, type Value } from "../../../runtime/values.js";
import { typedScalar, type VariantScalar } from "../../../runtime/variant/scalars.js";
import { isVariantObject, orVariantNull, type Variant } from "../../../runtime/variant/values.js";
import { damagedVariant, decodeVariant, keysIn } from "./variant-decoder.js";
import { encodeVariant } from "./variant-encoder.js";

/** How we store one, with the fields in Spark's order. */
export const STORED_VARIANT = structType(
  ["value", "metadata"].map((name) => ({ name, type: BINARY, nullable: false })),
);

function fieldNamed({ type, children }: Vector, name: string): Vector | undefined {
  return type.kind === "struct" ? children[type.fields.findIndex((field) => field.name === name)] : undefined;
}

/** Gives a variant or a part of one, or undefined where an object lacks that member. */
type PartReader = (index: number, keys: () => readonly string[]) => Value | undefined;

function scalarReader(vector: Vector): PartReader {
  const { type } = vector;
  if (type.kind === "boolean" || type.kind === "string" || isIntegral(type)) return (index) => vector.get(index);
  const scale = type.kind === "decimal" ? type.scale : 0;
  return (index) => typedScalar(vector.get(index), type.kind as VariantScalar["kind"], scale) as never;
}

function typedReader(vector: Vector): PartReader {
  const { type, offsets, children } = vector;
  const readers = children.map(partReader);
  if (type.kind === "map") damagedVariant("it is shredded into a map");
  if (type.kind === "array") {
    return (index, keys) =>
      Array.from(
        { length: offsets[index + 1] - offsets[index] },
        (_, i) => readers[0](offsets[index] + i, keys) ?? null,
      );
  }
  if (type.kind !== "struct") return scalarReader(vector);
  return (index, keys) => {
    const members = readers.map((read) => read(index, keys));
    const names = type.fields.map(({ name }) => name).filter((_, i) => members[i] !== undefined);
    return makeStruct(
      names,
      members.filter((member) => member !== undefined),
    );
  };
}

function partReader(stored: Vector): PartReader {
  const value = fieldNamed(stored, "value");
  const typed = fieldNamed(stored, "typed_value");
  const isReadable = value ? value.type.kind === "binary" : typed !== undefined;
  if (!isReadable) damagedVariant("it has no bytes for its value");
  const readTyped = typed && typedReader(typed);
  return (index, keys) => {
    if (stored.isNull(index)) return undefined;
    const bytes = value?.get(index) as Uint8Array | null | undefined;
    const rest = bytes ? decodeVariant(bytes, keys()) : undefined;
    if (!readTyped || typed.isNull(index)) return rest;
    const shredded = readTyped(index, keys) as Value;
    if (rest === undefined) return shredded;
    // Only an object can be shredded in part.
    return isVariantObject(rest) && isVariantObject(shredded)
      ? { ...rest, ...shredded }
      : damagedVariant("it has two values");
  };
}

/** The variants that a stored struct holds. Each is decoded when it is used. */
export function variantsIn(stored: Vector): Vector {
  const metadata = fieldNamed(stored, "metadata");
  if (metadata?.type.kind !== "binary") damagedVariant("it has no bytes for its metadata");
  const read = partReader(stored);
  const values = (index: number): Value => {
    let keys: readonly string[] | undefined;
    const bytes = (): Uint8Array => (metadata.get(index) as Uint8Array | null) ?? damagedVariant("it has no metadata");
    const keysOnce = (): readonly string[] => {
      keys ??= keysIn(bytes());
      return keys;
    };
    return orVariantNull(read(index, keysOnce));
  };
  return new Vector(VARIANT, stored.length, stored.validity, { values });
}

const NO_BYTES = new Uint8Array();

/** The variants as a vector of `STORED_VARIANT`. */
export function storedVariants(variants: Vector): Vector {
  const encoded = variants
    .toArray()
    .map((variant) => (variant === null ? undefined : encodeVariant(variant as Variant)));
  const children = STORED_VARIANT.fields.map(
    ({ name }) =>
      new Vector(BINARY, variants.length, null, {
        values: (i) => encoded[i]?.[name as "value" | "metadata"] ?? NO_BYTES,
      }),
  );
  return new Vector(STORED_VARIANT, variants.length, variants.validity, { children });
}

/** From a variant to its binary format. */

import { fitsBits } from "../../../runtime/numbers/integers.js";
import { textToBytes } from "../../../runtime/text/utf8.js";
import { bytesIn, joinBytes } from "../../../runtime/typed-arrays.js";
import type { Long } from "../../../runtime/values.js";
import { precisionOf, scalarOf, type VariantScalar } from "../../../runtime/variant/scalars.js";
import { foldVariant, type Variant } from "../../../runtime/variant/values.js";
import { BASIC_TYPES, PRIMITIVES, VERSION } from "./variant-format.js";

const LONGEST_SHORT_STRING = 63;
const MOST_IN_A_BYTE = 255;

/** Integers of so many bytes each, in two's complement. */
function integers(values: readonly Long[], width: number): Uint8Array {
  const bytes = new Uint8Array(values.length * width);
  for (const [i, value] of values.entries()) {
    for (let byte = 0; byte < width; byte++) {
      bytes[i * width + byte] =
        typeof value === "bigint" ? Number((value >> BigInt(8 * byte)) & 255n) : Math.floor(value / 256 ** byte);
    }
  }
  return bytes;
}

/** The fewest bytes that hold any number up to this one. */
function widthFor(greatest: number): number {
  return Math.ceil((32 - Math.clz32(greatest)) / 8) || 1;
}

function tagged(basicType: number, header: number, ...pieces: readonly Uint8Array[]): Uint8Array {
  return joinBytes([Uint8Array.of((header << 2) | basicType), ...pieces]);
}

function primitive(id: number, ...pieces: readonly Uint8Array[]): Uint8Array {
  return tagged(BASIC_TYPES.primitive, id, ...pieces);
}

function encodeScalar({ kind, value, scale }: VariantScalar): Uint8Array {
  switch (kind) {
    case "boolean":
      return primitive(value ? PRIMITIVES.true : PRIMITIVES.false);
    case "bigint": {
      const size = ([8, 16, 32, 64] as const).findIndex((bits) => fitsBits(value, bits));
      return primitive(PRIMITIVES.int8 + size, integers([value], 2 ** size));
    }
    case "decimal": {
      const size = [9, 18, 38].findIndex((digits) => precisionOf(value, scale) <= digits);
      return primitive(PRIMITIVES.decimal4 + size, Uint8Array.of(scale), integers([value], 4 * 2 ** size));
    }
    case "float":
    case "double": {
      const floats = kind === "float" ? Float32Array.of(value) : Float64Array.of(value);
      return primitive(PRIMITIVES[kind], bytesIn(floats));
    }
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return primitive(PRIMITIVES[kind], integers([value], kind === "date" ? 4 : 8));
    case "binary":
    case "string": {
      const bytes = kind === "string" ? textToBytes(value) : value;
      if (kind === "string" && bytes.length <= LONGEST_SHORT_STRING)
        return tagged(BASIC_TYPES.shortString, bytes.length, bytes);
      return primitive(PRIMITIVES[kind], integers([bytes.length], 4), bytes);
    }
  }
}

/** Where each piece starts if they are put end to end, and then the length of them all. */
function offsetsOf(pieces: readonly Uint8Array[]): number[] {
  const offsets = [0];
  for (const { length } of pieces) offsets.push(offsets[offsets.length - 1] + length);
  return offsets;
}

/** An array, or an object whose keys have these numbers. */
function encodeParts(parts: readonly Uint8Array[], ids?: readonly number[]): Uint8Array {
  const offsets = offsetsOf(parts);
  const isLarge = parts.length > MOST_IN_A_BYTE;
  const offsetWidth = widthFor(offsets[parts.length]);
  const count = integers([parts.length], isLarge ? 4 : 1);
  const body = [integers(offsets, offsetWidth), joinBytes(parts)];
  const largeBit = Number(isLarge);
  if (!ids) return tagged(BASIC_TYPES.array, (largeBit << 2) | (offsetWidth - 1), count, ...body);
  const idWidth = widthFor(ids.reduce((a, b) => Math.max(a, b), 0));
  const header = (largeBit << 4) | ((idWidth - 1) << 2) | (offsetWidth - 1);
  return tagged(BASIC_TYPES.object, header, count, integers(ids, idWidth), ...body);
}

function encodeKeys(keys: readonly string[]): Uint8Array {
  const texts = keys.map(textToBytes);
  const numbers = [keys.length, ...offsetsOf(texts)];
  const width = widthFor(Math.max(keys.length, numbers[numbers.length - 1]));
  return joinBytes([Uint8Array.of(((width - 1) << 6) | VERSION), integers(numbers, width), ...texts]);
}

export function encodeVariant(variant: Variant): { metadata: Uint8Array; value: Uint8Array } {
  const ids = new Map<string, number>();
  const idOf = (key: string): number => {
    const id = ids.get(key) ?? ids.size;
    ids.set(key, id);
    return id;
  };
  const value = foldVariant<Uint8Array>(variant, {
    scalar: (opened) => (opened === null ? primitive(PRIMITIVES.null) : encodeScalar(scalarOf(opened))),
    array: (elements) => encodeParts(elements),
    object: (keys, members) => encodeParts(members, keys.map(idOf)),
  });
  return { metadata: encodeKeys([...ids.keys()]), value };
}
